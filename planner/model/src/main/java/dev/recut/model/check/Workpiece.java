package dev.recut.model.check;

import static dev.recut.model.FirstCut.LENGTHWISE;
import static java.math.BigDecimal.ZERO;

import dev.recut.model.FirstCut;
import dev.recut.model.Shape;
import dev.recut.model.check.LayoutNode.Point;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Equal rectangles on the saw: the stock, or strips, blocks or pieces of it. */
final class Workpiece {
    final long copies;

    /** From the first copy to the last. */
    final Point spread;

    /** The first copy's corner towards the stock's origin. */
    Point corner;

    /** What is left of it. */
    Shape shape;

    /** The part of that which lies inside the stock's trims. */
    Shape room;

    /** The direction of the last cut on it, or on what it was parted from. */
    @Nullable
    FirstCut lastCut;

    /** Whether the sequence has had it taken up. */
    boolean onSaw;

    Workpiece(Shape shape, Shape room) {
        this(1, Point.ORIGIN, Point.ORIGIN, shape, room);
    }

    private Workpiece(long copies, Point spread, Point corner, Shape shape, Shape room) {
        this.copies = copies;
        this.spread = spread;
        this.corner = corner;
        this.shape = shape;
        this.room = room;
    }

    /** The next parts that cuts in this direction give, each {@code size} across and {@code pitch} from the next. */
    Workpiece parts(FirstCut direction, BigDecimal size, BigDecimal pitch, long count) {
        return new Workpiece(
                copies * count,
                spread.plus(step(direction, pitch), count - 1),
                corner,
                sized(shape, direction, size),
                sized(room, direction, size));
    }

    /** Takes so much off its edge towards the origin. */
    void advance(FirstCut direction, BigDecimal taken) {
        corner = corner.plus(step(direction, taken), 1);
        shape = sized(shape, direction, across(shape, direction).subtract(taken));
    }

    /** Where a cut runs that is this far from its edge towards the origin. */
    CutLine line(int number, FirstCut direction, BigDecimal distance) {
        Point start = corner.plus(step(direction, distance), 1);
        return new CutLine(number, direction, start.x(), start.y(), along(shape, direction), ZERO);
    }

    /** The side that cuts in this direction divide. */
    static BigDecimal across(Shape shape, FirstCut direction) {
        return direction == LENGTHWISE ? shape.width() : shape.length();
    }

    static BigDecimal along(Shape shape, FirstCut direction) {
        return direction == LENGTHWISE ? shape.length() : shape.width();
    }

    /** The shape with another extent across this direction. */
    static Shape sized(Shape shape, FirstCut direction, BigDecimal size) {
        return direction == LENGTHWISE
                ? Shape.of(shape.length(), size, shape.thickness())
                : Shape.of(size, shape.width(), shape.thickness());
    }

    /** A move across this direction. */
    static Point step(FirstCut direction, BigDecimal distance) {
        return direction == LENGTHWISE ? new Point(ZERO, distance) : new Point(distance, ZERO);
    }
}
