package dev.recut.solver.wastelast;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.jobs.JobBuilder;
import dev.recut.solver.outcome.Outcome;
import dev.recut.solver.portfolio.ParallelSearch;
import dev.recut.solver.steps.StepCounter;
import dev.recut.solver.warmstart.AnnouncedJobs;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** Runs {@link WasteLast} on a plan without machines, whose search let equal orders of different days share a row. */
public final class DatedJobs {
    private DatedJobs() {}

    /** The outcome with its waste put last, in a share of the time that is left. */
    public static Outcome withWasteLast(ParallelSearch search, Outcome outcome, double share) {
        Instance dated = search.instance.rationed();
        SearchContext setUp = search.kind.context(dated, StepCounter.unlimited(), 0);
        ResidualProblem whole = setUp.wholeProblem();
        List<ColumnUse> uses = new AnnouncedJobs(
                        dated,
                        setUp.pricer,
                        outcome.jobs().stream().filter(job -> !job.pinned()).toList())
                .within(whole);
        AnnouncedJobs announced = new AnnouncedJobs(dated, setUp.pricer, search.options.warmStart());
        Candidate first = Candidate.of(whole, uses);
        if (first.count() != outcome.candidate().count() || first.compareCost(outcome.candidate(), true) > 0) {
            return outcome;
        }
        AtomicReference<Candidate> best = new AtomicReference<>(first);
        boolean patient = search.clock.ranOut();
        search.clock.alone(
                share,
                steps -> new WasteLast(
                                search.kind.context(dated, steps, search.options.seedOf(0)),
                                whole,
                                announced.within(whole),
                                (freed, fresh) -> true)
                        .improve(first, patient, better -> {
                            best.set(better);
                            search.clock.gained();
                        }));
        List<ColumnUse> found = Objects.requireNonNull(best.get()).uses();
        return found.equals(first.uses())
                ? outcome
                : outcome.withJobs(JobBuilder.of(dated, found, announced, search.options.warmStart()));
    }
}
