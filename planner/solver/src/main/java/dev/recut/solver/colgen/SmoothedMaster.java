package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A restricted master for thousands of supplies, solved without a simplex. Each supply shares its stock among its
 * columns, and leaving it uncut, by the exponentials of their gains. That smooths the Lagrangian dual (Nesterov, 2005),
 * and the rows' prices follow by iterative scaling (Darroch and Ratcliff, 1972). An iteration is linear in the columns,
 * and the solution meets the demand only roughly.
 */
final class SmoothedMaster {
    /** The share of a price's last change that it makes again: fewer iterations, for some overshoot. */
    private static final double MOMENTUM = 0.7;
    /** A column that gains so many temperatures less than the best of its supply is not cut. */
    private static final double NEGLIGIBLE = 9;
    /** The columns that a supply keeps. */
    private static final int MOST_COLUMNS = 200;

    /** By row. */
    final double[] prices;

    private final Instance instance;
    private final StepCounter steps;
    private final List<List<Column>> bySupply = new ArrayList<>();
    /** By row: its measure at the price of new stock, which is the unit of its price's changes. */
    private final double[] unit;

    private final double measure;
    private final double[] change;
    private final double[] gains = new double[MOST_COLUMNS];

    SmoothedMaster(SearchContext context, ResidualProblem residual, double[] prices) {
        instance = context.instance;
        steps = context.steps;
        this.prices = prices;
        instance.supplies.forEach(supply -> bySupply.add(new ArrayList<>()));
        double rate = Arrays.stream(residual.supplies)
                .mapToDouble(supply -> cost(supply) / instance.supply(supply).measure())
                .average()
                .orElseThrow();
        unit = instance.rows.stream().mapToDouble(row -> rate * row.measure()).toArray();
        measure = Arrays.stream(residual.rows)
                .mapToDouble(row -> residual.most[row] * instance.row(row).measure())
                .sum();
        change = new double[prices.length];
    }

    /** The unit of a supply's gains. */
    double cost(int supply) {
        return Math.max(instance.supply(supply).newCost(), instance.costs.scale() / 100);
    }

    /** The part of the whole demand that a supply could cut. */
    double reach(int supply) {
        return instance.supply(supply).amount() * instance.supply(supply).measure() / measure;
    }

    void add(Column column) {
        List<Column> columns = bySupply.get(column.supply);
        if (!columns.contains(column)) {
            if (columns.size() == MOST_COLUMNS) {
                columns.remove(Collections.min(columns, Comparator.comparingDouble(each -> each.gain(prices))));
            }
            columns.add(column);
        }
        steps.add(20L * columns.size());
    }

    /**
     * Moves the prices towards those at which the columns meet a share of the demand, and returns the last solution.
     *
     * @param temperature as a share of a supply's cost: a lower one is nearer to the linear program, and slower
     */
    List<ColumnValue> solve(ResidualProblem rest, double share, double temperature, int iterations) {
        List<Column[]> inPlay = new ArrayList<>();
        for (int supply : rest.supplies) {
            double floor = -(NEGLIGIBLE + iterations) * temperature * cost(supply);
            Column[] columns = bySupply.get(supply).stream()
                    .filter(column -> column.gain(prices) > floor && rest.maxRepeat(column) > 0)
                    .toArray(Column[]::new);
            steps.add(60 + 30L * bySupply.get(supply).size());
            if (columns.length > 0) {
                inPlay.add(columns);
            }
        }
        List<ColumnValue> solution = new ArrayList<>();
        Arrays.fill(change, 0);
        for (int iteration = 0; iteration < iterations; iteration++) {
            solution.clear();
            inPlay.forEach(columns -> share(columns, rest, temperature, solution));
            scale(solution, rest, share, temperature);
        }
        return solution;
    }

    private void share(Column[] columns, ResidualProblem rest, double temperature, List<ColumnValue> solution) {
        int supply = columns[0].supply;
        double best = 0;
        double perGain = 1 / (temperature * cost(supply));
        for (int k = 0; k < columns.length; k++) {
            gains[k] = columns[k].gain(prices) * perGain;
            best = Math.max(best, gains[k]);
        }
        double sum = weight(-best);
        for (int k = 0; k < columns.length; k++) {
            gains[k] = weight(gains[k] - best);
            sum += gains[k];
        }
        double stock = Math.min(
                rest.stock[supply], 1 + 2 * measure / instance.supply(supply).measure());
        for (int k = 0; k < columns.length; k++) {
            if (gains[k] > 0) {
                solution.add(new ColumnValue(columns[k], stock * gains[k] / sum));
            }
        }
        steps.add(20 + 25L * columns.length);
    }

    private static double weight(double exponent) {
        return exponent < -NEGLIGIBLE ? 0 : Math.exp(exponent);
    }

    /** A price above 0 aims at its row's minimum, and one below at the maximum. */
    private void scale(List<ColumnValue> solution, ResidualProblem rest, double share, double temperature) {
        double[] cut = new double[prices.length];
        for (ColumnValue use : solution) {
            for (int k = 0; k < use.column().rows.length; k++) {
                cut[use.column().rows[k]] += use.value() * use.column().amounts[k];
            }
        }
        for (int row : rest.rows) {
            if (rest.open(row)) {
                double from = prices[row] + MOMENTUM * change[row];
                double step = temperature * unit[row];
                double forLeast = from + step * logRatio(share * rest.missing(row), cut[row]);
                double forMost = from + step * logRatio(share * rest.most[row], cut[row]);
                double price =
                        forLeast > 0 ? Math.min(forLeast, instance.shortfall.penalty(row)) : Math.min(0, forMost);
                change[row] = price - prices[row];
                prices[row] = price;
            }
        }
        steps.add(60L * rest.rows.length + 15L * solution.size());
    }

    private static double logRatio(double wanted, double cut) {
        return Math.max(-1, Math.min(1, Math.log((wanted + 1e-9) / (cut + 1e-9))));
    }
}
