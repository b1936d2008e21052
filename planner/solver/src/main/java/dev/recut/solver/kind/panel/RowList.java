package dev.recut.solver.kind.panel;

import java.util.Arrays;

/** A list of rows that grows and is used again. */
final class RowList {
    int[] rows = new int[16];
    int size;
    private double[] keys = new double[16];

    void clear() {
        size = 0;
    }

    void add(int row) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            keys = new double[rows.length];
        }
        rows[size++] = row;
    }

    /** One step of an insertion sort, the highest key first. All rows before this one must have had theirs. */
    void sortIn(int index, double key) {
        int row = rows[index];
        int at = index;
        for (; at > 0 && keys[at - 1] < key; at--) {
            keys[at] = keys[at - 1];
            rows[at] = rows[at - 1];
        }
        keys[at] = key;
        rows[at] = row;
    }
}
