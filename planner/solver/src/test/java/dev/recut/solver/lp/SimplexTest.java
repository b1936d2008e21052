package dev.recut.solver.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each form of the basis, by the certificate of optimality: feasible values, feasible duals and equal objectives. */
class SimplexTest {
    @ParameterizedTest
    @ValueSource(ints = {40, Tableau.MOST_DENSE_ROWS - 1, Tableau.MOST_DENSE_ROWS + 200})
    void aCoveringProgramStaysOptimalWhileItGainsColumnsAndRowsAndItsBoundsChange(int size) {
        SplittableRandom random = new SplittableRandom(size);
        Simplex simplex = new Simplex(StepCounter.unlimited());
        List<int[]> columns = new ArrayList<>();
        List<Integer> variables = new ArrayList<>();
        double[] demand = new double[size + 3];
        for (int round = 0; round < 4; round++) {
            while (simplex.rows() < size + round) {
                int[] alone = {simplex.addRow(0, 0)};
                columns.add(alone);
                variables.add(simplex.addVariable(1, alone, new double[] {1}));
            }
            for (int row = 0; row < simplex.rows(); row++) {
                demand[row] = round == 0 || random.nextInt(8) == 0 ? random.nextInt(6) : demand[row];
                simplex.setRowBounds(row, demand[row], Double.POSITIVE_INFINITY);
            }
            for (int column = 0; column < size; column++) {
                int[] rows = random.ints(0, simplex.rows())
                        .distinct()
                        .limit(random.nextInt(2, 4))
                        .toArray();
                columns.add(rows);
                variables.add(simplex.addVariable(
                        1, rows, Arrays.stream(rows).mapToDouble(row -> 1).toArray()));
                if (round == 0 && column % 4 == 0) {
                    simplex.suggest(variables.get(variables.size() - 1));
                }
            }

            assertThat(simplex.solve()).isTrue();

            double[] covered = new double[simplex.rows()];
            for (int k = 0; k < columns.size(); k++) {
                double value = simplex.value(variables.get(k));
                Arrays.stream(columns.get(k)).forEach(row -> covered[row] += value);
                assertThat(value).isGreaterThan(-1e-7);
                assertThat(Arrays.stream(columns.get(k))
                                .mapToDouble(simplex::dual)
                                .sum())
                        .isLessThan(1 + 1e-6);
            }
            double dualValue = 0;
            for (int row = 0; row < covered.length; row++) {
                assertThat(covered[row]).isGreaterThan(demand[row] - 1e-6);
                assertThat(simplex.dual(row)).isGreaterThan(-1e-7);
                dualValue += demand[row] * simplex.dual(row);
            }
            assertThat(simplex.objective()).isCloseTo(dualValue, within(1e-5));
        }
    }

    @Test
    void aVariableThatHasBecomeDependentLeavesSparseFactors() {
        Tableau tableau = new Tableau(StepCounter.unlimited());
        for (int row = 0; row <= Tableau.MOST_DENSE_ROWS; row++) {
            tableau.newRow(new double[row]);
        }
        int[] twins = {tableau.newVariable(), tableau.newVariable()};
        for (int k = 0; k < 2; k++) {
            tableau.index[twins[k]] = new int[] {0, 1};
            tableau.entry[twins[k]] = new double[] {1, 2};
            tableau.replace(k, twins[k]);
        }

        tableau.inverse.refactor();

        assertThat(Arrays.stream(twins).filter(twin -> tableau.position[twin] >= 0))
                .hasSize(1);
        tableau.loadColumn(twins[0]);
        assertThat(Arrays.stream(tableau.column).map(Math::abs).sum()).isCloseTo(1, within(1e-12));
    }
}
