package dev.recut.ops.tools.bench;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveEffort;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.Job;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Verifier;
import dev.recut.solver.Progress;
import dev.recut.solver.Solution;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import dev.recut.stream.worker.RequestSolver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One solve, with the moment of each better plan. */
record TimedSolve(Problem problem, Solution solution, List<Progress> course, double millis) {
    /** From nothing and on both threads, as {@code recut solve} does. */
    static TimedSolve cold(Problem problem, Duration limit) {
        return of(problem, SolveOptions.within(limit));
    }

    /** The plan that an idle material ends up with. */
    static TimedSolve thorough(Problem problem) {
        return cold(problem, WindowTiming.DEFAULT.thoroughSolve());
    }

    /** From the plan in force, as a worker answers a change. */
    static TimedSolve warm(Problem problem, List<Job> announced, double settledGap) {
        return asWorker(problem, announced, settledGap, SolveEffort.QUICK, WindowTiming.DEFAULT.quickSolve());
    }

    /** What a worker does with the plan in force once the material is idle. */
    static TimedSolve idle(Problem problem, List<Job> announced, Duration limit) {
        return asWorker(problem, announced, 0, SolveEffort.THOROUGH, limit);
    }

    private static TimedSolve asWorker(
            Problem problem, List<Job> announced, double settledGap, SolveEffort effort, Duration limit) {
        SolveRequest request = new SolveRequest(
                new Fact.SolveRequested(1, effort, 0, limit.toMillis()), problem, announced, settledGap);
        return of(problem, RequestSolver.options(request).withPatience(RequestSolver.patience(request)));
    }

    static TimedSolve of(Problem problem, SolveOptions options) {
        List<Progress> course = new ArrayList<>();
        long start = System.nanoTime();
        Solution solution = Solver.solve(problem, options.withProgress(course::add));
        return new TimedSolve(problem, solution, course, (double) (System.nanoTime() - start) / 1e6);
    }

    Plan plan() {
        return solution.plan();
    }

    double stockCost() {
        return Verifier.check(problem, plan()).stockCost();
    }

    /** When it first met all orders at this cost or less; infinite if it never did. */
    double millisTo(double cost) {
        return course.stream()
                .filter(step -> step.complete() && step.cost() <= cost + 1e-9 * Math.abs(cost))
                .mapToDouble(step -> (double) step.elapsed().toNanos() / 1e6)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The share of an earlier plan's pieces of stock that this one cuts in the same way, for the same orders. */
    double keeps(Plan earlier) {
        Map<Job, Long> repeats = plan().jobs().stream().collect(Collectors.toMap(Job::cuts, Job::repeat, Long::sum));
        return (double) earlier.jobs().stream()
                        .mapToLong(job -> Math.min(job.repeat(), repeats.getOrDefault(job.cuts(), 0L)))
                        .sum()
                / (double) earlier.jobs().stream().mapToLong(Job::repeat).sum();
    }

    static <T> double median(List<T> items, ToDoubleFunction<T> figure) {
        double[] sorted = items.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
