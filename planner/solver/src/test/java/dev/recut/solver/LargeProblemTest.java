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
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sizes at which the search changes its methods. Steps stand in for time. */
class LargeProblemTest {
    private static final Rules PANEL =
            Rules.builder(Kind.PANEL).kerf(BigDecimal.valueOf(4)).build();
    private static final Stock BOARD =
            Stock.builder("board", Shape.of(2800, 2070)).build();

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void threeHundredPartTypesGetAGoodPlan() {
        Problem problem = Problem.of(PANEL, List.of(BOARD), parts(300, 33));

        assertThat(gap(problem, Solving.plan(problem, Solving.work(300)))).isLessThan(0.1);
    }

    @Test
    void theFirstPlanForThousandsOfPartTypesTakesFewStepsAndWastesLittle() {
        Problem problem = Problem.of(PANEL, List.of(BOARD), parts(5000, 3));

        Solution solution = Solver.solve(problem, Solving.work(0));

        assertThat(solution.steps().get(0)).isLessThan(100_000_000);
        assertThat(gap(problem, solution.plan())).isLessThan(0.08);
    }

    @Test
    void aLongListInThreeStagesIsBuiltAgainNearItsBound() {
        Problem problem = Problem.of(PANEL.toBuilder().stages(3).build(), List.of(BOARD), parts(700, 3));

        assertThat(gap(problem, Solving.plan(problem, Solving.work(700)))).isLessThan(0.03);
    }

    @Test
    void aYardOfOffcutsIsUsedBeforeNewBoards() {
        Stream<Stock> yard = IntStream.range(0, 2000)
                .mapToObj(number -> Stock.builder(
                                "X" + number, Shape.of(random.nextInt(400, 1600), random.nextInt(300, 900)))
                        .quantity(1L)
                        .cost(BigDecimal.ONE)
                        .build());
        Problem problem =
                Problem.of(PANEL, Stream.concat(Stream.of(BOARD), yard).toList(), parts(40, 2));

        Plan plan = Solving.plan(problem, Solving.work(100));

        assertThat(plan.shortfall()).isEmpty();
        assertThat(plan.jobs()).noneMatch(job -> job.stock().equals("board"));
    }

    @Test
    void withNoTimeOnlyOneOfManyRollWidthsIsPlanned() {
        Rules rules = Rules.builder(Kind.SHEETER)
                .minSheetLength(BigDecimal.valueOf(600))
                .maxSheetLength(BigDecimal.valueOf(2000))
                .singleWidth(true)
                .build();
        List<Stock> rolls = IntStream.range(0, 30)
                .mapToObj(number -> Stock.builder("R" + number, Shape.ofWidth(BigDecimal.valueOf(300L + 50L * number)))
                        .build())
                .toList();

        Solution solution = Solver.solve(Problem.of(rules, rolls, parts(100, 50)), Solving.work(0));

        assertThat(solution.plan().shortfall()).isEmpty();
        assertThat(solution.steps().subList(1, 30))
                .allMatch(steps -> steps < solution.steps().get(0) / 10);
    }

    /** The verifier is the judge: a quick first plan must keep to every rule, as the search does. */
    @ParameterizedTest
    @EnumSource(Kind.class)
    void manyOrdersUnderAnyRulesGetAPlanThatCanBeCut(Kind kind) {
        for (int seed = 0; seed < 3; seed++) {
            RandomProblems random = new RandomProblems(kind, seed);
            Problem problem = seed == 2 ? random.withLots(random.problem(900)) : random.problem(900);

            Plan plan = Solving.plan(problem, Solving.work(2).withoutNativeCode());

            assertThat(plan.bound()).as("seed %d", seed).isLessThanOrEqualTo(plan.cost());
        }
    }

    private List<Order> parts(int types, int most) {
        return IntStream.range(0, types)
                .mapToObj(number -> Order.builder(
                                "P" + number, Shape.of(random.nextInt(200, 1400), random.nextInt(100, 700)))
                        .quantity(random.nextInt(1, most + 1))
                        .rotatable(random.nextBoolean())
                        .build())
                .toList();
    }

    private static double gap(Problem problem, Plan plan) {
        assertThat(plan.shortfall()).isEmpty();
        return Solving.figures(problem, plan).gap(Objects.requireNonNull(plan.bound()));
    }
}
