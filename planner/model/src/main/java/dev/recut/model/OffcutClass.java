package dev.recut.model;

import java.math.BigDecimal;
import java.util.List;

/** An offcut that weighs at least {@code from} is worth {@code share} of its new cost. */
public record OffcutClass(BigDecimal from, BigDecimal share) {
    /** Every offcut is worth half. */
    public static final List<OffcutClass> DEFAULT = List.of(new OffcutClass(BigDecimal.ZERO, new BigDecimal("0.5")));

    public OffcutClass {
        from = Decimals.normal(from);
        share = Decimals.normal(share);
    }
}
