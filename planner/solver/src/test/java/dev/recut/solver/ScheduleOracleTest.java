package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Bars, machines and days as one model in CP-SAT, with a variable for each layout on each machine and day. */
class ScheduleOracleTest {
    private static final LocalDate MONDAY = LocalDate.of(2027, 1, 4);
    private static final int DAYS = 19;
    private static final int BAR = 100;
    private static final int BAR_COST = 500;

    /** More than all else that these problems can cost. */
    private static final long LATENESS_FIRST = 100_000;

    @Test
    void plansAndBoundsMatchTheModel() {
        int late = 0;
        // The optimum of seed 41 cuts a bar that is not full twice, to share its set-up. Only the integer program finds
        // it.
        for (int seed :
                IntStream.concat(IntStream.range(0, 20), IntStream.of(41)).toArray()) {
            Random random = new Random(seed);
            Problem problem = seed < 14 || seed == 41
                    ? problem(random, seed)
                    : withLotsAndPins(problem(random, seed), random, seed);
            long optimum = Math.round(optimum(problem));
            boolean priced = problem.material().lateCost().signum() > 0;
            long lateness = priced ? 0 : optimum / LATENESS_FIRST;
            long cost = optimum - lateness * LATENESS_FIRST;
            Plan plan = Solving.plan(problem, Solving.work(seed == 41 ? 2000 : 120));
            assertThat(plan.shortfall()).as("seed %d", seed).isEmpty();
            if (!priced) {
                assertThat(Solving.figures(problem, plan).workload().weightedLateness())
                        .as("seed %d", seed)
                        .isEqualByComparingTo(BigDecimal.valueOf(lateness));
            }
            assertThat(plan.cost()).as("seed %d", seed).isEqualTo((double) cost);
            assertThat(Solving.plan(problem, Solving.work(2).withoutNativeCode())
                            .bound())
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(cost + 1e-5);
            late += plan.late().isEmpty() ? 0 : 1;
        }
        assertThat(late).as("problems with late orders").isGreaterThan(5);
    }

    private static Problem problem(Random random, int seed) {
        List<Order> orders = IntStream.range(0, 4)
                .mapToObj(k -> Order.builder("O" + k, Shape.ofSize(22 + random.nextInt(40)))
                        .quantity(1L + random.nextInt(4))
                        .due(Moment.of(MONDAY.plusDays(random.nextInt(5))))
                        .priority(BigDecimal.valueOf(1 + random.nextInt(2)))
                        .build())
                .toList();
        List<Machine> machines = IntStream.range(0, seed % 4 == 3 ? 2 : 1)
                .mapToObj(k -> Machine.of("M" + k, BigDecimal.valueOf(12 + random.nextInt(10)))
                        .withCalendar(Map.of(MONDAY.plusDays(random.nextInt(3)), BigDecimal.ZERO))
                        .withTimes(
                                BigDecimal.valueOf(random.nextInt(3)),
                                BigDecimal.valueOf(3 + random.nextInt(3)),
                                BigDecimal.valueOf(1 + random.nextInt(2))))
                .toList();
        Rules rules = Rules.builder(Kind.LINEAR)
                .holdingCost(BigDecimal.valueOf(seed % 2))
                .lateCost(BigDecimal.valueOf(3L * (seed % 3)))
                .maxDaysEarly(seed % 5 == 0 ? Integer.valueOf(1) : null)
                .build();
        return Problem.of(
                        rules,
                        List.of(Stock.builder("bar", Shape.ofSize(BAR))
                                .cost(BigDecimal.valueOf(BAR_COST))
                                .build()),
                        orders)
                .withNow(Moment.of(MONDAY))
                .withMachines(machines);
    }

    /** With a few cheaper bars that are reserved, and two pins. The first may fix its machine or its day. */
    private static Problem withLotsAndPins(Problem problem, Random random, int seed) {
        Stock bar = problem.stock().get(0);
        Stock cheap = bar.toBuilder()
                .id("cheap")
                .quantity(2L)
                .cost(BigDecimal.valueOf(BAR_COST - 50))
                .build();
        Machine machine = problem.machines().get(0);
        LocalDate day = MONDAY.plusDays(machine.minutesOn(MONDAY.plusDays(3)).signum() > 0 ? 3 : 4);
        return Oracle.restricted(problem.withStock(List.of(bar, cheap)), random)
                .withPinned(List.of(
                        Job.linear("first", "bar", 1, List.of(new Piece("O0", 1, false)))
                                .on(seed % 4 < 2 ? null : machine.id(), seed % 2 == 0 ? null : day),
                        Job.linear("second", "bar", 1, List.of(new Piece("O1", 1, false)))));
    }

    private static double optimum(Problem problem) {
        CpModel model = Oracle.model();
        List<Order> orders = problem.orders();
        List<LinearExprBuilder> cut =
                Stream.generate(LinearExpr::newBuilder).limit(orders.size()).toList();
        Map<Object, LinearExprBuilder> totals = new LinkedHashMap<>();
        LinearExprBuilder objective = LinearExpr.newBuilder();
        for (Machine machine : problem.machines()) {
            for (LocalDate day : MONDAY.datesUntil(MONDAY.plusDays(DAYS)).toList()) {
                LinearExprBuilder minutes = LinearExpr.newBuilder();
                for (Stock bar : problem.stock()) {
                    for (int[] counts : Oracle.layouts(orders, bar)) {
                        long cost = cost(problem, bar, counts, day);
                        // Each pin, which has one repeat, is a job of its own beside the one that is free.
                        List<Job> pins = problem.pinned().stream()
                                .filter(pin -> Oracle.cuts(pin, bar, orders, counts)
                                        && (pin.machine() == null
                                                || pin.machine().equals(machine.id()))
                                        && (pin.cutOn() == null || pin.cutOn().equals(day)))
                                .toList();
                        for (int job = 0; job <= pins.size() && cost >= 0; job++) {
                            IntVar repeat = model.newIntVar(0, 4, "");
                            BoolVar used = model.newBoolVar("");
                            model.addLessOrEqual(repeat, LinearExpr.term(used, 4));
                            minutes.addTerm(used, machine.setupMinutes().longValue())
                                    .addTerm(
                                            repeat,
                                            machine.stockMinutes().longValue()
                                                    + IntStream.of(counts).sum()
                                                            * machine.pieceMinutes()
                                                                    .longValue());
                            objective.addTerm(repeat, cost);
                            IntStream.range(0, counts.length)
                                    .forEach(k -> cut.get(k).addTerm(repeat, counts[k]));
                            for (Object counted : job < pins.size() ? List.of(bar, pins.get(job)) : List.of(bar)) {
                                totals.computeIfAbsent(counted, unused -> LinearExpr.newBuilder())
                                        .add(repeat);
                            }
                        }
                    }
                }
                model.addLessOrEqual(minutes, machine.minutesOn(day).longValue());
            }
        }
        problem.pinned().forEach(pin -> model.addEquality(totals.get(pin), 1));
        problem.stock().stream()
                .filter(bar -> bar.quantity() != null)
                .forEach(bar -> model.addLessOrEqual(totals.get(bar), bar.quantity()));
        IntStream.range(0, orders.size())
                .forEach(k -> model.addEquality(cut.get(k), orders.get(k).quantity()));
        return Oracle.minimum(model, objective.build());
    }

    /** Of one bar, or -1 if a piece may not be cut so early. */
    private static long cost(Problem problem, Stock bar, int[] counts, LocalDate day) {
        Rules rules = problem.material();
        long cost = bar.cost().longValue();
        for (int k = 0; k < counts.length; k++) {
            Order order = problem.orders().get(k);
            long late = day.toEpochDay() - order.due().day(rules.timeZone()).toEpochDay();
            if (counts[k] > 0 && rules.maxDaysEarly() != null && -late > rules.maxDaysEarly()) {
                return -1;
            }
            long lateRate = rules.lateCost().signum() > 0
                    ? rules.lateCost().longValue()
                    : LATENESS_FIRST * order.priority().longValue();
            cost += counts[k]
                    * order.shape().size().longValue()
                    * (late > 0 ? late * lateRate : -late * rules.holdingCost().longValue());
        }
        return cost;
    }
}
