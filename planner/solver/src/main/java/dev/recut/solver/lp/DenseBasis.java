package dev.recut.solver.lp;

import java.util.Arrays;

/** The inverse of a basis, dense and explicit. Memory and each pivot are quadratic in the rows, but run on vectors. */
final class DenseBasis implements Basis {
    private final Tableau t;
    private double[][] rows = new double[0][];
    private int size;

    DenseBasis(Tableau tableau) {
        t = tableau;
    }

    @Override
    public void grow(double[] entries) {
        if (size == rows.length) {
            int capacity = size + size / 2 + 16;
            rows = Arrays.copyOf(rows, capacity);
            for (int i = 0; i < capacity; i++) {
                rows[i] = i < size ? Arrays.copyOf(rows[i], capacity) : new double[capacity];
            }
        }
        addRows(entries, rows[size]);
        rows[size][size] = -1;
        size++;
    }

    /** Starts from the logical variables, and brings the others in one by one. */
    @Override
    public void refactor() {
        boolean[] wasBasic = new boolean[t.variables];
        for (int i = 0; i < size; i++) {
            wasBasic[t.basis[i]] = true;
        }
        Arrays.fill(t.position, 0, t.variables, -1);
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], 0);
            rows[i][i] = -1;
            t.basis[i] = t.logical[i];
            t.position[t.logical[i]] = i;
        }
        for (int j = 0; j < t.variables; j++) {
            if (!wasBasic[j] || t.position[j] >= 0) {
                continue;
            }
            t.loadColumn(j);
            int best = -1;
            for (int i = 0; i < size; i++) {
                if (!wasBasic[t.basis[i]]
                        && Math.abs(t.column[i]) > (best < 0 ? Tableau.PIVOT : Math.abs(t.column[best]))) {
                    best = i;
                }
            }
            if (best >= 0) {
                t.replace(best, j);
                pivot(best, t.column);
            }
        }
    }

    @Override
    public void times(int[] index, double[] entry, double[] result) {
        for (int i = 0; i < size; i++) {
            result[i] = Tableau.dot(rows[i], index, entry);
        }
        t.steps.add((long) size * (index.length + 2));
    }

    @Override
    public void times(double[] column, double[] result) {
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            double total = 0;
            for (int k = 0; k < size; k++) {
                total += row[k] * column[k];
            }
            result[i] = total;
        }
        t.steps.add((long) size * size / 2);
    }

    @Override
    public void timesFromLeft(double[] byPosition, double[] result) {
        Arrays.fill(result, 0, size, 0);
        addRows(byPosition, result);
        t.steps.add((long) size * size / 6);
    }

    @Override
    public double[] row(int position) {
        return rows[position];
    }

    @Override
    public double weight(int position) {
        double[] row = rows[position];
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += row[k] * row[k];
        }
        t.steps.add(size / 2);
        return sum;
    }

    @Override
    public void pivot(int position, double[] column) {
        double[] pivotRow = rows[position];
        double scale = 1 / column[position];
        for (int k = 0; k < size; k++) {
            pivotRow[k] = Math.abs(pivotRow[k]) < Tableau.ZERO ? 0 : pivotRow[k] * scale;
        }
        int changed = 1;
        for (int i = 0; i < size; i++) {
            if (i != position && Math.abs(column[i]) > Tableau.ZERO) {
                addMultiple(rows[i], pivotRow, -column[i], size);
                changed++;
            }
        }
        t.steps.add((long) changed * (size / 5 + 6));
    }

    private void addRows(double[] factors, double[] target) {
        for (int i = 0; i < size; i++) {
            if (factors[i] != 0) {
                addMultiple(target, rows[i], factors[i], size);
            }
        }
    }

    private static void addMultiple(double[] target, double[] source, double factor, int length) {
        for (int k = 0; k < length; k++) {
            target[k] += factor * source[k];
        }
    }
}
