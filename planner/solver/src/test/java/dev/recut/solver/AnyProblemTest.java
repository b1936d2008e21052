package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Outlook;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Scenario;
import dev.recut.model.check.Verifier;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every problem of every kind. */
class AnyProblemTest {
    private static final int SEEDS = Integer.getInteger("seeds", 40);

    @ParameterizedTest
    @EnumSource(Kind.class)
    void everyPlanCanBeCutAndNoBoundIsAboveAnotherPlan(Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = new RandomProblems(kind, seed).problem(1 + seed % 9);
            Plan hasty = Solving.plan(problem, Solving.work(2).withSeed(seed).withoutNativeCode());
            Plan careful = Solving.plan(problem, Solving.work(15).withoutNativeCode());
            assertBounds(problem, hasty, careful, seed);
            assertBounds(problem, careful, hasty, seed);
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aWarmStartGivesAValidPlanWhateverHasChanged(Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomProblems random = new RandomProblems(kind, seed);
            Problem before = random.problem(6);
            Plan announced = Solving.plan(before, Solving.work(2).withoutNativeCode());
            List<Order> orders = new ArrayList<>(before.orders());
            orders.set(
                    seed % 6,
                    random.order(seed % 2 == 0 ? "new" : orders.get(seed % 6).id()));
            Problem after = seed % 5 == 0 ? random.problem(6) : before.withOrders(orders);
            Plan revised = Solving.plan(
                    after, Solving.work(4).withWarmStart(announced.jobs()).withoutNativeCode());
            assertThat(revised.jobs()).extracting(Job::id).as("seed %d", seed).doesNotHaveDuplicates();
            assertBounds(after, revised, Solving.plan(after, Solving.work(2).withoutNativeCode()), seed);
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aSolveThatTheClockStoppedRepeatsItselfFromItsSteps(Kind kind) {
        for (int seed = 0; seed < 8; seed++) {
            RandomProblems random = new RandomProblems(kind, seed);
            Problem plain = seed < 5 ? random.problem(14) : random.withMachines(random.problem(14));
            Problem lots = seed % 4 == 2 ? random.withLots(plain) : plain;
            Problem problem = seed % 4 == 2 ? random.withPins(lots, Solving.plan(lots, Solving.work(0))) : plain;
            SolveOptions options = SolveOptions.within(Duration.ofMillis(seed == 0 ? 700 : seed % 4 == 1 ? 250 : 40))
                    .withThreads(seed % 4 == 1 ? 5 : 2)
                    .withSeed(seed);
            Solution live = Solver.solve(problem, options);
            Solution again = Solver.solve(problem, options.withSteps(live.steps()));
            assertThat(again.plan().withMillis(0))
                    .as("seed %d", seed)
                    .isEqualTo(live.plan().withMillis(0));
            assertThat(again.steps()).isEqualTo(live.steps());
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void withMachinesEveryPlanFitsItsDaysAndNoBoundIsAboveAnotherPlan(Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomProblems random = new RandomProblems(kind, seed);
            Problem problem = random.withMachines(random.problem(1 + seed % 7));
            Plan hasty = Solving.plan(problem, Solving.work(1).withSeed(seed).withoutNativeCode());
            Plan careful = Solving.plan(problem, Solving.work(15).withoutNativeCode());
            assertBounds(problem, hasty, careful, seed);
            assertBounds(problem, careful, hasty, seed);

            Problem later = random.withMachines(problem).withNow(Moment.parse("2027-01-06"));
            Plan revised =
                    Solving.plan(later, Solving.work(4).withWarmStart(careful).withoutNativeCode());
            assertThat(revised.jobs()).extracting(Job::id).as("seed %d", seed).doesNotHaveDuplicates();
            assertBounds(later, revised, Solving.plan(later, Solving.work(2).withoutNativeCode()), seed);
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void scenariosAndAlternativesGiveValidPlans(Kind kind) {
        for (int seed = 0; seed < SEEDS / 10; seed++) {
            RandomProblems random = new RandomProblems(kind, seed);
            Problem firm = seed % 4 == 3 ? random.withMachines(random.problem(4)) : random.problem(4);
            Problem problem = firm.withScenarios(List.of(
                    new Scenario("again", new BigDecimal("0.5"), firm.orders().subList(0, 3))));
            assertThat(Solving.plan(problem, Solving.work(60)).outlooks())
                    .extracting(Outlook::scenario)
                    .containsExactly("again");
            assertThat(Solver.alternatives(firm, Solving.work(3)))
                    .extracting(plan -> -Verifier.check(firm, plan).setups())
                    .isNotEmpty()
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void lotsAndPinsAreHeededAndNoBoundIsAboveAnotherPlan(Kind kind) {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            RandomProblems random = new RandomProblems(kind, seed);
            Problem plain =
                    seed % 4 == 3 ? random.problem(2 + seed % 7) : random.withLots(random.problem(2 + seed % 7));
            Problem free = seed % 3 == 1 ? random.withMachines(plain) : plain;
            Plan first = Solving.plan(free, Solving.work(1).withoutNativeCode());
            Problem problem = random.withPins(free, first);
            Plan cold = Solving.plan(problem, Solving.work(10).withoutNativeCode());
            Plan warm =
                    Solving.plan(problem, Solving.work(2).withWarmStart(first).withoutNativeCode());
            for (Plan plan : List.of(cold, warm)) {
                assertThat(plan.jobs())
                        .extracting(Job::id)
                        .as("seed %d", seed)
                        .doesNotHaveDuplicates()
                        .doesNotContain("");
                assertThat(plan.jobs())
                        .filteredOn(Job::pinned)
                        .as("seed %d", seed)
                        .hasSameSizeAs(problem.pinned());
                assertBounds(problem, plan, first, seed);
                assertBounds(problem, first, plan, seed);
            }
            assertBounds(problem, cold, warm, seed);
            assertBounds(problem, warm, cold, seed);
            if (seed % 7 == 2) {
                Problem forecast =
                        problem.withScenarios(List.of(new Scenario("again", new BigDecimal("0.5"), problem.orders())));
                assertThat(Solving.plan(forecast, Solving.work(2).withoutNativeCode())
                                .outlooks())
                        .hasSize(1);
                for (Plan plan : Solver.alternatives(problem, Solving.work(1).withoutNativeCode())) {
                    Verifier.check(problem, plan);
                }
            }
        }
    }

    @Test
    void mitresAndDefectsGoWithEveryOtherRule() {
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            RandomProblems random = new RandomProblems(Kind.LINEAR, seed);
            Problem plain = random.problem(1 + seed % 8);
            Problem mitred = seed % 5 == 0 ? plain : random.withMitres(plain);
            Problem flawed = seed % 5 == 1 ? mitred : random.withDefects(mitred);
            Problem lots = seed % 7 == 3 ? random.withLots(flawed) : flawed;
            Problem free = seed % 6 == 2 ? random.withMachines(lots) : lots;
            Plan hasty = Solving.plan(free, Solving.work(1).withSeed(seed).withoutNativeCode());
            Problem problem = seed % 4 == 1 ? random.withPins(free, hasty) : free;
            Plan careful = Solving.plan(problem, Solving.work(10).withoutNativeCode());
            assertBounds(problem, hasty, careful, seed);
            assertBounds(problem, careful, hasty, seed);

            Problem changed = seed % 3 == 0
                    ? random.withDefects(free)
                    : seed % 3 == 1
                            ? free.withStock(plain.stock()).withOrders(plain.orders())
                            : random.withMitres(free.withOrders(plain.orders()));
            Plan revised =
                    Solving.plan(changed, Solving.work(3).withWarmStart(careful).withoutNativeCode());
            assertBounds(changed, revised, Solving.plan(changed, Solving.work(2).withoutNativeCode()), seed);
            if (seed % 20 == 4) {
                Problem forecast =
                        problem.withScenarios(List.of(new Scenario("again", new BigDecimal("0.5"), problem.orders())));
                assertThat(Solving.plan(forecast, Solving.work(2).withoutNativeCode())
                                .outlooks())
                        .hasSize(1);
            }
        }
    }

    private static void assertBounds(Problem problem, Plan bounding, Plan other, int seed) {
        Map<String, BigDecimal> allowed = Solving.figures(problem, bounding).missing();
        boolean noShorter = other.shortfall().stream()
                .allMatch(shortfall ->
                        shortfall.missing().compareTo(allowed.getOrDefault(shortfall.order(), BigDecimal.ZERO)) <= 0);
        boolean noLater = problem.material().lateCost().signum() > 0
                || Solving.figures(problem, other)
                                .workload()
                                .weightedLateness()
                                .compareTo(Solving.figures(problem, bounding)
                                        .workload()
                                        .weightedLateness())
                        <= 0;
        if (noShorter && noLater) {
            assertThat(bounding.bound())
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(other.cost() + 1e-5 + 1e-9 * Math.abs(other.cost()));
        }
    }
}
