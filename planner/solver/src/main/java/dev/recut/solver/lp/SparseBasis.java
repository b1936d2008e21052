package dev.recut.solver.lp;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A basis as {@link LuFactors}, with the pivots since in product form (Dantzig and Orchard-Hays, 1954). It factorises
 * again once they have cost as much as that does. Weights are Devex estimates.
 */
final class SparseBasis implements Basis {
    private final Tableau t;
    private final SparseVectors pivots = new SparseVectors();
    private @Nullable LuFactors factors;
    private double[] work = {};
    private double[] row = {};
    private double[] weights = {};
    private long spent;

    SparseBasis(Tableau tableau) {
        t = tableau;
    }

    @Override
    public void grow(double[] entries) {
        factors = null;
    }

    @Override
    public void refactor() {
        LuFactors fresh = new LuFactors(t);
        while (!fresh.complete()) {
            int[] rows = fresh.rowsLeft();
            int[] positions = fresh.positionsLeft();
            for (int k = 0; k < rows.length; k++) {
                t.replace(positions[k], t.logical[rows[k]]);
            }
            fresh = new LuFactors(t);
        }
        work = new double[t.rows];
        row = new double[t.rows];
        weights = new double[t.rows];
        Arrays.fill(weights, 1);
        use(fresh);
    }

    /** Makes the factors if a row has been added since the last ones. */
    @Override
    public void prepare() {
        if (factors == null) {
            refactor();
        }
    }

    @Override
    public void times(int[] index, double[] entry, double[] result) {
        Arrays.fill(work, 0);
        for (int k = 0; k < index.length; k++) {
            work[index[k]] = entry[k];
        }
        times(work, result);
    }

    @Override
    public void times(double[] column, double[] result) {
        Objects.requireNonNull(factors).solve(column, result);
        pivots.forward(result);
        count();
    }

    @Override
    public void timesFromLeft(double[] byPosition, double[] result) {
        pivots.backward(byPosition);
        Objects.requireNonNull(factors).solveTransposed(byPosition, result);
        count();
    }

    @Override
    public double[] row(int position) {
        Arrays.fill(work, 0);
        work[position] = 1;
        timesFromLeft(work, row);
        return row;
    }

    @Override
    public double weight(int position) {
        return weights[position];
    }

    /** The position's {@link #row} must have been the last one asked for. */
    @Override
    public void pivot(int position, double[] column) {
        double length = 0;
        for (double entry : row) {
            length += entry * entry;
        }
        double reference = length / (column[position] * column[position]);
        for (int i = 0; i < t.rows; i++) {
            if (i != position && Math.abs(column[i]) > Tableau.ZERO) {
                pivots.add(i, column[i]);
                weights[i] = Math.max(weights[i], column[i] * column[i] * reference);
            }
        }
        weights[position] = reference;
        pivots.end(position, column[position]);
        t.steps.add(2L * t.rows);
        if (spent > Objects.requireNonNull(factors).work()) {
            LuFactors fresh = new LuFactors(t);
            spent = 0;
            // A basis that has become singular is repaired when the simplex finds that its values have drifted.
            if (fresh.complete()) {
                use(fresh);
            }
        }
    }

    private void use(LuFactors fresh) {
        factors = fresh;
        pivots.clear();
        spent = 0;
    }

    private void count() {
        spent += pivots.entries() * 2L / 3 + 4L * pivots.count;
        t.steps.add((pivots.entries() + (long) Objects.requireNonNull(factors).entries()) * 2 / 3 + 5L * t.rows);
    }
}
