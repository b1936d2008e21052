package dev.recut.model.check;

import static java.math.BigDecimal.ZERO;

import dev.recut.model.Order;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A layout as a tree in which equal parts stand once, with the position of the first. */
sealed interface LayoutNode {
    /** A piece or a remainder. */
    record Placed(Placement first) implements LayoutNode {}

    record Trim(CutLine first) implements LayoutNode {}

    /**
     * Equal parts in a row.
     *
     * @param strips whether they are strips of the first stage, which are numbered
     * @param cut the one after the first part; null if there is none
     * @param cuts one less than the parts if the last ends at the edge
     */
    record Row(
            long count,
            Point step,
            boolean strips,
            @Nullable CutLine cut,
            long cuts,
            List<LayoutNode> inside) implements LayoutNode {}

    record Point(BigDecimal x, BigDecimal y) {
        static final Point ORIGIN = new Point(ZERO, ZERO);

        Point plus(Point step, long times) {
            BigDecimal factor = BigDecimal.valueOf(times);
            return new Point(x.add(step.x.multiply(factor)), y.add(step.y.multiply(factor)));
        }
    }

    /** The first pieces and remainders, in cutting order. */
    static List<Placement> placements(List<LayoutNode> nodes, int limit) {
        List<Placement> found = new ArrayList<>();
        new Copies(placed -> found.size() < limit && found.add(placed), line -> true).visit(nodes, Point.ORIGIN, 0);
        return found;
    }

    /** The order of each run of pieces. */
    static Stream<Order> orders(List<LayoutNode> nodes) {
        return nodes.stream()
                .flatMap(node -> node instanceof Row row
                        ? orders(row.inside())
                        : Stream.ofNullable(
                                node instanceof Placed placed ? placed.first().order() : null));
    }

    /** The cuts around the first pieces. */
    static List<CutLine> cutLines(List<LayoutNode> nodes, int limit) {
        List<CutLine> found = new ArrayList<>();
        new Copies(placed -> true, line -> found.size() < limit && found.add(line)).visit(nodes, Point.ORIGIN, 0);
        return found;
    }

    /** Visits every copy of every part, until a visitor returns false. */
    final class Copies {
        private final Predicate<Placement> placements;
        private final Predicate<CutLine> lines;
        private long strips;

        private Copies(Predicate<Placement> placements, Predicate<CutLine> lines) {
            this.placements = placements;
            this.lines = lines;
        }

        private boolean visit(List<LayoutNode> nodes, Point shift, long strip) {
            for (LayoutNode node : nodes) {
                if ((node instanceof Placed placed && !visit(placed.first(), shift, strip))
                        || (node instanceof Trim trim && !visit(trim.first(), shift))
                        || (node instanceof Row row && !visit(row, shift, strip))) {
                    return false;
                }
            }
            return true;
        }

        private boolean visit(Row row, Point shift, long strip) {
            CutLine cut = row.cut();
            for (long copy = 0; copy < row.count(); copy++) {
                Point moved = shift.plus(row.step(), copy);
                if ((cut != null && copy < row.cuts() && !visit(cut, moved))
                        || !visit(row.inside(), moved, row.strips() ? ++strips : strip)) {
                    return false;
                }
            }
            return true;
        }

        private boolean visit(Placement first, Point shift, long strip) {
            return placements.test(new Placement(
                    first.order(),
                    first.rotated(),
                    first.offcut(),
                    strip,
                    first.x().add(shift.x()),
                    first.y().add(shift.y()),
                    first.length(),
                    first.width(),
                    first.outline()));
        }

        private boolean visit(CutLine first, Point shift) {
            return lines.test(new CutLine(
                    first.number(),
                    first.direction(),
                    first.x().add(shift.x()),
                    first.y().add(shift.y()),
                    first.length(),
                    first.lean()));
        }
    }
}
