package dev.recut.solver.colgen;

import dev.recut.solver.instance.Instance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;

/**
 * Prices under {@code maxGroups} for a pricer that cannot count groups itself, by pricing subsets of rows that may all
 * share a layout. With one group to a layout that is exact, at one pricing for each group; with more, it samples.
 *
 * @param complete whether every allowed mix is within one of the sets
 */
public record GroupSubsets(List<int[]> sets, boolean complete) {
    private static final int MOST_MIXES = 6;

    /** The sets among these rows; where there are too many, some mixes of the groups that are worth most. */
    public static GroupSubsets of(PricingProblem pricing, int[] rows, SplittableRandom random) {
        Instance instance = pricing.residual().instance;
        if (instance.maxGroups == Integer.MAX_VALUE) {
            return new GroupSubsets(List.of(rows), true);
        }
        Map<Integer, List<Integer>> members = new LinkedHashMap<>();
        for (int row : rows) {
            members.computeIfAbsent(instance.row(row).group(), unused -> new ArrayList<>())
                    .add(row);
        }
        List<List<Integer>> groups = new ArrayList<>(members.values());
        if (groups.size() <= instance.maxGroups) {
            return new GroupSubsets(List.of(rows), true);
        }
        if (instance.maxGroups == 1) {
            return new GroupSubsets(
                    groups.stream().map(group -> flat(List.of(group))).toList(), true);
        }
        groups.sort(Comparator.comparingDouble(group -> -group.stream()
                .mapToDouble(row -> Math.max(0, pricing.value(row)) * pricing.residual().most[row])
                .sum()));
        List<int[]> sets = new ArrayList<>();
        for (int mix = 0; mix < MOST_MIXES; mix++) {
            sets.add(flat(groups.subList(0, instance.maxGroups)));
            Collections.swap(
                    groups, random.nextInt(instance.maxGroups), random.nextInt(instance.maxGroups, groups.size()));
        }
        return new GroupSubsets(sets, false);
    }

    /**
     * Prices each set. Where they are not complete, the bound comes from all rows together, as if there were no groups.
     *
     * @param pricer offers the layouts of some rows, and returns their bound
     */
    public static double price(
            PricingProblem pricing,
            int[] rows,
            SplittableRandom random,
            ToDoubleBiFunction<PricingProblem, int[]> pricer) {
        GroupSubsets choice = of(pricing, rows, random);
        if (!choice.complete() && pricing.mode() == PricingMode.RELAXED) {
            return pricer.applyAsDouble(pricing, rows);
        }
        double bound = choice.complete() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        for (int[] set : choice.sets()) {
            bound = Math.max(bound, pricer.applyAsDouble(pricing, set));
        }
        return bound;
    }

    private static int[] flat(List<List<Integer>> groups) {
        return groups.stream().flatMap(List::stream).mapToInt(row -> row).toArray();
    }
}
