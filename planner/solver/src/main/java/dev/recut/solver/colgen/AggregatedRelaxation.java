package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bound for thousands of rows: column generation on a master with {@link MasterRows#interpolated} rows. Each time that
 * has converged, the intervals in which the duals bend most are halved, until every row has a constraint of its own.
 */
public final class AggregatedRelaxation {
    private static final int FIRST_INTERVALS = 32;
    private static final double GAP = 2e-5;

    private final SearchContext context;
    private final LowerBounds bounds;
    private final ResidualProblem residual;
    private final int[] byMeasure;
    private int[] breakpoints;
    private ColumnGeneration generation;
    private Duals duals;
    private double value = Double.NEGATIVE_INFINITY;
    private boolean rising = true;

    public AggregatedRelaxation(SearchContext context, ResidualProblem residual, LowerBounds bounds) {
        this.context = context;
        this.bounds = bounds;
        this.residual = residual;
        byMeasure = residual.byMeasure();
        breakpoints = IntStream.rangeClosed(0, FIRST_INTERVALS)
                .map(k -> k * (byMeasure.length - 1) / FIRST_INTERVALS)
                .distinct()
                .toArray();
        generation = generation();
        duals = Duals.noWaste(context, residual);
    }

    /** Those of the last master that converged. */
    public Duals duals() {
        return duals;
    }

    /** Whether the last refinement raised the bound. */
    public boolean rising() {
        return rising;
    }

    /** Returns whether there is more to do. */
    public boolean turn(long work) {
        MasterResult result = generation.solveWithin(residual, GAP, work);
        bounds.raiseByRelaxation(result.bound());
        if (!result.converged()) {
            return true;
        }
        rising = result.value() > value + 5 * GAP * Math.abs(result.value());
        value = result.value();
        duals = generation.master.duals();
        if (breakpoints.length == byMeasure.length) {
            return false;
        }
        List<Column> columns = generation.master.columns();
        refine(duals.rows());
        generation = generation();
        columns.forEach(generation.master::add);
        return true;
    }

    private ColumnGeneration generation() {
        return new ColumnGeneration(
                context,
                residual,
                MasterRows.interpolated(residual, byMeasure, breakpoints),
                PricingMode.THOROUGH,
                new double[residual.stock.length]);
    }

    private void refine(double[] prices) {
        double[] bends = new double[breakpoints.length];
        for (int k = 1; k + 1 < breakpoints.length; k++) {
            int before = byMeasure[breakpoints[k - 1]];
            int row = byMeasure[breakpoints[k]];
            int after = byMeasure[breakpoints[k + 1]];
            double share = (measure(row) - measure(before)) / Math.max(1e-9, measure(after) - measure(before));
            bends[k] = Math.abs(prices[row] - prices[before] - share * (prices[after] - prices[before]));
        }
        double least = context.instance.costs.scale() / 1000;
        IntStream middles = IntStream.range(0, breakpoints.length - 1)
                .filter(k -> breakpoints[k + 1] - breakpoints[k] > 1)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> -(least + bends[k] + bends[k + 1]) * (breakpoints[k + 1] - breakpoints[k])))
                .limit(breakpoints.length / 2)
                .mapToInt(k -> (breakpoints[k] + breakpoints[k + 1]) / 2);
        breakpoints =
                IntStream.concat(Arrays.stream(breakpoints), middles).sorted().toArray();
    }

    private double measure(int row) {
        return context.instance.row(row).measure();
    }
}
