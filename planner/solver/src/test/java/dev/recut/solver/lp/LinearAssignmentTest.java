package dev.recut.solver.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.solver.steps.StepCounter;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinearAssignmentTest {
    @Test
    void itFindsWhatTryingEveryChoiceFindsAndPricesThatSupportIt() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 300; round++) {
            double[] prices = new double[random.nextInt(1, 8)];
            double[][] costs = new double[random.nextInt(1, 7)][];
            for (int row = 0; row < costs.length; row++) {
                costs[row] = random.ints(prices.length, -20, 40)
                        .mapToDouble(cost -> cost > 20 ? Double.POSITIVE_INFINITY : cost)
                        .toArray();
            }

            int[] choice = LinearAssignment.solve(costs, prices, StepCounter.unlimited());

            double least = least(costs, 0, 0);
            assertThat(choice == null).isEqualTo(Double.isInfinite(least));
            if (choice != null) {
                assertThat(choice).doesNotHaveDuplicates();
                assertThat(IntStream.range(0, costs.length)
                                .mapToDouble(row -> costs[row][choice[row]])
                                .sum())
                        .isEqualTo(least);
                for (int column = 0; column < prices.length; column++) {
                    assertThat(costs[0][column] + prices[column])
                            .isGreaterThanOrEqualTo(costs[0][choice[0]] + prices[choice[0]]);
                }
            }
        }
    }

    private static double least(double[][] costs, int row, int taken) {
        return row == costs.length
                ? 0
                : IntStream.range(0, costs[row].length)
                        .filter(column -> (taken >> column & 1) == 0)
                        .mapToDouble(column -> costs[row][column] + least(costs, row + 1, taken | 1 << column))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
    }
}
