package dev.recut.solver.panel;

import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Row;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Supply;
import dev.recut.solver.knapsack.Tail;
import dev.recut.solver.knapsack.Ticks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One supply with the direction of its strips: the room that it has, and what its remainders earn. */
final class Sheet {
    final Instance instance;
    final int supply;
    final boolean lengthwise;
    /** For things that each take one kerf with them. */
    final long alongRoom;

    final long acrossRoom;
    final boolean offcuts;
    private final Depth depth;
    private final Outline outline;
    private final double offcutDepth;

    /** A row's piece, turned or not, as it lies in a strip. Its weight is its extent along the strip with one kerf. */
    record Lying(int item, long weight, long across) {
        int row() {
            return StripRun.row(item);
        }
    }

    Sheet(Instance instance, Depth depth, Outline outline, int supply, boolean lengthwise) {
        Supply stock = instance.supply(supply);
        this.instance = instance;
        this.depth = depth;
        this.outline = outline;
        this.supply = supply;
        this.lengthwise = lengthwise;
        alongRoom = instance.room(lengthwise ? stock.length() : stock.width());
        acrossRoom = instance.room(lengthwise ? stock.width() : stock.length());
        offcuts = instance.rules.minOffcut() != null;
        offcutDepth = depth.offcutDepth(supply);
    }

    Lying lying(int item) {
        Row row = instance.row(StripRun.row(item));
        boolean lengthAlong = lengthwise != StripRun.rotated(item);
        return new Lying(item, row.along(lengthAlong) + instance.kerf, row.across(lengthAlong));
    }

    /** The ways in which these rows fit, narrowest across first. */
    List<Lying> ways(int[] rows) {
        List<Lying> ways = new ArrayList<>();
        for (int row : rows) {
            Row wanted = instance.row(row);
            for (int turn = 0; turn < (wanted.rotatable() && wanted.length() != wanted.width() ? 2 : 1); turn++) {
                Lying way = lying(StripRun.item(row, turn == 1));
                if (way.weight() <= alongRoom
                        && way.across() + instance.kerf <= acrossRoom
                        && depth.admits(row, supply)) {
                    ways.add(way);
                }
            }
        }
        ways.sort(Comparator.comparingLong(Lying::across));
        return ways;
    }

    /** The credit for the remainders beside and above one piece in a strip of this size. */
    double pieceCredit(Lying way, long size) {
        return offcuts
                ? credit(way.weight() - instance.kerf, size - way.across() - instance.kerf)
                        + depth.creditAbove(way.row(), supply)
                : 0;
    }

    /** The end of a strip of this size; null if there are no offcuts. */
    @Nullable
    Tail stripEnd(long size) {
        return offcuts ? new End(size) : null;
    }

    /** What lies beyond the last strip; null if there are no offcuts. */
    @Nullable
    Tail beyond() {
        return stripEnd(alongRoom - instance.kerf);
    }

    /** The credit for all remainders of one strip. */
    double stripCredit(StripRun strip) {
        double credit = 0;
        long rest = alongRoom;
        for (int p = 0; p < strip.items.length && offcuts; p++) {
            Lying way = lying(strip.items[p]);
            credit += strip.counts[p] * pieceCredit(way, strip.size);
            rest -= strip.counts[p] * way.weight();
        }
        return credit + credit(rest - instance.kerf, strip.size);
    }

    /** The credit for all remainders of a layout. */
    double credit(List<StripRun> strips) {
        double credit = 0;
        long rest = acrossRoom;
        for (StripRun strip : strips) {
            credit += strip.count * stripCredit(strip);
            rest -= strip.count * (strip.size + instance.kerf);
        }
        return credit + credit(rest - instance.kerf, alongRoom - instance.kerf);
    }

    /** The strip with its widest pieces first and its size theirs, or null if it cannot be cut. */
    @Nullable
    StripRun tidied(StripRun strip) {
        Map<Integer, Integer> pieces = new TreeMap<>(
                Comparator.<Integer>comparingLong(item -> -lying(item).across()).thenComparingInt(item -> item));
        long rest = alongRoom;
        long size = 0;
        long narrowest = Long.MAX_VALUE;
        for (int p = 0; p < strip.items.length; p++) {
            Lying way = lying(strip.items[p]);
            if (strip.counts[p] > rest / way.weight() || !depth.admits(way.row(), supply)) {
                return null;
            }
            rest -= strip.counts[p] * way.weight();
            size = Math.max(size, way.across());
            narrowest = Math.min(narrowest, way.across());
            pieces.merge(way.item(), strip.counts[p], Integer::sum);
        }
        return pieces.isEmpty() || (instance.rules.exact() && narrowest != size)
                ? null
                : StripRun.of(size, strip.count, pieces);
    }

    /** The credit for one remainder of full thickness. */
    double credit(long side, long otherSide) {
        return offcutDepth > 0 && outline.reachedBy(side, otherSide)
                ? instance.costs.credit(supply, Ticks.units(side) * Ticks.units(otherSide) * offcutDepth)
                : 0;
    }

    /** A remainder of a given breadth at the end of a knapsack. */
    private final class End implements Tail {
        private final long breadth;
        private final double bestRate;

        End(long breadth) {
            this.breadth = breadth;
            bestRate = instance.costs.bestCreditRate(supply) * Ticks.units(breadth) * offcutDepth;
        }

        @Override
        public double value(long rest, int count) {
            return credit(rest - instance.kerf, breadth);
        }

        @Override
        public double atMost(long rest) {
            return outline.reachedBy(rest - instance.kerf, breadth) ? bestRate * Ticks.units(rest - instance.kerf) : 0;
        }
    }
}
