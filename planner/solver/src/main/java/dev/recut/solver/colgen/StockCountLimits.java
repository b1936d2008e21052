package dev.recut.solver.colgen;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The branching decisions on the path to a node: a range for each {@link StockCount}, within its parent's. */
public final class StockCountLimits {
    public static final StockCountLimits FREE =
            new StockCountLimits(null, StockCount.ALL, new Range(0, Double.POSITIVE_INFINITY));

    private final @Nullable StockCountLimits parent;
    private final StockCount stockCount;
    private final Range range;

    public record Range(double least, double most) {}

    private StockCountLimits(@Nullable StockCountLimits parent, StockCount stockCount, Range range) {
        this.parent = parent;
        this.stockCount = stockCount;
        this.range = range;
    }

    public Range of(StockCount wanted) {
        for (StockCountLimits counts = this; counts != null; counts = counts.parent) {
            if (counts.stockCount.equals(wanted)) {
                return counts.range;
            }
        }
        return FREE.range;
    }

    public StockCountLimits narrowed(StockCount narrower, double least, double most) {
        Range before = of(narrower);
        return new StockCountLimits(
                this, narrower, new Range(Math.max(least, before.least()), Math.min(most, before.most())));
    }

    Map<StockCount, Range> limits() {
        Map<StockCount, Range> limits = new LinkedHashMap<>();
        for (StockCountLimits counts = this; counts.parent != null; counts = counts.parent) {
            limits.putIfAbsent(counts.stockCount, counts.range);
        }
        return limits;
    }
}
