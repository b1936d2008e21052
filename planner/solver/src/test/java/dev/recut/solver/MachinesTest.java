package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Shortfall;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.ProblemJson;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachinesTest {
    private static final String BARS = "{'id': 'bar', 'size': 1000, 'cost': 10}";

    /** Two bars a day. */
    private static final String SAW = "{'id': 'saw', 'minutes': 20, 'stockMinutes': 10}";

    @Test
    void aFullMachineMakesWorkLateAndSkipsTheWeekend() {
        Plan plan = Solving.plan(problem("2027-01-07", "", BARS, order("a", 1000, 6, "2027-01-07"), SAW));
        assertThat(plan.jobs())
                .extracting(job -> job.cutOn() + " x" + job.repeat())
                .containsExactly("2027-01-07 x2", "2027-01-08 x2", "2027-01-11 x2");
        assertThat(plan.late()).containsExactly(new LateOrder("a", 4));
        assertThat(plan.shortfall()).isEmpty();
    }

    @Test
    void withoutALateCostLatenessComesBeforeStock() {
        String stock =
                "{'id': 'dear', 'size': 1000, 'cost': 900}, {'id': 'cheap', 'size': 1000, 'cost': 1, 'availableAt': '2027-01-05'}";
        String order = order("a", 100, 1, "2027-01-04");
        assertThat(Solving.plan(problem("2027-01-04", "", stock, order, SAW)).jobs())
                .extracting(Job::stock)
                .containsExactly("dear");
        assertThat(Solving.plan(problem("2027-01-04", ", 'lateCost': 1", stock, order, SAW))
                        .jobs())
                .extracting(Job::stock)
                .containsExactly("cheap");
    }

    @Test
    void workIsCutSoonestUnlessHoldingItCostsOrIsForbidden() {
        assertThat(Stream.of("", ", 'holdingCost': 0.001", ", 'maxDaysEarly': 3")
                        .map(rule -> Solving.plan(
                                        problem("2027-01-04", rule, BARS, order("a", 500, 2, "2029-03-02"), SAW))
                                .jobs()
                                .get(0)
                                .cutOn()
                                .toString()))
                .containsExactly("2027-01-04", "2029-03-02", "2029-02-27");
    }

    @Test
    void aLayoutLongerThanADayIsCutWithFewerPieces() {
        Plan plan = Solving.plan(problem(
                "2027-01-04",
                "",
                BARS,
                order("a", 10, 100, "2027-02-01"),
                "{'id': 'saw', 'minutes': 30, 'stockMinutes': 5, 'pieceMinutes': 1}"));
        assertThat(plan.shortfall()).isEmpty();
        assertThat(plan.jobs()).extracting(Job::pieceCount).containsExactly(25L, 25L, 25L, 25L);
    }

    @Test
    void whatFitsNoMachineOrNoDayIsShortAndSaysSo() {
        String stock = BARS + ", {'id': 'long', 'size': 3000, 'cost': 30}";
        String orders = order("a", 2000, 1, "2027-01-08") + ", " + order("b", 900, 3, "2027-01-08");
        String saw =
                "{'id': 'saw', 'minutes': 5, 'stockMinutes': 10, 'calendar': {'2027-01-06': 20}, 'maxStock': {'size': 2000}}";
        assertThat(Solving.plan(problem("2027-01-04", "", stock, orders, saw), Solving.work(20))
                        .shortfall())
                .containsExactly(
                        new Shortfall("a", BigDecimal.ONE, "the stock that it fits is too large for every machine"),
                        new Shortfall("b", BigDecimal.ONE, "no machine has a day with enough time for it"));
    }

    @Test
    void aWarmStartKeepsMachinesAndDaysAndMakesRoomForTheUrgent() {
        String orders = IntStream.range(0, 8)
                .mapToObj(k -> order("o" + k, 900 + k, 1, "2027-01-15"))
                .collect(Collectors.joining(", "));
        Plan first = Solving.plan(problem("2027-01-04", "", BARS, orders, SAW));
        Plan calm = Solving.plan(
                problem("2027-01-04", "", BARS, orders + ", " + order("new", 990, 1, "2027-01-12"), SAW),
                Solving.work(50).withWarmStart(first));
        assertThat(calm.jobs()).containsAll(first.jobs());

        Plan rushed = Solving.plan(
                problem("2027-01-04", "", BARS, orders + ", " + order("new", 990, 1, "2027-01-05"), SAW),
                Solving.work(50).withWarmStart(first));
        assertThat(rushed.late()).isEmpty();
        assertThat(rushed.jobs())
                .containsAll(first.jobs().subList(0, 2))
                .filteredOn(first.jobs()::contains)
                .hasSize(7);
        assertThat(rushed.jobs())
                .extracting(job -> job.on(null, null))
                .containsAll(
                        first.jobs().stream().map(job -> job.on(null, null)).toList());
    }

    @Test
    void workThatWasNotDoneMovesOnUnderItsId() {
        String orders = order("a", 900, 2, "2027-01-05") + ", " + order("b", 800, 2, "2027-01-06");
        Plan monday = Solving.plan(problem("2027-01-04", "", BARS, orders, SAW));
        Plan tuesday = Solving.plan(
                problem("2027-01-05", "", BARS, orders, SAW), Solving.work(50).withWarmStart(monday));
        assertThat(tuesday.jobs())
                .isEqualTo(monday.jobs().stream()
                        .map(job -> job.on("saw", job.cutOn().plusDays(1)))
                        .toList());
    }

    @Test
    void withDueFirstAnOverduePieceBeatsMoreMeasureNextWeek() {
        String lastBar = "{'id': 'bar', 'size': 1000, 'quantity': 1}";
        String orders = order("overdue", 100, 1, "2027-01-01") + ", " + order("later", 500, 2, "2027-01-12");
        for (String machines : List.of("", SAW)) {
            assertThat(Solving.plan(
                                    problem("2027-01-04", ", 'dueFirst': false", lastBar, orders, machines),
                                    Solving.work(20))
                            .shortfall())
                    .extracting(Shortfall::order)
                    .containsExactly("overdue");
            assertThat(Solving.plan(
                                    problem("2027-01-04", ", 'dueFirst': true", lastBar, orders, machines),
                                    Solving.work(20))
                            .shortfall())
                    .extracting(shortfall -> shortfall.order() + " " + shortfall.missing())
                    .containsExactly("later 1");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2027-01-04T22:07:00Z | 'minutes': 1440                  | 113
            2027-01-04T22:07:01Z | 'minutes': 1440                  | 112
            2027-01-04T22:07:00Z | 'minutes': 60                    | 60
            2027-01-04           | 'minutes': 1500                  | 1500
            2027-01-04T06:00:00Z | 'minutes': 480, 'start': '07:00' | 480
            2027-01-04T14:00:00Z | 'minutes': 480, 'start': '07:00' | 60
            2027-01-04T15:00:00Z | 'minutes': 480, 'start': '07:00' | 0
            2027-01-04T23:00:00Z | 'minutes': 480, 'start': '22:00' | 420
            """)
    void onlyWhatIsLeftOfTodayIsPlanned(String now, String day, long minutes) {
        Problem problem = problem(
                now, "", BARS, order("a", 1000, 2000, "2027-01-04"), "{'id': 'saw', 'stockMinutes': 1, " + day + "}");
        LocalDate today = LocalDate.of(2027, 1, 4);
        List<Job> jobs = Solving.plan(problem, Solving.work(5)).jobs();
        assertThat(jobs.stream()
                        .filter(job -> today.equals(job.cutOn()))
                        .mapToLong(Job::repeat)
                        .sum())
                .isEqualTo(minutes);
        assertThatThrownBy(() -> Verifier.figures(
                        problem, List.of(jobs.get(0).on("saw", today).withRepeat(minutes + 1))))
                .hasMessageContaining("overbooked");
    }

    @Test
    void whatLiesBeyondTheHorizonIsShort() {
        Plan plan = Solving.plan(
                problem("2027-01-04", "", BARS, order("a", 1000, 1_000_000_000, "2027-01-04"), SAW), Solving.work(0));
        assertThat(plan.jobs().get(plan.jobs().size() - 1).cutOn())
                .isEqualTo(LocalDate.of(2027, 1, 4).plusDays(3650));
        assertThat(plan.shortfall())
                .extracting(Shortfall::reason)
                .containsExactly("no machine has time for it within the horizon of 3650 days");
    }

    @Test
    void yearsOfWorkGetTheirDays() {
        Random random = new Random(1);
        String orders = IntStream.range(0, 2000)
                .mapToObj(k ->
                        order("o" + k, 100 + random.nextInt(600), 1 + random.nextInt(9), "2027-01-" + (10 + k % 20)))
                .collect(Collectors.joining(", "));
        Plan plan = Solving.plan(problem("2027-01-04", "", BARS, orders, SAW), Solving.work(0));
        assertThat(plan.shortfall()).isEmpty();
        Map<LocalDate, Long> bars = plan.jobs().stream().collect(Collectors.toMap(Job::cutOn, Job::repeat, Long::sum));
        assertThat(bars.values()).filteredOn(count -> count < 2).hasSizeLessThan(2);
        assertThat(Collections.max(bars.keySet()))
                .isBefore(LocalDate.of(2027, 1, 11).plusWeeks(bars.size() / 5));
    }

    private static String order(String id, int size, int quantity, String due) {
        return "{'id': '%s', 'size': %d, 'quantity': %d, 'due': '%s'}".formatted(id, size, quantity, due);
    }

    private static Problem problem(String now, String rules, String stock, String orders, String machines) {
        return ProblemJson.read(
                "{'now': '%s', 'material': {'kind': 'linear'%s}, 'stock': [%s], 'orders': [%s], 'machines': [%s]}"
                        .formatted(now, rules, stock, orders, machines)
                        .replace('\'', '"'));
    }
}
