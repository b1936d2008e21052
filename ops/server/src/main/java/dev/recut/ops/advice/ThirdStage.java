package dev.recut.ops.advice;

import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Ranking;
import dev.recut.model.check.Verifier;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Finds out whether a third stage would do better than a plan of two, by searching for such a plan. */
public final class ThirdStage {
    /** A longer search finds more savings, and keeps everyone waiting who has no use for them. */
    private static final Duration LONGEST = Duration.ofMillis(300);

    private ThirdStage() {}

    /**
     * The figures of a three-stage plan that cuts more of the orders, or else the same from cheaper stock.
     *
     * @param limit the time limit of the solve
     * @param settings gives the search the seed and stop of the solve
     */
    public static Optional<Figures> better(
            Problem given, Plan plan, Figures two, Duration limit, UnaryOperator<SolveOptions> settings) {
        Rules rules = given.material();
        Optional<Duration> time = SolveTimes.forAdvice(given, plan, limit, LONGEST);
        if (!rules.kind().hasStages()
                || rules.stages() != Limits.LEAST_STAGES
                || time.isEmpty()
                || (plan.shortfall().isEmpty() && !hasRoom(given.priced(), two))) {
            return Optional.empty();
        }
        Problem problem = given.withScenarios(List.of())
                .withMaterial(
                        rules.toBuilder().stages(3).stability(BigDecimal.ZERO).build());
        SolveOptions options = settings.apply(SolveOptions.within(time.get()).forCostAlone())
                .withWarmStart(plan.jobs())
                // A search this short gains more from a core left to the JIT compiler.
                .withThreads(1)
                .withoutNativeCode();
        List<Job> jobs = Solver.solve(problem, options).plan().jobs();
        Figures three = Verifier.figures(problem, jobs);
        int shorter = new Ranking(problem).compareShortfall(three, two);
        boolean cheaper =
                three.workload().weightedLateness().compareTo(two.workload().weightedLateness()) <= 0
                        && three.cost() < two.cost()
                        && three.stockCost() < two.stockCost() * (1 - 1e-9);
        return jobs.stream().anyMatch(Job::hasBlocks) && (shorter < 0 || (shorter == 0 && cheaper))
                ? Optional.of(three)
                : Optional.empty();
    }

    /** Whether the orders' area would fit cheaper stock: a board less, where all boards cost the same. */
    private static boolean hasRoom(Problem problem, Figures two) {
        Kind kind = problem.material().kind();
        double measure = problem.orders().stream()
                .mapToDouble(order -> kind.measure(order.shape())
                        .multiply(order.demand(problem.material()).least())
                        .doubleValue())
                .sum();
        double cheapestRate = problem.stock().stream()
                .mapToDouble(line -> line.costAs(kind).doubleValue()
                        / kind.measure(line.shape()).doubleValue())
                .min()
                .orElse(0);
        DoubleSummaryStatistics costs = problem.stock().stream()
                .mapToDouble(line -> line.costAs(kind).doubleValue())
                .summaryStatistics();
        double leastSaving = costs.getMin() == costs.getMax() ? costs.getMin() : 0;
        return measure * cheapestRate * (1 - 1e-9) < two.stockCost() - leastSaving;
    }
}
