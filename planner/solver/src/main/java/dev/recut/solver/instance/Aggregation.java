package dev.recut.solver.instance;

import dev.recut.model.Kind;
import dev.recut.model.Margins;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Merges a problem's orders into rows and its stock lines into supplies. */
final class Aggregation {
    private final Problem problem;
    private final Rules rules;
    private final Formulation formulation;
    private final boolean timed;
    private final boolean wholeJobs;
    private final boolean rationed;
    private final Map<String, Integer> groups = new HashMap<>();
    private final boolean apart;
    final EligibilityClasses classes;

    Aggregation(Problem problem, Formulation formulation, boolean wholeJobs, boolean rationed) {
        this.rationed = rationed;
        this.wholeJobs = wholeJobs;
        this.formulation = formulation;
        this.problem = problem;
        rules = problem.material();
        timed = rules.holdingCost().signum() > 0
                || rules.lateCost().signum() > 0
                || !problem.machines().isEmpty();
        // A set-up belongs to one stock line, and lengths of two lines cannot be added up.
        apart = wholeJobs || formulation.divisibleStock() || rules.setupCost().signum() > 0;
        classes = new EligibilityClasses(problem);
    }

    List<DemandRow> rows() {
        Map<Object, List<Order>> alike = new LinkedHashMap<>();
        for (Order order : problem.orders()) {
            if (order.demand(rules).most().signum() > 0) {
                Object key = wholeJobs || !formulation.mergesOrders()
                        ? order.id()
                        : List.of(
                                order.shape(),
                                order.angles(),
                                order.mayRotate(rules),
                                group(order),
                                order.revenue(),
                                order.priority(),
                                timed || rationed ? due(order) : 0,
                                classes.of(order));
                alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(order);
            }
        }
        return alike.values().stream().map(this::row).toList();
    }

    LotPooling pooling(List<DemandRow> rows) {
        Map<Object, List<Supply>> goods = new LinkedHashMap<>();
        if (problem.stock().stream().anyMatch(LotPooling::isTraced)) {
            for (Stock line : problem.stock().stream()
                    .filter(each -> amount(each) > 0)
                    .sorted(byArrival())
                    .toList()) {
                Supply own = supply(List.of(line));
                // What a line below its new cost gains depends on its layout, so its price cannot be settled
                // afterwards.
                Object costs = own.cost() == own.newCost() ? List.of() : List.of(own.cost(), own.newCost());
                goods.computeIfAbsent(List.of(goods(line), costs), unused -> new ArrayList<>())
                        .add(own);
            }
        }
        return new LotPooling(goods.values(), rows, formulation, apart, wholeJobs);
    }

    /** By arrival where that costs, then by size, and the reserved first. */
    List<Supply> supplies(LotPooling pooling) {
        Map<Object, List<Stock>> alike = new LinkedHashMap<>();
        for (Stock line : problem.stock()) {
            if (amount(line) > 0) {
                Object pool = pooling.poolOf(line);
                Object key = pool != null
                        ? pool
                        : apart
                                ? line.id()
                                : List.of(goods(line), line.costAs(rules.kind()), line.newCostAs(rules.kind()));
                alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(line);
            }
        }
        return alike.values().stream()
                .map(this::supply)
                .sorted(Comparator.<Supply>comparingLong(supply -> timed ? supply.day() : 0)
                        .thenComparingLong(Supply::width)
                        .thenComparingDouble(Supply::measure)
                        .thenComparing(supply -> supply.lines().get(0).reservedFor() == null))
                .toList();
    }

    /** Equal for lines that take the same layouts on the same days. */
    private Object goods(Stock line) {
        return List.of(
                line.shape(),
                Set.copyOf(line.defects()),
                Margins.of(rules, line),
                timed ? day(line) : 0,
                classes.of(line));
    }

    private Comparator<Stock> byArrival() {
        return Comparator.comparingLong(line -> day(line) == DemandRow.NO_DAY ? Long.MIN_VALUE : day(line));
    }

    private long due(Order order) {
        Moment due = order.due();
        return due == null ? DemandRow.NO_DAY : due.day(rules.timeZone()).toEpochDay();
    }

    private DemandRow row(List<Order> orders) {
        orders.sort(Comparator.comparingLong(this::due));
        Order order = orders.get(0);
        Shape shape = order.shape();

        double least = orders.stream()
                .mapToDouble(each -> each.demand(rules).least().doubleValue())
                .sum();
        double most = orders.stream()
                .mapToDouble(each -> each.demand(rules).most().doubleValue())
                .sum();
        return formulation.row(new DemandRow(
                List.copyOf(orders),
                Ticks.of(shape.size()),
                Ticks.of(shape.length()),
                Ticks.of(shape.width()),
                Ticks.of(shape.thickness()),
                order.measure(rules).doubleValue(),
                1,
                least,
                most,
                1e-6,
                order.revenue().doubleValue(),
                order.priority().doubleValue(),
                group(order),
                order.mayRotate(rules),
                due(order)));
    }

    private Supply supply(List<Stock> alike) {
        Kind kind = rules.kind();
        List<Stock> lines = alike.stream()
                .sorted(Comparator.comparing((Stock line) -> line.costAs(kind)).thenComparing(byArrival()))
                .toList();
        Stock line = lines.get(0);
        Shape shape = line.shape();
        Margins margins = Margins.of(rules, line);
        return formulation.supply(
                rules,
                new Supply(
                        lines,
                        Ticks.of(shape.size()),
                        Ticks.of(shape.length()),
                        Ticks.of(shape.width()),
                        Ticks.of(shape.thickness()),
                        Ticks.of(margins.ofLength()),
                        Ticks.of(margins.ofWidth()),
                        kind.measure(shape).doubleValue(),
                        line.costAs(kind).doubleValue(),
                        line.newCostAs(kind).doubleValue(),
                        lines.stream().mapToDouble(this::amount).sum(),
                        1,
                        1,
                        day(line)));
    }

    double amount(Stock line) {
        BigDecimal supply = line.supply(rules.kind());
        return supply == null ? Double.POSITIVE_INFINITY : formulation.stockAmount(supply);
    }

    private long day(Stock line) {
        return Stream.of(problem.now(), line.availableAt())
                .filter(Objects::nonNull)
                .mapToLong(moment -> moment.day(rules.timeZone()).toEpochDay())
                .max()
                .orElse(DemandRow.NO_DAY);
    }

    private int group(Order order) {
        String group = order.group();
        return group == null || rules.maxGroups() == null
                ? 0
                : groups.computeIfAbsent(group, unused -> groups.size() + 1);
    }
}
