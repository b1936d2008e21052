package dev.recut.solver.kind.coil;

import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.portfolio.Move;
import dev.recut.solver.steps.StepCounter;

/** Lets all groups negotiate for the stock, from the best draft and the last prices, for longer each time. */
public final class AnnealingRestarts implements Move {
    /** Milliseconds of work for each row. */
    private static final double FIRST = 3;

    private static final double LONGEST = 40;
    private static final double GROWTH = 1.5;

    private final SearchContext context;
    private final Incumbent incumbent;
    private final RootRelaxation root;
    private double[] prices = {};
    private double millisPerRow = FIRST;

    public AnnealingRestarts(SearchContext context, Incumbent incumbent, RootRelaxation root) {
        this.context = context;
        this.incumbent = incumbent;
        this.root = root;
    }

    @Override
    public boolean turn() {
        if (prices.length == 0) {
            prices = root.shadowPrices();
        }
        long work = (long) (millisPerRow * incumbent.residual.rows.length * StepCounter.MILLISECOND);
        millisPerRow = Math.min(LONGEST, millisPerRow * GROWTH);
        context.pricer.negotiate(incumbent.residual, incumbent.cheapest().uses(), prices, work, incumbent::offer);
        return true;
    }
}
