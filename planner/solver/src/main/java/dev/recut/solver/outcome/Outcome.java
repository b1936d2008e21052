package dev.recut.solver.outcome;

import dev.recut.model.Job;
import dev.recut.model.OffWeight;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Figures;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.portfolio.ParallelSearch;
import dev.recut.solver.shortfall.ShortfallReasons;
import java.util.List;

/**
 * What a search ends with.
 *
 * @param candidate the plan of the jobs, at its whole cost
 * @param relaxedBound the bound that a warm start could work out too
 */
public record Outcome(
        List<Job> jobs,
        Candidate candidate,
        double bound,
        double relaxedBound,
        boolean proven,
        ShortfallReasons reasons) {
    public static Outcome of(ParallelSearch search, Candidate candidate) {
        return new Outcome(
                search.jobs(candidate.uses()),
                candidate,
                search.bound(candidate),
                search.relaxedBound(candidate),
                search.proves(candidate),
                new ShortfallReasons(search, candidate, row -> null));
    }

    /** With other jobs, which are no dearer and leave the same rows short. */
    public Outcome withJobs(List<Job> others) {
        return new Outcome(others, candidate, bound, relaxedBound, proven, reasons);
    }

    /** The plan, as yet without a bound. */
    public Plan plan(Problem problem, Figures figures) {
        return Plan.of(figures.cost(), jobs, reasons.explain(figures.missing()))
                .withLate(figures.workload().late())
                .withOffWeight(OffWeight.among(problem.material(), problem.orders()));
    }
}
