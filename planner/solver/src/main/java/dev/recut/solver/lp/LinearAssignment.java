package dev.recut.solver.lp;

import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The linear assignment problem by shortest augmenting paths, the Hungarian method with Dijkstra's search. It needs at
 * least as many columns as rows, and takes time rows² × columns at worst.
 */
public final class LinearAssignment {
    private LinearAssignment() {}

    /**
     * A different column for each row, at the least total cost; null if there is no such choice.
     *
     * @param costs by row and column; infinite where a row may not have a column
     * @param price by column: takes the least prices at which each row prefers its own
     */
    public static int @Nullable [] solve(double[][] costs, double[] price, StepCounter steps) {
        int columns = price.length;
        Arrays.fill(price, 0);
        double[] distance = new double[columns];
        boolean[] reached = new boolean[columns];
        int[] from = new int[columns];
        int[] holder = new int[columns];
        int[] choice = new int[costs.length];
        Arrays.fill(holder, -1);
        for (int first = 0; first < costs.length; first++) {
            Arrays.fill(distance, Double.POSITIVE_INFINITY);
            Arrays.fill(reached, false);
            int end = -1;
            for (int row = first; row >= 0; row = holder[end]) {
                double base = row == first ? 0 : distance[end] - costs[row][end] - price[end];
                end = -1;
                double nearest = Double.POSITIVE_INFINITY;
                for (int column = 0; column < columns; column++) {
                    if (reached[column]) {
                        continue;
                    }
                    double through = base + costs[row][column] + price[column];
                    if (through < distance[column]) {
                        distance[column] = through;
                        from[column] = row;
                    }
                    if (distance[column] < nearest) {
                        nearest = distance[column];
                        end = column;
                    }
                }
                steps.add(3L * columns);
                if (end < 0) {
                    return null;
                }
                reached[end] = true;
            }
            for (int column = 0; column < columns; column++) {
                price[column] += reached[column] ? distance[end] - distance[column] : 0;
            }
            for (int row = -1; row != first; ) {
                row = from[end];
                int left = choice[row];
                holder[end] = row;
                choice[row] = end;
                end = left;
            }
        }
        return choice;
    }
}
