package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Exposure;
import dev.recut.solver.instance.ResidualProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@link RuinAndRecreate} that keeps all pieces in, and cools down on the sheets' true cost with their {@link
 * Remainders#handling}. A knapsack sees the value of offcuts only in part; this finds the arrangements that leave few and
 * large ones, and among those of one cost, the ones that are easy to cut.
 */
final class SheetPolishing {
    /** More would leave too few trials for each. */
    private static final int MOST_PIECES = 200;

    /** The highest first temperature, as a share of a mean piece: wider search, for a longer way back. */
    private static final double HOTTEST = 0.05;

    /** The reward for waste that lies together, which leads to offcuts before they are large enough to earn. */
    private static final double GATHERING = 0.05;

    /** What one cut weighs against cost, as a share of a sheet's. */
    private static final double CUT = 1e-4;

    private static final int TEMPERATURES = 20;

    private SheetPolishing() {}

    /** The cheapest rearrangement of the uses' pieces that it finds in so many steps, or null if it finds none. */
    static @Nullable List<ColumnUse> forCost(
            PanelPricer pricer, ResidualProblem residual, List<ColumnUse> uses, long work) {
        double pieces = RuinAndRecreate.pieces(uses);
        if (pieces == 0 || pieces > MOST_PIECES) {
            return null;
        }
        RuinAndRecreate search = new RuinAndRecreate(pricer, residual, uses);
        search.minimise(tree -> energy(search, tree) - GATHERING * tree.gathered / search.area);
        return cool(pricer, search, HOTTEST * search.meanPiece * pricer.random.nextDouble(), work);
    }

    /** The same for the one that is easiest to cut, in so many steps for each piece. It is too cold to raise the cost. */
    static @Nullable List<ColumnUse> forHandling(
            PanelPricer pricer, ResidualProblem residual, List<ColumnUse> uses, long work) {
        double pieces = RuinAndRecreate.pieces(uses);
        if (pieces > MOST_PIECES) {
            return null;
        }
        RuinAndRecreate search = new RuinAndRecreate(pricer, residual, uses);
        search.minimise(tree -> energy(search, tree));
        return cool(pricer, search, CUT / 2, work * (long) pieces);
    }

    /** The same for the one with the least exposure, on sheets that cost no more. */
    static @Nullable List<ColumnUse> forExposure(
            PanelPricer pricer, ResidualProblem residual, List<ColumnUse> uses, Exposure exposure, long work) {
        double pieces = RuinAndRecreate.pieces(uses);
        if (pieces > MOST_PIECES) {
            return null;
        }
        RuinAndRecreate search = new RuinAndRecreate(pricer, residual, uses);
        search.budget = search.spent() + residual.instance.costs.tolerance(search.spent());
        search.minimise(tree -> {
            double weight = tree.most(exposure::weight);
            double loss = tree.cost() - tree.sum(row -> exposure.share(row, tree.sheet.supply));
            double stockCost = residual.instance.supply(tree.sheet.supply).newCost();
            // Offcuts count in full as well, since a plan that gives one up is dearer.
            return (Exposure.of(weight, loss, stockCost) - tree.credit()) / search.money
                    - GATHERING * weight * tree.gathered / search.area
                    + CUT * tree.handling();
        });
        return cool(pricer, search, 2 * HOTTEST * search.meanPiece * pricer.random.nextDouble(), work * (long) pieces);
    }

    private static double energy(RuinAndRecreate search, SlicingTree tree) {
        return tree.cost() / search.money + CUT * tree.handling();
    }

    private static @Nullable List<ColumnUse> cool(
            PanelPricer pricer, RuinAndRecreate search, double hottest, long work) {
        List<CuttingPattern> best = null;
        double change = 0;
        double lowest = -1e-9;
        for (int level = 0; level < TEMPERATURES; level++) {
            double temperature = hottest * Math.pow(0.02, (double) level / TEMPERATURES);
            for (long end = pricer.steps.done() + work / TEMPERATURES; pricer.steps.done() < end; ) {
                change += search.trial(temperature);
            }
            if (change < lowest) {
                lowest = change;
                best = search.sheets().stream().map(SlicingTrees::pattern).toList();
                pricer.steps.add(200L
                        * search.sheets().stream().mapToInt(tree -> tree.pieces).sum());
            }
        }
        return best == null ? null : pricer.uses(best);
    }
}
