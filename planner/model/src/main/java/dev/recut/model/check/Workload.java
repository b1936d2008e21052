package dev.recut.model.check;

import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What jobs mean for the machines and the due dates. All is empty for a problem without machines.
 *
 * @param minutes how long each machine works on each day, the earliest first
 * @param late the orders with a piece that is cut after it is due, in the order of their first such job
 * @param weightedLateness the sum of priority × measure × days late: what a plan minimises before its cost, unless it has a lateCost
 */
public record Workload(SortedMap<MachineDay, BigDecimal> minutes, List<LateOrder> late, BigDecimal weightedLateness) {
    static final Workload NONE = new Workload(Collections.emptySortedMap(), List.of(), BigDecimal.ZERO);

    /** @throws InvalidPlanException if a job cannot be cut on its machine and day, or a day is overbooked */
    static Workload of(Problem problem, List<Layout> layouts) {
        Map<String, Machine> machines = new HashMap<>();
        problem.usableMachines().forEach(machine -> machines.put(machine.id(), machine));
        SortedMap<MachineDay, BigDecimal> minutes = new TreeMap<>();
        for (Layout layout : layouts) {
            Job job = layout.job();
            if (!machines.isEmpty() || job.machine() != null || job.cutOn() != null) {
                BigDecimal time = minutes(problem, layout, machines);
                minutes.merge(
                        new MachineDay(Objects.requireNonNull(job.machine()), Objects.requireNonNull(job.cutOn())),
                        time,
                        BigDecimal::add);
            }
        }
        minutes.forEach((slot, time) -> InvalidPlanException.require(
                time.compareTo(Objects.requireNonNull(machines.get(slot.machine()))
                                .minutesOn(
                                        slot.day(),
                                        Objects.requireNonNull(problem.now()),
                                        problem.material().timeZone()))
                        <= 0,
                () -> Fault.quote(slot.machine()) + " is overbooked on " + slot.day() + ", with " + Decimals.text(time)
                        + " minutes"));
        return machines.isEmpty() ? NONE : withLateness(problem, layouts, minutes);
    }

    private static BigDecimal minutes(Problem problem, Layout layout, Map<String, Machine> machines) {
        Job job = layout.job();
        String name = job.machine();
        Machine machine = machines.get(name);
        Moment now = problem.now();
        try {
            if (machine == null || now == null) {
                throw new InvalidPlanException(
                        name == null ? "it has no machine" : "there is no machine " + Fault.quote(name) + " for it");
            }
            return layout.minutesOn(machine, now);
        } catch (InvalidPlanException fault) {
            throw new InvalidPlanException("job " + Fault.quote(job.id()) + ": " + fault.getMessage());
        }
    }

    private static Workload withLateness(
            Problem problem, List<Layout> layouts, SortedMap<MachineDay, BigDecimal> minutes) {
        Map<String, BigDecimal> priorities = problem.orders().stream()
                .collect(Collectors.toMap(Order::id, Order::priority, (first, second) -> second));
        Map<String, Long> days = new LinkedHashMap<>();
        BigDecimal weighted = BigDecimal.ZERO;
        for (Layout layout : layouts) {
            for (String order : layout.job().orders()) {
                long late = layout.daysLate(problem.now(), order);
                if (late > 0) {
                    days.merge(order, late, Math::max);
                    weighted = weighted.add(Objects.requireNonNull(
                                    layout.measures().get(order))
                            .multiply(priorities.get(order))
                            .multiply(BigDecimal.valueOf(late * layout.job().repeat())));
                }
            }
        }
        return new Workload(
                Collections.unmodifiableSortedMap(minutes),
                days.entrySet().stream()
                        .map(late -> new LateOrder(late.getKey(), late.getValue()))
                        .toList(),
                weighted);
    }
}
