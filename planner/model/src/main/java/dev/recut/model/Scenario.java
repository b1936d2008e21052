package dev.recut.model;

import java.math.BigDecimal;
import java.util.List;

/** Orders that may come on top of the firm ones, with the probability that they do. */
public record Scenario(String id, BigDecimal probability, List<Order> orders) {
    public Scenario {
        probability = Decimals.normal(probability);
        orders = List.copyOf(orders);
    }
}
