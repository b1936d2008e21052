package dev.recut.solver.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The searches that go by the bounds, against a list of every packing. */
class CompletionBoundsTest {
    private static final StepCounter STEPS = StepCounter.unlimited();

    /** A rest of 30 or more earns something, and one from 10 to 29 is forbidden if that is asked for. */
    private record Offcut(boolean limitsWaste) implements LeftoverValue {
        @Override
        public double value(long rest, int count) {
            return limitsWaste && rest >= 10 && rest < 30 ? Double.NEGATIVE_INFINITY : atMost(rest);
        }

        @Override
        public double atMost(long rest) {
            return rest >= 30 ? 0.7 * (double) rest : 0;
        }
    }

    @Test
    void bothSearchesFindTheBestPackingHoweverCoarseTheBounds() {
        CompletionBounds bounds = new CompletionBounds(STEPS);
        for (int seed = 0; seed < 3000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            LeftoverValue leftover = seed % 3 == 0 ? new Offcut(seed % 2 == 0) : null;
            long longest = random.nextInt(100, 260);
            long capacity = leftover == null ? longest - random.nextInt(20) : longest;
            int maxCount = random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(1, 7);
            List<KnapsackItem> items = items(random, leftover != null);
            int cells = List.of(3, 20, 1000).get(random.nextInt(3));
            bounds.fill(items, new CompletionBounds.Task(longest, maxCount, random.nextBoolean(), leftover, cells));
            List<Packing> all = new ArrayList<>();
            new BranchAndBoundKnapsack(
                            items,
                            new BranchAndBoundKnapsack.Limit(capacity, maxCount, Integer.MAX_VALUE, leftover),
                            STEPS)
                    .list(Long.MAX_VALUE, all::add);
            double best = all.stream().mapToDouble(packing -> packing.value).reduce(-1000, Math::max);

            HeaviestFirstSearch search = new HeaviestFirstSearch(bounds, capacity, null, STEPS);
            Optimum hasty = search.maximise(-1000, 2);
            Optimum found = search.maximise(-1000, 10_000_000);
            Optimum listed = new DominanceListKnapsack(bounds, capacity, STEPS).maximise(0, Long.MAX_VALUE);

            assertThat(found.packing() == null ? -1000 : found.packing().value)
                    .as("seed %d", seed)
                    .isCloseTo(best, within(1e-3));
            for (Optimum each : all.isEmpty() ? List.<Optimum>of() : List.of(hasty, found)) {
                assertThat(each.bound()).as("seed %d", seed).isGreaterThan(best - 1e-9);
            }
            if (leftover == null) {
                assertThat(listed.bound()).as("seed %d", seed).isGreaterThan(best - 1e-9);
            }
            if (leftover == null && maxCount == Integer.MAX_VALUE) {
                assertThat(listed.packing().value).as("seed %d", seed).isCloseTo(best, within(1e-3));
            }
            search.diversify(
                    best - 20,
                    random,
                    5,
                    packing -> assertThat(all).anyMatch(each -> pieces(each).equals(pieces(packing))));
        }
    }

    @Test
    void boundsThatAreKeptOnlyAfterEveryFewItemsStillLeadToTheBestPacking() {
        SplittableRandom random = new SplittableRandom(1);
        List<KnapsackItem> items = IntStream.range(0, 300)
                .mapToObj(id -> new KnapsackItem(
                        id, 9000 - 23 * id, (9000 - 23 * id) * random.nextDouble(0.9, 1), 1 + id % 3, 0))
                .toList();
        CompletionBounds bounds = new CompletionBounds(STEPS);
        DynamicProgrammingKnapsack table = new DynamicProgrammingKnapsack(STEPS);
        for (int maxCount : new int[] {2, Integer.MAX_VALUE}) {
            bounds.fill(items, new CompletionBounds.Task(15_000, maxCount, true, null, 20_000));
            table.fill(items, new DynamicProgrammingKnapsack.Task(15_000, maxCount, null, 20_000, true));

            Optimum found = new HeaviestFirstSearch(bounds, 15_000, null, STEPS).maximise(0, 10_000_000);

            assertThat(found.packing().value).isCloseTo(table.value(300, false), within(maxCount == 2 ? 10 : 0.01));
        }
    }

    @Test
    void millionsOfTinyItemsTakeFewSteps() {
        StepCounter steps = StepCounter.unlimited();
        CompletionBounds bounds = new CompletionBounds(steps);
        List<KnapsackItem> items =
                List.of(new KnapsackItem(0, 70, 7.1, 1_000_000_000, 0), new KnapsackItem(1, 11, 1, 1_000_000_000, 0));
        bounds.fill(items, new CompletionBounds.Task(7_000_000_000L, 500_000_000, true, null, 4096));

        Optimum found = new HeaviestFirstSearch(bounds, 7_000_000_000L, null, steps).maximise(0, 10_000);

        assertThat(found.packing().value).isCloseTo(7.1e8, within(1e3));
        assertThat(found.bound()).isGreaterThanOrEqualTo(7.1e8 - 1e-3);
        assertThat(steps.done()).isLessThan(StepCounter.MILLISECOND);
    }

    private static List<KnapsackItem> items(SplittableRandom random, boolean negative) {
        int factor = random.nextInt(1, 4);
        return IntStream.range(0, random.nextInt(1, 7))
                .mapToObj(id -> {
                    long weight = factor * random.nextLong(8 / factor, 80 / factor);
                    double value = (double) weight * random.nextDouble(negative ? -0.3 : 0.6, 1.2);
                    return new KnapsackItem(id, weight, value, random.nextInt(1, 6), 0);
                })
                .sorted(Comparator.comparingLong(item -> -item.weight()))
                .toList();
    }

    private static Map<Integer, Integer> pieces(Packing packing) {
        return IntStream.range(0, packing.ids.length)
                .boxed()
                .collect(Collectors.toMap(k -> packing.ids[k], k -> packing.counts[k]));
    }
}
