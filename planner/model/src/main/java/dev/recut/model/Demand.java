package dev.recut.model;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The least and the most to cut for an order: pieces, or area for a coil. */
public record Demand(BigDecimal least, BigDecimal most) {
    public Demand {
        least = Decimals.normal(least);
        most = Decimals.normal(most);
    }

    /** Every count whose weight is within the tolerance; if there is none, the nearest count, and at least one. */
    static Demand byWeight(BigDecimal weight, BigDecimal tolerance, BigDecimal pieceWeight) {
        BigDecimal margin = weight.multiply(tolerance);
        BigDecimal least = weight.subtract(margin).divide(pieceWeight, 0, RoundingMode.CEILING);
        BigDecimal most = weight.add(margin).divide(pieceWeight, 0, RoundingMode.FLOOR);
        if (least.compareTo(most) <= 0 && most.signum() > 0) {
            return new Demand(least, most);
        }
        BigDecimal nearest = weight.divide(pieceWeight, 0, RoundingMode.HALF_UP).max(BigDecimal.ONE);
        return new Demand(nearest, nearest);
    }

    /** What is left once this much has been cut. */
    public Demand minus(BigDecimal amount) {
        return new Demand(
                least.subtract(amount).max(BigDecimal.ZERO),
                most.subtract(amount).max(BigDecimal.ZERO));
    }
}
