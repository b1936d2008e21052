package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Ranking;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WasteLastTest {
    private static final String BAR = "{'id': 'bar', 'size': 100, 'cost': 1}";

    @Test
    void laterPiecesFillTheFirstBarAndTheSlackIsInTheLast() {
        Problem problem = Solving.problem("'kind': 'linear'", BAR, """
                {'id': 'rush', 'size': 40, 'due': '2027-03-01'},
                {'id': 'a', 'size': 50, 'quantity': 2, 'due': '2027-03-08'},
                {'id': 'b', 'size': 30, 'quantity': 3, 'due': '2027-03-08'}""");

        assertThat(filled(problem, Solving.plan(problem))).containsExactly(100, 100, 30);
    }

    @Test
    void urgentPiecesShareABarEvenIfEqualOnesAreDueLater() {
        Problem problem = Solving.problem("'kind': 'linear'", BAR, """
                {'id': 'a', 'size': 60, 'due': '2027-03-01'}, {'id': 'b', 'size': 35, 'due': '2027-03-01'},
                {'id': 'c', 'size': 62, 'due': '2027-03-08'}, {'id': 'd', 'size': 33, 'due': '2027-03-08'},
                {'id': 'e', 'size': 60, 'due': '2027-03-08'}, {'id': 'f', 'size': 33, 'due': '2027-03-08'}""");

        assertThat(Solving.plan(problem).jobs().get(0).orders()).containsExactlyInAnyOrder("a", "b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'stability': 0.5"})
    void aRushOrderTakesPiecesOffALaterBoardUnlessStabilityForbidsIt(String stability) {
        String rules = "'kind': 'panel'" + stability;
        String board = "{'id': 'board', 'length': 200, 'width': 100, 'cost': 1}";
        String later = "{'id': 'later', 'length': 50, 'width': 100, 'quantity': 7, 'due': '2027-03-08'}";
        Plan announced = Solving.plan(Solving.problem(rules, board, later));
        Problem problem = Solving.problem(
                rules, board, later + ", {'id': 'rush', 'length': 100, 'width': 100, 'due': '2027-03-01'}");

        Plan revised = Solving.plan(problem, Solving.work(200).withWarmStart(announced));

        assertThat(revised.cost()).isEqualTo(3);
        assertThat(filled(problem, revised).get(0)).isEqualTo(stability.isEmpty() ? 20_000 : 10_000);
        assertThat(revised.jobs()).contains(announced.jobs().get(0));
    }

    @Test
    void withAMachineTheFirstDayIsFullAndNothingIsLate() {
        Problem plain = Solving.problem("'kind': 'linear'", BAR, """
                {'id': 'rush', 'size': 40, 'due': '2027-03-01'},
                {'id': 'a', 'size': 50, 'quantity': 2, 'due': '2027-03-08'},
                {'id': 'b', 'size': 30, 'quantity': 3, 'due': '2027-03-08'}""");
        Problem problem = plain.withNow(Moment.parse("2027-03-01"))
                .withMachines(List.of(
                        Machine.of("saw", BigDecimal.TEN).withTimes(BigDecimal.ZERO, BigDecimal.TEN, BigDecimal.ZERO)));

        Plan plan = Solving.plan(problem);

        assertThat(filled(problem, plan)).containsExactly(100, 100, 30);
        assertThat(plan.late()).isEmpty();
    }

    @Test
    void withoutDueDatesTheEmptiestJobIsListedLast() {
        Problem problem = Solving.problem("'kind': 'linear'", BAR, """
                {'id': 'odd', 'size': 60}, {'id': 'a', 'size': 55, 'quantity': 2}, {'id': 'b', 'size': 45},
                {'id': 'c', 'size': 44}""");

        assertThat(filled(problem, Solving.plan(problem))).endsWith(60);
    }

    @Test
    void withinADayARushOrderIsListedFirstHoweverEmptyItsBar() {
        Problem problem = Solving.problem(
                "'kind': 'linear'",
                BAR,
                "{'id': 'a', 'size': 99}, {'id': 'rush', 'size': 60, 'priority': 9}, {'id': 'b', 'size': 98}");

        assertThat(filled(problem, Solving.plan(problem))).startsWith(60);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void itNeverMakesAPlanDearerShorterOrLater(Kind kind) {
        for (int seed = 0; seed < Integer.getInteger("seeds", 20); seed++) {
            RandomProblems random = new RandomProblems(kind, seed);
            Problem problem = seed % 3 == 0 ? random.withMachines(random.problem(8)) : random.problem(8);
            SolveOptions options = Solving.work(4).withoutNativeCode();
            Figures after = Solving.figures(problem, Solving.plan(problem, options));
            Figures before = Solving.figures(problem, Solving.plan(problem, options.forCostAlone()));

            int order = new Ranking(problem).compare(after, before);
            assertThat(order).as("seed %d", seed).isNotPositive();
            if (order == 0) {
                assertThat(after.cost())
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(before.cost() + 1e-6 * (1 + before.stockCost()));
            }
        }
    }

    /** The measure of the pieces on each piece of stock, in cutting order. */
    private static List<Integer> filled(Problem problem, Plan plan) {
        return Solving.figures(problem, plan).layouts().stream()
                .flatMap(layout ->
                        Collections.nCopies(
                                (int) layout.job().repeat(),
                                layout.pieceMeasure().intValueExact())
                                .stream())
                .toList();
    }
}
