package dev.recut.solver.shortfall;

import dev.recut.model.Demand;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.portfolio.PhaseClock;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.portfolio.SearchTask;
import dev.recut.solver.portfolio.SearchThread;
import dev.recut.solver.steps.StepCounter;
import dev.recut.solver.warmstart.WarmStart;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Finds by bisection the smallest {@code maxWaste}, in steps of 0.0001, at which some short orders are met. The
 * material must have such a limit. It takes up to 15 short solves, which may each miss a plan, so the result is an
 * upper bound.
 */
final class WasteLimitBisection {
    private static final int STEPS = 10_000;
    private static final long WORK = 15 * StepCounter.MILLISECOND;

    private final ProblemKind kind;
    private final Problem problem;
    private final Map<String, BigDecimal> missing;
    private final PhaseClock clock;
    private int enough = STEPS + 1;

    /** @param missing the plan's shortfall by order; no other order may become shorter than that */
    WasteLimitBisection(ProblemKind kind, Problem problem, Map<String, BigDecimal> missing, PhaseClock clock) {
        this.kind = kind;
        this.problem = problem;
        this.missing = missing;
        this.clock = clock;
    }

    /** Null if no limit was found that helps. If time runs out, one that is enough but perhaps not the smallest. */
    @Nullable
    BigDecimal smallest(List<Order> wanted) {
        Rules rules = problem.material();
        Set<Order> met = Set.copyOf(wanted);
        List<Order> orders = problem.orders().stream()
                .map(order -> {
                    Demand demand = order.demand(rules);
                    BigDecimal excused =
                            met.contains(order) ? BigDecimal.ZERO : missing.getOrDefault(order.id(), BigDecimal.ZERO);
                    return order.withDemand(
                            rules.kind(), new Demand(demand.least().subtract(excused), demand.most()));
                })
                .toList();
        clock.alone(1, steps -> {
            int tooLittle =
                    Objects.requireNonNull(rules.maxWaste()).movePointRight(4).intValue();
            for (int limit = STEPS; limit > tooLittle && limit < enough; limit = (tooLittle + enough) / 2) {
                steps.add(1);
                steps.check();
                if (meets(
                        problem.withOrders(orders)
                                .withMaterial(rules.toBuilder()
                                        .maxWaste(BigDecimal.valueOf(limit, 4))
                                        .setupCost(BigDecimal.ZERO)
                                        .build()),
                        steps)) {
                    enough = limit;
                } else {
                    tooLittle = limit;
                }
            }
        });
        return enough > STEPS ? null : BigDecimal.valueOf(enough, 4);
    }

    private boolean meets(Problem trial, StepCounter outer) {
        Instance instance = new Instance(trial, kind);
        AtomicBoolean met = new AtomicBoolean();
        StepCounter steps = new StepCounter(own -> met.get() || own.done() > WORK);
        SearchContext context = kind.context(instance, steps, 0);
        try {
            new SearchThread(
                            kind,
                            context,
                            new SearchTask(context.wholeProblem(), WarmStart.COLD, 0, true, false),
                            (candidate, bounds) -> met.set(candidate.shortfall() == 0))
                    .run(true);
        } catch (StepCounter.Stop stop) {
            outer.add(steps.done());
        }
        return met.get();
    }
}
