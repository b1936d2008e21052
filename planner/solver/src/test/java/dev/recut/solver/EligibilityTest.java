package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Outlook;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EligibilityTest {
    private static final String LINEAR = "'kind': 'linear'";

    @Test
    void equalOrdersAreEachCutFromTheirOwnLotAndTheBoundKnowsIt() {
        Problem problem = Solving.problem(
                LINEAR,
                "{'id': 'cheap', 'size': 1000, 'cost': 10, 'lot': 'H1'}, {'id': 'dear', 'size': 1000, 'cost': 30, 'lot': 'H2'}",
                "{'id': 'any', 'size': 500, 'quantity': 4}, {'id': 'strict', 'size': 500, 'quantity': 4, 'lots': ['H2']}");
        Solution solution = Solver.solve(problem, Solving.work(0));
        assertThat(Solving.used(solution.plan())).containsOnly(entry("cheap", 2L), entry("dear", 2L));
        assertThat(solution.plan().bound()).isEqualTo(80);
        assertThat(solution.proven()).isTrue();
    }

    /** The lenient order is the more urgent, and the grade that the strict one needs is the cheaper. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void evenTheFirstPlanTakesABetterGradeRatherThanGoShort(boolean boards) {
        String stock = boards ? "'length': 1000, 'width': 500" : "'size': 1000";
        String piece = boards ? "'length': 500, 'width': 500" : "'size': 500";
        Problem problem = Solving.problem(
                boards ? "'kind': 'panel'" : LINEAR,
                "{'id': 'plain', %s, 'quantity': 5, 'cost': 10, 'grade': 'S235'}, {'id': 'better', %s, 'quantity': 9, 'cost': 15, 'grade': 'S355'}"
                        .formatted(stock, stock),
                ("{'id': 'lenient', %s, 'quantity': 10, 'due': '2027-01-04', 'grades': ['S235', 'S355']},"
                                + " {'id': 'strict', %s, 'quantity': 10, 'due': '2027-01-08', 'grades': ['S235']}")
                        .formatted(piece, piece));
        Plan plan = Solving.plan(problem, Solving.work(0));
        assertThat(plan.shortfall()).isEmpty();
        assertThat(Solving.used(plan)).containsOnly(entry("plain", 5L), entry("better", 5L));
    }

    @Test
    void anAnnouncedJobLeavesTheLotThatANewOrderNeeds() {
        String stock =
                "{'id': 'old', 'size': 1000, 'quantity': 2, 'lot': 'H1'}, {'id': 'new', 'size': 1000, 'quantity': 2, 'lot': 'H2'}";
        String any = "{'id': 'any', 'size': 900, 'quantity': 2}";
        Plan first = Solving.plan(Solving.problem(LINEAR, stock, any));
        assertThat(Solving.used(first)).containsOnlyKeys("old");
        Problem problem =
                Solving.problem(LINEAR, stock, any + ", {'id': 'strict', 'size': 800, 'quantity': 2, 'lots': ['H1']}");
        assertThat(Solving.plan(problem, Solving.work(20).withWarmStart(first)).shortfall())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void atEqualCostAProjectUsesItsReservedStock(boolean withMachine) {
        Problem plain = Solving.problem(
                LINEAR,
                "{'id': 'free', 'size': 1000, 'cost': 10}, {'id': 'held', 'size': 1000, 'quantity': 5, 'cost': 10, 'reservedFor': 'hall'}",
                "{'id': 'other', 'size': 400, 'quantity': 2}, {'id': 'own', 'size': 300, 'quantity': 3, 'project': 'hall'}");
        Problem problem = withMachine
                ? plain.withNow(Moment.parse("2027-01-04")).withMachines(List.of(Machine.of("saw", BigDecimal.TEN)))
                : plain;
        assertThat(Solving.used(Solving.plan(problem, Solving.work(20))))
                .containsOnly(entry("held", 1L), entry("free", 1L));
    }

    @Test
    void reservedStockIsNotUsedWhereThatCostsMore() {
        Problem problem = Solving.problem(
                LINEAR,
                "{'id': 'free', 'size': 1000, 'cost': 10}, {'id': 'held', 'size': 1000, 'cost': 10, 'reservedFor': 'hall'}",
                "{'id': 'other', 'size': 600}, {'id': 'own', 'size': 400, 'project': 'hall'}");
        assertThat(Solving.used(Solving.plan(problem))).containsOnly(entry("free", 1L));
    }

    @Test
    void aShortfallSaysWhyTheStockThatIsLeftWillNotDo() {
        Problem problem = Solving.problem(
                LINEAR,
                "{'id': 'bar', 'size': 1000, 'lot': 'H1', 'grade': 'S235'}, {'id': 'long', 'size': 2000, 'reservedFor': 'hall'}",
                "{'id': 'a', 'size': 500, 'lots': ['H2']}, {'id': 'b', 'size': 500, 'grades': ['S355']},"
                        + " {'id': 'c', 'size': 1500}, {'id': 'd', 'size': 2500, 'project': 'hall'}");
        assertThat(Solving.plan(problem).shortfall())
                .extracting(Shortfall::reason)
                .containsExactly(
                        "no stock left for it: order \"a\" needs the lot \"H2\", and stock \"bar\" has \"H1\"",
                        "no stock left for it: order \"b\" needs the grade \"S355\", and stock \"bar\" has \"S235\"",
                        "no stock left for it: stock \"long\" is reserved for the project \"hall\", which order \"c\" is not part of",
                        "fits no stock");
    }

    @Test
    void aScenarioIsCutFromTheLotsThatItAcceptsThoughThePlansOwnIsUsedUp() {
        Problem firm = Solving.problem(
                LINEAR,
                "{'id': 'first', 'size': 1000, 'quantity': 1, 'lot': 'H1'}, {'id': 'second', 'size': 1000, 'quantity': 1, 'lot': 'H2'},"
                        + " {'id': 'third', 'size': 1000, 'quantity': 1, 'lot': 'H3'}",
                "{'id': 'a', 'size': 500, 'quantity': 2}");
        Order order = firm.orders().get(0);
        Problem problem = firm.withScenarios(List.of(new Scenario(
                "more",
                BigDecimal.ONE,
                List.of(order.toBuilder().id("strict").lots(List.of("H3")).build(), order))));
        Outlook outlook = Solving.plan(problem, Solving.work(5).withoutNativeCode())
                .outlooks()
                .get(0);
        assertThat(outlook.shortfall()).isEmpty();
        assertThat(outlook.jobs())
                .extracting(job -> job.stock() + job.orders())
                .containsOnly("third[strict]", "second[a]");
    }

    @Test
    void thousandsOfOrdersThatEachNameALotGetAGoodFirstPlanInFewSteps() {
        SplittableRandom random = new SplittableRandom(1);
        List<Stock> stock = IntStream.range(0, 500)
                .mapToObj(lot -> Stock.builder("S" + lot, Shape.ofSize(6000))
                        .quantity(9L)
                        .lot("H" + lot)
                        .build())
                .toList();
        List<Order> orders = IntStream.range(0, 5000)
                .mapToObj(k -> Order.builder("O" + k, Shape.ofSize(random.nextInt(500, 2500)))
                        .lots(List.of("H" + k % 500))
                        .build())
                .toList();
        Solution solution =
                Solver.solve(Problem.of(Rules.builder(Kind.LINEAR).build(), stock, orders), Solving.work(0));
        assertThat(solution.plan().shortfall()).isEmpty();
        assertThat(solution.plan().cost()).isLessThan(1.25 * solution.plan().bound());
        assertThat(solution.steps().get(0)).isLessThan(100_000_000);
    }
}
