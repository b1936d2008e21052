package dev.recut.solver.heuristic.lns;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import java.util.List;
import java.util.function.Function;

/**
 * Large neighbourhood search (Shaw, 1998): {@link Destroy} frees a few layouts, {@link RepairByDiving} plans them
 * again, and any result that is no worse is accepted. The neighbourhood grows while nothing improves.
 *
 * <p>It needs no linear program of the whole problem, so it works at any size. A turn costs one small dive and one
 * pass over the plan.
 */
public final class LargeNeighbourhoodSearch {
    private final SearchContext context;
    private final Incumbent incumbent;
    private final RepairByDiving repair;
    private final Function<List<ColumnUse>, Destroy> movable;
    private Candidate current;
    private int failures;

    public LargeNeighbourhoodSearch(
            SearchContext context, Incumbent incumbent, Function<List<ColumnUse>, Destroy> movable) {
        this.movable = movable;
        this.context = context;
        this.incumbent = incumbent;
        repair = new RepairByDiving(context, incumbent.residual);
        current = incumbent.cheapest();
    }

    public boolean turn() {
        if (incumbent.cheapest().compareCost(current, false) < 0) {
            current = incumbent.cheapest();
        }
        int uses = current.uses().size();
        // Each move pays for a look at the whole candidate, so a large candidate gets large moves.
        int largest = Math.min(14, 4 + failures / 20) + Math.min(20, uses / 100);
        // Where pieces have any size, a short row's own pieces may be what keeps it from its range.
        boolean continuous = context.instance.formulation.continuousDemand();
        // Where rows accept different stock, those that could do with other stock may hold a short row's.
        boolean restricts = context.instance.eligibility.restricts();
        boolean stuck = current.shortfall() > 0 && (continuous || restricts);
        int[] lacking = stuck && context.random.nextInt(restricts ? 2 : 4) == 0
                ? incumbent.residual.after(current.uses()).shortRows()
                : new int[0];
        int row = lacking.length > 0 ? lacking[context.random.nextInt(lacking.length)] : -1;
        Destroy destroyed = row >= 0 && continuous && (!restricts || context.random.nextBoolean())
                ? Destroy.ofRow(current.uses(), row)
                : (row >= 0 ? Destroy.ofStockFor(context, current.uses(), row) : movable.apply(current.uses()))
                        .narrowed(free -> Destroy.related(context, free, 1 + context.random.nextInt(largest), 3));
        Candidate candidate = incumbent.offer(repair.solve(destroyed.kept(), destroyed.freed(), false));
        int change = candidate.compareCost(current, false);
        failures = change < 0 ? failures / 2 : failures + 1;
        if (change <= 0) {
            current = candidate;
        }
        return true;
    }
}
