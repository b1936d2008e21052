package dev.recut.solver.lp;

import java.util.Arrays;

/** A sequence of sparse vectors in shared arrays, each with a pivot: an index and a value that stand apart. */
final class SparseVectors {
    int count;
    int[] pivotIndex = new int[64];
    double[] pivotValue = new double[64];

    private int[] start = new int[65];
    private int[] index = new int[1024];
    private double[] value = new double[1024];
    private int entries;

    int entries() {
        return entries;
    }

    /** Adds an entry to the next vector. */
    void add(int at, double entry) {
        if (entries == index.length) {
            index = Arrays.copyOf(index, 2 * entries);
            value = Arrays.copyOf(value, 2 * entries);
        }
        index[entries] = at;
        value[entries++] = entry;
    }

    /** Ends the next vector. */
    void end(int at, double pivot) {
        if (count == pivotIndex.length) {
            pivotIndex = Arrays.copyOf(pivotIndex, 2 * count);
            pivotValue = Arrays.copyOf(pivotValue, 2 * count);
            start = Arrays.copyOf(start, 2 * count + 1);
        }
        pivotIndex[count] = at;
        pivotValue[count++] = pivot;
        start[count] = entries;
    }

    void clear() {
        count = 0;
        entries = 0;
    }

    double dot(int vector, double[] dense) {
        double sum = 0;
        for (int k = start[vector]; k < start[vector + 1]; k++) {
            sum += value[k] * dense[index[k]];
        }
        return sum;
    }

    /** Takes a multiple of a vector from a dense one. */
    void subtract(int vector, double factor, double[] dense) {
        if (Math.abs(factor) > Tableau.ZERO) {
            for (int k = start[vector]; k < start[vector + 1]; k++) {
                dense[index[k]] -= factor * value[k];
            }
        }
    }

    /** Takes each vector as a column that was pivoted in, and multiplies a column by their inverses in turn. */
    void forward(double[] dense) {
        for (int vector = 0; vector < count; vector++) {
            dense[pivotIndex[vector]] /= pivotValue[vector];
            subtract(vector, dense[pivotIndex[vector]], dense);
        }
    }

    /** The same for a row. */
    void backward(double[] dense) {
        for (int vector = count - 1; vector >= 0; vector--) {
            dense[pivotIndex[vector]] = (dense[pivotIndex[vector]] - dot(vector, dense)) / pivotValue[vector];
        }
    }
}
