package dev.recut.solver.instance;

import dev.recut.solver.steps.StepCounter;
import java.util.List;
import java.util.function.Consumer;

/**
 * The best plans so far for a residual problem: one with set-ups counted, and one without, as linear programs see
 * cost.
 */
public final class Incumbent {
    public final ResidualProblem residual;
    private final StepCounter steps;
    private final Consumer<Candidate> listener;
    private final boolean acceptsEqual;
    private Candidate best;
    private Candidate cheapest;
    private int improvements;
    private double leastPenalised;

    /**
     * @param acceptsEqual whether a candidate that is as good replaces the cheapest, so that a search can cross a plateau
     * @param listener sees every candidate that is offered
     */
    public Incumbent(
            ResidualProblem residual,
            StepCounter steps,
            List<ColumnUse> first,
            boolean acceptsEqual,
            Consumer<Candidate> listener) {
        this.residual = residual;
        this.steps = steps;
        this.acceptsEqual = acceptsEqual;
        this.listener = listener;
        best = Candidate.of(residual, first);
        cheapest = best;
        leastPenalised = best.penalised();
        listener.accept(best);
    }

    public Candidate best() {
        return best;
    }

    public Candidate cheapest() {
        return cheapest;
    }

    /**
     * The least {@link Candidate#penalised} of all that were offered: what a complete search has proven of any plan. It
     * need not be the cheapest's, since penalties only approximate the ranking.
     */
    public double leastPenalised() {
        return leastPenalised;
    }

    public int improvements() {
        return improvements;
    }

    public Candidate offer(List<ColumnUse> uses) {
        Candidate candidate = Candidate.of(residual, uses);
        leastPenalised = Math.min(leastPenalised, candidate.penalised());
        int byRunCost = candidate.compareCost(cheapest, false);
        if (byRunCost < 0 || candidate.compareCost(best, true) < 0) {
            improvements++;
        }
        if (byRunCost < 0 || (byRunCost == 0 && acceptsEqual)) {
            cheapest = candidate;
        }
        if (candidate.beats(best)) {
            best = candidate;
        }
        listener.accept(candidate);
        steps.add(150L * uses.size() + 3L * residual.rows.length + residual.least.length);
        return candidate;
    }

    /** A linear program above this value leads to no candidate that is wanted. */
    public double cutoff() {
        CostModel costs = residual.instance.costs;
        double tolerance = 10 * costs.tolerance(cheapest.runCost()) + 1e-12 * Math.abs(cheapest.penalised());
        if (acceptsEqual) {
            return cheapest.penalised() + tolerance;
        }
        return cheapest.penalised()
                + (costs.quantum() > 0 && cheapest.shortfall() == 0 ? tolerance - costs.quantum() : -tolerance);
    }
}
