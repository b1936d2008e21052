package dev.recut.solver.branch;

import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.StockCount;
import dev.recut.solver.colgen.StockCountLimits;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Supply;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the tally on which a tree divides a solution that cuts fractions of stock. */
final class BranchingRule {
    private static final double WHOLE = 1e-5;

    private final Instance instance;
    private final StockCountLimits limits;
    private @Nullable Split best;
    private double highest;

    record Split(StockCount stockCount, double count) {}

    private BranchingRule(Instance instance, StockCountLimits limits) {
        this.instance = instance;
        this.limits = limits;
    }

    /** Null if all counts are whole. */
    static @Nullable Split of(ResidualProblem residual, StockCountLimits limits, List<ColumnValue> levels) {
        Instance instance = residual.instance;
        BranchingRule splitting = new BranchingRule(instance, limits);
        int first = instance.row(residual.rows[0]).group();
        boolean byGroup = instance.continuousDemand()
                && instance.maxGroups == 1
                && Arrays.stream(residual.rows).anyMatch(row -> instance.row(row).group() != first);
        Map<Integer, List<ColumnValue>> groups = levels.stream()
                .collect(Collectors.groupingBy(
                        level -> byGroup ? instance.row(level.column().rows[0]).group() : StockCount.ANY_GROUP,
                        TreeMap::new,
                        Collectors.toList()));
        groups.forEach(splitting::consider);
        return splitting.best;
    }

    /**
     * Among a few sizes of stock, each one's count matters. Among many coils, one stands in for the next, so it counts
     * all up to some point in their order of arrival and size, and weighs what a move past that point would cost.
     */
    private void consider(int group, List<ColumnValue> levels) {
        NavigableMap<Integer, Double> counts = new TreeMap<>();
        levels.forEach(level -> counts.merge(level.column().supply, level.value(), Double::sum));
        double sum = 0;
        for (Map.Entry<Integer, Double> count : counts.entrySet()) {
            int supply = count.getKey();
            Supply stock = instance.supply(supply);
            Integer next = counts.higherKey(supply);
            sum += count.getValue();
            if (next == null) {
                consider(
                        new StockCount(group, 0, Integer.MAX_VALUE),
                        sum,
                        instance.continuousDemand() ? 2 * instance.costs.scale() : Double.MAX_VALUE);
            } else if (instance.continuousDemand()) {
                double delay = levels.stream()
                        .filter(level -> level.column().supply == supply)
                        .mapToDouble(level -> Math.abs(moved(level.column(), next)))
                        .max()
                        .orElse(0);
                consider(
                        new StockCount(group, 0, supply),
                        sum,
                        delay
                                + 0.1 * instance.costs.scale()
                                + Math.abs(stock.cost() - instance.supply(next).cost()));
            }
            if (!instance.continuousDemand()) {
                consider(StockCount.of(supply), count.getValue(), stock.measure());
            }
        }
    }

    private double moved(Column column, int supply) {
        double change = 0;
        for (int k = 0; k < column.rows.length; k++) {
            change += column.amounts[k]
                    * (instance.costs.piece(column.rows[k], supply)
                            - instance.costs.piece(column.rows[k], column.supply));
        }
        return change;
    }

    private void consider(StockCount stockCount, double count, double stake) {
        double fraction = Math.abs(count - Math.rint(count));
        if (fraction > WHOLE
                && fraction * stake > highest
                && count > limits.of(stockCount).least()
                && count < limits.of(stockCount).most()) {
            highest = fraction * stake;
            best = new Split(stockCount, count);
        }
    }
}
