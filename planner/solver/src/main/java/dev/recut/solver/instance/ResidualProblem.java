package dev.recut.solver.instance;

import dev.recut.model.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The demand that is still to be cut and the stock that is left, over some of the instance's rows and supplies. */
public final class ResidualProblem {
    public final Instance instance;
    public final int[] rows;
    public final int[] supplies;
    /** By row; below 0 once more than the minimum has been cut. */
    public final double[] least;

    public final double[] most;
    /** By supply. */
    public final double[] stock;

    private ResidualProblem(
            Instance instance, int[] rows, int[] supplies, double[] least, double[] most, double[] stock) {
        this.instance = instance;
        this.rows = rows;
        this.supplies = supplies;
        this.least = least;
        this.most = most;
        this.stock = stock;
    }

    /** Whether one piece of a row fits a supply. */
    public interface Fit {
        boolean test(int row, int supply);
    }

    /** The whole problem, without the rows that fit no supply. */
    public static ResidualProblem of(Instance instance, Fit fit) {
        int[] supplies = IntStream.range(0, instance.supplies.size()).toArray();
        int[] largestFirst = Arrays.stream(supplies)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        supply -> -instance.supply(supply).measure()))
                .mapToInt(supply -> supply)
                .toArray();
        int[] rows = IntStream.range(0, instance.rows.size())
                .filter(row -> {
                    for (int supply : instance.eligibility.narrowed(row, largestFirst)) {
                        if (fit.test(row, supply)) {
                            return true;
                        }
                    }
                    return false;
                })
                .toArray();
        ResidualProblem residual = new ResidualProblem(
                instance,
                rows,
                supplies,
                new double[instance.rows.size()],
                new double[instance.rows.size()],
                instance.supplies.stream().mapToDouble(Supply::amount).toArray());
        for (int row : rows) {
            residual.least[row] = instance.row(row).least();
            residual.most[row] = instance.row(row).most();
        }
        return residual;
    }

    public ResidualProblem copy() {
        return new ResidualProblem(instance, rows, supplies, least.clone(), most.clone(), stock.clone());
    }

    /** A view of the same amounts with only these rows and supplies in play. */
    public ResidualProblem view(int[] someRows, int[] someSupplies) {
        return new ResidualProblem(instance, someRows, someSupplies, least, most, stock);
    }

    /** The rows in play, the smallest pieces first. */
    public int[] byMeasure() {
        return Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> instance.row(row).measure()))
                .mapToInt(row -> row)
                .toArray();
    }

    /** A view for each group's rows. */
    public List<ResidualProblem> byGroup() {
        Map<Integer, List<Integer>> groups = Arrays.stream(rows)
                .boxed()
                .collect(Collectors.groupingBy(row -> instance.row(row).group(), TreeMap::new, Collectors.toList()));
        return groups.values().stream()
                .map(some -> view(some.stream().mapToInt(row -> row).toArray(), supplies))
                .toList();
    }

    /** A copy in which these uses have been cut. */
    public ResidualProblem after(List<ColumnUse> uses) {
        ResidualProblem rest = copy();
        uses.forEach(use -> rest.take(use.column(), use.repeat()));
        return rest;
    }

    /** Cuts a column so often, or takes that back if the count is negative. */
    public void take(Column column, long repeat) {
        for (int k = 0; k < column.rows.length; k++) {
            least[column.rows[k]] -= column.amounts[k] * (double) repeat;
            most[column.rows[k]] -= column.amounts[k] * (double) repeat;
        }
        stock[column.supply] -= column.drawn * (double) repeat;
    }

    /** Whether these uses can all be cut. */
    public boolean holds(List<ColumnUse> uses) {
        ResidualProblem rest = copy();
        for (ColumnUse use : uses) {
            if (rest.maxRepeat(use.column()) < use.repeat()) {
                return false;
            }
            rest.take(use.column(), use.repeat());
        }
        return true;
    }

    /** How often a column can still be cut. */
    public long maxRepeat(Column column) {
        double times = stock[column.supply] / column.drawn;
        for (int k = 0; k < column.rows.length && times >= 1; k++) {
            times = Math.min(times, (most[column.rows[k]] + slack(column.rows[k])) / column.amounts[k]);
        }
        return (long) Math.max(0, times);
    }

    /** How often a column must be cut to bring all its rows to their minimum. */
    public long toFinish(Column column) {
        double times = 0;
        for (int k = 0; k < column.rows.length; k++) {
            times = Math.max(times, (least[column.rows[k]] - slack(column.rows[k])) / column.amounts[k]);
        }
        return (long) Math.ceil(times);
    }

    /** Whether more of a row is needed, or might pay. */
    public boolean wanted(int row) {
        return open(row) && (missing(row) > 0 || instance.costs.mayPay(row));
    }

    /** How much a row is below its minimum. */
    public double missing(int row) {
        return least[row] > slack(row) ? least[row] : 0;
    }

    /** The rows that are below their minimum. */
    public int[] shortRows() {
        return Arrays.stream(rows).filter(row -> missing(row) > 0).toArray();
    }

    /** Whether one more piece of a row may be cut. */
    public boolean open(int row) {
        return most[row] + slack(row) >= instance.row(row).smallest();
    }

    /** How many more pieces of a row may be cut, up to what one layout can hold. */
    public int pieces(int row) {
        return (int) Math.min(Limits.QUANTITY, most[row] + slack(row));
    }

    /** No plan that costs at most so much cuts more pieces of stock than this. */
    public double mostColumns(double cost) {
        double pieces = 0;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int row : rows) {
            pieces += Math.max(0, most[row]) / instance.row(row).smallest();
            cheapest = instance.row(row).revenue() > 0 ? 0 : cheapest;
        }
        for (int supply : supplies) {
            cheapest = Math.min(
                    cheapest,
                    instance.costs.leastStockCost(supply)
                            * instance.supply(supply).leastShare());
        }
        return cheapest > 0 && cost < Double.POSITIVE_INFINITY
                ? Math.min(pieces, Math.max(0, cost) / cheapest)
                : pieces;
    }

    /** The pattern without the pieces that would be too many. */
    public CuttingPattern clip(CuttingPattern pattern) {
        return new Clipping(instance, row -> most[row] + slack(row)).of(pattern);
    }

    private double slack(int row) {
        return instance.row(row).slack();
    }
}
