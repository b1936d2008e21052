package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Defect;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MitresAndDefectsTest {
    private static final String TUBE = "'kind': 'linear', 'kerf': 4, 'depth': 100";
    private static final String SIDES = "{'id': 'a', 'size': 2050, 'quantity': 12, 'angles': {'start': 45, 'end': 45}}";
    private static final String BAR = "{'id': 'bar', 'size': 6000, 'cost': 1}";

    @Test
    void tinyProblemsMatchEverySequenceOnEveryLine() {
        for (int seed = 0; seed < Integer.getInteger("seeds", 40); seed++) {
            Random random = new Random(seed * 7919L);
            RandomProblems more = new RandomProblems(Kind.LINEAR, seed);
            Rules rules = Rules.builder(Kind.LINEAR)
                    .kerf(BigDecimal.valueOf(random.nextInt(4)))
                    .trim(BigDecimal.valueOf(random.nextInt(3)))
                    .minOffcut(random.nextBoolean() ? Shape.ofSize(15) : null)
                    .maxPieces(random.nextInt(4) == 0 ? Integer.valueOf(3) : null)
                    .maxGroups(random.nextInt(4) == 0 ? Integer.valueOf(1 + random.nextInt(2)) : null)
                    .build();
            List<Stock> stock = IntStream.range(0, 3)
                    .mapToObj(at -> Stock.builder("S" + at, Shape.ofSize(70 + random.nextInt(60)))
                            .quantity(1L + at % 2)
                            .cost(BigDecimal.valueOf(80 + random.nextInt(40)))
                            .newCost(at == 2 ? BigDecimal.valueOf(150) : null)
                            .build())
                    .toList();
            List<Order> orders = IntStream.range(0, 3)
                    .mapToObj(at -> Order.builder("O" + at, Shape.ofSize(22 + random.nextInt(25)))
                            .quantity(1L + random.nextInt(3))
                            .group("G" + at)
                            .build())
                    .toList();
            Problem plain = Problem.of(rules, stock, orders);
            Problem mitred = seed % 4 == 0 ? plain : more.withMitres(plain);
            Problem flawed = seed % 4 == 1 ? mitred : more.withDefects(mitred);
            Stock spare = Stock.builder("spare", Shape.ofSize(60))
                    .quantity(9L)
                    .cost(BigDecimal.valueOf(200))
                    .build();
            Problem problem = flawed.withStock(
                    Stream.concat(flawed.stock().stream(), Stream.of(spare)).toList());

            Oracle.assertOptimal(problem, SequenceOracle.minimum(problem), seed);
        }
    }

    @Test
    void threeSidesNestInATubeOnlyIfItIsSymmetric() {
        Plan nested = Solving.plan(Solving.problem(TUBE + ", 'symmetric': true", BAR, SIDES));
        Plan alike = Solving.plan(Solving.problem(TUBE, BAR, SIDES));

        assertThat(List.of(nested.cost(), nested.bound(), alike.cost(), alike.bound()))
                .containsExactly(4.0, 4.0, 6.0, 6.0);
    }

    @Test
    void sidesNestAlsoWhereThereIsRoomToSpare() {
        Problem problem = Solving.problem(
                TUBE + ", 'symmetric': true", BAR, SIDES.replace("2050", "500").replace("12", "4"));

        assertThat(Solving.figures(problem, Solving.plan(problem)).cutCount()).isEqualTo(5);
    }

    @Test
    void theLastPieceGoesPastADefectForASoundOffcut() {
        Plan plan = Solving.plan(Solving.problem(
                "'kind': 'linear', 'minOffcut': {'size': 500}",
                "{'id': 'bar', 'size': 6000, 'defects': [{'x': 1500, 'length': 100}]}",
                "{'id': 'a', 'size': 1000}"));

        assertThat(plan.jobs().get(0).pieces()).containsExactly(new Piece("a", 1, false, BigDecimal.valueOf(1600)));
        assertThat(plan.cost()).isEqualTo(6000 - 3400 / 2.0);
    }

    @Test
    void aPieceThatFitsBetweenNoDefectsIsShort() {
        Plan plan = Solving.plan(Solving.problem(
                "'kind': 'linear'",
                "{'id': 'bar', 'size': 6000, 'defects': [{'x': 3000, 'length': 1}]}",
                "{'id': 'a', 'size': 3001}"));

        assertThat(plan.shortfall()).extracting(Shortfall::reason).containsExactly("fits no stock");
    }

    @Test
    void thousandsOfSmallPiecesFillEachStretch() {
        Plan plan = Solving.plan(
                Solving.problem(
                        "'kind': 'linear', 'kerf': 1",
                        "{'id': 'bar', 'size': 6000, 'cost': 1, 'defects': [{'x': 3001, 'length': 100}]}",
                        "{'id': 'a', 'size': 1, 'quantity': 29510}"),
                Solving.work(20));

        assertThat(plan.cost()).isEqualTo(10);
    }

    @Test
    void hundredsOfKnottedBoardsArePlannedNearTheirBound() {
        Random random = new Random(1);
        List<Stock> boards = IntStream.range(0, 400)
                .mapToObj(at -> Stock.builder("B" + at, Shape.ofSize(3600))
                        .quantity(1L)
                        .defects(
                                List.of(Defect.along(random.nextInt(3500), 80), Defect.along(random.nextInt(3500), 40)))
                        .build())
                .toList();
        List<Order> orders = IntStream.range(0, 15)
                .mapToObj(at -> Order.builder("O" + at, Shape.ofSize(300 + 90 * at))
                        .quantity(60)
                        .build())
                .toList();

        Plan plan = Solving.plan(Problem.of(Rules.builder(Kind.LINEAR).build(), boards, orders), Solving.work(300));

        assertThat(plan.shortfall()).isEmpty();
        assertThat(plan.cost() / plan.bound()).isBetween(1.0, 1.04);
    }

    @Test
    void aWarmStartKeepsJobsAsTheyLieButForOneOnANewDefect() {
        String knotted = "{'id': '%s', 'size': 3000, 'quantity': 1, 'defects': [{'x': %d, 'length': 50}]}";
        String stock = knotted.formatted("one", 100) + "," + knotted.formatted("two", 1200) + ","
                + knotted.formatted("three", 100);
        List<Job> announced = Solving.jobs("""
                {'id': 'J7', 'stock': 'one', 'pieces': [{'order': 'a', 'skip': 170}, {'order': 'a', 'rotated': true, 'skip': 3}]},
                {'id': 'J8', 'stock': 'two', 'pieces': [{'order': 'a', 'count': 2}]}""");
        Problem problem = Solving.problem(
                TUBE + ", 'symmetric': true",
                stock,
                SIDES.replace("2050", "1300").replace("12", "4"));

        Plan plan = Solving.plan(problem, Solving.work(20).withWarmStart(announced));

        assertThat(plan.jobs())
                .contains(announced.get(0))
                .extracting(Job::stock)
                .containsExactlyInAnyOrder("one", "three");
    }
}
