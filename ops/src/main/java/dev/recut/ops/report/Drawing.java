package dev.recut.ops.report;

import dev.recut.model.FirstCut;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Placement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One job as SVG, seen from above with the stock's origin at the top left. Pieces are plain and numbered in cutting
 * order, offcuts are dotted and scrap is hatched, so that nothing depends on colour.
 */
final class Drawing {
    /** The fills that drawings refer to. A page has them once. */
    static final Html PATTERNS = Html.of("""
            <svg class="patterns" width="0" height="0" aria-hidden="true"><defs>
            <pattern id="scrap" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">\
            <rect width="7" height="7" fill="#fff"/><path d="M3.5 0V7" stroke="#7d858c" stroke-width="1.2"/></pattern>
            <pattern id="offcut" width="9" height="9" patternUnits="userSpaceOnUse">\
            <rect width="9" height="9" fill="#fff"/><circle cx="4.5" cy="4.5" r="1.2" fill="#4d7c5f"/></pattern>
            </defs></svg>""");

    private static final int MOST_DRAWN = 1500;
    private static final int TINTS = 8;
    private static final double CANVAS = 1000;
    private static final double MARGIN = 38;
    private static final double ROOM = CANVAS - 2 * MARGIN;
    private static final double TALLEST = 540;
    private static final double FLATTEST = 130;
    private static final double BAR = 96;
    private static final double LINE = 17;
    private static final double LETTER = 7.8;
    private static final double MARKER = 10;

    private final Rules rules;
    private final Layout layout;
    private final Notation notation;
    private final boolean linear;
    private final double scaleX;
    private final double scaleY;
    private final double right;
    private final double bottom;
    private final List<Html> parts = new ArrayList<>();

    private Drawing(Rules rules, Layout layout) {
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
    }

    static Html of(Rules rules, Layout layout) {
        return new Drawing(rules, layout).draw();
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

    private static double stretched(double scale, double side) {
        return side * scale >= FLATTEST / 2 ? scale : scale * Math.ceil(2 * FLATTEST / (side * scale));
    }

    private BigDecimal length() {
        return linear ? layout.whole().size() : layout.whole().length();
    }

    private Html draw() {
        List<Placement> placements = layout.placements(MOST_DRAWN + 1);
        boolean whole = placements.size() <= MOST_DRAWN;
        box(whole ? "scrap" : "undrawn", 0, 0, right, bottom, "");
        int number = 0;
        for (Placement placed : placements) {
            Order order = placed.order();
            if (order != null) {
                thing("piece", placed, String.valueOf(++number), Notation.name(order));
            } else if (placed.offcut()) {
                thing("offcut", placed, "", "Offcut");
            }
        }
        strips();
        box("edge", 0, 0, right, bottom, "");
        rulers();
        String caption = (whole ? "" : "Only the first " + number + " pieces are drawn. ") + stretch();
        return Html.of(
                "<figure class=\"drawing\"><svg viewBox=\"{} {} {} {}\" role=\"img\" aria-label=\"Layout of job {}\">{}</svg>{}</figure>",
                point((right - CANVAS) / 2),
                -MARGIN + 8,
                CANVAS,
                point(bottom + MARGIN + (linear ? 0 : 22)),
                layout.job().id(),
                Html.join(parts.stream()),
                Html.of("<figcaption>{}</figcaption>", caption).when(!caption.isEmpty()));
    }

    private String stretch() {
        long factor = Math.round(Math.max(scaleX / scaleY, scaleY / scaleX));
        return linear || factor == 1
                ? ""
                : (scaleY > scaleX ? "Widths" : "Lengths") + " are drawn at " + factor + " times the scale.";
    }

    private void thing(String type, Placement placed, String number, String name) {
        double x = placed.x().doubleValue() * scaleX;
        double y = linear ? 0 : placed.y().doubleValue() * scaleY;
        double across = placed.length().doubleValue() * scaleX;
        double down = linear ? BAR : placed.width().doubleValue() * scaleY;
        String dimensions = notation.shape(shape(rules, layout, placed));
        String heading = number.isEmpty() ? name : number + ". " + name;
        box(
                type + tint(placed.order()),
                x,
                y,
                across,
                down,
                heading + ", " + dimensions + (placed.rotated() ? ", turned" : ""));
        boolean upright = down > across && across < LETTER * (dimensions.length() + 1);
        int letters = (int) (((upright ? down : across) - 6) / LETTER);
        int lines = (int) ((upright ? across : down) / LINE);
        List<String> text = fit(number, heading, dimensions, letters, lines);
        if (text.isEmpty()) {
            return;
        }
        List<Html> spans = new ArrayList<>();
        for (String line : text) {
            double offset = (spans.size() - (text.size() - 1) / 2.0) * LINE;
            spans.add(Html.of("<tspan x=\"0\" y=\"{}\">{}</tspan>", point(offset), line));
        }
        parts.add(Html.of(
                "<text class=\"on-{}\" transform=\"translate({} {}){}\">{}</text>",
                type,
                point(x + across / 2),
                point(y + down / 2),
                upright ? " rotate(-90)" : "",
                Html.join(spans.stream())));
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

    /** The first cuts as heavy lines, and each strip's number where the saw enters. */
    private void strips() {
        boolean lengthwise = rules.kind() == Kind.SHEETER
                || (rules.kind() != Kind.COIL && layout.job().firstCut() != FirstCut.WIDTHWISE);
        double scale = lengthwise ? scaleY : scaleX;
        double kerf = rules.kerf().doubleValue() * scale;
        double at = rules.trim().doubleValue() * scale;
        double lastMarker = -CANVAS;
        long number = 0;
        for (Strip strip : layout.job().strips()) {
            double size = strip.size().doubleValue() * scale;
            for (long copy = 0; copy < strip.count() && number < MOST_DRAWN; copy++) {
                number++;
                double middle = at + size / 2;
                at += size + kerf;
                if (middle - lastMarker < 2 * MARKER) {
                    continue;
                }
                lastMarker = middle;
                String cut = point(Math.min(at - kerf / 2, lengthwise ? bottom : right));
                parts.add(Html.of(
                        "<path class=\"cut\" d=\"{}\"/><g class=\"marker\" transform=\"translate({})\"><circle r=\"{}\"/><text>{}</text></g>",
                        lengthwise ? "M-6 " + cut + "H" + point(right) : "M" + cut + " 0V" + point(bottom + 6),
                        lengthwise ? "-18 " + point(middle) : point(middle) + " " + point(bottom + 17),
                        MARKER,
                        number));
            }
        }
    }

    private void rulers() {
        parts.add(Html.of(
                "<path class=\"ruler\" d=\"M0 -15v10m0 -5H{}m0 -5v10\"/><text class=\"extent\" x=\"{}\" y=\"-19\">{}</text>",
                point(right),
                point(right / 2),
                notation.withUnit(length())));
        if (!linear) {
            parts.add(Html.of(
                    "<path class=\"ruler\" d=\"M{} 0h10m-5 0V{}m-5 0h10\"/><text class=\"extent\" transform=\"translate({} {}) rotate(-90)\">{}</text>",
                    point(right + 5),
                    point(bottom),
                    point(right + 23),
                    point(bottom / 2),
                    notation.withUnit(layout.whole().width())));
        }
    }

    private void box(String type, double x, double y, double across, double down, String title) {
        parts.add(Html.of(
                "<rect class=\"{}\" x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\">{}</rect>",
                type,
                point(x),
                point(y),
                point(across),
                point(down),
                Html.of("<title>{}</title>", title).when(!title.isEmpty())));
    }

    private static String point(double value) {
        return String.valueOf(Math.round(value * 100) / 100.0);
    }
}
