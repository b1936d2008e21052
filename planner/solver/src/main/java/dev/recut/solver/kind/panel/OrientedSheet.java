package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.knapsack.LeftoverValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One supply with the direction of its strips: its capacities, and what its remainders earn. */
final class OrientedSheet {
    final Instance instance;
    final int supply;
    final boolean lengthwise;
    /** For things that each take one kerf with them. */
    final long alongCapacity;

    final long acrossCapacity;
    final boolean offcuts;
    private final Thickness thickness;
    private final MinimumOffcut minimumOffcut;
    private final double offcutThickness;

    /** A row's piece, turned or not, as it lies in a strip. Its weight is its extent along the strip with one kerf. */
    record OrientedPiece(int item, long weight, long across) {
        int row() {
            return StripRun.row(item);
        }
    }

    OrientedSheet(Instance instance, Thickness thickness, MinimumOffcut minimumOffcut, int supply, boolean lengthwise) {
        Supply stock = instance.supply(supply);
        this.instance = instance;
        this.thickness = thickness;
        this.minimumOffcut = minimumOffcut;
        this.supply = supply;
        this.lengthwise = lengthwise;
        alongCapacity = lengthwise ? instance.lengthCapacity(stock) : instance.widthCapacity(stock);
        acrossCapacity = lengthwise ? instance.widthCapacity(stock) : instance.lengthCapacity(stock);
        offcuts = instance.rules.minOffcut() != null;
        offcutThickness = thickness.offcutThickness(supply);
    }

    OrientedPiece oriented(int item) {
        DemandRow row = instance.row(StripRun.row(item));
        boolean lengthAlong = lengthwise != StripRun.rotated(item);
        return new OrientedPiece(item, row.along(lengthAlong) + instance.kerf, row.across(lengthAlong));
    }

    /** The orientations in which these rows fit, narrowest across first. */
    List<OrientedPiece> orientations(int[] rows) {
        List<OrientedPiece> orientations = new ArrayList<>();
        for (int row : rows) {
            DemandRow wanted = instance.row(row);
            for (int turn = 0; turn < (wanted.rotatable() && wanted.length() != wanted.width() ? 2 : 1); turn++) {
                OrientedPiece piece = oriented(StripRun.item(row, turn == 1));
                if (piece.weight() <= alongCapacity
                        && piece.across() + instance.kerf <= acrossCapacity
                        && thickness.admits(row, supply)) {
                    orientations.add(piece);
                }
            }
        }
        orientations.sort(Comparator.comparingLong(OrientedPiece::across));
        return orientations;
    }

    /** The credit for the remainders beside and above one piece in a strip of this size. */
    double pieceCredit(OrientedPiece piece, long size) {
        return offcuts
                ? credit(piece.weight() - instance.kerf, size - piece.across() - instance.kerf)
                        + thickness.creditAbove(piece.row(), supply)
                : 0;
    }

    /** The end of a strip of this size; null if there are no offcuts. */
    @Nullable
    LeftoverValue stripEnd(long size) {
        return offcuts ? new End(size) : null;
    }

    /** What lies beyond the last strip; null if there are no offcuts. */
    @Nullable
    LeftoverValue beyond() {
        return stripEnd(alongCapacity - instance.kerf);
    }

    /** The credit for all remainders of one strip. */
    double stripCredit(StripRun strip) {
        double credit = 0;
        long rest = alongCapacity;
        for (int p = 0; p < strip.items.length && offcuts; p++) {
            OrientedPiece piece = oriented(strip.items[p]);
            credit += strip.counts[p] * pieceCredit(piece, strip.size);
            rest -= strip.counts[p] * piece.weight();
        }
        return credit + credit(rest - instance.kerf, strip.size);
    }

    /** The credit for all remainders of a layout. */
    double credit(List<StripRun> strips) {
        double credit = 0;
        long rest = acrossCapacity;
        for (StripRun strip : strips) {
            credit += strip.count * stripCredit(strip);
            rest -= strip.count * (strip.size + instance.kerf);
        }
        return credit + credit(rest - instance.kerf, alongCapacity - instance.kerf);
    }

    /** The strip with its widest pieces first and its size theirs, or null if it cannot be cut. */
    @Nullable
    StripRun tidied(StripRun strip) {
        Map<Integer, Integer> pieces = new TreeMap<>(
                Comparator.<Integer>comparingLong(item -> -oriented(item).across())
                        .thenComparingInt(item -> item));
        long rest = alongCapacity;
        long size = 0;
        long narrowest = Long.MAX_VALUE;
        for (int p = 0; p < strip.items.length; p++) {
            OrientedPiece piece = oriented(strip.items[p]);
            if (strip.counts[p] > rest / piece.weight() || !thickness.admits(piece.row(), supply)) {
                return null;
            }
            rest -= strip.counts[p] * piece.weight();
            size = Math.max(size, piece.across());
            narrowest = Math.min(narrowest, piece.across());
            pieces.merge(piece.item(), strip.counts[p], Integer::sum);
        }
        return pieces.isEmpty() || (instance.rules.exact() && narrowest != size)
                ? null
                : StripRun.of(size, strip.count, pieces);
    }

    /** The credit for one remainder of full thickness. */
    double credit(long side, long otherSide) {
        return offcutThickness > 0 && minimumOffcut.reachedBy(side, otherSide)
                ? instance.costs.credit(supply, Ticks.units(side) * Ticks.units(otherSide) * offcutThickness)
                : 0;
    }

    /** A remainder of a given breadth at the end of a knapsack. */
    private final class End implements LeftoverValue {
        private final long breadth;
        private final double bestRate;

        End(long breadth) {
            this.breadth = breadth;
            bestRate = instance.costs.bestCreditRate(supply) * Ticks.units(breadth) * offcutThickness;
        }

        @Override
        public double value(long rest, int count) {
            return credit(rest - instance.kerf, breadth);
        }

        @Override
        public double atMost(long rest) {
            return minimumOffcut.reachedBy(rest - instance.kerf, breadth)
                    ? bestRate * Ticks.units(rest - instance.kerf)
                    : 0;
        }
    }
}
