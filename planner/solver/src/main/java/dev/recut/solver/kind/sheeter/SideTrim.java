package dev.recut.solver.kind.sheeter;

import dev.recut.solver.instance.Instance;
import dev.recut.solver.knapsack.LeftoverValue;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Forbids a layout whose strips cover too little of the roll's width. */
record SideTrim(long capacity, long kerf, long leastInStrips) implements LeftoverValue {
    /** Null if the material has no such limit. */
    static @Nullable SideTrim of(Instance instance, int supply) {
        BigDecimal maxWaste = instance.rules.maxWaste();
        long width = instance.supply(supply).width();
        return maxWaste == null
                ? null
                : new SideTrim(
                        instance.widthCapacity(instance.supply(supply)),
                        instance.kerf,
                        width - maxWaste.multiply(BigDecimal.valueOf(width)).longValue());
    }

    @Override
    public double value(long rest, int count) {
        return capacity - rest - count * kerf >= leastInStrips ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double atMost(long rest) {
        return 0;
    }
}
