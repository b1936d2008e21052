package dev.recut.solver.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The sets of rows that one layout may mix under {@code maxGroups}, for generators that cannot count groups themselves.
 *
 * @param complete whether every allowed mix is within one of the sets
 */
public record GroupChoice(List<int[]> sets, boolean complete) {
    private static final int MOST_MIXES = 6;

    /** The sets among these rows; where there are too many, some mixes of the groups that are worth most. */
    public static GroupChoice of(Request request, int[] rows, SplittableRandom random) {
        Instance instance = request.room().instance;
        if (instance.maxGroups == Integer.MAX_VALUE) {
            return new GroupChoice(List.of(rows), true);
        }
        Map<Integer, List<Integer>> members = new LinkedHashMap<>();
        for (int row : rows) {
            members.computeIfAbsent(instance.row(row).group(), unused -> new ArrayList<>())
                    .add(row);
        }
        List<List<Integer>> groups = new ArrayList<>(members.values());
        if (groups.size() <= instance.maxGroups) {
            return new GroupChoice(List.of(rows), true);
        }
        if (instance.maxGroups == 1) {
            return new GroupChoice(
                    groups.stream().map(group -> flat(List.of(group))).toList(), true);
        }
        groups.sort(Comparator.comparingDouble(group -> -group.stream()
                .mapToDouble(row -> Math.max(0, request.value(row)) * request.room().most[row])
                .sum()));
        List<int[]> sets = new ArrayList<>();
        for (int mix = 0; mix < MOST_MIXES; mix++) {
            sets.add(flat(groups.subList(0, instance.maxGroups)));
            Collections.swap(
                    groups, random.nextInt(instance.maxGroups), random.nextInt(instance.maxGroups, groups.size()));
        }
        return new GroupChoice(sets, false);
    }

    /**
     * Prices each set. Where they are not complete, the bound comes from all rows together, as if there were no groups.
     *
     * @param pricing offers the layouts of some rows, and returns their bound
     */
    public static double price(
            Request request,
            int[] rows,
            SplittableRandom random,
            java.util.function.ToDoubleBiFunction<Request, int[]> pricing) {
        GroupChoice choice = of(request, rows, random);
        if (!choice.complete() && request.effort() == Effort.RELAXED) {
            return pricing.applyAsDouble(request, rows);
        }
        double bound = choice.complete() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        for (int[] set : choice.sets()) {
            bound = Math.max(bound, pricing.applyAsDouble(request, set));
        }
        return bound;
    }

    private static int[] flat(List<List<Integer>> groups) {
        return groups.stream().flatMap(List::stream).mapToInt(row -> row).toArray();
    }
}
