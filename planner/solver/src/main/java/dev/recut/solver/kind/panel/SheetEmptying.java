package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goal-driven {@link RuinAndRecreate}: takes the pieces off the worst of some sheets, allows only stock that costs less
 * than before, and minimises the area that stays out. A piece that stays out for long weighs ever more, as in guided
 * local search (Voudouris and Tsang, 1999). It can be interrupted and taken up again.
 */
final class SheetEmptying {
    /** As a share of a mean piece. It stays the same, since the changing weights keep the search moving. */
    private static final double TEMPERATURE = 0.007;

    /** The reward for waste that lies together, and so may take a piece later. */
    private static final double GATHERING = 0.3;

    /** A piece that stays out weighs its area to this power, since large ones are harder to place. */
    private static final double SIZE_POWER = 1.2;

    /** After each round of trials a piece that is out gains this share of a mean piece, and all gains fade by a share. */
    private static final double GUIDANCE = 0.02;

    private static final double FADING = 0.01;
    private static final int TRIALS = 100;

    private final PanelPricer pricer;
    private final ResidualProblem residual;
    private final RuinAndRecreate search;
    private final double[] base;
    private final double guidance;
    private final double temperature;

    SheetEmptying(PanelPricer pricer, ResidualProblem residual, List<ColumnUse> uses) {
        this.pricer = pricer;
        this.residual = residual;
        search = new RuinAndRecreate(pricer, residual, uses);
        double mean = search.meanPiece;
        for (int row : residual.rows) {
            search.weight[row] = mean * Math.pow(search.weight[row] / mean, SIZE_POWER);
        }
        base = search.weight.clone();
        // Guidance helps with few pieces to a sheet, and not always: half of the searches go without.
        guidance = pricer.random.nextBoolean() ? GUIDANCE * mean * Math.min(1, 100 * mean * mean) : 0;
        temperature = TEMPERATURE * mean * pricer.random.nextDouble(0.5, 2);
        search.minimise(tree -> tree.sum(row -> pricer.excess(row, tree.sheet)) / search.money
                - GATHERING * tree.gathered / search.area);
        search.budget = search.spent() - 100 * residual.instance.costs.tolerance(search.spent());
        search.empty(Collections.min(
                search.sheets(),
                Comparator.comparingDouble(tree -> tree.sum(search.sizes::area) / tree.sheet.capacityArea())));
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
                search.weight[out.rows[k]] += guidance;
            }
            for (int row : residual.rows) {
                search.weight[row] += FADING * (base[row] - search.weight[row]);
            }
        }
        return out.size > 0
                ? null
                : pricer.uses(
                        search.sheets().stream().map(SlicingTrees::pattern).toList());
    }
}
