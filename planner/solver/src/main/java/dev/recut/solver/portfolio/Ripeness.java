package dev.recut.solver.portfolio;

import dev.recut.solver.instance.Candidate;
import dev.recut.solver.steps.StepCounter;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a search going while its plan may be poor. A plan is ripe if it is whole and near its bound, or if the search has
 * long had no large gain. That is counted in steps, so a process that is cold or busy gives the same plan, later.
 */
public final class Ripeness {
    /** A plan is near its bound within this share of the cost of its stock, beyond the settled gap. */
    private static final double NEAR = 0.04;
    /** Gains are large once they add up to this share. */
    private static final double LARGE = 0.01;

    private final StepCounter steps;
    private final long quiet;
    private final double settledGap;
    private @Nullable Candidate marked;
    private long markedAt;

    /** @param quiet the steps without a large gain that make a plan ripe, on top of as many as that gain took */
    public Ripeness(StepCounter steps, long quiet, double settledGap) {
        this.steps = steps;
        this.quiet = quiet;
        this.settledGap = settledGap;
    }

    /** Returns whether the best plan is ripe. If not, the search insists on going on until it is judged again. */
    public boolean judge(Candidate best, double bound) {
        if (marked == null
                || best.compareShortfall(marked) < 0
                || best.cost() < marked.cost() - LARGE * best.stockCost()) {
            marked = best;
            markedAt = steps.done();
        }
        boolean ripe = steps.done() > 2 * markedAt + quiet
                || (best.shortfall() == 0 && best.cost() - bound <= (settledGap + NEAR) * best.stockCost());
        steps.insist(!ripe);
        return ripe;
    }
}
