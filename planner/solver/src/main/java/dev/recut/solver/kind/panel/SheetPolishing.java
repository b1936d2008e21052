package dev.recut.solver.kind.panel;

import dev.recut.solver.steps.Tune;

import dev.recut.solver.instance.ResidualProblem;
import org.jspecify.annotations.Nullable;
import java.util.List;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.ColumnUse;
/**
 * {@link RuinAndRecreate} that keeps all pieces in, and cools down on the sheets' true cost with their {@link
 * Remainders#handling}. A knapsack sees the value of offcuts only in part; this finds the arrangements that leave few and
 * large ones, and among those of one cost, the ones that are easy to cut.
 */
final class SheetPolishing {
    static final double T = Tune.p("PLT", 0.05), L = Tune.p("PLL", 0.05);
    private static final int STAGES = 20;

    /** What one cut weighs against cost, as a share of a sheet's. */
    private static final double CUT = 1e-4;

    private SheetPolishing() {}

    /** The best rearrangement of the uses' pieces that it finds in so many steps, or null if it finds none. */
    static @Nullable List<ColumnUse> run(PanelPricer pricer, ResidualProblem residual, List<ColumnUse> uses, long work, boolean tidying) {
        Instance instance = residual.instance;
        RuinAndRecreate search = new RuinAndRecreate(pricer, residual, uses, instance.rules.stages());
        List<SlicingTree> sheets = search.sheets();
        double pieces = sheets.stream().mapToInt(tree -> tree.pieces).sum();
        search.sizes.meanArea = sheets.stream().mapToDouble(tree -> tree.sum(search.sizes::area)).sum() / pieces;
        search.sizes.half = 4 * search.sizes.meanArea;
        search.minimise(tree -> tree.cost() / search.money + CUT * tree.handling() - (tidying ? 0 : L * tree.gathered / search.area));
        double hottest = tidying ? CUT * Tune.p("TT", 0.5) : T * search.sizes.meanArea / search.area * pricer.random.nextDouble();
        List<CuttingPattern> best = null;
        double change = 0;
        double lowest = -1e-9;
        for (int stage = 0; stage < STAGES; stage++) {
            double temperature = hottest * Math.pow(0.02, (double) stage / STAGES);
            for (long end = pricer.steps.done() + work / STAGES; pricer.steps.done() < end; ) {
                change += search.trial(temperature);
            }
            if (change < lowest) {
                lowest = change;
                best = search.sheets().stream().map(SlicingTrees::pattern).toList();
                pricer.steps.add(200L * (long) pieces);
            }
        }
        return best == null ? null : pricer.uses(best);
    }
}
