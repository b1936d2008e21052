package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Which constraints of a master the rows of demand count in. Each has its own, or only some rows do, and the others count
 * in those of the next smaller and larger pieces, by how near they are. The duals are then piecewise linear in the size
 * (Porumbel and Clautiaux, 2017), and the master is a relaxation with few constraints.
 */
final class MasterRows {
    /** By constraint: the row that it belongs to. */
    final int[] owners;

    /** By row: its first constraint, or -1, and the share that counts in the next one. */
    private final int[] first;

    private final double[] share;
    private final double[] scale;
    private final int[] rows;

    private MasterRows(ResidualProblem residual, int[] owners) {
        this.owners = owners;
        rows = residual.rows;
        first = new int[residual.least.length];
        share = new double[first.length];
        scale = new double[first.length];
        Arrays.fill(first, -1);
        for (int row : rows) {
            scale[row] = 1 / residual.instance.row(row).smallest();
        }
    }

    static MasterRows each(ResidualProblem residual) {
        MasterRows each = new MasterRows(residual, residual.rows);
        for (int k = 0; k < residual.rows.length; k++) {
            each.first[residual.rows[k]] = k;
        }
        return each;
    }

    /**
     * @param byMeasure the rows in play, the smallest first
     * @param breakpoints rising places in that sequence, from its first to its last
     */
    static MasterRows interpolated(ResidualProblem residual, int[] byMeasure, int[] breakpoints) {
        MasterRows some = new MasterRows(
                residual, Arrays.stream(breakpoints).map(at -> byMeasure[at]).toArray());
        IntToDoubleFunction measure = at -> residual.instance.row(byMeasure[at]).measure();
        for (int k = 0; k < breakpoints.length; k++) {
            int from = breakpoints[k];
            int to = k + 1 < breakpoints.length ? breakpoints[k + 1] : from + 1;
            for (int at = from; at < to; at++) {
                double beyond = measure.applyAsDouble(at) - measure.applyAsDouble(from);
                some.first[byMeasure[at]] = k;
                some.share[byMeasure[at]] =
                        beyond > 0 ? beyond / (measure.applyAsDouble(to) - measure.applyAsDouble(from)) : 0;
            }
        }
        return some;
    }

    boolean inPlay(Column column) {
        for (int row : column.rows) {
            if (first[row] < 0) {
                return false;
            }
        }
        return true;
    }

    /** By constraint: the sum of an amount of each row. */
    double[] sums(IntToDoubleFunction amount) {
        double[] sums = new double[owners.length + 1];
        for (int row : rows) {
            double scaled = amount.applyAsDouble(row) * scale[row];
            sums[first[row]] += scaled * (1 - share[row]);
            if (share[row] > 0) {
                sums[first[row] + 1] += scaled * share[row];
            }
        }
        return sums;
    }

    /** Writes a column's entries to arrays with room for two for each of its rows, and returns how many there are. */
    int entries(Column column, int[] constraints, double[] entries) {
        int length = 0;
        for (int k = 0; k < column.rows.length; k++) {
            int row = column.rows[k];
            double scaled = column.amounts[k] * scale[row];
            length = add(first[row], scaled * (1 - share[row]), constraints, entries, length);
            length = add(first[row] + 1, scaled * share[row], constraints, entries, length);
        }
        return length;
    }

    /** The price of one unit of a row's amount, given those of the constraints. */
    double price(int row, IntToDoubleFunction dual) {
        double price = dual.applyAsDouble(first[row]);
        return scale[row]
                * (share[row] > 0 ? price + share[row] * (dual.applyAsDouble(first[row] + 1) - price) : price);
    }

    private int add(int constraint, double entry, int[] constraints, double[] entries, int length) {
        if (entry == 0) {
            return length;
        }
        int at = owners.length == rows.length ? length : 0;
        while (at < length && constraints[at] != constraint) {
            at++;
        }
        constraints[at] = constraint;
        entries[at] += entry;
        return Math.max(length, at + 1);
    }
}
