package dev.recut.solver;

import static dev.recut.solver.Solving.cut;
import static dev.recut.solver.Solving.figures;
import static dev.recut.solver.Solving.plan;
import static dev.recut.solver.Solving.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recut.model.Demand;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Outlook;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule of the shop floor, on a problem small enough to check in the head. */
class RulesTest {
    private static final String BAR = "{'id': 'bar', 'size': 1000}";

    @Test
    void theLastPieceNeedsNoKerf() {
        assertThat(plan(problem("'kind': 'linear', 'kerf': 5", BAR, "{'id': 'a', 'size': 330, 'quantity': 3}"))
                        .cost())
                .isEqualTo(1000);
        assertThat(plan(problem("'kind': 'linear', 'kerf': 5.000001", BAR, "{'id': 'a', 'size': 330, 'quantity': 3}"))
                        .cost())
                .isEqualTo(2000);
    }

    @Test
    void stockWithoutACostIsAsDearForItsMeasureAsThePricedLines() {
        Plan plan = plan(problem(
                "'kind': 'linear'",
                "{'id': 'long', 'size': 6000, 'cost': 40}, {'id': 'half', 'size': 3000, 'cost': 32, 'quantity': 9},"
                        + "{'id': 'rest', 'size': 1500, 'quantity': 1}",
                "{'id': 'a', 'size': 1400}"));
        assertThat(plan.jobs()).extracting(Job::stock).containsExactly("rest");
        assertThat(plan.cost()).isEqualTo(12);
        assertThat(plan.bound()).isEqualTo(12);
    }

    @Test
    void trimAndKnivesLimitALayout() {
        assertThat(plan(problem("'kind': 'linear', 'trim': 1", BAR, "{'id': 'a', 'size': 500, 'quantity': 2}"))
                        .cost())
                .isEqualTo(2000);
        assertThat(plan(problem("'kind': 'linear', 'maxPieces': 4", BAR, "{'id': 'a', 'size': 100, 'quantity': 9}"))
                        .cost())
                .isEqualTo(3000);
    }

    @Test
    void anOrderThatFitsNoStockIsShortAndTheOthersArePlanned() {
        Plan plan = plan(problem(
                "'kind': 'linear'", BAR, "{'id': 'long', 'size': 1001, 'quantity': 2}, {'id': 'a', 'size': 400}"));
        assertThat(plan.shortfall()).containsExactly(new Shortfall("long", BigDecimal.valueOf(2), "fits no stock"));
        assertThat(plan.cost()).isEqualTo(1000);
    }

    @Test
    void scarceStockGoesToTheHigherPriority() {
        Plan plan = plan(problem(
                "'kind': 'linear'",
                "{'id': 'bar', 'size': 1000, 'quantity': 1}",
                "{'id': 'big', 'size': 900}, {'id': 'urgent', 'size': 600, 'priority': 2}"));
        assertThat(plan.shortfall()).containsExactly(new Shortfall("big", BigDecimal.ONE, "no stock left"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'lateCost': 5, 'holdingCost': 0.1"})
    void withEqualPriorityScarceStockGoesToTheEarlierDueDate(String costs) {
        String orders = IntStream.of(5, 2, 8, 1, 7, 3, 6, 4)
                .mapToObj(day -> "{'id': 'd" + day + "', 'size': 600, 'due': '2027-01-0" + day + "'}")
                .collect(Collectors.joining(","));
        Problem problem = problem("'kind': 'linear'" + costs, "{'id': 'bar', 'size': 1000, 'quantity': 3}", orders)
                .withNow(Moment.parse("2027-01-20"));
        assertThat(plan(problem).shortfall())
                .extracting(Shortfall::order)
                .containsExactlyInAnyOrder("d4", "d5", "d6", "d7", "d8");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDueDateOnlyBreaksTiesInShortfall(boolean warm) {
        String bar = "{'id': 'bar', 'size': 100001, 'quantity': 1}";
        String early = "{'id': 'a', 'size': 100000, 'due': '2027-01-01'}";
        String larger = "{'id': 'b', 'size': 100001, 'due': '2027-02-01'}";
        List<Job> announced = warm
                ? plan(problem("'kind': 'linear', 'dueFirst': false", bar, early))
                        .jobs()
                : List.of();

        Plan plan = plan(
                problem("'kind': 'linear', 'dueFirst': false", bar, early + "," + larger),
                Solving.work(100).withWarmStart(announced));

        assertThat(plan.shortfall()).extracting(Shortfall::order).containsExactly("a");
    }

    @Test
    void aShortPlanThatIsTheBestIsProven() {
        Problem problem = problem(
                "'kind': 'linear'",
                "{'id': 'bar', 'size': 1000, 'quantity': 1}",
                "{'id': 'a', 'size': 600, 'due': '2027-01-01'}, {'id': 'b', 'size': 600, 'due': '2027-02-01'}");

        Solution solution = Solver.solve(problem, Solving.work(1000));

        assertThat(solution.plan().shortfall()).extracting(Shortfall::order).containsExactly("b");
        assertThat(solution.proven()).isTrue();
    }

    @Test
    void underproductionIsTradedAgainstWaste() {
        String order = "{'id': 'a', 'size': 330, 'quantity': 10, 'minQuantity': 9, 'revenue': %d}";
        Problem cheap = problem("'kind': 'linear'", BAR, order.replace("%d", "400"));
        Problem dear = problem("'kind': 'linear'", BAR, order.replace("%d", "1100"));
        assertThat(cut(cheap, plan(cheap), "a")).isEqualTo(9);
        assertThat(cut(dear, plan(dear), "a")).isEqualTo(10);
    }

    @Test
    void anOffcutsValueDecidesWhichBarIsCut() {
        Plan plan = plan(problem(
                "'kind': 'linear', 'minOffcut': {'size': 300}, 'offcutValue': [{'from': 0, 'share': 0.9}]",
                BAR + ", {'id': 'short', 'size': 700}",
                "{'id': 'a', 'size': 450}"));
        assertThat(plan.jobs()).extracting(Job::stock).containsExactly("bar");
        assertThat(plan.cost()).isCloseTo(1000 - 0.9 * 550, within(1e-9));
    }

    @Test
    void aShortfallUnderMaxWasteNamesTheSmallestLimitThatHelps() {
        Problem problem = problem("'kind': 'linear', 'maxWaste': 0.05", BAR, "{'id': 'a', 'size': 300, 'quantity': 5}");
        assertThat(plan(problem).shortfall())
                .singleElement()
                .extracting(Shortfall::reason)
                .asString()
                .contains("a limit of 0.4 would");
        assertThat(plan(problem.withMaterial(problem.material().toBuilder()
                                .maxWaste(new BigDecimal("0.4"))
                                .build()))
                        .shortfall())
                .isEmpty();
    }

    @Test
    void aLimitOnWasteLeavesNoPiecesOverThatEmptierBarsWouldHold() {
        for (int seed = 0; seed < 4; seed++) {
            var random = new SplittableRandom(seed);
            String orders = IntStream.range(0, 40)
                    .mapToObj(id -> "{'id': 'o%d', 'size': %d, 'quantity': %d}"
                            .formatted(id, random.nextInt(500, 2200), random.nextInt(1, 11)))
                    .collect(Collectors.joining(", "));
            assertThat(plan(
                                    problem(
                                            "'kind': 'linear', 'kerf': 3, 'maxWaste': 0.04",
                                            "{'id': 'bar', 'size': 6000}",
                                            orders),
                                    Solving.work(1000))
                            .shortfall())
                    .as("seed %d", seed)
                    .isEmpty();
        }
    }

    @Test
    void onlyAProvenShortfallSaysThatNoLayoutKeepsToMaxWaste() {
        String rules = "'kind': 'linear', 'maxWaste': 0";
        assertThat(plan(problem(rules, BAR, "{'id': 'a', 'size': 300}"))
                        .shortfall()
                        .get(0)
                        .reason())
                .startsWith("no layout for it keeps to maxWaste;");
        assertThat(plan(problem(rules, BAR, "{'id': 'a', 'size': 500, 'quantity': 3}"))
                        .shortfall()
                        .get(0)
                        .reason())
                .startsWith("no layout for it keeps to maxWaste with the stock and pieces that this plan leaves");
        // Each piece fills a bar with its partner, but a first plan looks at too few orders to find them all.
        String pairs = IntStream.rangeClosed(301, 699)
                .filter(size -> size != 500)
                .mapToObj(size -> "{'id': 'o" + size + "', 'size': " + size + "}")
                .collect(Collectors.joining(", "));
        assertThat(plan(problem(rules, BAR, pairs), Solving.work(0)).shortfall())
                .isNotEmpty()
                .noneMatch(item -> item.reason().matches("no layout for it keeps to maxWaste(;.*)?"))
                .anyMatch(item -> item.reason().startsWith("the search found no layout"));
    }

    @Test
    void aRollIsTooShortOnlyIfNoSheetForTheOrderIsLeftOnIt() {
        assertThat(plan(problem(
                                "'kind': 'sheeter', 'minSheetLength': 100, 'maxSheetLength': 400, 'maxWaste': 0.1",
                                "{'id': 'roll', 'width': 300, 'length': 450}",
                                "{'id': 'a', 'length': 200, 'width': 300, 'quantity': 3}"))
                        .shortfall())
                .extracting(Shortfall::reason)
                .containsExactly("no roll has enough length left");
    }

    @Test
    void anOrderByWeightBecomesARangeOfRolls() {
        Problem problem = problem(
                "'kind': 'linear', 'weightPerSize': 2",
                BAR,
                "{'id': 'a', 'size': 250, 'weight': 4400, 'weightTolerance': 0.1}");
        assertThat(problem.orders().get(0).demand(problem.material()))
                .isEqualTo(new Demand(BigDecimal.valueOf(8), BigDecimal.valueOf(9)));
        assertThat(cut(problem, plan(problem), "a")).isEqualTo(8);
    }

    @Test
    void aForecastTipsThePlanTowardsLayoutsThatServeIt() {
        Problem firm = problem(
                "'kind': 'linear'",
                BAR,
                "{'id': 'a', 'size': 500, 'quantity': 2}, {'id': 'b', 'size': 490, 'quantity': 2}");
        Order moreA = firm.orders().get(0).toBuilder().quantity(10).build();
        Order moreB = firm.orders().get(1).toBuilder().quantity(10).build();
        Plan plan = plan(firm.withScenarios(List.of(
                new Scenario("a", new BigDecimal("0.5"), List.of(moreA)),
                new Scenario("b", new BigDecimal("0.5"), List.of(moreB)))));
        assertThat(plan.cost()).isEqualTo(2000);
        assertThat(plan.outlooks()).extracting(Outlook::cost).containsExactly(5000.0, 5000.0);
    }

    @Test
    void aForecastIsNoObstacleWhenNoOrderFits() {
        Problem firm = problem("'kind': 'linear'", BAR, "{'id': 'long', 'size': 1001}");
        Plan plan = plan(firm.withScenarios(List.of(new Scenario("again", BigDecimal.ONE, firm.orders()))));
        assertThat(plan.shortfall()).containsExactly(new Shortfall("long", BigDecimal.ONE, "fits no stock"));
    }

    @Test
    void alternativesTradeBarsAgainstLayouts() {
        Problem problem = problem("'kind': 'linear'", BAR, "{'id': 'a', 'size': 330, 'quantity': 7}");
        assertThat(Solver.alternatives(problem, Solving.work(300)))
                .extracting(
                        plan -> plan.cost() + " in " + figures(problem, plan).setups())
                .containsExactly("3000.0 in 2", "7000.0 in 1");
    }

    @Test
    void amongEqualPlansAnOrderIsCutInFewJobsAndTheEarliestDueComesFirst() {
        Plan plan = plan(
                problem(
                        "'kind': 'linear'",
                        BAR,
                        "{'id': 'late', 'size': 250, 'quantity': 8, 'due': '2027-03-01'}, {'id': 'soon', 'size': 250, 'quantity': 12, 'due': '2027-01-01'}"));
        assertThat(plan.jobs())
                .extracting(job -> job.orders() + " × " + job.repeat())
                .containsExactly("[soon] × 3", "[late] × 2");
    }

    @Test
    void aPanelThatMayNotTurnKeepsItsGrain() {
        String sheet = "{'id': 's', 'length': 100, 'width': 50, 'cost': 1}";
        assertThat(plan(problem("'kind': 'panel'", sheet, "{'id': 'a', 'length': 50, 'width': 33, 'quantity': 3}"))
                        .cost())
                .isEqualTo(1);
        assertThat(plan(problem(
                                "'kind': 'panel'",
                                sheet,
                                "{'id': 'a', 'length': 50, 'width': 33, 'quantity': 3, 'rotatable': false}"))
                        .cost())
                .isEqualTo(2);
    }

    @Test
    void aSheeterKeepsToOneWidthIfAsked() {
        String rules = "'kind': 'sheeter', 'minSheetLength': 100, 'maxSheetLength': 300, 'rotatable': false";
        String rolls = "{'id': 'r40', 'width': 40}, {'id': 'r50', 'width': 50}";
        String orders =
                "{'id': 'a', 'length': 100, 'width': 40, 'quantity': 1000000}, {'id': 'b', 'length': 100, 'width': 50, 'quantity': 10}";
        assertThat(plan(problem(rules, rolls, orders)).cost()).isEqualTo(4000.0 * 1_000_000 + 50_000);
        assertThat(plan(problem(rules + ", 'singleWidth': true", rolls, orders)).cost())
                .isEqualTo(5000.0 * 1_000_010);
    }

    @Test
    void aLateOrderTakesTheCoilThatArrivesFirst() {
        String coils =
                "{'id': 'dear', 'length': 200, 'width': 40, 'quantity': 1, 'cost': 900}, {'id': 'cheap', 'length': 200, 'width': 40, 'quantity': 1, 'cost': 800, 'availableAt': '2027-02-01'}";
        Problem problem = problem(
                "'kind': 'coil', 'lateCost': 0.01",
                coils,
                "{'id': 'a', 'width': 20, 'minLength': 90, 'maxLength': 100, 'minArea': 7000, 'maxArea': 8000, 'due': '2027-01-10'}");
        assertThat(plan(problem.withNow(Moment.parse("2027-01-04"))).jobs())
                .extracting(Job::stock)
                .containsExactly("dear");
        assertThat(plan(problem.withNow(Moment.parse("2027-02-04"))).jobs())
                .extracting(Job::stock)
                .containsExactly("cheap");
    }

    @Test
    void aNewOrderLeavesTheAnnouncedJobsAsTheyAre() {
        String orders = "{'id': 'a', 'size': 500, 'quantity': 9}, {'id': 'b', 'size': 250, 'quantity': 6}";
        Plan announced = plan(problem("'kind': 'linear'", BAR, orders));
        Plan revised = plan(
                problem("'kind': 'linear'", BAR, "{'id': 'c', 'size': 500, 'quantity': 2}, " + orders),
                Solving.work(100).withWarmStart(announced.jobs()));
        assertThat(revised.jobs())
                .containsAll(announced.jobs())
                .hasSize(announced.jobs().size() + 1);
    }

    @Test
    void aWarmStartGivesUpAJobThatCostsMoreThanTheStability() {
        Plan announced = plan(
                problem("'kind': 'linear'", BAR, "{'id': 'a', 'size': 500, 'quantity': 8}, {'id': 'b', 'size': 600}"));
        Plan revised = plan(
                problem(
                        "'kind': 'linear'",
                        BAR,
                        "{'id': 'a', 'size': 500, 'quantity': 8}, {'id': 'b', 'size': 600}, {'id': 'c', 'size': 400}"),
                Solving.work(100).withWarmStart(announced.jobs()));
        assertThat(revised.cost()).isEqualTo(5000);
        assertThat(revised.jobs()).containsAnyElementsOf(announced.jobs());
    }

    @Test
    void aWideSettledGapIsNoExcuseForAPoorPlanAndIsHandedOn() {
        String sheet = "{'id': 's', 'length': 100, 'width': 100, 'cost': 1}";
        String orders = "{'id': 'a', 'length': 50, 'width': 50, 'quantity': 8}";
        Plan wasteful =
                plan(problem("'kind': 'panel', 'maxStrips': 1", sheet, orders)).withSettledGap(0.6);

        Plan revised = plan(
                problem("'kind': 'panel'", sheet, orders), Solving.work(300).withWarmStart(wasteful));

        assertThat(List.of(wasteful.cost(), revised.cost())).containsExactly(4.0, 2.0);
        assertThat(revised.settledGap()).isEqualTo(0.6);
    }

    @Test
    void aFaultyProblemIsRefusedWithItsField() {
        Problem problem = Problem.of(
                Rules.builder(Kind.LINEAR).build(),
                List.of(),
                List.of(Order.builder("a", Shape.ofSize(-3)).build()));
        assertThatThrownBy(() -> plan(problem))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("orders[0].size: -3 is out of range");
    }
}
