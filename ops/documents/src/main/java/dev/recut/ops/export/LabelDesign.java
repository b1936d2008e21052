package dev.recut.ops.export;

import com.google.zxing.qrcode.encoder.ByteMatrix;
import dev.recut.model.Banding;
import dev.recut.ops.report.Barcodes;
import java.io.IOException;
import java.text.BreakIterator;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Where things stand on a label: the text at the left, the code and the banded edges at the right, the job at the foot. */
final class LabelDesign {
    /** One dot at 203 dpi. A code's modules are whole dots. */
    private static final double DOT = 0.125;

    private static final int QUIET_MODULES = 4;
    private static final double SMALLEST_TYPE = 1.9;
    private static final double LEADING = 1.22;

    /** No label has room for more characters in a line. */
    private static final int LONGEST_LINE = 200;

    private final LabelFormat format;
    private final LabelFonts fonts;
    private final LabelCanvas canvas;

    /** 1 for a label of 63.5 × 38. */
    private final double scale;

    private final double module;
    private final double margin;
    private final double small;

    LabelDesign(LabelFormat format, LabelFonts fonts, LabelCanvas canvas) {
        this.format = format;
        this.fonts = fonts;
        this.canvas = canvas;
        scale = Math.min(format.width() / 63.5, format.height() / 38);
        module = DOT * (scale < 1.2 ? 4 : 6);
        // Office printers leave a rim of the page blank, and some sheets have labels up to the edge.
        margin = format.perPage() > 1 && format.left(0) < 2 ? 4.5 : Math.max(QUIET_MODULES * module, 2.5 * scale);
        small = Math.max(SMALLEST_TYPE, 2.4 * scale);
    }

    void draw(Label label) throws IOException {
        String code = label.code().text();
        ByteMatrix modules = Barcodes.modules(code);
        double side = modules.getWidth() * module;
        double right = format.width() - margin;
        double foot = format.height() - margin;
        double quiet = QUIET_MODULES * module;
        canvas.code(code, modules, right - side, margin, module);

        double codeWidth = fonts.width(code) * SMALLEST_TYPE;
        canvas.text(code, right - codeWidth, foot, SMALLEST_TYPE, false);
        line(label.origin(), foot, small, right - codeWidth - 1.5 - margin, false);
        double bottom = foot - small * LEADING;
        if (!label.banding().equals(Banding.NONE)) {
            double top = margin + side + quiet;
            edges(label.banding(), right - side, top, side, Math.min(0.65 * side, bottom - top));
        }
        body(label, right - side - quiet - margin, bottom);
    }

    private void body(Label label, double room, double bottom) throws IOException {
        double type = 3.4 * scale;
        double y = margin;
        if (!label.project().isEmpty()) {
            line(label.project(), y + 0.8 * type, type, room, true);
            y += type * LEADING;
        }
        if (label.code().offcut()) {
            y = whole(label.name(), y, 10 * scale, room);
        } else {
            // A name that would have to shrink much gets two lines: the order's id, then its label.
            boolean twoLines = fonts.width(clean(label.name())) * type * 0.8 > room;
            for (String part : twoLines ? List.of(label.name().split(" · ", 2)) : List.of(label.name())) {
                line(part, y + 0.8 * type, type, room, false);
                y += type * LEADING;
            }
        }
        y = whole(label.size(), y + 0.3 * scale, 5 * scale, room);
        List<String> lines = packed(label.details(), (int) ((bottom - y) / (small * LEADING)));
        for (String detail : lines) {
            line(detail, y + 0.8 * small, small, room, false);
            y += small * LEADING;
        }
    }

    /** Each on a line of its own, or several to a line if there are too many. */
    private static List<String> packed(List<String> details, int lines) {
        List<String> packed = new ArrayList<>();
        for (int from = 0; from < details.size() && packed.size() < lines; ) {
            int to = from + Math.max(1, (details.size() - from) / (lines - packed.size()));
            packed.add(String.join("; ", details.subList(from, to)));
            from = to;
        }
        return packed;
    }

    /** Draws what must never be cut short, as large as it fits, and returns where the next line starts. */
    private double whole(String text, double top, double size, double room) throws IOException {
        String shown = clean(text);
        double fitted = Math.min(size, room / fonts.width(shown));
        canvas.text(shown, margin, top + 0.8 * fitted, fitted, true);
        return top + 1.1 * fitted;
    }

    /** Shrinks the type while it stays legible, and then shortens the text. */
    private void line(String text, double baseline, double size, double room, boolean bold) throws IOException {
        String shown = clean(text);
        if (!shown.isEmpty()) {
            double fitted = Math.max(Math.min(size, room / fonts.width(shown)), Math.max(SMALLEST_TYPE, 0.6 * size));
            canvas.text(shortened(shown, room / fitted + 0.001), margin, baseline, fitted, bold);
        }
    }

    private String shortened(String text, double ems) throws IOException {
        BreakIterator characters = BreakIterator.getCharacterInstance(Locale.ROOT);
        characters.setText(text);
        String shown = text;
        for (int end = text.length(); end > 0 && fonts.width(shown) > ems; ) {
            end = characters.preceding(Math.max(1, (int) (end * ems / fonts.width(shown))));
            shown = text.substring(0, end) + "…";
        }
        return shown;
    }

    /** On one line, with accents composed, and without the controls that would reverse what follows them. */
    private static String clean(String text) {
        String line = Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("[\\p{Cc}\\p{Z}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]+", " ")
                .strip();
        return line.codePointCount(0, line.length()) <= LONGEST_LINE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_LINE));
    }

    /** The piece with its length from left to right and its near edge at the top. A banded edge is thick. */
    private void edges(Banding banding, double x, double y, double width, double height) throws IOException {
        double near = stroke(banding.near() != null);
        double far = stroke(banding.far() != null);
        double start = stroke(banding.start() != null);
        double end = stroke(banding.end() != null);
        canvas.bar(x, y, width, near);
        canvas.bar(x, y + height - far, width, far);
        canvas.bar(x, y, start, height);
        canvas.bar(x + width - end, y, end, height);
    }

    private double stroke(boolean banded) {
        return banded ? 2 * module : DOT;
    }
}
