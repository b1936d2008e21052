package dev.recut.solver.kind.coil;

import dev.recut.solver.steps.StepCounter;

/**
 * The bounded knapsack across one strip, with a limit on knives, by depth-first branch and bound of up to 400 nodes.
 * It is solved millions of times for a handful of rows, so it allocates nothing.
 */
final class SlittingKnapsack {
    private static final int NODES = 400;

    final long[] weight;
    final double[] value;
    final int[] most;
    /** The answer. */
    final int[] best;

    private final int[] chosen;
    private final int[] order;
    private final double[] density;
    private final double[] dearest;
    private final StepCounter steps;
    private int size;
    private int nodes;
    private double highest;

    SlittingKnapsack(int rows, StepCounter steps) {
        this.steps = steps;
        weight = new long[rows];
        value = new double[rows];
        most = new int[rows];
        best = new int[rows];
        chosen = new int[rows];
        order = new int[rows];
        density = new double[rows + 1];
        dearest = new double[rows + 1];
    }

    /** The most value within the capacity and the knives, as far as it searched. */
    double solve(long capacity, int knives) {
        size = 0;
        for (int i = 0; i < weight.length; i++) {
            best[i] = 0;
            if (most[i] > 0 && value[i] > 0) {
                double own = value[i] / (double) weight[i];
                int at = size++;
                for (; at > 0 && density[at - 1] < own; at--) {
                    density[at] = density[at - 1];
                    order[at] = order[at - 1];
                }
                density[at] = own;
                order[at] = i;
            }
        }
        dearest[size] = 0;
        for (int k = size - 1; k >= 0; k--) {
            dearest[k] = Math.max(dearest[k + 1], value[order[k]]);
        }
        highest = 0;
        nodes = NODES;
        extend(0, capacity, knives, 0);
        steps.add(14L * (NODES - nodes) + 8L * weight.length);
        return highest;
    }

    /** No strip is worth more than this, after {@link #solve}. */
    double ceiling(long capacity) {
        return nodes >= 0 ? highest * (1 + 1e-9) : density[0] * (double) capacity;
    }

    private void extend(int from, long capacity, int knives, double sum) {
        if (sum > highest) {
            highest = sum;
            System.arraycopy(chosen, 0, best, 0, best.length);
        }
        for (int k = from;
                k < size
                        && sum + Math.min(density[k] * (double) capacity, dearest[k] * knives) > highest * (1 + 1e-9)
                        && nodes >= 0;
                k++) {
            int i = order[k];
            for (int copies = (int) Math.min(Math.min(most[i], knives), capacity / weight[i]);
                    copies > 0 && --nodes >= 0;
                    copies--) {
                chosen[i] = copies;
                extend(k + 1, capacity - copies * weight[i], knives - copies, sum + copies * value[i]);
            }
            chosen[i] = 0;
        }
    }
}
