package dev.recut.solver.outcome;

import dev.recut.model.Job;
import dev.recut.model.OffWeight;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Figures;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.LotPremium;
import dev.recut.solver.portfolio.ParallelSearch;
import dev.recut.solver.shortfall.ShortfallReasons;
import java.util.List;

/**
 * What a search ends with.
 *
 * @param jobs with the pinned ones
 * @param candidate the plan of the others, at its whole cost; pooled lots have the price of their cheapest
 * @param relaxedBound the bound that a warm start could work out too
 */
public record Outcome(
        List<Job> jobs,
        Candidate candidate,
        double bound,
        double relaxedBound,
        boolean proven,
        ShortfallReasons reasons) {
    public static Outcome of(ParallelSearch search, Candidate found) {
        Candidate candidate = search.reservedFirst(found);
        return new Outcome(
                search.jobs(candidate.uses()),
                candidate,
                LotPremium.addedTo(search.bound(candidate), search.residual, candidate),
                search.relaxedBound(candidate),
                search.proves(candidate),
                new ShortfallReasons(search, candidate, row -> null));
    }

    /** With other jobs, which are no dearer and leave the same rows short. */
    public Outcome withJobs(List<Job> others) {
        return new Outcome(others, candidate, bound, relaxedBound, proven, reasons);
    }

    /** The plan for the whole problem, as yet without a bound. */
    public Plan plan(Problem problem, Figures figures) {
        return Plan.of(figures.cost(), jobs, reasons.explain(problem, figures.missing()))
                .withLate(figures.workload().late())
                .withOffWeight(OffWeight.among(problem.material(), problem.orders()));
    }

    /**
     * From the cost to the relaxed bound, as a warm start will see it: without the pins, and at the pools' prices.
     *
     * @param ofPins what the figures' cost has beyond the candidate's for the pins
     */
    public double gap(Figures figures, double ofPins) {
        double cost = figures.cost() - ofPins;
        boolean searchedWhole = jobs.stream().noneMatch(Job::pinned) && cost <= candidate.cost() + rounding(figures);
        return searchedWhole || candidate.stockCost() == 0
                ? figures.gap(relaxedBound + ofPins)
                : Math.max(0, Math.min(cost, candidate.cost()) - relaxedBound) / candidate.stockCost();
    }

    /** By how much the search's sums and the verifier's may differ for the same jobs. */
    public double rounding(Figures figures) {
        return 2000 * candidate.tolerance() + 1e-9 * Math.abs(figures.cost());
    }
}
