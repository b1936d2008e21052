package dev.recut.solver;

import dev.recut.model.Plan;
import java.util.List;

/**
 * A verified plan, with what it takes to repeat the solve and to start the next one warm.
 *
 * @param steps where each thread of the search stopped; see {@link SolveOptions#withSteps}
 * @param proven whether no plan is better
 * @param gap from the cost to the bound of the linear relaxation, as a share of the stock's cost; see {@link
 *     SolveOptions#withSettledGap}. The plan's own bound may be nearer
 */
public record Solution(Plan plan, List<Long> steps, boolean proven, double gap) {
    public Solution {
        steps = List.copyOf(steps);
    }
}
