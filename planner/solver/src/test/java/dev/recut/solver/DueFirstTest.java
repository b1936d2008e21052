package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets stock that does not suffice. */
class DueFirstTest {
    private static final LocalDate MONDAY = LocalDate.of(2027, 1, 4);
    private static final int BAR = 100;
    private static final int PIECES = 11;

    /** Without the rule, penalties state the choice between equal totals exactly only for two days. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theShortfallIsTheBestOfAllSubsetsOfThePieces(boolean dueFirst) {
        for (int seed = 0; seed < Integer.getInteger("seeds", 25); seed++) {
            Random random = new Random(seed);
            int bars = 2 + seed % 2;
            int[] sizes = random.ints(PIECES, 3, 14).map(size -> 5 * size).toArray();
            int[] days = random.ints(PIECES, 0, dueFirst ? 2 + seed % 9 : 2).toArray();
            List<Order> orders = IntStream.range(0, PIECES)
                    .mapToObj(piece -> order(Integer.toString(piece), sizes[piece], 1, days[piece]))
                    .toList();
            Plan plan = Solving.plan(
                    problem(dueFirst, bars, orders), Solving.work(60).withoutNativeCode());
            int missing = plan.shortfall().stream()
                    .mapToInt(item -> 1 << Integer.parseInt(item.order()))
                    .sum();

            int[] needed = lengthNeeded(sizes);
            int[] best = IntStream.range(0, needed.length)
                    .filter(cut -> needed[cut] <= bars * BAR)
                    .mapToObj(cut -> shortfall(~cut, sizes, days, dueFirst))
                    .min(Arrays::compare)
                    .orElseThrow();
            assertThat(shortfall(missing, sizes, days, dueFirst))
                    .as("seed %d", seed)
                    .isEqualTo(best);
        }
    }

    @Test
    void whereStockSufficesTheRuleChangesNeitherThePlanNorTheWork() {
        Random random = new Random(1);
        List<Order> orders = IntStream.range(0, 60)
                .mapToObj(number ->
                        order("o" + number, 11 + 7 * random.nextInt(8), 1 + random.nextInt(5), random.nextInt(20)))
                .toList();
        Solution with = Solver.solve(problem(true, 500, orders), Solving.work(100));
        Solution without = Solver.solve(problem(false, 500, orders), Solving.work(100));
        assertThat(with.plan().withMillis(0)).isEqualTo(without.plan().withMillis(0));
        assertThat(with.steps()).isEqualTo(without.steps());
    }

    @Test
    void aPlanThatIsShortOnlyOfItsLastOrdersIsProven() {
        List<Order> orders = List.of(order("first", 50, 3, 0), order("second", 50, 3, 1), order("third", 50, 3, 2));
        Solution solution = Solver.solve(problem(true, 2, orders), Solving.work(100));
        assertThat(solution.plan().shortfall())
                .extracting(item -> item.order() + " " + item.missing())
                .containsExactly("second 2", "third 3");
        assertThat(solution.proven()).isTrue();
    }

    /** Seven ranks lie so close in the penalties that a long piece of a later day outweighs one more of the second. */
    @Test
    void aCompleteSearchProvesNoBoundFromAPlanThatItsPenaltiesMisrank() {
        int[] sizes = {6, 19, 37, 55, 38, 36, 47};
        List<Order> orders = IntStream.range(0, sizes.length)
                .mapToObj(day -> order("o" + day, sizes[day], day == 1 ? 100 : 1, day))
                .toList();
        Plan plan = Solving.plan(problem(true, 4, orders), Solving.work(60));
        assertThat(plan.shortfall().get(0).order()).isEqualTo("o1");
        assertThat(plan.shortfall().get(0).missing()).isEqualByComparingTo("81");
        assertThat(plan.bound()).isLessThanOrEqualTo(4.0 * BAR);
    }

    private static Order order(String id, int size, long quantity, int day) {
        return Order.builder(id, Shape.ofSize(size))
                .quantity(quantity)
                .due(Moment.of(MONDAY.plusDays(day)))
                .build();
    }

    private static Problem problem(boolean dueFirst, long bars, List<Order> orders) {
        return Problem.of(
                Rules.builder(Kind.LINEAR).dueFirst(dueFirst).build(),
                List.of(Stock.builder("bar", Shape.ofSize(BAR)).quantity(bars).build()),
                orders);
    }

    /** The total, where that comes first, and then what is missing of each day. */
    private static int[] shortfall(int missing, int[] sizes, int[] days, boolean dueFirst) {
        int[] lengths = new int[1 + PIECES];
        for (int piece = 0; piece < PIECES; piece++) {
            int length = (missing >> piece & 1) * sizes[piece];
            lengths[0] += dueFirst ? 0 : length;
            lengths[1 + days[piece]] += length;
        }
        return lengths;
    }

    /** For each subset of the pieces: how far into a row of bars it reaches at least. */
    private static int[] lengthNeeded(int[] sizes) {
        int[] needed = new int[1 << PIECES];
        for (int set = 1; set < needed.length; set++) {
            needed[set] = Integer.MAX_VALUE;
            for (int last = 0; last < PIECES; last++) {
                if ((set >> last & 1) == 1) {
                    int before = needed[set ^ 1 << last];
                    int start = before % BAR + sizes[last] <= BAR ? before : (before / BAR + 1) * BAR;
                    needed[set] = Math.min(needed[set], start + sizes[last]);
                }
            }
        }
        return needed;
    }
}
