package dev.recut.model;

import java.math.BigDecimal;

/** An order below its minimum. {@code missing} counts pieces, or area for a coil. */
public record Shortfall(String order, BigDecimal missing, String reason) {
    public Shortfall {
        missing = Decimals.normal(missing);
    }
}
