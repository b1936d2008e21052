package dev.recut.model.check;

import static dev.recut.model.check.InvalidPlanException.require;

import dev.recut.model.Demand;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks whole plans. */
public final class Verifier {
    private Verifier() {}

    /**
     * Checks that the plan can be cut, that it holds the pinned jobs, and that its cost, bound, shortfall and lateness are true.
     *
     * @throws InvalidPlanException with the first fault
     */
    public static Figures check(Problem problem, Plan plan) {
        Figures figures = figures(problem, plan.jobs());
        checkPins(problem.pinned(), plan.jobs());
        double slack = 1e-4 + Math.abs(figures.cost()) * 1e-9;
        require(
                Math.abs(plan.cost() - figures.cost()) <= slack,
                () -> "the plan says that it costs " + plan.cost() + ", but it costs " + figures.cost());
        Double bound = plan.bound();
        require(
                bound == null || bound <= figures.cost() + slack,
                () -> "the bound of " + bound + " is above the plan's own cost");
        Map<String, BigDecimal> said = new HashMap<>();
        plan.shortfall().forEach(shortfall -> said.put(shortfall.order(), shortfall.missing()));
        require(
                said.equals(figures.missing()),
                () -> "the shortfall is misreported: " + figures.missing().size() + " orders are short");
        require(
                lateAndWhole(plan.late(), figures)
                        .equals(lateAndWhole(figures.workload().late(), figures)),
                () -> "lateness is misreported: " + figures.workload().late().size() + " orders are late");
        return figures;
    }

    /**
     * Works out what the jobs come to.
     *
     * @throws InvalidPlanException if a job cannot be cut, stock is overdrawn, a machine is overbooked or an order is overproduced
     */
    public static Figures figures(Problem problem, List<Job> jobs) {
        Rules rules = problem.material();
        List<Layout> layouts = layouts(problem, jobs);
        checkStock(rules, layouts);
        Map<String, BigDecimal> made = new HashMap<>();
        Set<Object> setups = new HashSet<>();
        double cost = 0;
        double stockCost = 0;
        for (Layout layout : layouts) {
            BigDecimal repeat = BigDecimal.valueOf(layout.job().repeat());
            layout.amounts().forEach((order, amount) -> made.merge(order, amount.multiply(repeat), BigDecimal::add));
            cost += layout.cost(problem.now()) * repeat.doubleValue();
            stockCost += layout.stockCost() * repeat.doubleValue();
            setups.add(layout.setup());
        }
        Map<String, BigDecimal> missing = new LinkedHashMap<>();
        BigDecimal weighted = BigDecimal.ZERO;
        for (Order order : problem.orders()) {
            Demand demand = order.demand(rules);
            BigDecimal amount = made.getOrDefault(order.id(), BigDecimal.ZERO);
            require(
                    amount.compareTo(demand.most()) <= 0,
                    () -> "order " + Fault.quote(order.id()) + " is overproduced");
            BigDecimal lacking = demand.minus(amount).least();
            if (lacking.signum() > 0) {
                missing.put(order.id(), lacking);
                weighted = weighted.add(Ranking.weight(rules, order, lacking));
            }
        }
        cost += rules.setupCost().doubleValue() * setups.size();
        return new Figures(
                cost,
                stockCost,
                setups.size(),
                layouts,
                Collections.unmodifiableMap(missing),
                weighted,
                Workload.of(problem, layouts));
    }

    /** Those that fix the most choose first, so that a looser pin does not take their job. */
    private static void checkPins(List<Job> pins, List<Job> jobs) {
        Map<Job, List<Job>> free = pins.isEmpty()
                ? Map.of()
                : jobs.stream()
                        .filter(Job::pinned)
                        .collect(Collectors.groupingBy(job -> job.cuts().withRepeat(job.repeat())));
        Comparator<Job> fixedFirst =
                Comparator.comparing((Job pin) -> pin.cutOn() == null).thenComparing(pin -> pin.machine() == null);
        for (Job pin : pins.stream().sorted(fixedFirst).toList()) {
            List<Job> equal = free.getOrDefault(pin.cuts().withRepeat(pin.repeat()), List.of());
            equal.remove(equal.stream()
                    .filter(job -> (pin.machine() == null || pin.machine().equals(job.machine()))
                            && (pin.cutOn() == null || pin.cutOn().equals(job.cutOn())))
                    .min(Comparator.comparing(job -> !job.id().equals(pin.id())))
                    .orElseThrow(() -> new InvalidPlanException(
                            "pinned job " + Fault.quote(pin.id()) + " is not in the plan as it was given")));
        }
    }

    /** An order that is short will be later than its jobs say, so a plan may give it more days. */
    private static Set<LateOrder> lateAndWhole(List<LateOrder> late, Figures figures) {
        return late.stream()
                .filter(order -> !figures.missing().containsKey(order.order()))
                .collect(Collectors.toSet());
    }

    private static List<Layout> layouts(Problem problem, List<Job> jobs) {
        Map<String, Stock> stock = new HashMap<>();
        Map<String, Order> orders = new HashMap<>();
        problem.priced().stock().forEach(line -> stock.put(line.id(), line));
        problem.orders().forEach(order -> orders.put(order.id(), order));
        List<Layout> layouts = new ArrayList<>();
        for (Job job : jobs) {
            try {
                Stock line = stock.get(job.stock());
                if (line == null) {
                    throw new InvalidPlanException("there is no stock " + Fault.quote(job.stock()));
                }
                layouts.add(Layout.of(problem.material(), line, job, orders::get));
            } catch (InvalidPlanException fault) {
                throw new InvalidPlanException("job " + Fault.quote(job.id()) + ": " + fault.getMessage());
            }
        }
        return List.copyOf(layouts);
    }

    private static void checkStock(Rules rules, List<Layout> layouts) {
        Map<String, BigDecimal> drawn = new HashMap<>();
        for (Layout layout : layouts) {
            Stock stock = layout.stock();
            BigDecimal total = drawn.merge(
                    stock.id(),
                    layout.drawn().multiply(BigDecimal.valueOf(layout.job().repeat())),
                    BigDecimal::add);
            BigDecimal supply = stock.supply(rules.kind());
            require(
                    supply == null || total.compareTo(supply) <= 0,
                    () -> "stock " + Fault.quote(stock.id()) + " is overdrawn");
            require(
                    !rules.singleWidth()
                            || stock.shape()
                                            .width()
                                            .compareTo(layouts.get(0)
                                                    .stock()
                                                    .shape()
                                                    .width())
                                    == 0,
                    () -> "the plan uses rolls of several widths");
        }
    }
}
