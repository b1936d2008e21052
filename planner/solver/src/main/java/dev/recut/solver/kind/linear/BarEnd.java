package dev.recut.solver.kind.linear;

import dev.recut.model.Shape;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.knapsack.LeftoverValue;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The end of a bar: an offcut that earns a credit, or scrap that may be too much. */
final class BarEnd implements LeftoverValue {
    private final Instance instance;
    private final int supply;
    private final long smallestOffcut;
    private final long mostScrap;

    private BarEnd(Instance instance, int supply) {
        this.instance = instance;
        this.supply = supply;
        Shape minOffcut = instance.rules.minOffcut();
        BigDecimal maxWaste = instance.rules.maxWaste();
        smallestOffcut = minOffcut == null ? Long.MAX_VALUE : Math.max(1, Ticks.of(minOffcut.size()));
        mostScrap = maxWaste == null
                ? Long.MAX_VALUE
                : maxWaste.multiply(BigDecimal.valueOf(instance.supply(supply).size()))
                        .longValue();
    }

    /** Null if the material neither keeps offcuts nor limits waste. */
    static @Nullable BarEnd of(Instance instance, int supply) {
        return instance.rules.minOffcut() == null && instance.rules.maxWaste() == null
                ? null
                : new BarEnd(instance, supply);
    }

    @Override
    public double value(long rest, int count) {
        long remainder = rest - instance.kerf;
        return credit(remainder, instance.supply(supply).lengthTrim() + count * instance.kerf + remainder);
    }

    /**
     * What a sound remainder earns; negative infinity if the scrap is too much.
     *
     * @param uncut all of the bar that is no piece, the remainder included
     */
    double credit(long remainder, long uncut) {
        boolean offcut = remainder >= smallestOffcut;
        if (uncut - (offcut ? remainder : 0) > mostScrap) {
            return Double.NEGATIVE_INFINITY;
        }
        return offcut ? instance.costs.credit(supply, Ticks.units(remainder)) : 0;
    }

    @Override
    public double atMost(long rest) {
        long remainder = rest - instance.kerf;
        return remainder >= smallestOffcut ? instance.costs.bestCreditRate(supply) * Ticks.units(remainder) : 0;
    }
}
