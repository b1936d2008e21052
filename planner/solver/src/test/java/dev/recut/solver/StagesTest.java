package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StagesTest {
    private static final int LENGTH = 24;
    private static final int WIDTH = 20;

    @Test
    void plansAndBoundsMatchTheOracleAtEveryNumberOfStages() {
        Set<Integer> savers = new TreeSet<>();
        for (int seed = 0; seed < 16; seed++) {
            int kerf = seed % 2;
            boolean exact = seed % 5 == 4;
            List<GuillotineOracle.Part> parts = spiral(new Random(seed), 4 + seed % 4, kerf);
            List<Order> orders = IntStream.range(0, parts.size())
                    .mapToObj(k -> Order.builder(
                                    "O" + k,
                                    Shape.of(parts.get(k).length(), parts.get(k).width()))
                            .rotatable(parts.get(k).rotatable())
                            .build())
                    .toList();
            Stock board = Stock.builder("B", Shape.of(LENGTH, WIDTH))
                    .cost(BigDecimal.ONE)
                    .build();
            int before = 0;
            for (int stages = 2; stages <= 6; stages++) {
                // A strip of an odd last stage is made for its one piece, so it is always exact.
                int boards = new GuillotineOracle(parts, kerf, exact && stages % 2 == 0).boards(LENGTH, WIDTH, stages);
                Rules rules = Rules.builder(Kind.PANEL)
                        .kerf(BigDecimal.valueOf(kerf))
                        .exact(exact)
                        .stages(stages)
                        .build();
                Oracle.assertOptimal(Problem.of(rules, List.of(board), orders), boards, 10L * seed + stages, 40);
                if (boards < before) {
                    savers.add(stages);
                }
                before = boards;
            }
        }
        assertThat(savers).as("stages that save a board").containsExactly(3, 4, 5, 6);
    }

    @Test
    void aThirdStageFillsTheBoardThatTwoCannot() {
        String orders =
                "{'id': 'A', 'length': 2000, 'width': 400, 'quantity': 1}, {'id': 'B', 'length': 1200, 'width': 600, 'quantity': 1},"
                        + " {'id': 'C', 'length': 800, 'width': 300, 'quantity': 2}";
        assertThat(Solving.plan(boards("'stages': 2", orders)).cost()).isEqualTo(2);
        assertThat(Solving.plan(boards("'stages': 3", orders)).cost()).isEqualTo(1);
    }

    @Test
    void atEqualCostTheCutsAreFewAndTheWasteLiesTogether() {
        Problem problem = boards(
                "'stages': 4",
                "{'id': 'A', 'length': 1000, 'width': 300, 'quantity': 2}, {'id': 'B', 'length': 500, 'width': 200, 'quantity': 4}");
        Plan plan = Solving.plan(problem);
        assertThat(plan.jobs())
                .singleElement()
                .satisfies(job -> assertThat(job.strips())
                        .allMatch(strip -> strip.blocks().isEmpty()));
        // Six pieces and one remainder.
        assertThat(Solving.figures(problem, plan).cutCount()).isEqualTo(6);
    }

    private static Problem boards(String rules, String orders) {
        return Solving.problem(
                "'kind': 'panel', 'rotatable': false, " + rules,
                "{'id': 'B', 'length': 2000, 'width': 1000, 'cost': 1}",
                orders);
    }

    /** Pieces that fill a board if each is cut off in a stage of its own. */
    private static List<GuillotineOracle.Part> spiral(Random random, int count, int kerf) {
        List<GuillotineOracle.Part> parts = new ArrayList<>();
        int length = LENGTH;
        int width = WIDTH;
        for (int k = 1; k < count; k++) {
            int size = 2 + random.nextInt(3);
            boolean rotatable = random.nextInt(4) == 0;
            if (k % 2 == 1) {
                parts.add(new GuillotineOracle.Part(length, size, rotatable));
                width -= size + kerf;
            } else {
                parts.add(new GuillotineOracle.Part(size, width, rotatable));
                length -= size + kerf;
            }
        }
        parts.add(new GuillotineOracle.Part(length, width, false));
        return parts;
    }
}
