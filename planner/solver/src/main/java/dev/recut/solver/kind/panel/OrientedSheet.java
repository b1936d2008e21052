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
    final MinimumOffcut minimumOffcut;
    private final double offcutThickness;
    private final double bestAreaCredit;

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
        double kerf = (double) instance.kerf;
        bestAreaCredit = !offcuts
                ? 0
                : instance.costs.bestCreditRate(supply)
                        * offcutThickness
                        * (1 - kerf / (double) alongCapacity)
                        * (1 - kerf / (double) acrossCapacity)
                        / (Ticks.PER_UNIT * Ticks.PER_UNIT);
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
                        && admits(row)) {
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

    /** The credit for all remainders of one strip without blocks. */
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

    /** No layout costs less than its pieces at these costs: each pays for its area and kerf, and nothing is scrap. */
    double leastCost(int row) {
        double areaCredit = bestAreaCredit();
        double unearned = instance.supply(supply).newCost() - areaCredit * capacityArea();
        return Math.min(unearned, unearned * area(row) / capacityArea())
                + areaCredit * area(row)
                + instance.costs.piece(row, supply)
                - creditAbove(row);
    }

    /** The credit for the remainder above one piece. */
    double creditAbove(int row) {
        return offcuts ? thickness.creditAbove(row, supply) : 0;
    }

    /**
     * The most that offcuts of full thickness earn for one square tick of {@link #capacityArea}. Each takes a kerf on two
     * sides with it, and is at most as large as the sheet.
     */
    double bestAreaCredit() {
        return bestAreaCredit;
    }

    /** The area inside the trims in square ticks, for things that each take one kerf with them on two sides. */
    double capacityArea() {
        return (double) alongCapacity * (double) acrossCapacity;
    }

    /** What one piece takes of that area. */
    double area(int row) {
        return (double) (instance.row(row).length() + instance.kerf)
                * (double) (instance.row(row).width() + instance.kerf);
    }

    /** The credit for a layout of a relaxation in which all the area that its pieces leave earns at this rate. */
    double relaxedCredit(List<StripRun> strips, double areaCredit) {
        double[] credit = {areaCredit * capacityArea()};
        for (StripRun strip : strips) {
            strip.forEachItem(
                    1,
                    (item, pieces, size) -> credit[0] +=
                            pieces * (creditAbove(StripRun.row(item)) - areaCredit * area(StripRun.row(item))));
        }
        return credit[0];
    }

    /** Whether the sheet is thick enough for a row, and the row accepts it. */
    boolean admits(int row) {
        return thickness.admits(row, supply) && instance.eligibility.accepts(row, supply);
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
