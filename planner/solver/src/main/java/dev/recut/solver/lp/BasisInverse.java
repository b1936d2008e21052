package dev.recut.solver.lp;

import java.util.Arrays;

/** The inverse of a basis, dense and explicit: quicker than a factorisation up to several hundred rows. */
final class BasisInverse {
    private static final double ZERO = 1e-13;
    private double[][] rows = new double[0][];
    private int size;

    double[] row(int index) {
        return rows[index];
    }

    /** Adds a constraint whose logical variable is basic; {@code entries} are those of the other basic variables in it. */
    void grow(double[] entries) {
        if (size == rows.length) {
            int capacity = size + size / 2 + 16;
            rows = Arrays.copyOf(rows, capacity);
            for (int i = 0; i < capacity; i++) {
                rows[i] = i < size ? Arrays.copyOf(rows[i], capacity) : new double[capacity];
            }
        }
        double[] added = rows[size];
        for (int i = 0; i < size; i++) {
            if (entries[i] != 0) {
                addMultiple(added, rows[i], entries[i], size);
            }
        }
        added[size++] = -1;
    }

    /** Becomes the inverse of the basis of logical variables. */
    void reset() {
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], 0);
            rows[i][i] = -1;
        }
    }

    /** Multiplies a sparse column. */
    void times(int[] index, double[] entry, double[] result) {
        for (int i = 0; i < size; i++) {
            result[i] = dot(rows[i], index, entry);
        }
    }

    /** Replaces the basic variable at a position by the one whose product with the inverse is {@code column}; returns the rows changed. */
    int pivot(int position, double[] column) {
        double[] pivotRow = rows[position];
        double scale = 1 / column[position];
        for (int k = 0; k < size; k++) {
            pivotRow[k] = Math.abs(pivotRow[k]) < ZERO ? 0 : pivotRow[k] * scale;
        }
        int changed = 1;
        for (int i = 0; i < size; i++) {
            if (i != position && Math.abs(column[i]) > ZERO) {
                addMultiple(rows[i], pivotRow, -column[i], size);
                changed++;
            }
        }
        return changed;
    }

    double squaredNorm(int position) {
        double[] row = rows[position];
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += row[k] * row[k];
        }
        return sum;
    }

    static double dot(double[] dense, int[] index, double[] entry) {
        double sum = 0;
        for (int k = 0; k < index.length; k++) {
            sum += dense[index[k]] * entry[k];
        }
        return sum;
    }

    static void addMultiple(double[] target, double[] source, double factor, int length) {
        for (int k = 0; k < length; k++) {
            target[k] += factor * source[k];
        }
    }
}
