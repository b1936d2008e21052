package dev.recut.solver.instance;

import dev.recut.model.Decimals;
import dev.recut.model.Limits;
import java.math.BigDecimal;

/** Dimensions as whole millionths of the material's unit, in which the search is exact. */
public final class Ticks {
    public static final double PER_UNIT = 1e6;

    private Ticks() {}

    public static long of(BigDecimal dimension) {
        return dimension.movePointRight(Limits.DECIMALS).longValueExact();
    }

    public static BigDecimal decimal(long ticks) {
        return Decimals.normal(BigDecimal.valueOf(ticks, Limits.DECIMALS));
    }

    public static double units(long ticks) {
        return (double) ticks / PER_UNIT;
    }
}
