package dev.recut.solver.kind.coil;

import dev.recut.solver.branch.BranchingRule;
import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.StockCount;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;

/**
 * The branching rule for a yard of single coils. One coil stands in for the next, so a branch on one coil's count
 * changes little. This rule counts a group's coils up to some point in their order of arrival and size, and weighs the
 * count by what moving a layout past that point would cost.
 *
 * <p>It also branches on an order's area before or after such a point, where that is more than some number of its longest
 * pieces and less than one more of its shortest.
 */
final class CumulativeCountBranching implements BranchingRule {
    @Override
    public void propose(ResidualProblem residual, List<ColumnValue> solution, Options options) {
        Instance instance = residual.instance;
        int first = instance.row(residual.rows[0]).group();
        boolean byGroup = instance.maxGroups == 1
                && Arrays.stream(residual.rows)
                        .anyMatch(row -> instance.row(row).group() != first);
        Map<Integer, List<ColumnValue>> groups = solution.stream()
                .collect(Collectors.groupingBy(
                        cut -> byGroup ? instance.row(cut.column().rows[0]).group() : StockCount.ANY_GROUP,
                        TreeMap::new,
                        Collectors.toList()));
        groups.forEach((group, own) -> propose(instance, group, own, options));
        Map<Integer, NavigableMap<Integer, Double>> byRow = new TreeMap<>();
        for (ColumnValue cut : solution) {
            Column column = cut.column();
            for (int k = 0; k < column.rows.length; k++) {
                byRow.computeIfAbsent(column.rows[k], row -> new TreeMap<>())
                        .merge(
                                column.supply,
                                cut.value()
                                        * column.amounts[k]
                                        / instance.row(column.rows[k]).smallest(),
                                Double::sum);
            }
        }
        byRow.forEach((row, areas) -> proposeAreas(instance, row, areas, options));
    }

    /** @param areas of a row by supply, in its shortest pieces */
    private static void proposeAreas(Instance instance, int row, NavigableMap<Integer, Double> areas, Options options) {
        DemandRow wanted = instance.row(row);
        double longest = wanted.first().maxLength().doubleValue()
                / wanted.first().minLength().doubleValue()
                * (1 + 1e-9);
        double all = areas.values().stream().mapToDouble(area -> area).sum();
        double earlier = 0;
        for (Map.Entry<Integer, Double> area : areas.entrySet()) {
            int supply = area.getKey();
            Integer previous = areas.lowerKey(supply);
            double delay = previous == null
                    ? 0
                    : Math.abs(instance.costs.piece(row, supply) - instance.costs.piece(row, previous));
            double weight = wanted.smallest()
                    * (delay
                            + 0.3
                                    * instance.costs.scale()
                                    / instance.supply(supply).measure());
            ObjDoubleConsumer<StockCount> add =
                    (count, value) -> options.add(count, value, Math.floor(value) * longest, Math.ceil(value), weight);
            add.accept(StockCount.ofRow(row, previous == null ? 0 : previous + 1, Integer.MAX_VALUE), all - earlier);
            if (previous != null) {
                add.accept(StockCount.ofRow(row, 0, previous), earlier);
            }
            earlier += area.getValue();
        }
    }

    private static void propose(Instance instance, int group, List<ColumnValue> solution, Options options) {
        NavigableMap<Integer, Double> counts = ColumnValue.bySupply(solution);
        double sum = 0;
        for (Map.Entry<Integer, Double> count : counts.entrySet()) {
            int supply = count.getKey();
            Integer next = counts.higherKey(supply);
            sum += count.getValue();
            if (next == null) {
                options.add(StockCount.upTo(group, Integer.MAX_VALUE), sum, 2 * instance.costs.scale());
                return;
            }
            double delay = solution.stream()
                    .filter(cut -> cut.column().supply == supply)
                    .mapToDouble(cut -> Math.abs(costOfMoving(instance, cut.column(), next)))
                    .max()
                    .orElse(0);
            double dearer = Math.abs(
                    instance.supply(supply).cost() - instance.supply(next).cost());
            options.add(StockCount.upTo(group, supply), sum, delay + 0.1 * instance.costs.scale() + dearer);
        }
    }

    private static double costOfMoving(Instance instance, Column column, int supply) {
        double change = 0;
        for (int k = 0; k < column.rows.length; k++) {
            change += column.amounts[k]
                    * (instance.costs.piece(column.rows[k], supply)
                            - instance.costs.piece(column.rows[k], column.supply));
        }
        return change;
    }
}
