package dev.recut.solver.lp;

import java.util.Arrays;

/**
 * The primal simplex method from a feasible basis, with Devex pricing and Harris's ratio test (Harris, 1973).
 */
final class PrimalSimplex {
    private final Tableau t;
    private final double[] weight;

    PrimalSimplex(Tableau tableau) {
        t = tableau;
        weight = new double[t.variables];
        Arrays.fill(weight, 1);
    }

    /** Whether it reached the optimum within so many pivots. */
    boolean run(int pivots) {
        for (int pivot = 0; pivot < pivots; pivot++) {
            int slot = entering();
            if (slot < 0) {
                return true;
            }
            int entering = t.movable[slot];
            double direction = t.direction(entering);
            t.loadColumn(entering);
            int at = leaving(direction);
            double span = t.upper[entering] - t.lower[entering];
            double distance = at < 0
                    ? Double.POSITIVE_INFINITY
                    : Math.max(0, distanceToBound(at, direction) / Math.abs(t.column[at]));
            if (span == Double.POSITIVE_INFINITY && at < 0) {
                return false;
            }
            if (span <= distance) {
                t.move(entering, direction * span);
                t.value[entering] = direction > 0 ? t.upper[entering] : t.lower[entering];
                continue;
            }
            int leaving = t.basis[at];
            t.move(entering, direction * distance);
            t.value[leaving] = direction * t.column[at] > 0 ? t.lower[leaving] : t.upper[leaving];
            t.loadRow(at);
            reweigh(entering, leaving, t.column[at]);
            t.pivot(at, slot);
        }
        return false;
    }

    private int entering() {
        int best = -1;
        double steepest = 0;
        for (int m = 0; m < t.movables; m++) {
            int j = t.movable[m];
            double gain = -t.reduced[j] * t.direction(j);
            if (gain > Tableau.OPTIMAL * (10 + Math.abs(t.cost[j])) && gain * gain > steepest * weight[j]) {
                steepest = gain * gain / weight[j];
                best = m;
            }
        }
        return best;
    }

    private int leaving(double direction) {
        double reach = Double.POSITIVE_INFINITY;
        for (int i = 0; i < t.rows; i++) {
            double size = Math.abs(t.column[i]);
            if (size > Tableau.PIVOT) {
                reach = Math.min(reach, (Math.max(0, distanceToBound(i, direction)) + Tableau.FEASIBLE / 10) / size);
            }
        }
        int best = -1;
        double largest = Tableau.PIVOT;
        for (int i = 0; i < t.rows && reach < Double.POSITIVE_INFINITY; i++) {
            double size = Math.abs(t.column[i]);
            if (size > largest && distanceToBound(i, direction) <= reach * size) {
                largest = size;
                best = i;
            }
        }
        return best;
    }

    /** How far the basic variable at a position is from the bound that it moves towards. */
    private double distanceToBound(int at, double direction) {
        int j = t.basis[at];
        return direction * t.column[at] > 0 ? t.value[j] - t.lower[j] : t.upper[j] - t.value[j];
    }

    private void reweigh(int entering, int leaving, double pivot) {
        double reference = Math.min(weight[entering] / (pivot * pivot), 1e12);
        for (int m = 0; m < t.movables; m++) {
            double candidate = t.rowEntry[m] * t.rowEntry[m] * reference;
            if (candidate > weight[t.movable[m]]) {
                weight[t.movable[m]] = candidate;
            }
        }
        weight[leaving] = Math.max(1, reference);
    }
}
