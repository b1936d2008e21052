package dev.recut.stream.worker;

import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveEffort;
import dev.recut.ledger.fact.SolveRun;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.ledger.proposal.SolveResult;
import dev.recut.model.Kind;
import dev.recut.model.Plan;
import dev.recut.solver.Solution;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The one way from a request to a proposal, for the worker and for whoever repeats a solve. */
public final class RequestSolver {
    /** A plan that is still poor is held back for so many times the solve's limit. */
    private static final int OVERTIME = 7;
    /** In milliseconds: less than the ledger waits before it asks again. */
    private static final long LONGEST_OVERTIME = 7000;

    private RequestSolver() {}

    /** The options that a request stands for. How long the search runs is all that a caller may change. */
    public static SolveOptions options(SolveRequest request) {
        Fact.SolveRequested terms = request.terms();
        SolveOptions options = SolveOptions.within(Duration.ofMillis(terms.limitMillis()))
                .withSeed(terms.seed())
                .withThreads(1)
                .withWarmStart(request.warmStart())
                .withSettledGap(terms.effort() == SolveEffort.THOROUGH ? 0 : request.settledGap());
        // A neighbourhood is the worst of its book, so its gap says nothing. The ledger judges what it does to the
        // whole.
        if (terms.neighbourhood() == null) {
            options = options.untilRipe(Duration.ofMillis(Math.min(LONGEST_OVERTIME, OVERTIME * terms.limitMillis())));
        }
        return terms.effort() == SolveEffort.HEURISTIC ? options.withoutNativeCode() : options;
    }

    /** How long the request's solve goes on without finding a better plan, unless others are waiting. */
    public static Duration patience(SolveRequest request) {
        return patience(
                request.problem().material().kind(),
                request.terms().effort(),
                request.terms().limitMillis());
    }

    /** Boards are saved one at a time, with long pauses between, so a quick solve waits longer for them. */
    public static Duration patience(Kind kind, SolveEffort effort, long limitMillis) {
        boolean patient = effort == SolveEffort.THOROUGH || kind == Kind.PANEL || kind == Kind.PLATE;
        return Duration.ofMillis(patient ? (limitMillis + 1) / 2 : limitMillis / 4 + 1);
    }

    /** Solves until the limit, until {@code patience} passes without a better plan, or until told to stop. */
    public static SolveResult.Proposal solve(SolveRequest request, Duration patience, BooleanSupplier stop) {
        Solution solution = Solver.solve(
                request.problem(), options(request).withPatience(patience).withStop(stop));
        Plan plan = solution.plan().withOutlooks(List.of());
        double gap = Double.isFinite(solution.gap()) ? solution.gap() : 1;
        return new SolveResult.Proposal(
                request.terms().request(),
                plan,
                request.warmStart().stream()
                        .map(job -> new Fact.Repeat(job.id(), job.repeat()))
                        .toList(),
                new SolveRun(
                        Solver.build(),
                        solution.steps(),
                        plan.millis(),
                        solution.proven(),
                        gap,
                        SolveRun.digestOf(plan.jobs()),
                        stop.getAsBoolean()));
    }
}
