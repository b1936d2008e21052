package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.model.InvalidInputException;
import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Shortfall;
import dev.recut.model.check.Verifier;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PinnedJobsTest {
    private static final String LINEAR = "'kind': 'linear'";
    private static final String BARS = "{'id': 'bar', 'size': 1000, 'cost': 10, 'quantity': 8}";
    private static final String HALVES = "{'id': 'a', 'size': 500, 'quantity': 6}";
    private static final String TWO = "'stock': 'bar', 'pieces': [{'order': 'a', 'count': 2}]";

    /** Two bars a day, from Monday the 4th. */
    private static final Machine SAW =
            Machine.of("saw", BigDecimal.valueOf(20)).withTimes(BigDecimal.ZERO, BigDecimal.TEN, BigDecimal.ZERO);

    @Test
    void aWastefulPinIsKeptAsGivenAndTheRestIsPlannedAroundIt() {
        List<Job> pins = Solving.jobs(
                "{'id': 'J1', 'stock': 'bar', 'repeat': 2, 'pieces': [{'order': 'a'}], 'pinnedTo': 'saw'}, {" + TWO
                        + "}");
        Solution solution = Solver.solve(Solving.problem(LINEAR, BARS, HALVES).withPinned(pins), Solving.work(20));
        assertThat(solution.plan().jobs())
                .containsExactly(
                        pins.get(0).withPin(null, null),
                        pins.get(1).withId("J2").withPin(null, null),
                        pins.get(1).withId("J3"));
        assertThat(solution.plan().cost()).isEqualTo(40);
        assertThat(solution.plan().bound()).isEqualTo(40);
        assertThat(solution.proven()).isTrue();
    }

    /** Three bars of the pinned layout cost less than two of a new one with its set-up. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPinnedLayoutIsCutAgainWithoutASecondSetup(boolean boards) {
        Problem problem = boards
                ? Solving.problem(
                                "'kind': 'panel', 'setupCost': 100",
                                "{'id': 'bar', 'length': 900, 'width': 100, 'cost': 10}",
                                "{'id': 'a', 'length': 300, 'width': 100, 'quantity': 8}")
                        .withPinned(
                                Solving.jobs(
                                        "{'stock': 'bar', 'firstCut': 'lengthwise', 'strips': [{'size': 100, 'pieces': [{'order': 'a', 'count': 2}]}]}"))
                : Solving.problem(LINEAR + ", 'setupCost': 100", BARS, "{'id': 'a', 'size': 300, 'quantity': 8}")
                        .withPinned(Solving.jobs("{" + TWO + "}"));
        Plan plan = Solving.plan(problem, Solving.work(20));
        assertThat(plan.cost()).isEqualTo(140);
        assertThat(plan.bound()).isBetween(130.0, 140.0);
        assertThat(Solver.alternatives(problem, Solving.work(5)))
                .extracting(each -> Verifier.check(problem, each).setups())
                .containsExactly(2, 1);
    }

    @Test
    void aWarmStartThatHoldsThePinsDoesNotPlanThemTwice() {
        Problem free = Solving.problem(
                LINEAR, BARS, "{'id': 'a', 'size': 500, 'minQuantity': 6, 'maxQuantity': 16, 'quantity': 6}");
        Plan first = Solving.plan(free);
        Job job = first.jobs().get(0);
        SolveOptions warm = Solving.work(0).withWarmStart(first);
        assertThat(Solving.plan(free.withPinned(List.of(job.withId(""))), warm).jobs())
                .containsExactly(job.withPin(null, null));
        assertThat(Solving.plan(free.withPinned(List.of(job.withRepeat(1))), warm)
                        .jobs())
                .containsExactly(
                        job.withRepeat(1).withPin(null, null), job.withId("J2").withRepeat(2));
        Plan pinned = Solving.plan(free.withPinned(List.of(job)), warm);
        assertThat(Solving.plan(free, Solving.work(0).withWarmStart(pinned)).jobs())
                .containsExactly(job);
    }

    @Test
    void anOrderWhoseStockThePinsHaveTakenHasNoStockLeft() {
        Problem problem = Solving.problem(
                        LINEAR, "{'id': 'bar', 'size': 1000, 'quantity': 1}, {'id': 'stub', 'size': 100}", HALVES)
                .withPinned(Solving.jobs("{" + TWO + "}"));
        assertThat(Solving.plan(problem).shortfall())
                .containsExactly(new Shortfall("a", BigDecimal.valueOf(4), "no stock left"));
    }

    @Test
    void aPinSettlesTheOneRollWidth() {
        Problem problem = Solving.problem(
                        "'kind': 'sheeter', 'minSheetLength': 100, 'maxSheetLength': 100, 'singleWidth': true, 'rotatable': false",
                        "{'id': 'narrow', 'width': 50}, {'id': 'wide', 'width': 80}",
                        "{'id': 'a', 'length': 100, 'width': 40, 'quantity': 5}, {'id': 'b', 'length': 100, 'width': 80}")
                .withPinned(Solving.jobs(
                        "{'stock': 'narrow', 'length': 100, 'strips': [{'size': 40, 'pieces': [{'order': 'a'}]}]}"));
        Plan plan = Solving.plan(problem);
        assertThat(Solving.used(plan)).isEqualTo(Map.of("narrow", 5L));
        assertThat(plan.shortfall())
                .extracting(Shortfall::reason)
                .containsExactly("no stock left of the plan's one roll width");
    }

    @Test
    void aPinKeepsItsDayThoughThatMakesOtherWorkLate() {
        Plan plan = Solving.plan(
                scheduled("'due': '2027-01-08'", "'due': '2027-01-04'", ", 'cutOn': '2027-01-04'"), Solving.work(20));
        assertThat(days(plan)).containsExactly("[a] 2027-01-04", "[b] 2027-01-05");
        assertThat(plan.late()).containsExactly(new LateOrder("b", 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'due': '2027-01-08' | 'due': '2027-01-04'                | b | a
            'priority': 1       | 'due': '2027-01-04'                | b | a
            'due': '2027-01-05' | 'due': '2027-01-08'                | a | b
            'due': '2027-01-04' | 'due': '2027-01-04', 'priority': 9 | b | a
            """)
    void aPinWithoutADayTakesItsTurnByUrgency(String pinned, String other, String monday, String tuesday) {
        Plan plan = Solving.plan(scheduled(pinned, other, ""), Solving.work(20));
        assertThat(days(plan)).containsExactly("[" + monday + "] 2027-01-04", "[" + tuesday + "] 2027-01-05");
        assertThat(plan.bound()).isEqualTo(40);
    }

    @Test
    void aPinWithoutADayStaysWhereItWasAnnouncedUntilUrgentWorkNeedsThat() {
        Plan first = Solving.plan(scheduled("'due': '2027-01-07'", "'due': '2027-01-08'", ""), Solving.work(20));
        SolveOptions warm = Solving.work(20).withWarmStart(first);
        assertThat(Solving.plan(scheduled("'due': '2027-01-07'", "'due': '2027-01-06'", ""), warm)
                        .jobs())
                .isEqualTo(first.jobs());
        assertThat(days(Solving.plan(scheduled("'due': '2027-01-07'", "'due': '2027-01-04'", ""), warm)))
                .containsExactly("[b] 2027-01-04", "[a] 2027-01-05");
    }

    @Test
    void pinsThatFixOnlyTheirDayShareOutItsMachines() {
        Machine other =
                Machine.of("other", BigDecimal.valueOf(30)).withTimes(BigDecimal.ZERO, BigDecimal.TEN, BigDecimal.ZERO);
        String pin = "{" + TWO + ", 'cutOn': '2027-01-04', 'repeat': %d}";
        Problem problem = Solving.problem(LINEAR, BARS, "{'id': 'a', 'size': 500, 'quantity': 14}")
                .withNow(Moment.parse("2027-01-04"))
                .withMachines(List.of(SAW.withWeek(BigDecimal.valueOf(40), Machine.MONDAY_TO_FRIDAY), other))
                .withPinned(Solving.jobs(String.join(", ", pin.formatted(3), pin.formatted(2), pin.formatted(2))));
        assertThat(Solving.plan(problem).jobs())
                .extracting(job -> job.machine() + job.repeat())
                .containsExactly("other3", "saw2", "saw2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            false | 'stock': 'bar', 'pieces': [{'order': 'a', 'count': 3}] | pinned[1]: cannot be cut: its pieces need 1500, but there is 1000. Correct the job
            false | 'stock': 'bar', 'pieces': [{'order': 'z'}]  | pinned[1]: there is no order "z". Take its pieces off
            false | 'stock': 'rod', 'pieces': [{'order': 'a'}]  | pinned[1].stock: there is no stock "rod". Name one
            false | 'stock': 'held', 'pieces': [{'order': 'a'}] | pinned[1]: cannot be cut: stock "held" is reserved for the project "hall"
            false | 'repeat': 0                                 | pinned[1].repeat: 0 is below 1. Give 1 or more
            false | 'repeat': 8                                 | pinned[1]: overdraws stock "bar": the pins take 9, and there is 8. Lower the repeat
            false | 'repeat': 4                                 | pinned[1]: overproduces order "a": the pins cut 10, and it takes at most 8. Lower the repeat
            false | 'id': 'first'                               | pinned[1].id: "first" is also the id of pinned[0]. Give each its own.
            false | 'machine': 'saw'                            | pinned[1].machine: "saw" does not apply, since the problem has no machines. Remove
            false | 'cutOn': '2027-01-04'                       | pinned[1].cutOn: 2027-01-04 does not apply, since the problem has no machines. Remove
            true  | 'machine': 'laser'                          | pinned[1].machine: there is no machine "laser" for this material. Name one, such as "saw"
            true  | 'cutOn': '2027-01-01'                       | pinned[1].cutOn: its day 2027-01-01 has passed. Give a later day
            true  | 'cutOn': '2027-01-09'                       | pinned[1].cutOn: "saw" is overbooked on 2027-01-09. On "saw" the job takes 10 of 0 minutes. Give another day
            true  | 'repeat': 3                                 | pinned[1]: takes 30 minutes on "saw", and no day of a machine that may cut it has the time.
            """)
    void aPinThatCannotBeCutIsRefusedWithItsPlaceReasonAndFix(boolean withMachine, String fields, String message) {
        Problem problem = Solving.problem(
                        LINEAR,
                        BARS + ", {'id': 'held', 'size': 1000, 'reservedFor': 'hall'}",
                        "{'id': 'a', 'size': 500, 'quantity': 8}")
                .withNow(Moment.parse("2027-01-04"))
                .withMachines(withMachine ? List.of(SAW) : List.of())
                .withPinned(Solving.jobs("{'id': 'first', " + TWO + "}, {" + fields
                        + (fields.contains("stock") ? "" : ", " + TWO) + "}"));
        assertThatThrownBy(() -> Solver.solve(problem, Solving.work(0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(message);
        assertThatThrownBy(() -> Solver.alternatives(problem, Solving.work(0))).hasMessageStartingWith(message);
    }

    /** A day's work for the pinned order a, and one for b. */
    private static Problem scheduled(String pinned, String other, String place) {
        return Solving.problem(
                        LINEAR,
                        BARS,
                        "{'id': 'a', 'size': 500, 'quantity': 4, %s}, {'id': 'b', 'size': 1000, 'quantity': 2, %s}"
                                .formatted(pinned, other))
                .withNow(Moment.parse("2027-01-04"))
                .withMachines(List.of(SAW))
                .withPinned(Solving.jobs("{'id': 'pin', 'repeat': 2, " + TWO + place + "}"));
    }

    private static List<String> days(Plan plan) {
        return plan.jobs().stream().map(job -> job.orders() + " " + job.cutOn()).toList();
    }
}
