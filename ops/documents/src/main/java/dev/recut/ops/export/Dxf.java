package dev.recut.ops.export;

import static java.math.BigDecimal.ZERO;

import dev.recut.ingest.value.Unit;
import dev.recut.model.Decimals;
import dev.recut.model.Defect;
import dev.recut.model.FirstCut;
import dev.recut.model.Kind;
import dev.recut.model.Mitre;
import dev.recut.model.Order;
import dev.recut.model.Outline;
import dev.recut.model.Shape;
import dev.recut.model.check.CutLine;
import dev.recut.model.check.Placement;
import dev.recut.ops.BadInput;
import dev.recut.ops.report.JobCard;
import dev.recut.ops.report.Notation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One repeat of a job as a DXF R12 drawing, in the material's unit and the coordinates of the CSV cut list. */
public final class Dxf {
    /** In one drawing. */
    public static final int MOST_PIECES = 20_000;

    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal BAR_WIDTH_PER_LENGTH = new BigDecimal("0.04");

    /** R12 allows 255 characters in a value, and one that is not ASCII takes seven. */
    private static final int LONGEST_TEXT = 240;

    /** The codes of {@code $INSUNITS}. Without that header an importer takes the drawing to be in its own default unit. */
    private static final Map<String, Integer> UNIT_CODES =
            Map.of("in", 1, "ft", 2, "mm", 4, "cm", 5, "m", 6, "km", 7, "yd", 10, "µm", 13, "dm", 14);

    private static final int UNITLESS = 0;
    private static final Mitre SQUARE = Mitre.square(ZERO);

    private enum Layer {
        STOCK(7),
        PIECES(5),
        CUTS(1),
        OFFCUTS(3),
        TEXT(7),
        DEFECTS(6);

        final int colour;

        Layer(int colour) {
            this.colour = colour;
        }
    }

    private final StringBuilder dxf = new StringBuilder();
    private final JobCard card;
    private final boolean linear;
    private final BigDecimal length;
    private final BigDecimal width;

    private Dxf(JobCard card) {
        this.card = card;
        Shape whole = card.layout().whole();
        linear = card.rules().kind() == Kind.LINEAR;
        length = linear ? whole.size() : whole.length();
        width = card.isMitred()
                ? Objects.requireNonNull(card.rules().depth())
                : linear ? length.multiply(BAR_WIDTH_PER_LENGTH) : whole.width();
    }

    /**
     * The file's text, which is ASCII.
     *
     * @throws BadInput if the job has too many pieces
     */
    public static String of(JobCard card) {
        if (card.job().pieceCount() > MOST_PIECES) {
            throw new BadInput("The job " + card.title() + " has " + card.job().pieceCount()
                    + " pieces, and a DXF drawing holds at most " + MOST_PIECES + ". Use the cut sequence.");
        }
        var drawing = new Dxf(card);
        drawing.head();
        drawing.entities();
        return drawing.dxf.toString();
    }

    private void head() {
        put(0, "SECTION").put(2, "HEADER").put(9, "$ACADVER").put(1, "AC1009");
        put(9, "$INSUNITS")
                .put(70, UNIT_CODES.getOrDefault(Unit.of(card.rules().unit()).symbol(), UNITLESS));
        put(9, "$EXTMIN").point(0, ZERO, ZERO).put(9, "$EXTMAX").point(0, length, width);
        put(0, "ENDSEC").put(0, "SECTION").put(2, "TABLES");
        put(0, "TABLE").put(2, "LTYPE").put(70, 1);
        put(0, "LTYPE").put(2, "CONTINUOUS").put(70, 0).put(3, "Solid").put(72, 65);
        put(73, 0).put(40, 0).put(0, "ENDTAB");
        List<Layer> layers = Stream.of(Layer.values())
                .filter(layer -> layer != Layer.DEFECTS || !card.defects().isEmpty())
                .toList();
        put(0, "TABLE").put(2, "LAYER").put(70, layers.size());
        for (Layer layer : layers) {
            put(0, "LAYER").put(2, layer).put(70, 0).put(62, layer.colour).put(6, "CONTINUOUS");
        }
        put(0, "ENDTAB").put(0, "ENDSEC");
    }

    private void entities() {
        put(0, "SECTION").put(2, "ENTITIES");
        rectangle(Layer.STOCK, ZERO, ZERO, length, width);
        String title = card.title() + ": " + card.job().repeat() + " x "
                + card.job().stock() + ", " + size(card.layout().whole()) + " "
                + card.rules().unit();
        double type = Math.min(length.max(width).doubleValue() / 70, width.doubleValue() / 4);
        text(title, 0, width.doubleValue() + type, type, false);
        int number = 0;
        for (Placement placed : card.layout().placements(Integer.MAX_VALUE)) {
            Order order = placed.order();
            if (order != null) {
                part(Layer.PIECES, placed, ++number + ". " + Notation.name(order), type);
            } else if (placed.offcut()) {
                part(Layer.OFFCUTS, placed, card.offcutId(placed), type);
            }
        }
        for (Defect defect : card.layout().stock().defects()) {
            rectangle(Layer.DEFECTS, defect.x(), ZERO, defect.length(), width);
        }
        card.layout().cutLines(Integer.MAX_VALUE).forEach(this::cut);
        put(0, "ENDSEC").put(0, "EOF");
    }

    private String size(Shape shape) {
        return card.notation().shape(shape).replace('×', 'x');
    }

    /** Its outline, and two lines of text along its longer side. */
    private void part(Layer layer, Placement placed, String name, double largestType) {
        BigDecimal across = linear ? width : placed.width();
        BigDecimal y = linear ? ZERO : placed.y();
        Outline outline = placed.outline();
        Mitre start = outline == null ? SQUARE : outline.start();
        polygon(layer, placed.x(), y, placed.length(), across, start, outline == null ? SQUARE : outline.end());
        boolean upright = across.compareTo(placed.length()) > 0;
        double longer = across.max(placed.length()).doubleValue();
        double shorter = across.min(placed.length()).doubleValue();
        Order order = placed.order();
        List<String> lines =
                List.of(name, size(card.shape(placed)) + (order == null ? "" : Notation.after(Notation.angles(order))));
        int letters = Math.max(name.length(), lines.get(1).length());
        double type = Math.min(largestType, Math.min(shorter / 4, longer / (letters + 2)));
        for (int line = 0; line < lines.size(); line++) {
            double down = shorter / 2 + (1.5 * line - 0.25) * type;
            text(
                    lines.get(line),
                    placed.x().doubleValue()
                            + (upright ? down : type + start.lead().doubleValue()),
                    y.doubleValue() + (upright ? type : shorter - down),
                    type,
                    upright);
        }
    }

    /** Along the middle of the kerf. */
    private void cut(CutLine cut) {
        BigDecimal angle = card.layout().cuts().get(cut.number() - 1).angle();
        BigDecimal half = (angle == null
                        ? card.rules().kerf()
                        : Mitre.of(card.rules(), angle).cut())
                .multiply(HALF);
        put(0, "LINE").put(8, Layer.CUTS);
        if (cut.direction() == FirstCut.LENGTHWISE) {
            BigDecimal y = cut.y().add(half);
            point(0, cut.x(), y).point(1, cut.x().add(cut.length()), y);
        } else {
            BigDecimal x = cut.x().add(half);
            point(0, x, cut.y())
                    .point(1, x.add(cut.lean()), linear ? width : cut.y().add(cut.length()));
        }
    }

    private void rectangle(Layer layer, BigDecimal x, BigDecimal y, BigDecimal along, BigDecimal across) {
        polygon(layer, x, y, along, across, SQUARE, SQUARE);
    }

    /** The near face is at {@code y}. */
    private void polygon(
            Layer layer, BigDecimal x, BigDecimal y, BigDecimal along, BigDecimal across, Mitre start, Mitre end) {
        put(0, "POLYLINE").put(8, layer).put(66, 1).point(0, ZERO, ZERO).put(70, 1);
        put(0, "VERTEX").put(8, layer).point(0, x.add(start.near()), y);
        put(0, "VERTEX").put(8, layer).point(0, x.add(along).subtract(end.near()), y);
        put(0, "VERTEX").put(8, layer).point(0, x.add(along).subtract(end.far()), y.add(across));
        put(0, "VERTEX").put(8, layer).point(0, x.add(start.far()), y.add(across));
        put(0, "SEQEND").put(8, layer);
    }

    private void text(String text, double x, double y, double size, boolean upright) {
        put(0, "TEXT").put(8, Layer.TEXT).point(0, rounded(x), rounded(y));
        put(40, Decimals.text(rounded(size))).put(1, escaped(text)).put(50, upright ? 90 : 0);
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).round(MathContext.DECIMAL32);
    }

    /** A line break would end the value, and a backslash, a caret or two per cent signs would start a control code. */
    private static String escaped(String text) {
        var escaped = new StringBuilder();
        for (int index = 0; index < text.length() && escaped.length() < LONGEST_TEXT; index++) {
            char each = text.charAt(index);
            if (Character.isISOControl(each)) {
                escaped.append(' ');
            } else if (each > '~' || each == '\\' || each == '^' || text.startsWith("%%", index)) {
                escaped.append(String.format(Locale.ROOT, "\\U+%04X", (int) each));
            } else {
                escaped.append(each);
            }
        }
        return escaped.toString();
    }

    private Dxf point(int number, BigDecimal x, BigDecimal y) {
        return put(10 + number, Decimals.text(x)).put(20 + number, Decimals.text(y));
    }

    private Dxf put(int code, Object value) {
        dxf.append(code).append("\r\n").append(value).append("\r\n");
        return this;
    }
}
