package dev.recut.solver.kind.coil;

import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.portfolio.Tuning;
import dev.recut.solver.steps.StepCounter;

/**
 * Restarts {@link LagrangianAnnealing} from the best plan and the last prices, with a longer run in each turn. A run seldom
 * has all groups at their best at once, so the plans that they passed through are then combined by {@link FixAndOptimise}.
 */
final class AnnealingRestarts {

    private final SearchContext context;
    private final Incumbent incumbent;
    private final RootRelaxation root;
    private final FixAndOptimise combining;
    private double[] prices = {};
    private double millisPerRow = Tuning.FIRST_ANNEALING_MILLIS;

    AnnealingRestarts(SearchContext context, Incumbent incumbent, RootRelaxation root, FixAndOptimise combining) {
        this.context = context;
        this.incumbent = incumbent;
        this.root = root;
        this.combining = combining;
    }

    boolean turn() {
        if (prices.length == 0) {
            prices = root.shadowPrices();
        }
        long work = (long) (millisPerRow * incumbent.residual.rows.length * StepCounter.MILLISECOND);
        millisPerRow = Math.min(Tuning.LONGEST_ANNEALING_MILLIS, millisPerRow * Tuning.ANNEALING_GROWTH);
        CoilPricer pricer = new CoilPricer(context.instance, context.steps, context.random);
        var annealing = new LagrangianAnnealing(
                pricer, incumbent.residual, incumbent.cheapest().uses(), prices);
        annealing.run(work, incumbent::offer);
        combining.combine(annealing.groupPlans());
        return true;
    }
}
