package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Equal stock in many lots. */
class LotsTest {
    private static final Rules LINEAR = Rules.builder(Kind.LINEAR).build();
    private static final Stock BAR = Stock.builder("bar", Shape.ofSize(6000))
            .cost(BigDecimal.valueOf(100))
            .build();

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Order> orders = IntStream.range(0, 12)
            .mapToObj(k -> Order.builder("O" + k, Shape.ofSize(random.nextInt(500, 2500)))
                    .quantity(random.nextInt(5, 40))
                    .build())
            .toList();

    @Test
    void lotsTakeTheStepsOfOneLineAndAreEmptiedOldestFirst() {
        List<Stock> lots = lots(0);
        Solution one = Solver.solve(Problem.of(LINEAR, List.of(BAR), orders), Solving.work(200));
        Solution many = Solver.solve(Problem.of(LINEAR, lots, orders), Solving.work(200));
        assertThat(many.plan().cost()).isEqualTo(one.plan().cost());
        assertThat(many.steps().get(0)).isLessThan(2 * one.steps().get(0));
        List<String> sequence = many.plan().jobs().stream().map(Job::stock).toList();
        assertThat(sequence).isSorted();
        Map<String, Long> used = Solving.used(many.plan());
        assertThat(lots.subList(0, used.size() - 1))
                .allMatch(lot -> lot.quantity().equals(used.get(lot.id())));
    }

    @Test
    void lotsOfUnequalCostAreTakenCheapestFirstAndProvenAsSoon() {
        List<Stock> lots = lots(300);
        Solution one = Solver.solve(Problem.of(LINEAR, List.of(BAR), orders), Solving.work(200));
        Solution many = Solver.solve(Problem.of(LINEAR, lots, orders), Solving.work(200));
        double cheapest = lots.stream()
                .flatMap(lot -> Collections.nCopies(lot.quantity().intValue(), lot.cost()).stream())
                .sorted()
                .limit(Math.round(one.plan().cost() / 100))
                .mapToDouble(BigDecimal::doubleValue)
                .sum();
        assertThat(many.plan().cost()).isCloseTo(cheapest, within(1e-6));
        assertThat(many.plan().bound()).isCloseTo(cheapest, within(1e-4));
        assertThat(many.proven()).isTrue();
        assertThat(many.steps().get(0)).isLessThan(2 * one.steps().get(0));
    }

    @Test
    void whereSetupsCostARunTakesAsFewLotsAsItCanAndOfThoseTheOldest() {
        List<Stock> lots =
                IntStream.range(0, 20).mapToObj(at -> lot(at, 1 + at % 5, 0)).toList();
        Order order = Order.builder("a", Shape.ofSize(6000)).quantity(12).build();
        Solution solution = Solver.solve(
                Problem.of(LINEAR.toBuilder().setupCost(BigDecimal.TEN).build(), lots, List.of(order)),
                Solving.work(20));
        assertThat(Solving.used(solution.plan()))
                .containsExactly(entry("L0001", 2L), entry("L0004", 5L), entry("L0009", 5L));
        assertThat(solution.plan().bound()).isEqualTo(1230);
        assertThat(solution.proven()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 300", "5, 0", "5, 300"})
    void aWarmStartKeepsJobsOnTheirLotsUnderTheirIds(int setupCost, int spread) {
        Rules rules = LINEAR.toBuilder()
                .setupCost(BigDecimal.valueOf(setupCost))
                .stability(new BigDecimal("0.05"))
                .build();
        List<Stock> lots = lots(spread);
        Plan first = Solving.plan(Problem.of(rules, lots, orders), Solving.work(20));
        Order more = Order.builder("more", Shape.ofSize(2990)).quantity(4).build();
        List<Stock> withOlder =
                Stream.concat(Stream.of(lot(9999, 5, 0)), lots.stream()).toList();
        Problem problem = Problem.of(
                rules,
                withOlder,
                Stream.concat(orders.stream(), Stream.of(more)).toList());
        assertThat(Solving.plan(problem, Solving.work(20).withWarmStart(first)).jobs())
                .containsAll(first.jobs());
    }

    @Test
    void announcedJobsMoveToALotThatSavesMoreThanTheStability() {
        List<Stock> lots = lots(300);
        Plan first = Solving.plan(Problem.of(LINEAR, lots, orders), Solving.work(20));
        Problem problem = Problem.of(
                LINEAR,
                Stream.concat(lots.stream(), Stream.of(lot(9999, 20, -1000))).toList(),
                orders);
        Plan revised = Solving.plan(problem, Solving.work(20).withWarmStart(first));
        assertThat(Solving.used(revised)).containsEntry("L9999", 20L);
        assertThat(revised.jobs())
                .filteredOn(first.jobs()::contains)
                .hasSizeGreaterThan(first.jobs().size() / 2);
    }

    @Test
    void aMachineThatTakesTimeToSetUpGetsWholeJobsFromTheOldestLots() {
        Machine saw =
                Machine.of("saw", BigDecimal.valueOf(400)).withTimes(BigDecimal.TEN, BigDecimal.ONE, BigDecimal.ZERO);
        Problem problem = Problem.of(
                        LINEAR,
                        IntStream.range(0, 300).mapToObj(at -> lot(at, 1, 0)).toList(),
                        orders.subList(0, 3))
                .withNow(Moment.parse("2027-01-04"))
                .withMachines(List.of(saw));
        Set<String> used = Solving.used(Solving.plan(problem, Solving.work(20))).keySet();
        assertThat(used)
                .containsExactlyElementsOf(problem.stock().stream()
                        .limit(used.size())
                        .map(Stock::id)
                        .toList());
    }

    @Test
    void rollsOfManyLotsAreUnwoundOneAfterTheOther() {
        Rules rules = Rules.builder(Kind.SHEETER)
                .minSheetLength(BigDecimal.valueOf(500))
                .maxSheetLength(BigDecimal.valueOf(1000))
                .build();
        List<Stock> rolls = IntStream.range(0, 50)
                .mapToObj(at -> Stock.builder("R" + at, Shape.of(10_500, 800))
                        .lot("H" + at)
                        .build())
                .toList();
        Order order = Order.builder("a", Shape.of(1000, 400))
                .quantity(50)
                .rotatable(false)
                .build();
        assertThat(Solving.used(Solving.plan(Problem.of(rules, rolls, List.of(order)), Solving.work(20))))
                .containsExactly(entry("R0", 10L), entry("R1", 10L), entry("R2", 5L));
    }

    /** Of 1 to 5 bars, whose costs differ by up to so many cents either way. */
    private List<Stock> lots(int spread) {
        return IntStream.range(0, 2000)
                .mapToObj(at -> lot(at, random.nextInt(1, 6), random.nextInt(-spread, spread + 1)))
                .toList();
    }

    private static Stock lot(int number, long quantity, int cents) {
        return BAR.toBuilder()
                .id("L%04d".formatted(number))
                .lot("H" + number)
                .location("rack " + number % 7)
                .quantity(quantity)
                .cost(BigDecimal.valueOf(10_000 + cents, 2))
                .build();
    }
}
