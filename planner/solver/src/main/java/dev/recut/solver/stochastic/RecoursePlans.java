package dev.recut.solver.stochastic;

import dev.recut.model.Block;
import dev.recut.model.Demand;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Outlook;
import dev.recut.model.Piece;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Verifier;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Formulation;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.jobs.JobBuilder;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.steps.StepCounter;
import dev.recut.solver.warmstart.AnnouncedJobs;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** The second stage: how each scenario would be cut with a plan's layouts alone, from the stock that it leaves. */
public final class RecoursePlans {
    private static final long WORK = 5 * StepCounter.MILLISECOND;

    private RecoursePlans() {}

    public static List<Outlook> of(ProblemKind kind, Problem problem, Figures plan) {
        return problem.scenarios().stream()
                .map(scenario -> outlook(kind, problem, plan, scenario))
                .toList();
    }

    /**
     * For each firm order, by id: the scenario's demand for the same piece, as one order. It bears the id of the first
     * of the scenario's orders for that piece.
     */
    static Map<String, Order> demandByFirmOrder(Problem problem, Scenario scenario) {
        Rules rules = problem.material();
        Map<Object, Order> byPiece = new HashMap<>();
        for (Order order : scenario.orders()) {
            byPiece.merge(
                    piece(order),
                    order,
                    (first, second) -> first.withDemand(
                            rules.kind(),
                            new Demand(
                                    first.demand(rules)
                                            .least()
                                            .add(second.demand(rules).least()),
                                    first.demand(rules)
                                            .most()
                                            .add(second.demand(rules).most()))));
        }
        Map<String, Order> demandByFirmOrder = new HashMap<>();
        problem.orders().stream()
                .filter(order -> byPiece.containsKey(piece(order)))
                .forEach(order -> demandByFirmOrder.put(order.id(), Objects.requireNonNull(byPiece.get(piece(order)))));
        return demandByFirmOrder;
    }

    private static Object piece(Order order) {
        return Arrays.asList(order.shape(), order.minLength(), order.maxLength(), order.group());
    }

    private static Outlook outlook(ProblemKind kind, Problem problem, Figures plan, Scenario scenario) {
        Rules rules = problem.material().toBuilder()
                .setupCost(BigDecimal.ZERO)
                .maxWaste(null)
                .build();
        Problem future = Problem.of(rules, stockLeft(kind, problem, plan), scenario.orders())
                .withNow(problem.now());
        Map<String, Order> demandByFirmOrder = demandByFirmOrder(problem, scenario);
        Instance instance = new Instance(future, kind).rationed();
        SearchContext context = kind.context(instance, StepCounter.unlimited(), 0);
        List<Column> layouts = new AnnouncedJobs(
                        instance,
                        context.pricer,
                        plan.layouts().stream()
                                .map(layout -> forScenario(layout.job(), demandByFirmOrder))
                                .toList())
                .columns();
        List<ColumnUse> uses = FixedLayoutCover.cover(context, context.wholeProblem(), layouts, WORK);
        List<Job> jobs =
                JobBuilder.of(instance, uses, new AnnouncedJobs(instance, context.pricer, List.of()), List.of());
        Figures figures = Verifier.figures(future, jobs);
        List<Shortfall> shortfall = figures.missing().entrySet().stream()
                .map(missing -> new Shortfall(
                        missing.getKey(), missing.getValue(), "needs a layout or stock that the plan does not leave"))
                .toList();
        return new Outlook(scenario.id(), figures.cost(), jobs, shortfall);
    }

    private static Job forScenario(Job job, Map<String, Order> demandByFirmOrder) {
        UnaryOperator<List<Piece>> renamed = pieces -> pieces.stream()
                .filter(piece -> demandByFirmOrder.containsKey(piece.order()))
                .map(piece -> new Piece(
                        Objects.requireNonNull(demandByFirmOrder.get(piece.order()))
                                .id(),
                        piece.count(),
                        piece.rotated()))
                .toList();
        return new Job(
                job.id(),
                job.stock(),
                1,
                job.firstCut(),
                job.length(),
                withPieces(job.strips(), renamed),
                renamed.apply(job.pieces()),
                null,
                null,
                false,
                null,
                null);
    }

    private static List<Strip> withPieces(List<Strip> strips, UnaryOperator<List<Piece>> change) {
        return strips.stream()
                .map(strip -> new Strip(
                        strip.size(),
                        strip.count(),
                        change.apply(strip.pieces()),
                        strip.blocks().stream()
                                .map(block ->
                                        new Block(block.size(), block.count(), withPieces(block.strips(), change)))
                                .toList()))
                .toList();
    }

    private static List<Stock> stockLeft(Formulation formulation, Problem problem, Figures plan) {
        Kind kind = problem.material().kind();
        Map<String, BigDecimal> drawn = new HashMap<>();
        plan.layouts()
                .forEach(layout -> drawn.merge(
                        layout.stock().id(),
                        layout.drawn().multiply(BigDecimal.valueOf(layout.job().repeat())),
                        BigDecimal::add));
        List<Stock> left = new ArrayList<>();
        for (Stock line : problem.stock()) {
            BigDecimal supply = line.supply(kind);
            BigDecimal rest = supply == null ? null : supply.subtract(drawn.getOrDefault(line.id(), BigDecimal.ZERO));
            if (rest == null) {
                left.add(line);
            } else if (rest.signum() > 0) {
                left.add(formulation.withSupply(line, rest));
            }
        }
        return left;
    }
}
