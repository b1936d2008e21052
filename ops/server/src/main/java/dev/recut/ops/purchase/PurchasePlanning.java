package dev.recut.ops.purchase;

import dev.recut.ingest.importer.RowNames;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.OffcutClass;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Prices;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Verifier;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a purchase by solving the problem again: the stock in the rack or on order is free, any amount of each known line
 * can be had at its price, and nothing else costs or earns. The solver ends the shortfall first, and then spends least.
 */
public final class PurchasePlanning {
    private static final String FITS_NOTHING = "fits no known stock that can be bought";

    private final Problem problem;
    private final Plan plan;
    private final Rules rules;
    private final Prices prices;

    /** By the id that each has in the solve, beside the line of its name in the rack. */
    private final Map<String, Stock> offers = new LinkedHashMap<>();

    private PurchasePlanning(Problem problem, Plan plan, List<Stock> known) {
        this.problem = problem;
        this.plan = plan;
        rules = problem.material();
        Kind kind = rules.kind();
        prices = Prices.of(kind, known);
        List<Stock> bought = known.stream()
                .filter(line -> line.parent() == null
                        && line.defects().isEmpty()
                        && prices.fill(line).newCostAs(kind).compareTo(price(line)) <= 0)
                .filter(this::fitsMachine)
                .toList();
        var ids = new RowNames(problem.stock().stream().map(Stock::id).collect(Collectors.toSet()));
        Goods.among(bought, problem, this::price).stream()
                .limit(Limits.STOCK_LINES - problem.stock().size())
                .forEach(line -> offers.put(ids.numbered("purchase"), line));
    }

    /**
     * Solves only if the plan has a shortfall. The problem's pinned jobs stay as they are.
     *
     * @param known the lines that can be bought, the latest first; offcuts and lines with defects among them are passed over
     */
    public static Purchases of(Problem problem, Plan plan, List<Stock> known, SolveOptions options) {
        return plan.shortfall().isEmpty()
                ? new Purchases(problem.material(), List.of(), List.of())
                : new PurchasePlanning(problem, plan, known).solve(options);
    }

    private Purchases solve(SolveOptions options) {
        Problem buying = withOffers();
        Plan bought = Solver.solve(
                        buying,
                        options.withWarmStart(plan.jobs().stream()
                                .map(job -> job.on(null, null))
                                .toList()))
                .plan();
        Map<String, Order> orders = problem.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
        List<Shortfall> unmet = bought.shortfall().stream()
                .map(item -> new Shortfall(
                        item.order(), item.missing(), reason(item, Objects.requireNonNull(orders.get(item.order())))))
                .toList();
        List<Purchases.Line> lines = lines(Verifier.figures(buying, bought.jobs()));
        // With nothing to buy, it is not stock that the plan lacks.
        return new Purchases(rules, lines, lines.isEmpty() && unmet.isEmpty() ? plan.shortfall() : unmet);
    }

    private String reason(Shortfall unmet, Order order) {
        if (!order.lots().isEmpty()) {
            return "it must be cut from lot " + String.join(" or ", order.lots())
                    + ", and what is bought is of a new one";
        } else if (offers.values().stream().noneMatch(order::accepts)
                && !order.grades().isEmpty()) {
            return "no known stock of grade " + String.join(" or ", order.grades()) + " can be bought";
        }
        return unmet.reason().matches("(?s)fits no stock.*|no stock left( for it.*)?") ? FITS_NOTHING : unmet.reason();
    }

    private Problem withOffers() {
        List<Stock> stock = new ArrayList<>();
        problem.stock().stream()
                .filter(this::fitsMachine)
                .forEach(line -> stock.add(
                        line.toBuilder().cost(BigDecimal.ZERO).newCost(null).build()));
        // Stock that is given away must still cost more than what is in the rack.
        BigDecimal least = offers.values().stream()
                .map(this::price)
                .filter(price -> price.signum() > 0)
                .min(Comparator.naturalOrder())
                .orElse(BigDecimal.ONE)
                .movePointLeft(3);
        offers.forEach((id, line) ->
                stock.add(line.toBuilder().id(id).cost(price(line).max(least)).build()));
        return Problem.of(
                        rules.toBuilder()
                                .offcutValue(List.of(new OffcutClass(BigDecimal.ZERO, BigDecimal.ZERO)))
                                .setupCost(BigDecimal.ZERO)
                                .holdingCost(BigDecimal.ZERO)
                                .lateCost(BigDecimal.ZERO)
                                .stability(BigDecimal.ZERO)
                                .machines(List.of())
                                .maxDaysEarly(null)
                                .maxSheetLength(longestSheet())
                                .build(),
                        stock,
                        problem.orders().stream()
                                .map(order -> order.toBuilder()
                                        .revenue(BigDecimal.ZERO)
                                        .build())
                                .toList())
                .withPinned(
                        problem.pinned().stream().map(job -> job.on(null, null)).toList());
    }

    private BigDecimal price(Stock line) {
        return prices.fill(line).costAs(rules.kind());
    }

    /** A machine's time has no end, so of the machines only the size that they take can leave an order short. */
    private boolean fitsMachine(Stock line) {
        Shape taken = rules.kind() == Kind.SHEETER
                ? Shape.of(rules.minSheetLength(), line.shape().width())
                : line.shape();
        return problem.machines().isEmpty()
                || problem.usableMachines().stream().anyMatch(machine -> machine.takes(taken));
    }

    private BigDecimal longestSheet() {
        BigDecimal most = rules.maxSheetLength();
        return problem.usableMachines().stream()
                .map(Machine::maxStock)
                .map(shape -> shape == null || shape.length().signum() == 0
                        ? most
                        : shape.length().min(most))
                .max(Comparator.naturalOrder())
                .orElse(most)
                .max(rules.minSheetLength());
    }

    /**
     * A line is needed when the first short order that is cut from it is due. Where a short order gets the rack's stock in
     * place of another, any line may be the one that frees it, so all are needed by then.
     */
    private List<Purchases.Line> lines(Figures bought) {
        Set<String> helped = plan.shortfall().stream()
                .filter(item -> bought.missing()
                                .getOrDefault(item.order(), BigDecimal.ZERO)
                                .compareTo(item.missing())
                        < 0)
                .map(Shortfall::order)
                .collect(Collectors.toSet());
        Map<String, LocalDate> due = new HashMap<>();
        for (Order order : problem.orders()) {
            if (order.due() != null && helped.contains(order.id())) {
                due.put(order.id(), order.due().day(rules.timeZone()));
            }
        }
        Map<String, BigDecimal> drawn = new HashMap<>();
        Map<String, LocalDate> needed = new HashMap<>();
        for (Layout layout : bought.layouts()) {
            Job job = layout.job();
            if (offers.containsKey(job.stock())) {
                drawn.merge(job.stock(), layout.drawn().multiply(BigDecimal.valueOf(job.repeat())), BigDecimal::add);
                job.orders().stream()
                        .map(due::get)
                        .filter(Objects::nonNull)
                        .forEach(day ->
                                needed.merge(job.stock(), day, (one, other) -> one.isBefore(other) ? one : other));
            }
        }
        LocalDate first = due.values().stream().min(Comparator.naturalOrder()).orElse(null);
        List<Purchases.Line> lines = new ArrayList<>();
        offers.forEach((id, stock) -> {
            BigDecimal amount = drawn.get(id);
            if (amount != null && !helped.isEmpty()) {
                lines.add(line(stock, amount, needed.containsValue(first) ? needed.getOrDefault(id, first) : first));
            }
        });
        lines.sort(Comparator.comparing(line -> line.stock().id()));
        return lines;
    }

    /** A sheeter buys one roll of just the length, or several of the longest that can be booked. */
    private Purchases.Line line(Stock stock, BigDecimal amount, @Nullable LocalDate neededBy) {
        if (rules.kind() != Kind.SHEETER) {
            return new Purchases.Line(stock, amount.longValueExact(), neededBy);
        }
        BigDecimal longest = BigDecimal.valueOf(Limits.DIMENSION);
        BigDecimal sure = longest.subtract(rules.maxSheetLength()).max(rules.minSheetLength());
        return new Purchases.Line(
                stock.toBuilder()
                        .shape(Shape.of(amount.min(longest), stock.shape().width()))
                        .build(),
                amount.compareTo(longest) <= 0
                        ? 1
                        : amount.divide(sure, 0, RoundingMode.CEILING).longValueExact(),
                neededBy);
    }
}
