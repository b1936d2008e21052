package dev.recut.solver.heuristic.setups;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.ResidualProblem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The subproblem of {@link SetupReduction}: the repeats are given, and a layout is wanted for each. */
public interface FixedRepeatSearch {
    /**
     * Layouts that meet the rows' minima when each is cut from the supply as often as its repeat says.
     *
     * @param residual its rows come largest first
     * @param repeats in falling order
     * @return null if it finds none
     */
    @Nullable
    List<ColumnUse> layouts(SearchContext context, int supply, ResidualProblem residual, long[] repeats);
}
