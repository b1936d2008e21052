package dev.recut.ops.report;

import dev.recut.model.Banding;
import dev.recut.model.Defect;
import dev.recut.model.FirstCut;
import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Order;
import dev.recut.model.Outline;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of one job stand in its drawing, seen from above with the stock's origin at the top left. Pieces are plain and numbered in cutting
 * order, offcuts are dotted and scrap is hatched, so that nothing depends on colour.
 */
public final class Drawing {
    /**
     * A piece, an offcut or a defect, with the lines of text that fit in it.
     *
     * @param tint a style class, or empty
     * @param corners of a mitred piece, as the points of a polygon; else empty
     */
    public record Box(
            String type,
            String tint,
            double x,
            double y,
            double across,
            double down,
            String title,
            boolean upright,
            List<String> lines,
            String corners) {}

    /** A strip's number, in the margin beside its middle. */
    public record StripLabel(long number, double x, double y) {}

    public static final double CANVAS = 1000;
    public static final double MARGIN = 38;
    public static final double LINE = 17;

    /** The shortest ruler with room for the names of the edges at its ends. */
    public static final double NAMED_SIDE = 170;

    private static final int MOST_DRAWN = 1500;
    private static final int TINTS = 8;
    private static final double ROOM = CANVAS - 2 * MARGIN;
    private static final double TALLEST = 540;
    private static final double FLATTEST = 130;
    private static final double BAR = 96;
    private static final double BAND_INSET = 4.5;
    private static final double LETTER = 7.8;

    private final Rules rules;
    private final Layout layout;
    private final Notation notation;
    private final boolean linear;
    private final double scaleX;
    private final double scaleY;
    private final double right;
    private final double bottom;
    private final List<Box> boxes = new ArrayList<>();
    private final StringBuilder bands = new StringBuilder();
    private final boolean whole;
    private int pieces;

    public Drawing(Rules rules, Layout layout) {
        this.rules = rules;
        this.layout = layout;
        this.notation = new Notation(rules);
        this.linear = rules.kind() == Kind.LINEAR;
        double length = length().doubleValue();
        double width = linear ? 1 : layout.whole().width().doubleValue();
        double scale = linear ? ROOM / length : Math.min(ROOM / length, TALLEST / width);
        // A coil is so long that its pieces would be hairlines. The caption says when a side is stretched.
        this.scaleX = stretched(scale, length);
        this.scaleY = linear ? BAR : stretched(scale, width);
        this.right = length * scaleX;
        this.bottom = width * scaleY;
        List<Placement> placements = layout.placements(MOST_DRAWN + 1);
        this.whole = placements.size() <= MOST_DRAWN;
        for (Placement placed : placements) {
            Order order = placed.order();
            if (order != null) {
                boxes.add(box("piece", placed, String.valueOf(++pieces), Notation.name(order)));
                addBands(order.banding(), placed.rotated(), boxes.get(boxes.size() - 1));
            } else if (placed.offcut()) {
                boxes.add(box("offcut", placed, "", "Offcut " + offcutId(rules, layout, placed)));
            }
        }
        layout.stock().defects().forEach(defect -> boxes.add(box(defect)));
    }

    /** The dimensions of a piece as it was ordered, or of a remainder as it lies. */
    static Shape shape(Rules rules, Layout layout, Placement placed) {
        Order order = placed.order();
        if (order != null && rules.kind() != Kind.COIL) {
            return order.shape();
        }
        return rules.kind() == Kind.LINEAR
                ? Shape.ofSize(placed.length())
                : Shape.of(placed.length(), placed.width(), layout.whole().thickness());
    }

    static String offcutId(Rules rules, Layout layout, Placement placed) {
        Shape shape = shape(rules, layout, placed);
        return !placed.offcut()
                ? ""
                : layout.offcuts().entrySet().stream()
                        .filter(offcut -> offcut.getValue().shape().equals(shape))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElseThrow();
    }

    /** A line just inside each banded edge. A turned piece is turned clockwise, so its start is at the top. */
    private void addBands(Banding banding, boolean rotated, Box box) {
        double inset = Math.min(BAND_INSET, Math.min(box.across, box.down) / 4);
        double[] x = {box.x + inset, box.x + box.across - inset, box.x + box.across - inset, box.x + inset};
        double[] y = {box.y + inset, box.y + inset, box.y + box.down - inset, box.y + box.down - inset};
        var clockwise = Arrays.asList(banding.near(), banding.end(), banding.far(), banding.start());
        for (int edge = 0; edge < 4; edge++) {
            int from = (edge + (rotated ? 1 : 0)) % 4;
            int to = (from + 1) % 4;
            if (clockwise.get(edge) != null) {
                bands.append("M" + point(x[from]) + " " + point(y[from]) + "L" + point(x[to]) + " " + point(y[to]));
            }
        }
    }

    /** An SVG path along all banded edges; empty if there are none. */
    public String bands() {
        return bands.toString();
    }

    private static double stretched(double scale, double side) {
        return side * scale >= FLATTEST / 2 ? scale : scale * Math.ceil(2 * FLATTEST / (side * scale));
    }

    public BigDecimal length() {
        return linear ? layout.whole().size() : layout.whole().length();
    }

    public double right() {
        return right;
    }

    public double bottom() {
        return bottom;
    }

    public List<Box> boxes() {
        return boxes;
    }

    /** Whether all pieces are drawn, so that the rest is scrap. */
    public boolean isWhole() {
        return whole;
    }

    public String caption() {
        return (whole ? "" : "Only the first " + pieces + " pieces are drawn. ")
                + (bands.isEmpty() ? "" : "A dashed line inside a piece marks a banded edge. ")
                + (layout.stock().defects().isEmpty() ? "" : "Defects are cross-hatched. ")
                + (boxes.stream().allMatch(box -> box.corners.isEmpty())
                        ? ""
                        : "The near face is at the top. Angles are not drawn to scale. ")
                + stretch();
    }

    private String stretch() {
        long factor = Math.round(Math.max(scaleX / scaleY, scaleY / scaleX));
        return linear || factor == 1
                ? ""
                : (scaleY > scaleX ? "Widths" : "Lengths") + " are drawn at " + factor + " times the scale.";
    }

    /** Where a piece or a remainder stands, without any text. */
    public Box area(Placement placed) {
        return new Box(
                "",
                "",
                placed.x().doubleValue() * scaleX,
                linear ? 0 : placed.y().doubleValue() * scaleY,
                placed.length().doubleValue() * scaleX,
                linear ? BAR : placed.width().doubleValue() * scaleY,
                "",
                false,
                List.of(),
                "");
    }

    private Box box(Defect defect) {
        double across = defect.end().min(length()).subtract(defect.x()).doubleValue() * scaleX;
        return new Box(
                "defect",
                "",
                defect.x().doubleValue() * scaleX,
                0,
                across,
                BAR,
                notation.defects(List.of(defect)),
                false,
                List.of(),
                "");
    }

    private String corners(Box area, @Nullable Outline outline) {
        if (outline == null || outline.isSquare()) {
            return "";
        }
        double end = area.x + area.across;
        return String.join(
                " ",
                point(area.x + outline.start().near().doubleValue() * scaleX) + ",0",
                point(end - outline.end().near().doubleValue() * scaleX) + ",0",
                point(end - outline.end().far().doubleValue() * scaleX) + "," + point(BAR),
                point(area.x + outline.start().far().doubleValue() * scaleX) + "," + point(BAR));
    }

    private Box box(String type, Placement placed, String number, String name) {
        Box area = area(placed);
        double across = area.across;
        double down = area.down;
        String dimensions = notation.shape(shape(rules, layout, placed));
        String heading = number.isEmpty() ? name : number + ". " + name;
        boolean upright = down > across && across < LETTER * (dimensions.length() + 1);
        int letters = (int) (((upright ? down : across) - 6) / LETTER);
        int lines = (int) ((upright ? across : down) / LINE);
        Order order = placed.order();
        String title = heading + ", " + dimensions + (order == null ? "" : notation.lying(order, placed.rotated()));
        // In a narrow offcut, its id says more than the word.
        String shown = number.isEmpty() && heading.length() > letters ? heading.replace("Offcut ", "") : heading;
        List<String> text = fit(number, shown, dimensions, letters, lines);
        return new Box(
                type, tint(order), area.x, area.y, across, down, title, upright, text, corners(area, placed.outline()));
    }

    /** On a screen the pieces of an order share a tint, in every job. */
    private static String tint(@Nullable Order order) {
        return order == null ? "" : " tint-" + Math.floorMod(order.id().hashCode(), TINTS);
    }

    /** As much as fits. A name may be shortened, a dimension never; the table under the drawing has both. */
    private static List<String> fit(String number, String heading, String dimensions, int letters, int lines) {
        if (lines == 0 || letters < Math.max(1, number.length())) {
            return List.of();
        } else if (lines == 1 && heading.length() + dimensions.length() + 3 <= letters) {
            return List.of(heading + " · " + dimensions);
        }
        boolean measured = lines >= 2 && dimensions.length() <= letters;
        String[] parts = heading.split(" · ", 2);
        List<String> text = new ArrayList<>();
        if (heading.length() > letters && letters < number.length() + 5) {
            text.add(number);
        } else if (heading.length() <= letters || parts.length == 1) {
            text.add(shortened(heading, letters));
        } else {
            text.add(shortened(parts[0], letters));
            if (lines >= (measured ? 3 : 2)) {
                text.add(shortened(parts[1], letters));
            }
        }
        if (measured) {
            text.add(dimensions);
        }
        return text;
    }

    private static String shortened(String text, int letters) {
        return text.codePointCount(0, text.length()) <= letters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
    }

    public CutMarks cuts() {
        return new CutMarks(layout, MOST_DRAWN, rules.kerf().doubleValue(), scaleX, scaleY, linear ? BAR : 0);
    }

    /** Less those that would overlap. */
    public List<StripLabel> stripLabels() {
        List<StripLabel> labels = new ArrayList<>();
        boolean lengthwise = rules.kind() == Kind.SHEETER
                || (rules.kind() != Kind.COIL && layout.job().firstCut() != FirstCut.WIDTHWISE);
        double scale = lengthwise ? scaleY : scaleX;
        Margins margins = Margins.of(rules, layout.stock());
        double at = (lengthwise ? margins.near() : margins.start()).doubleValue() * scale;
        double last = -CANVAS;
        long number = 0;
        for (Strip strip : layout.job().strips()) {
            double size = strip.size().doubleValue() * scale;
            for (long copy = 0; copy < strip.count() && number < MOST_DRAWN; copy++) {
                number++;
                double middle = at + size / 2;
                at += size + rules.kerf().doubleValue() * scale;
                if (middle - last >= (lengthwise ? LINE : 2 * LINE)) {
                    last = middle;
                    labels.add(new StripLabel(number, lengthwise ? -23 : middle, lengthwise ? middle : bottom + 20));
                }
            }
        }
        return labels;
    }

    public static String point(double value) {
        return String.valueOf(Math.round(value * 100) / 100.0);
    }
}
