package dev.recut.stream.topology;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveEffort;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** What the planner measures. Work that a failed transaction repeats is counted again. */
public final class PlannerMetrics {
    private final Counter accepted;
    private final Counter refused;
    private final Counter rejected;
    private final Counter rejections;
    private final Counter revisions;
    private final Counter failedSolves;
    private final DistributionSummary windowSize;
    private final DistributionSummary gap;
    private final DistributionSummary jobsKept;
    private final Timer revisionDelay;

    PlannerMetrics(MeterRegistry registry) {
        accepted = events(registry, "accepted");
        refused = events(registry, "refused");
        rejected = events(registry, "rejected");
        rejections = Counter.builder("recut.rejections")
                .description("Records sent to the rejections topic")
                .register(registry);
        revisions = Counter.builder("recut.revisions")
                .description("Revisions published")
                .register(registry);
        failedSolves = Counter.builder("recut.solve.failures")
                .description("Solves that failed or did not answer in time")
                .register(registry);
        windowSize = DistributionSummary.builder("recut.window.size")
                .description("Changes in a window when it closes")
                .register(registry);
        gap = DistributionSummary.builder("recut.solve.gap")
                .description("A solve's distance to its bound, as a share of the stock cost")
                .register(registry);
        jobsKept = DistributionSummary.builder("recut.jobs.kept")
                .description("The share of the open jobs that a revision keeps")
                .register(registry);
        revisionDelay = timer("recut.revision.delay", "From the ledger taking an event to the revision that it causes")
                .register(registry);
    }

    public static Timer.Builder timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(IntStream.of(25, 50, 100, 250, 500, 750, 1000, 2000, 5000, 15_000, 60_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new));
    }

    private static Counter events(MeterRegistry registry, String outcome) {
        return Counter.builder("recut.events")
                .description("Distinct input events handled")
                .tag("outcome", outcome)
                .register(registry);
    }

    /** For a record that reaches no ledger. */
    void unreadable() {
        rejections.increment();
    }

    void record(Fact fact, long at, Book book) {
        if (fact instanceof Fact.Accepted) {
            accepted.increment();
        } else if (fact instanceof Fact.ClaimRefused) {
            refused.increment();
        } else if (fact instanceof Fact.Rejected) {
            rejected.increment();
            rejections.increment();
        } else if (fact instanceof Fact.SolveRequested requested && requested.effort() != SolveEffort.THOROUGH) {
            windowSize.record((double) book.unansweredChanges());
        } else if (fact instanceof Fact.SolveFailed) {
            failedSolves.increment();
        } else if (fact instanceof Fact.SolveAnswered answered) {
            gap.record(answered.run().gap());
        } else if (fact instanceof Fact.Revised revised) {
            revisions.increment();
            revised.causes().forEach(cause -> revisionDelay.record(at - cause.at(), TimeUnit.MILLISECONDS));
            long kept = revised.totals().jobs() - book.lastChange().added().size();
            long before = kept + book.lastChange().withdrawn().size();
            if (before > 0) {
                jobsKept.record((double) kept / before);
            }
        }
    }
}
