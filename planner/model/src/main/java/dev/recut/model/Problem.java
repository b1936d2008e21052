package dev.recut.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to cut, and from what.
 *
 * @param now the moment that the plan is made for
 * @param scenarios forecasts that the plan's layouts should serve too
 */
public record Problem(
        Rules material, @Nullable Moment now, List<Stock> stock, List<Order> orders, List<Scenario> scenarios) {
    public Problem {
        stock = List.copyOf(stock);
        orders = List.copyOf(orders);
        scenarios = List.copyOf(scenarios);
    }

    public static Problem of(Rules material, List<Stock> stock, List<Order> orders) {
        return new Problem(material, null, stock, orders, List.of());
    }

    public Problem withMaterial(Rules value) {
        return new Problem(value, now, stock, orders, scenarios);
    }

    public Problem withNow(@Nullable Moment value) {
        return new Problem(material, value, stock, orders, scenarios);
    }

    public Problem withStock(List<Stock> value) {
        return new Problem(material, now, value, orders, scenarios);
    }

    public Problem withOrders(List<Order> value) {
        return new Problem(material, now, stock, value, scenarios);
    }

    public Problem withScenarios(List<Scenario> value) {
        return new Problem(material, now, stock, orders, value);
    }
}
