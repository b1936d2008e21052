package dev.recut.solver.lp;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sparse LU factors of a basis, by Gaussian elimination with Markowitz's choice of pivots (1957) under a threshold for
 * stability. Time and memory grow with the fill, which is slight where layouts have two or three orders.
 */
final class LuFactors {
    /** A pivot is at least this share of the largest entry in its row. */
    private static final double THRESHOLD = 0.1;

    private static final double SINGULAR = 1e-9;

    private final SparseVectors lower = new SparseVectors();
    /** The pivot rows, by position in the basis; {@link #pivotRow} has their numbers. */
    private final SparseVectors upper = new SparseVectors();

    private final int size;
    private final int[] pivotRow;
    private final boolean[] rowDone;
    private final boolean[] columnDone;

    /** What is still to be eliminated. A column's list may hold rows that are done. */
    private final int[][] rowIndex;

    private final double[][] rowValue;
    private final int[] rowLength;
    private final int[][] columnRows;
    private final int[] columnLength;
    private final int[] columnCount;
    /** Rows, and columns as negative numbers, by their count when they were listed; some are out of date. */
    private final int[][] byCount;

    private final int[] listed;
    private int fewest;
    /** Where each column stands in the row that is being changed, from 1. */
    private final int[] slot;

    private long work;

    LuFactors(Tableau t) {
        size = t.rows;
        pivotRow = new int[size];
        rowDone = new boolean[size];
        columnDone = new boolean[size];
        rowIndex = new int[size][8];
        rowValue = new double[size][8];
        rowLength = new int[size];
        columnRows = new int[size][8];
        columnLength = new int[size];
        columnCount = new int[size];
        byCount = new int[size + 1][0];
        listed = new int[size + 1];
        slot = new int[size];
        for (int column = 0; column < size; column++) {
            int[] rows = t.index[t.basis[column]];
            for (int k = 0; k < rows.length; k++) {
                append(rows[k], column, t.entry[t.basis[column]][k]);
            }
        }
        for (int i = 0; i < size; i++) {
            list(i, rowLength[i]);
            list(~i, columnCount[i]);
        }
        work = 250L * size;
        for (long counted = 0; !complete() && eliminateOne(); counted = work) {
            t.steps.add(work - counted);
        }
    }

    /** Whether the basis is regular. */
    boolean complete() {
        return upper.count == size;
    }

    int[] rowsLeft() {
        return IntStream.range(0, size).filter(row -> !rowDone[row]).toArray();
    }

    int[] positionsLeft() {
        return IntStream.range(0, size).filter(column -> !columnDone[column]).toArray();
    }

    int entries() {
        return lower.entries() + upper.entries();
    }

    /** The steps that it took to make. */
    long work() {
        return work;
    }

    /** The inverse times a column, which is spoilt. */
    void solve(double[] byRow, double[] byPosition) {
        lower.forward(byRow);
        for (int k = size - 1; k >= 0; k--) {
            byPosition[upper.pivotIndex[k]] = (byRow[pivotRow[k]] - upper.dot(k, byPosition)) * upper.pivotValue[k];
        }
    }

    /** A row, which is spoilt, times the inverse. */
    void solveTransposed(double[] byPosition, double[] byRow) {
        for (int k = 0; k < size; k++) {
            byRow[pivotRow[k]] = byPosition[upper.pivotIndex[k]] * upper.pivotValue[k];
            upper.subtract(k, byRow[pivotRow[k]], byPosition);
        }
        lower.backward(byRow);
    }

    /** Pivots in a row or column with the fewest entries; returns false if none that is left has a pivot. */
    private boolean eliminateOne() {
        while (fewest <= size) {
            if (listed[fewest] == 0) {
                fewest++;
                continue;
            }
            int line = byCount[fewest][--listed[fewest]];
            boolean current = line >= 0
                    ? !rowDone[line] && rowLength[line] == fewest
                    : !columnDone[~line] && columnCount[~line] == fewest;
            if (current && (line >= 0 ? pivotInRow(line) : pivotInColumn(~line))) {
                return true;
            }
        }
        return false;
    }

    private boolean pivotInRow(int row) {
        double least = leastPivot(row);
        int best = -1;
        for (int k = 0; k < rowLength[row]; k++) {
            if (Math.abs(rowValue[row][k]) >= least
                    && (best < 0 || columnCount[rowIndex[row][k]] < columnCount[best])) {
                best = rowIndex[row][k];
            }
        }
        return best >= 0 && eliminate(row, best);
    }

    private boolean pivotInColumn(int column) {
        int best = -1;
        for (int k = 0; k < columnLength[column]; k++) {
            int row = columnRows[column][k];
            if (!rowDone[row]
                    && (best < 0 || rowLength[row] < rowLength[best])
                    && Math.abs(rowValue[row][find(row, column)])
                            >= (columnCount[column] == 1 ? SINGULAR : leastPivot(row))) {
                best = row;
            }
        }
        return best >= 0 && eliminate(best, column);
    }

    private double leastPivot(int row) {
        double largest = 0;
        for (int k = 0; k < rowLength[row]; k++) {
            largest = Math.max(largest, Math.abs(rowValue[row][k]));
        }
        return Math.max(SINGULAR, THRESHOLD * largest);
    }

    private boolean eliminate(int row, int column) {
        double pivot = remove(row, column);
        rowDone[row] = true;
        columnDone[column] = true;
        for (int k = 0; k < columnLength[column]; k++) {
            int other = columnRows[column][k];
            if (!rowDone[other]) {
                double factor = remove(other, column) / pivot;
                if (Math.abs(factor) > Tableau.ZERO) {
                    lower.add(other, factor);
                    subtract(row, factor, other);
                }
                list(other, rowLength[other]);
            }
        }
        if (columnCount[column] > 1) {
            lower.end(row, 1);
        }
        for (int k = 0; k < rowLength[row]; k++) {
            upper.add(rowIndex[row][k], rowValue[row][k]);
            list(~rowIndex[row][k], --columnCount[rowIndex[row][k]]);
        }
        pivotRow[upper.count] = row;
        upper.end(column, 1 / pivot);
        work += 30L * (rowLength[row] + columnLength[column]);
        return true;
    }

    /** Takes a multiple of the pivot row from another. */
    private void subtract(int row, double factor, int other) {
        if (rowLength[row] == 0) {
            return;
        }
        int length = rowLength[other];
        for (int k = 0; k < length; k++) {
            slot[rowIndex[other][k]] = k + 1;
        }
        for (int k = 0; k < rowLength[row]; k++) {
            int column = rowIndex[row][k];
            if (slot[column] > 0) {
                rowValue[other][slot[column] - 1] -= factor * rowValue[row][k];
            } else {
                append(other, column, -factor * rowValue[row][k]);
            }
        }
        for (int k = 0; k < length; k++) {
            slot[rowIndex[other][k]] = 0;
        }
        work += length + 2L * rowLength[row];
    }

    private int find(int row, int column) {
        int k = 0;
        while (rowIndex[row][k] != column) {
            k++;
        }
        return k;
    }

    private double remove(int row, int column) {
        int k = find(row, column);
        double entry = rowValue[row][k];
        int last = --rowLength[row];
        rowIndex[row][k] = rowIndex[row][last];
        rowValue[row][k] = rowValue[row][last];
        return entry;
    }

    private void append(int row, int column, double entry) {
        if (rowLength[row] == rowIndex[row].length) {
            rowIndex[row] = Arrays.copyOf(rowIndex[row], 2 * rowLength[row]);
            rowValue[row] = Arrays.copyOf(rowValue[row], 2 * rowLength[row]);
        }
        rowIndex[row][rowLength[row]] = column;
        rowValue[row][rowLength[row]++] = entry;
        push(columnRows, columnLength, column, row);
        columnCount[column]++;
    }

    private void list(int line, int count) {
        push(byCount, listed, count, line);
        fewest = Math.min(fewest, count);
    }

    private static void push(int[][] lists, int[] lengths, int list, int element) {
        if (lengths[list] == lists[list].length) {
            lists[list] = Arrays.copyOf(lists[list], 2 * lengths[list] + 8);
        }
        lists[list][lengths[list]++] = element;
    }
}
