package dev.recut.solver.lp;

/**
 * The dual simplex method with steepest-edge pricing (Forrest and Goldfarb, 1992), which makes any basis feasible
 * again after bounds have changed. Reduced costs are shifted to the right sign and perturbed against stalling; the
 * primal method then removes the effect.
 */
final class DualSimplex {
    private final Tableau t;

    DualSimplex(Tableau tableau) {
        t = tableau;
    }

    static boolean needed(Tableau t) {
        for (int i = 0; i < t.rows; i++) {
            if (violation(t, t.basis[i]) > Tableau.FEASIBLE) {
                return true;
            }
        }
        return false;
    }

    /** Whether it reached a feasible basis within so many pivots. */
    boolean run(int pivots) {
        for (int m = 0; m < t.movables; m++) {
            int j = t.movable[m];
            double nudge = 1e-7 * (1 + ((j * 0x9E3779B1) >>> 22) / 1024.0);
            t.reduced[j] = t.direction(j) * (Math.max(0, t.reduced[j] * t.direction(j)) + nudge);
        }
        for (int pivot = 0; pivot < pivots; pivot++) {
            int at = leaving();
            if (at < 0) {
                return true;
            }
            int leaving = t.basis[at];
            double target = t.value[leaving] < t.lower[leaving] ? t.lower[leaving] : t.upper[leaving];
            t.loadRow(at);
            int slot = entering(Math.signum(t.value[leaving] - target));
            if (slot < 0) {
                return false;
            }
            int entering = t.movable[slot];
            t.loadColumn(entering);
            t.move(entering, (t.value[leaving] - target) / t.column[at]);
            t.value[leaving] = target;
            t.pivot(at, slot);
        }
        return false;
    }

    private int leaving() {
        int best = -1;
        double steepest = 0;
        for (int i = 0; i < t.rows; i++) {
            double violation = violation(t, t.basis[i]);
            if (violation > Tableau.FEASIBLE) {
                double slope = violation * violation / t.inverse.weight(i);
                if (slope > steepest) {
                    steepest = slope;
                    best = i;
                }
            }
        }
        t.steps.add(2L * t.rows);
        return best;
    }

    private int entering(double sign) {
        double reach = Double.POSITIVE_INFINITY;
        for (int m = 0; m < t.movables; m++) {
            double direction = t.direction(t.movable[m]);
            double size = sign * direction * t.rowEntry[m];
            if (size > Tableau.PIVOT) {
                reach = Math.min(reach, (Math.max(0, direction * t.reduced[t.movable[m]]) + Tableau.OPTIMAL) / size);
            }
        }
        int best = -1;
        double largest = Tableau.PIVOT;
        for (int m = 0; m < t.movables; m++) {
            double direction = t.direction(t.movable[m]);
            double size = sign * direction * t.rowEntry[m];
            if (size > largest && direction * t.reduced[t.movable[m]] <= reach * size) {
                largest = size;
                best = m;
            }
        }
        return best;
    }

    private static double violation(Tableau t, int variable) {
        double value = t.value[variable];
        return Math.max(t.lower[variable] - value, value - t.upper[variable]) - 1e-13 * Math.abs(value);
    }
}
