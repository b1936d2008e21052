package dev.recut.solver.knapsack;

import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;

/**
 * An unbounded knapsack whose items follow each other, and where a joint takes capacity by the two ends that meet in it: a
 * longest path over (capacity left, last end). It knows the best value for every such state, in time cells × (items + ends²).
 * Weights are whole cells, and values whole numbers whose sums stay within {@link #RANGE}.
 */
public final class PathKnapsack {
    public static final int RANGE = DynamicProgrammingKnapsack.RANGE;

    private final StepCounter steps;

    /** By end and capacity: the best value after an item with that end, and from an item on that starts with it. */
    private int[][] after = {};

    private int[][] from = {};
    private int[] shifted = {};

    /** Something with two ends, and a weight of at least 1. */
    public record Item(int start, int end, int weight, int value) {}

    /** What the joints take, and what stopping is worth. */
    public interface Ends {
        int joint(int before, int next);

        /** The capacity that must be left after a last item with this end. */
        int overhang(int end);

        /** What it is worth to leave so much beyond that. It must not fall. */
        int leftover(int cells);
    }

    public PathKnapsack(StepCounter steps) {
        this.steps = steps;
    }

    /** Works out all states, for so many ends that are numbered from 0. */
    public void fill(List<Item> items, int count, Ends ends, int cells) {
        if (after.length < count || shifted.length < cells) {
            shifted = new int[Math.max(cells, shifted.length)];
            after = new int[Math.max(count, after.length)][shifted.length];
            from = new int[after.length][shifted.length];
        }
        Arrays.setAll(shifted, cell -> cell < cells ? ends.leftover(cell) : 0);
        for (int end = 0; end < count; end++) {
            int overhang = Math.min(cells, ends.overhang(end));
            Arrays.fill(from[end], 0, cells, DynamicProgrammingKnapsack.UNREACHED);
            Arrays.fill(after[end], 0, overhang, DynamicProgrammingKnapsack.UNREACHED);
            System.arraycopy(shifted, 0, after[end], overhang, cells - overhang);
        }
        // No item fits between two cells of one block, so each block needs only those before it, and runs on vectors.
        int block = items.stream().mapToInt(Item::weight).min().orElse(cells);
        for (int first = block; first < cells; first += block) {
            int last = Math.min(cells, first + block);
            for (Item item : items) {
                raise(from[item.start()], after[item.end()], item.weight(), item.value(), first, last);
            }
            for (int before = 0; before < count; before++) {
                for (int next = 0; next < count; next++) {
                    raise(after[before], from[next], ends.joint(before, next), 0, first, last);
                }
            }
            steps.add((items.size() + (long) count * count) * (25 + (last - first) / 6));
        }
        steps.add((2L + count / 4) * cells);
    }

    /** The best value after an item with this end; far below 0 if its overhang does not fit. */
    public int after(int end, int cells) {
        return after[end][cells];
    }

    /** The best value of items of which the first starts with this end; far below 0 if none fits. */
    public int from(int start, int cells) {
        return from[start][cells];
    }

    private void raise(int[] target, int[] source, int weight, int value, int first, int last) {
        int begin = Math.max(first, weight);
        if (begin < last) {
            System.arraycopy(source, begin - weight, shifted, begin, last - begin);
            DynamicProgrammingKnapsack.merge(target, shifted, value, target, begin, last);
        }
    }
}
