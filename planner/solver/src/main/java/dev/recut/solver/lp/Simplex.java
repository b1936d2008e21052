package dev.recut.solver.lp;

import dev.recut.solver.steps.StepCounter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntToDoubleFunction;

/**
 * The revised simplex method with bounded variables, which minimises a program that gains columns and rows and changes
 * bounds between solves. Each solve starts from the last basis: {@link DualSimplex} restores feasibility, then {@link
 * PrimalSimplex} optimises.
 *
 * <p>Costs and entries should be scaled to about 1, and the program must be feasible and bounded. The {@link Basis}
 * is a dense inverse while the rows are few, and sparse factors from then on.
 */
public final class Simplex {
    private static final int ATTEMPTS = 3;
    private final Tableau t;
    private final Deque<Integer> released = new ArrayDeque<>();

    public Simplex(StepCounter steps) {
        t = new Tableau(steps);
    }

    public int rows() {
        return t.rows;
    }

    /** Adds a row in which no variable has an entry yet. */
    public int addRow(double lower, double upper) {
        int row = t.newRow(new double[t.rows]);
        setRowBounds(row, lower, upper);
        return row;
    }

    /** Adds a row; {@code entryOf} gives each existing variable's entry in it. */
    public int addRow(double lower, double upper, IntToDoubleFunction entryOf) {
        double[] basicEntries = new double[t.rows];
        for (int j = 0; j < t.variables; j++) {
            double entry = entryOf.applyAsDouble(j);
            if (entry == 0) {
                continue;
            }
            int length = t.index[j].length;
            t.index[j] = Arrays.copyOf(t.index[j], length + 1);
            t.entry[j] = Arrays.copyOf(t.entry[j], length + 1);
            t.index[j][length] = t.rows;
            t.entry[j][length] = entry;
            if (t.position[j] >= 0) {
                basicEntries[t.position[j]] = entry;
            }
        }
        int row = t.newRow(basicEntries);
        setRowBounds(row, lower, upper);
        return row;
    }

    /** Adds a variable from 0 up, and keeps the arrays. */
    public int addVariable(double cost, int[] rows, double[] entries) {
        int variable = released.isEmpty() ? t.newVariable() : released.pop();
        t.index[variable] = rows;
        t.entry[variable] = entries;
        t.cost[variable] = cost;
        t.value[variable] = 0;
        t.reduced[variable] = 0;
        t.upper[variable] = Double.POSITIVE_INFINITY;
        return variable;
    }

    /** Removes a variable that is not basic. Its number may be given out again. */
    public void release(int variable) {
        t.upper[variable] = 0;
        t.value[variable] = 0;
        released.push(variable);
    }

    public void setRowBounds(int row, double lower, double upper) {
        t.lower[t.logical[row]] = lower;
        t.upper[t.logical[row]] = upper;
    }

    public void setUpper(int variable, double upper) {
        t.upper[variable] = upper;
    }

    public void setCost(int variable, double cost) {
        t.cost[variable] = cost;
    }

    /** Makes a variable basic in place of a logical one, if it is independent of the others. Comes before the first solve. */
    public void suggest(int variable) {
        t.inverse.prepare();
        t.loadColumn(variable);
        int best = -1;
        for (int i = 0; i < t.rows; i++) {
            if (t.basis[i] == t.logical[i] && Math.abs(t.column[i]) > (best < 0 ? 1e-3 : Math.abs(t.column[best]))) {
                best = i;
            }
        }
        if (best >= 0) {
            t.replace(best, variable);
            t.inverse.pivot(best, t.column);
        }
    }

    /** Whether the optimum was reached. If not, values and duals are those of the last basis. */
    public boolean solve() {
        int pivots = 40 * t.rows + 500;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            t.price();
            t.place();
            boolean feasible = true;
            if (DualSimplex.needed(t)) {
                feasible = new DualSimplex(t).run(pivots);
                t.price();
            }
            boolean optimal = feasible && new PrimalSimplex(t).run(pivots);
            if (optimal && !t.drifted()) {
                t.price();
                return true;
            }
            t.inverse.refactor();
        }
        t.price();
        t.place();
        return false;
    }

    public double objective() {
        double sum = 0;
        for (int j = 0; j < t.variables; j++) {
            sum += t.cost[j] * t.value[j];
        }
        return sum;
    }

    public double value(int variable) {
        return t.value[variable];
    }

    public boolean isBasic(int variable) {
        return t.position[variable] >= 0;
    }

    /** As of the last solve; 0 for a variable that is basic or fixed. */
    public double reducedCost(int variable) {
        return t.reduced[variable];
    }

    public double dual(int row) {
        return t.dual[row];
    }
}
