package dev.recut.solver.warmstart;

import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Candidate;

/**
 * When a warm start may end: its plan has no shortfall, and its gap to the linear relaxation is no more than the last
 * thorough solve's gap plus the material's stability.
 *
 * @param leastWork the steps to search for even if the gap is met; 0 if the settled gap can be trusted
 */
public record WarmStartGoal(
        SearchContext context, LowerBounds bounds, CostStabilityFront front, double settledGap, long leastWork) {
    public boolean metBy(Candidate candidate) {
        return (leastWork == 0 || context.steps.done() > leastWork)
                && candidate.shortfall() == 0
                && candidate.cost() - bounds.relaxed(candidate) <= allowance(candidate);
    }

    /** The value beyond which a higher bound tells nothing more about this candidate. */
    public double sufficientBound(Candidate candidate) {
        return candidate.penalised() - (leastWork == 0 ? allowance(candidate) : 0);
    }

    /** The announced pieces of stock that the plan to publish gives up; without limit while no plan meets the goal. */
    public long givenUp() {
        Candidate best = front.best();
        return metBy(best) || bounds.proves(best)
                ? front.lost(front.choice(bounds.relaxed(best) + settledGap * best.stockCost()))
                : Long.MAX_VALUE;
    }

    private double allowance(Candidate candidate) {
        return (settledGap + context.instance.rules.stability().doubleValue()) * candidate.stockCost();
    }
}
