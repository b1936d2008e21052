package dev.recut.model;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The mean price of a material's priced stock lines, which is what a line without a cost is worth beside them. Each line
 * counts once, whatever its quantity. Equal values price every line alike.
 *
 * @param cost the sum of the priced lines' costs
 * @param measure the sum of their measures; zero if there are none, and for a sheeter, whose costs are rates already
 */
public record Prices(Kind kind, BigDecimal cost, BigDecimal measure) {
    public Prices {
        cost = Decimals.normal(cost);
        measure = Decimals.normal(measure);
    }

    public static Prices of(Kind kind, Iterable<Stock> lines) {
        BigDecimal cost = BigDecimal.ZERO;
        BigDecimal measure = BigDecimal.ZERO;
        for (Stock line : lines) {
            if (line.cost() != null && kind != Kind.SHEETER) {
                cost = cost.add(line.cost());
                measure = measure.add(kind.measure(line.shape()));
            }
        }
        return new Prices(kind, cost, measure);
    }

    /** The line with its measure at the mean price as its cost. It is unchanged if it has a cost, or if no line has. */
    public Stock fill(Stock line) {
        return line.cost() != null || measure.signum() == 0
                ? line
                : line.toBuilder()
                        .cost(kind.measure(line.shape()).multiply(cost).divide(measure, MathContext.DECIMAL64))
                        .build();
    }
}
