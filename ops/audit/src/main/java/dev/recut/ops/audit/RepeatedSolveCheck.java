package dev.recut.ops.audit;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveRun;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.Job;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.solver.Solver;
import dev.recut.stream.journal.JournalReplay;
import dev.recut.stream.worker.RequestSolver;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs each recorded solve again for its recorded steps, and requires the jobs that were proposed then. */
public final class RepeatedSolveCheck {
    private static final String NOT_PROPOSED = "a job was added that the solver did not propose";

    private long repeated;
    private final Map<String, Long> otherBuilds = new TreeMap<>();

    public JournalReplay.Observer of(Book book) {
        return new JournalReplay.Observer() {
            private @Nullable SolveRequest request;
            private @Nullable Set<Job> proposed;
            private boolean justAnswered;

            /** Whether the decision has added jobs without a solve. Only a quote's plan may, just before a solve is requested. */
            private boolean unproposed;

            @Override
            public void after(Fact fact, JournalEntry entry) {
                if (fact instanceof Fact.SolveRequested) {
                    request = SolveRequest.of(book);
                    unproposed = false;
                } else if (fact instanceof Fact.SolveAnswered answered) {
                    proposed = repeat(
                            requireNonNull(request, "a solve was answered that nobody asked for"), answered.run());
                }
                justAnswered = fact instanceof Fact.SolveAnswered;
                if (unproposed && entry.getLast()) {
                    throw new IllegalStateException(NOT_PROPOSED);
                }
            }

            /** A job may also be a part of one in force, moved to another day or left over by a pin. Pinned ones are for {@link PinCheck}. */
            @Override
            public void before(Fact fact, JournalEntry entry) {
                if (fact instanceof Fact.PlanChanged change && proposed != null) {
                    Set<Job> known = new HashSet<>(proposed);
                    book.jobs().stream()
                            .filter(job -> job.machine() != null || job.pinned())
                            .forEach(job -> known.add(job.cuts()));
                    if (!known.containsAll(change.added().stream()
                            .filter(job -> !job.pinned())
                            .map(Job::cuts)
                            .toList())) {
                        if (justAnswered) {
                            throw new IllegalStateException(NOT_PROPOSED);
                        }
                        unproposed = true;
                    }
                }
            }
        };
    }

    /** The cuts of the proposed jobs; null if another build proposed them. */
    private @Nullable Set<Job> repeat(SolveRequest request, SolveRun run) {
        if (!run.build().equals(Solver.build())) {
            otherBuilds.merge(run.build(), 1L, Long::sum);
            return null;
        }
        List<Job> jobs = Solver.solve(
                        request.problem(), RequestSolver.options(request).withSteps(run.steps()))
                .plan()
                .jobs();
        if (!SolveRun.digestOf(jobs).equals(run.jobsDigest())) {
            throw new IllegalStateException(
                    "solve " + request.terms().request() + " gives another plan when it is run again");
        }
        repeated++;
        return jobs.stream().map(Job::cuts).collect(Collectors.toSet());
    }

    public long repeated() {
        return repeated;
    }

    /** How many solves each other build made. They cannot be repeated, but their plans were verified like all. */
    public Map<String, Long> otherBuilds() {
        return Collections.unmodifiableMap(otherBuilds);
    }
}
