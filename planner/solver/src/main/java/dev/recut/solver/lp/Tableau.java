package dev.recut.solver.lp;

import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;

/**
 * A linear program with its basis. Each row has a logical variable that equals its sum and carries its bounds, so the
 * constraints read {@code Ax - s = 0}. Every variable has a finite lower bound.
 */
final class Tableau {
    static final double FEASIBLE = 1e-8;
    static final double OPTIMAL = 1e-9;
    static final double PIVOT = 1e-7;
    static final double ZERO = 1e-13;

    /** Above so many rows, sparse factors are quicker than a dense inverse. */
    static final int MOST_DENSE_ROWS = 500;

    final StepCounter steps;
    Basis inverse = new DenseBasis(this);
    int rows;
    int variables;
    int[][] index = new int[0][];
    double[][] entry = new double[0][];
    double[] cost = {};
    double[] lower = {};
    double[] upper = {};
    double[] value = {};
    double[] reduced = {};
    /** The pivot row, for the variables in {@link #movable}. */
    double[] rowEntry = {};
    /** Where a variable stands in the basis, or -1. */
    int[] position = {};
    /** The nonbasic variables that are not fixed. */
    int[] movable = {};

    int movables;
    int[] basis = {};
    int[] logical = {};
    double[] dual = {};
    /** The entering column, multiplied by the inverse. */
    double[] column = {};

    Tableau(StepCounter steps) {
        this.steps = steps;
    }

    int newVariable() {
        if (variables == cost.length) {
            int capacity = 2 * variables + 64;
            index = Arrays.copyOf(index, capacity);
            entry = Arrays.copyOf(entry, capacity);
            cost = Arrays.copyOf(cost, capacity);
            lower = Arrays.copyOf(lower, capacity);
            upper = Arrays.copyOf(upper, capacity);
            value = Arrays.copyOf(value, capacity);
            reduced = Arrays.copyOf(reduced, capacity);
            position = Arrays.copyOf(position, capacity);
            rowEntry = new double[capacity];
            movable = new int[capacity];
        }
        position[variables] = -1;
        return variables++;
    }

    /** Adds a row in which the basic variables have these entries. */
    int newRow(double[] basicEntries) {
        if (rows == basis.length) {
            int capacity = 2 * rows + 16;
            basis = Arrays.copyOf(basis, capacity);
            logical = Arrays.copyOf(logical, capacity);
            dual = Arrays.copyOf(dual, capacity);
            column = new double[capacity];
        }
        if (rows == MOST_DENSE_ROWS) {
            inverse = new SparseBasis(this);
        }
        inverse.grow(basicEntries);
        int variable = newVariable();
        index[variable] = new int[] {rows};
        entry[variable] = new double[] {-1};
        position[variable] = rows;
        basis[rows] = variable;
        logical[rows] = variable;
        return rows++;
    }

    /** Works out duals and reduced costs afresh, and lists the variables that may move. */
    void price() {
        inverse.prepare();
        for (int i = 0; i < rows; i++) {
            column[i] = cost[basis[i]];
        }
        inverse.timesFromLeft(column, dual);
        movables = 0;
        for (int j = 0; j < variables; j++) {
            reduced[j] = 0;
            if (position[j] < 0 && upper[j] > lower[j]) {
                reduced[j] = cost[j] - dot(dual, index[j], entry[j]);
                movable[movables++] = j;
            }
        }
        steps.add(8L * movables + 2L * variables + 100);
    }

    /** Puts each nonbasic variable on the bound that its reduced cost asks for, and works out the basic ones. */
    void place() {
        double[] sum = new double[rows];
        for (int j = 0; j < variables; j++) {
            if (position[j] >= 0) {
                continue;
            }
            boolean high = upper[j] < Double.POSITIVE_INFINITY
                    && (reduced[j] < -OPTIMAL || (reduced[j] <= OPTIMAL && value[j] >= upper[j]));
            value[j] = high ? upper[j] : lower[j];
            if (value[j] != 0) {
                accumulate(j, sum);
            }
        }
        inverse.times(sum, column);
        for (int i = 0; i < rows; i++) {
            value[basis[i]] = -column[i];
        }
        steps.add(2L * variables);
    }

    /** Whether rounding errors have grown so far that the values break the constraints. */
    boolean drifted() {
        double[] sum = new double[rows];
        double largest = 1;
        for (int j = 0; j < variables; j++) {
            if (value[j] != 0) {
                accumulate(j, sum);
                largest = Math.max(largest, Math.abs(value[j]));
            }
        }
        for (double residual : sum) {
            if (!(Math.abs(residual) <= 1e-7 + 1e-11 * largest)) {
                return true;
            }
        }
        return false;
    }

    void loadColumn(int variable) {
        inverse.times(index[variable], entry[variable], column);
    }

    void loadRow(int at) {
        double[] row = inverse.row(at);
        for (int m = 0; m < movables; m++) {
            rowEntry[m] = dot(row, index[movable[m]], entry[movable[m]]);
        }
        steps.add(12L * movables);
    }

    /** Moves the variable whose column is loaded, and the basic ones with it. */
    void move(int variable, double distance) {
        value[variable] += distance;
        for (int i = 0; i < rows; i++) {
            value[basis[i]] -= distance * column[i];
        }
    }

    /** Exchanges the basic variable at a position for {@code movable[slot]}, with its row and that column loaded. */
    void pivot(int at, int slot) {
        int entering = movable[slot];
        int leaving = basis[at];
        double ratio = reduced[entering] / column[at];
        for (int m = 0; m < movables; m++) {
            reduced[movable[m]] -= ratio * rowEntry[m];
        }
        reduced[entering] = 0;
        reduced[leaving] = -ratio;
        replace(at, entering);
        inverse.pivot(at, column);
        steps.add(4L * rows + 100);
        movable[slot] = upper[leaving] > lower[leaving] ? leaving : movable[--movables];
    }

    /** 1 for a nonbasic variable that can rise, -1 for one that can fall. */
    double direction(int variable) {
        return value[variable] >= upper[variable] ? -1 : 1;
    }

    /** Puts a variable in a position of the basis, without a word to the inverse. */
    void replace(int at, int entering) {
        position[basis[at]] = -1;
        position[entering] = at;
        basis[at] = entering;
    }

    static double dot(double[] dense, int[] index, double[] entry) {
        double sum = 0;
        for (int k = 0; k < index.length; k++) {
            sum += dense[index[k]] * entry[k];
        }
        return sum;
    }

    private void accumulate(int variable, double[] sum) {
        for (int k = 0; k < index[variable].length; k++) {
            sum[index[variable][k]] += value[variable] * entry[variable][k];
        }
    }
}
