package dev.recut.solver.branch;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.dive.LimitedDiscrepancyDive;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.steps.StepCounter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Complete enumeration of the layouts, then branch and bound over them, with twice the steps in each turn. It is
 * exact, and exponential in the rows: it withdraws if there are too many layouts or the search gets too long.
 */
public final class LayoutEnumeration {
    private static final int MOST_COLUMNS = 15_000;

    private final SearchContext context;
    private final Incumbent incumbent;
    private final LowerBounds bounds;
    private @Nullable List<Column> columns;
    private @Nullable ColumnGeneration generation;
    private long work = 10 * StepCounter.MILLISECOND;

    public LayoutEnumeration(SearchContext context, Incumbent incumbent, LowerBounds bounds) {
        this.context = context;
        this.incumbent = incumbent;
        this.bounds = bounds;
    }

    /** Every layout, once they have been listed. */
    @Nullable
    List<Column> columns() {
        return columns;
    }

    public boolean turn() {
        if (generation == null) {
            columns = context.enumerate(incumbent.residual, MOST_COLUMNS);
            if (columns == null) {
                return false;
            }
            generation = ColumnGeneration.over(context, incumbent.residual, columns);
            bounds.raise(generation
                    .solve(incumbent.residual, Double.POSITIVE_INFINITY, 0)
                    .bound());
        }
        boolean exhausted = !bounds.provesRunCost(incumbent.cheapest())
                && new LimitedDiscrepancyDive(context, generation, incumbent, incumbent.residual, 0, work)
                        .run(LimitedDiscrepancyDive.EXHAUSTIVE);
        if (exhausted) {
            bounds.raise(incumbent.leastPenalised());
        }
        work *= 2;
        return !bounds.provesRunCost(incumbent.cheapest()) && work < 1000 * StepCounter.MILLISECOND;
    }
}
