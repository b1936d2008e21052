package dev.recut.solver.kind.panel;

import dev.recut.solver.steps.Tune;

import dev.recut.solver.instance.ResidualProblem;
import org.jspecify.annotations.Nullable;
import java.util.List;
import java.util.Comparator;
import dev.recut.solver.instance.ColumnUse;
import java.util.Collections;
import java.util.Arrays;
/**
 * Goal-driven {@link RuinAndRecreate}: takes the pieces off the worst of some sheets, allows only stock that costs less
 * than before, and minimises the area that stays out. A piece that stays out for long weighs ever more, as in guided
 * local search (Voudouris and Tsang, 1999). It can be interrupted and taken up again.
 */
final class SheetEmptying {
    static final double T = Tune.p("T", 0.007), L = Tune.p("L", 0.3), G = Tune.p("G", 0.02), H = Tune.p("H", 4), POW = Tune.p("POW", 1.2), GP = Tune.p("GP", 0.5), EW = Tune.p("EW", 1);
    private static final int TRIALS = 100;

    private final PanelPricer pricer;
    private final ResidualProblem residual;
    private final RuinAndRecreate search;
    private final double[] base;
    private final double mean;
    private final double guidance;
    private final double temperature;

    SheetEmptying(PanelPricer pricer, ResidualProblem residual, List<ColumnUse> uses) {
        this.pricer = pricer;
        this.residual = residual;
        search = new RuinAndRecreate(pricer, residual, uses, residual.instance.rules.stages());
        List<SlicingTree> sheets = search.sheets();
        double pieces = sheets.stream().mapToInt(tree -> tree.pieces).sum();
        search.sizes.meanArea = sheets.stream().mapToDouble(tree -> tree.sum(search.sizes::area)).sum() / pieces;
        search.sizes.half = H * search.sizes.meanArea;
        mean = search.sizes.meanArea / search.area;
        for (int row : residual.rows) {
            search.weight[row] = mean * Math.pow(search.weight[row] / mean, POW);
        }
        base = search.weight.clone();
        guidance = pricer.random.nextDouble() < GP ? G * Math.min(1, 10 * mean * 10 * mean) : 0;
        temperature = T * mean * (0.5 + 1.5 * pricer.random.nextDouble());
        search.minimise(tree -> EW * tree.sum(row -> pricer.excess(row, tree.sheet)) / search.money - L * tree.gathered / search.area);
        search.budget = search.spent() - 100 * residual.instance.costs.tolerance(search.spent());
        search.empty(Collections.min(sheets, Comparator.comparingDouble(tree -> tree.sum(search.sizes::area) / tree.sheet.capacityArea())));
    }

    /** The area that stays out, as a share of a sheet's. */
    double areaOut() {
        return Arrays.stream(search.out().rows, 0, search.out().size).mapToDouble(search.sizes::area).sum() / search.area;
    }

    /** Searches on for so many steps; returns the cheaper sheets once all pieces are in. */
    @Nullable
    List<ColumnUse> run(long work) {
        RowList out = search.out();
        for (long end = pricer.steps.done() + work; out.size > 0 && pricer.steps.done() < end; ) {
            for (int trial = 0; trial < TRIALS && out.size > 0; trial++) {
                search.trial(temperature);
            }
            for (int k = 0; k < out.size; k++) {
                search.weight[out.rows[k]] += guidance * mean;
            }
            for (int row : residual.rows) {
                search.weight[row] += 0.01 * (base[row] - search.weight[row]);
            }
        }
        return out.size > 0 ? null : pricer.uses(search.sheets().stream().map(SlicingTrees::pattern).toList());
    }
}
