package dev.recut.ops.report;

import dev.recut.model.FirstCut;
import dev.recut.model.check.Cut;
import dev.recut.model.check.CutLine;
import dev.recut.model.check.Layout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The cuts of a drawing as lines, and each step's number on the first of its cuts that has room for it. */
public final class CutMarks {
    public static final double RADIUS = 10;

    /** The distance from one place on a line where a number may stand to the next. */
    private static final double PITCH = 2 * RADIUS + 3;

    /** From the drawing's point (x, y), to the right if it is lengthwise and else down. A mitre ends {@code lean} further right. */
    public record Line(
            int number, double x, double y, double length, double lean, boolean lengthwise, boolean firstStage) {
        public String path() {
            return "M" + Drawing.point(x) + " " + Drawing.point(y)
                    + (lengthwise ? "h" : lean == 0 ? "v" : "l" + Drawing.point(lean) + " ") + Drawing.point(length);
        }
    }

    public record Marker(int number, double x, double y) {}

    private final List<Line> lines = new ArrayList<>();
    private final List<Marker> markers = new ArrayList<>();

    /** @param bar how high linear stock is drawn; 0 for the other kinds */
    CutMarks(Layout layout, int most, double kerf, double scaleX, double scaleY, double bar) {
        Set<Integer> marked = new HashSet<>();
        for (CutLine cut : layout.cutLines(most)) {
            Cut step = layout.cuts().get(cut.number() - 1);
            boolean lengthwise = cut.direction() == FirstCut.LENGTHWISE;
            var line = new Line(
                    cut.number(),
                    Math.max(0, cut.x().doubleValue() + (lengthwise ? 0 : kerf / 2)) * scaleX,
                    Math.max(0, cut.y().doubleValue() + (lengthwise ? kerf / 2 : 0)) * scaleY,
                    bar + cut.length().doubleValue() * (lengthwise ? scaleX : scaleY),
                    cut.lean().doubleValue() * scaleX,
                    lengthwise,
                    step.type() == Cut.Type.STRIP && step.stage() == 1);
            lines.add(line);
            if (!marked.contains(cut.number()) && mark(cut.number(), line)) {
                marked.add(cut.number());
            }
        }
    }

    /** Near the line's start, so that it is clear of the corners and of the text in the middle of the pieces. */
    private boolean mark(int number, Line line) {
        for (double along = Math.min(PITCH, line.length / 2);
                along <= line.length - Math.min(RADIUS, line.length / 2);
                along += PITCH) {
            double x = line.x + (line.lengthwise ? along : line.lean * along / line.length);
            double y = line.y + (line.lengthwise ? 0 : along);
            if (markers.stream().allMatch(other -> Math.hypot(other.x - x, other.y - y) > 2 * RADIUS)) {
                return markers.add(new Marker(number, x, y));
            }
        }
        return false;
    }

    public List<Line> lines() {
        return lines;
    }

    public List<Marker> markers() {
        return markers;
    }
}
