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

    Aggregation(Problem problem, Formulation formulation, boolean wholeJobs, boolean rationed) {
        this.rationed = rationed;
        this.wholeJobs = wholeJobs;
        this.formulation = formulation;
        this.problem = problem;
        rules = problem.material();
        timed = rules.holdingCost().signum() > 0
                || rules.lateCost().signum() > 0
                || !problem.machines().isEmpty();
    }

    List<DemandRow> rows() {
        Map<Object, List<Order>> alike = new LinkedHashMap<>();
        for (Order order : problem.orders()) {
            if (order.demand(rules).most().signum() > 0) {
                Object key = wholeJobs || !formulation.mergesOrders()
                        ? order.id()
                        : List.of(
                                order.shape(),
                                order.mayRotate(rules),
                                group(order),
                                order.revenue(),
                                order.priority(),
                                timed || rationed ? due(order) : 0);
                alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(order);
            }
        }
        return alike.values().stream().map(this::row).toList();
    }

    /** By arrival where that costs, then by size. */
    List<Supply> supplies() {
        // A set-up belongs to one stock line, and lengths of two lines cannot be pooled.
        boolean apart =
                wholeJobs || formulation.divisibleStock() || rules.setupCost().signum() > 0;
        Map<Object, List<Stock>> alike = new LinkedHashMap<>();
        for (Stock line : problem.stock()) {
            if (amount(line) > 0) {
                Object key = apart
                        ? line.id()
                        : List.of(
                                line.shape(),
                                Margins.of(rules, line),
                                line.costAs(rules.kind()),
                                line.newCostAs(rules.kind()),
                                timed ? day(line) : 0);
                alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(line);
            }
        }
        return alike.values().stream()
                .map(this::supply)
                .sorted(Comparator.<Supply>comparingLong(supply -> timed ? supply.day() : 0)
                        .thenComparingLong(Supply::width)
                        .thenComparingDouble(Supply::measure))
                .toList();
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
                rules.kind().measure(shape).doubleValue(),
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

    private Supply supply(List<Stock> lines) {
        lines.sort(Comparator.comparingLong(line -> day(line) == DemandRow.NO_DAY ? Long.MIN_VALUE : day(line)));
        Stock line = lines.get(0);
        Kind kind = rules.kind();
        Shape shape = line.shape();
        Margins margins = Margins.of(rules, line);
        return formulation.supply(
                rules,
                new Supply(
                        List.copyOf(lines),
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

    private double amount(Stock line) {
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
