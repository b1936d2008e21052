package dev.recut.solver.portfolio;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.colgen.YardRelaxation;
import dev.recut.solver.heuristic.dive.YardDive;
import java.util.function.BooleanSupplier;

/** The moves for a yard of offcuts that is too large for the simplex: its relaxation, the bound from it, and dives. */
public final class YardMoves {
    private YardMoves() {}

    public static void add(SearchState state) {
        SearchContext context = state.context();
        SearchTask task = state.task();
        YardRelaxation relaxation = new YardRelaxation(context, task.residual());
        YardDive dive = new YardDive(context, relaxation, state.incumbent());
        BooleanSupplier due = () -> state.gapOpen() && !state.early();
        BooleanSupplier ready = () -> relaxation.ready() && due.getAsBoolean();
        state.portfolio().add(relaxation::turn, Tuning.YARD_PRICING, () -> !relaxation.ready() && due.getAsBoolean());
        if (task.thread() == 0) {
            state.portfolio()
                    .add(
                            () -> relaxation.bound(state.bounds()),
                            task.alone() ? Tuning.YARD_BOUND_ALONE : Tuning.YARD_BOUND,
                            ready);
        }
        if (!task.firstOfSeveral()) {
            state.portfolio().add(dive::turn, Tuning.YARD_DIVING, ready);
        }
    }
}
