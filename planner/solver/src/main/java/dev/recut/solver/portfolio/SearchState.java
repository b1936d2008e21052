package dev.recut.solver.portfolio;

import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.warmstart.ChangeLimit;

/** What the moves of one thread share, and the portfolio that they join. */
public record SearchState(
        SearchContext context,
        SearchTask task,
        Tuning.Weights weights,
        Incumbent incumbent,
        LowerBounds bounds,
        ChangeLimit limit,
        MovePortfolio portfolio) {
    /** Whether this is the early part of a warm start, which does little else than repair. */
    public boolean early() {
        return task.warm() && (context.steps.done() < Tuning.EARLY_WARM_START || limit.holds());
    }

    /** Whether a plan that costs less, set-ups aside, may still exist. */
    public boolean gapOpen() {
        return !bounds.provesRunCost(incumbent.cheapest());
    }
}
