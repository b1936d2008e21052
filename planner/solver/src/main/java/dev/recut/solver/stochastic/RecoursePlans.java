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
import dev.recut.model.check.Layout;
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
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The second stage: how each scenario would be cut with a plan's layouts alone, from the stock that it leaves. */
public final class RecoursePlans {
    private static final long WORK = 5 * StepCounter.MILLISECOND;

    /** A layout is tried for so many orders of one piece that accept different stock, and on so many other supplies. */
    private static final int VARIANTS = 8;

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
        return Arrays.asList(order.shape(), order.angles(), order.minLength(), order.maxLength(), order.group());
    }

    private static Outlook outlook(ProblemKind kind, Problem problem, Figures plan, Scenario scenario) {
        Rules rules = problem.material().toBuilder()
                .setupCost(BigDecimal.ZERO)
                .maxWaste(null)
                .build();
        Problem future = Problem.of(rules, stockLeft(kind, problem, plan), scenario.orders())
                .withNow(problem.now());
        Instance instance = new Instance(future, kind).rationed();
        SearchContext context = kind.context(instance, StepCounter.unlimited(), 0);
        List<Column> layouts =
                new AnnouncedJobs(instance, context.pricer, layouts(problem, plan, scenario, instance)).columns();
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

    /** The plan's layouts for a scenario's orders, and on other lots of the same goods, since their own may be used up. */
    private static List<Job> layouts(Problem problem, Figures plan, Scenario scenario, Instance future) {
        Map<Object, Map<Integer, Order>> byPiece = new HashMap<>();
        for (Order order : scenario.orders()) {
            Integer row = future.rowOf.get(order.id());
            if (row != null) {
                byPiece.computeIfAbsent(piece(order), unused -> new LinkedHashMap<>())
                        .putIfAbsent(future.eligibility.rowClass(row), order);
            }
        }
        Map<String, List<Order>> wanted = new HashMap<>();
        problem.orders()
                .forEach(order -> wanted.put(
                        order.id(),
                        List.copyOf(byPiece.getOrDefault(piece(order), Map.of()).values())));
        Set<Job> jobs = new LinkedHashSet<>();
        for (Layout layout : plan.layouts()) {
            Job job = layout.job();
            int variants = job.orders().stream()
                    .mapToInt(order -> Objects.requireNonNull(wanted.get(order)).size())
                    .max()
                    .orElse(0);
            for (int variant = 0; variant < Math.min(variants, VARIANTS); variant++) {
                Map<String, Order> demand = new HashMap<>();
                for (String order : job.orders()) {
                    List<Order> alike = Objects.requireNonNull(wanted.get(order));
                    if (!alike.isEmpty()) {
                        demand.put(order, alike.get(variant % alike.size()));
                    }
                }
                Job renamed = forScenario(job, demand);
                jobs.add(renamed);
                otherLots(layout.stock(), demand.values(), future)
                        .forEach(line -> jobs.add(renamed.withStock(line.id())));
            }
        }
        return List.copyOf(jobs);
    }

    private static Stream<Stock> otherLots(Stock own, Collection<Order> orders, Instance future) {
        List<Integer> rows =
                orders.stream().map(order -> future.rowOf.get(order.id())).toList();
        return IntStream.range(0, future.supplies.size())
                .filter(supply -> rows.stream().anyMatch(row -> future.eligibility.accepts(row, supply)))
                .mapToObj(supply -> future.supply(supply).lines().get(0))
                .filter(line -> line.isSameGoodsAs(own) && !line.mayShareLineWith(own))
                .limit(VARIANTS);
    }

    private static Job forScenario(Job job, Map<String, Order> demandByFirmOrder) {
        UnaryOperator<List<Piece>> renamed = pieces -> pieces.stream()
                .filter(piece -> demandByFirmOrder.containsKey(piece.order()))
                .map(piece -> new Piece(
                        Objects.requireNonNull(demandByFirmOrder.get(piece.order()))
                                .id(),
                        piece.count(),
                        piece.rotated(),
                        piece.skip()))
                .toList();
        return new Job(
                "",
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
                null,
                false);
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
