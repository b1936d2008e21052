package dev.recut.model;

import dev.recut.model.definition.Defined;
import dev.recut.model.definition.Defined.Default;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to cut, and from what.
 *
 * @param now the moment that the plan is made for
 * @param scenarios forecasts that the plan's layouts should serve too
 * @param machines with any, each job gets one and a day
 * @param pinned jobs that the plan must hold as they are. A machine and a day are fixed only where they are given
 */
@Defined
public record Problem(
        Rules material,
        @Nullable Moment now,
        List<Stock> stock,
        List<Order> orders,
        @Default List<Scenario> scenarios,
        @Default List<Machine> machines,
        @Default List<Job> pinned) {
    public Problem {
        machines = List.copyOf(machines);
        stock = List.copyOf(stock);
        orders = List.copyOf(orders);
        scenarios = List.copyOf(scenarios);
        pinned = List.copyOf(pinned);
    }

    public static Problem of(Rules material, List<Stock> stock, List<Order> orders) {
        return new Problem(material, null, stock, orders, List.of(), List.of(), List.of());
    }

    public Problem withMaterial(Rules value) {
        return new Problem(value, now, stock, orders, scenarios, machines, pinned);
    }

    public Problem withNow(@Nullable Moment value) {
        return new Problem(material, value, stock, orders, scenarios, machines, pinned);
    }

    public Problem withStock(List<Stock> value) {
        return new Problem(material, now, value, orders, scenarios, machines, pinned);
    }

    /** The same problem, in which stock without a cost has the one that {@link Prices} gives it. */
    public Problem priced() {
        return withStock(
                stock.stream().map(Prices.of(material.kind(), stock)::fill).toList());
    }

    public Problem withOrders(List<Order> value) {
        return new Problem(material, now, stock, value, scenarios, machines, pinned);
    }

    public Problem withMachines(List<Machine> value) {
        return new Problem(material, now, stock, orders, scenarios, value, pinned);
    }

    /** Those of the machines that may cut the material: all, unless its rules name some. */
    public List<Machine> usableMachines() {
        return machines.stream()
                .filter(machine ->
                        material.machines().isEmpty() || material.machines().contains(machine.id()))
                .toList();
    }

    public Problem withScenarios(List<Scenario> value) {
        return new Problem(material, now, stock, orders, value, machines, pinned);
    }

    public Problem withPinned(List<Job> value) {
        return new Problem(material, now, stock, orders, scenarios, machines, value);
    }
}
