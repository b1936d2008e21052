package dev.recut.solver.knapsack;

import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded knapsack by depth-first branch and bound, heaviest item first, with {@link CompletionBounds}. Where those are
 * exact it finds the best packing at once; else it is exponential at worst, and gives up after a number of nodes.
 */
public final class HeaviestFirstSearch {
    /** The nodes for one heaviest item, for each item that there is. */
    private static final int LEAD_NODES = 2;

    /** Only the search itself tries more counts of one item than this. */
    private static final int MOST_COUNTS = 64;

    private final CompletionBounds bounds;
    private final @Nullable Penalties penalties;
    private final StepCounter steps;
    private final long capacity;
    private final long[] weight;
    private final double[] value;
    private final double margin;
    /** The items of the packing at hand, and how many of each. */
    private final int[] path;

    private final int[] counts;
    private @Nullable Packing best;
    private double floor;
    private long nodes;

    /** @param capacity at most that of the bounds */
    public HeaviestFirstSearch(
            CompletionBounds bounds, long capacity, @Nullable Penalties penalties, StepCounter steps) {
        this.penalties = penalties;
        this.bounds = bounds;
        this.capacity = capacity;
        this.steps = steps;
        weight = bounds.weight;
        value = bounds.value.clone();
        margin = bounds.roundingError();
        path = new int[weight.length];
        counts = new int[weight.length];
        steps.add(2L * weight.length + 50);
    }

    /** Looks for the best packing that is worth more than a floor. */
    public Optimum maximise(double above, long maxNodes) {
        double highest = Double.NEGATIVE_INFINITY;
        int lead = -1;
        for (int item = firstFitting(0, capacity); item < weight.length; item++) {
            double promise = promise(item);
            if (promise > highest) {
                highest = promise;
                lead = item;
            }
        }
        begin(above, maxNodes);
        if (highest > floor + margin) {
            follow(lead);
            for (int item = firstFitting(0, capacity);
                    item < weight.length && nodes >= 0 && highest > floor + margin;
                    item++) {
                take(item, 0, capacity, bounds.maxCount, 0);
            }
        }
        steps.add(8 * (maxNodes - nodes) + 15L * weight.length);
        return new Optimum(result(), nodes >= 0 ? Math.min(highest, floor + margin) : highest, nodes >= 0);
    }

    /**
     * Offers a good packing above a floor for each item as the heaviest. The items of each then lose the value by which
     * it is above, as their duals would if it joined a master; so the packings differ.
     */
    public void diversify(double above, SplittableRandom random, int wanted, Consumer<Packing> sink) {
        int[] leads = IntStream.range(firstFitting(0, capacity), weight.length).toArray();
        long maxNodes = (long) LEAD_NODES * weight.length + 100;
        for (int left = leads.length, found = 0; left > 0 && found < wanted; left--) {
            int at = random.nextInt(left);
            int lead = leads[at];
            leads[at] = leads[left - 1];
            begin(above, maxNodes);
            if (promise(lead) > floor + margin) {
                follow(lead);
                take(lead, 0, capacity, bounds.maxCount, 0);
            }
            steps.add(8 * (maxNodes - nodes) + 30);
            if (best != null) {
                for (int item : best.ids) {
                    value[item] -= (best.value - above) / (double) best.count();
                }
                found++;
                sink.accept(Objects.requireNonNull(result()));
            }
        }
    }

    private void begin(double above, long maxNodes) {
        best = null;
        floor = above;
        nodes = maxNodes;
    }

    /** The best packing, with the ids of its items in place of their numbers. */
    private @Nullable Packing result() {
        return best == null
                ? null
                : new Packing(
                        Arrays.stream(best.ids)
                                .map(item -> bounds.items.get(item).id())
                                .toArray(),
                        best.counts,
                        best.value);
    }

    /** The bound for the packings whose heaviest item is this one. */
    private double promise(int lead) {
        int most = bounds.copies(lead, capacity, bounds.maxCount);
        if (most > MOST_COUNTS) {
            return value[lead] + bounds.of(lead, capacity - weight[lead], bounds.maxCount - 1);
        }
        double highest = Double.NEGATIVE_INFINITY;
        for (int copies = most; copies > 0; copies--) {
            highest = Math.max(highest, bound(lead, copies, capacity, bounds.maxCount));
        }
        return highest;
    }

    private double bound(int item, int copies, long rest, int slots) {
        return copies * value[item] + bounds.of(item + 1, rest - copies * weight[item], slots - copies);
    }

    /** From a heaviest item, takes the items with the best bounds, and never goes back. That gives the search a floor, but for penalties. */
    private void follow(int lead) {
        if (penalties != null) {
            return;
        }
        long rest = capacity;
        int slots = bounds.maxCount;
        double sum = 0;
        for (int depth = 0, from = lead; ; depth++) {
            double highest = floor + margin - sum;
            counts[depth] = 0;
            for (int item = from; item < (depth == 0 ? lead + 1 : weight.length); item++) {
                if (depth > 0 && bounds.of(item, rest, slots) <= highest + (counts[depth] > 0 ? margin : 0)) {
                    break;
                }
                int most = bounds.copies(item, rest, slots);
                for (int copies = most; copies > Math.max(0, most - MOST_COUNTS); copies--, nodes--) {
                    double bound = bound(item, copies, rest, slots);
                    if (bound > highest) {
                        highest = bound;
                        path[depth] = item;
                        counts[depth] = copies;
                    }
                }
            }
            if (counts[depth] == 0) {
                return;
            }
            rest -= counts[depth] * weight[path[depth]];
            slots -= counts[depth];
            sum += counts[depth] * value[path[depth]];
            consider(depth + 1, rest, slots, sum);
            from = firstFitting(path[depth] + 1, rest);
            if (from == weight.length || slots == 0) {
                return;
            }
        }
    }

    private void take(int item, int depth, long room, int free, double before) {
        for (int copies = bounds.copies(item, room, free); copies > 0 && --nodes >= 0; copies--) {
            double bound = before + bound(item, copies, room, free);
            if (bound <= floor + margin) {
                continue;
            }
            double penalty =
                    penalties == null ? 0 : penalties.add(bounds.items.get(item).id(), copies);
            if (bound - penalty > floor + margin) {
                path[depth] = item;
                counts[depth] = copies;
                extend(depth + 1, room - copies * weight[item], free - copies, before + copies * value[item] - penalty);
            }
            if (penalties != null) {
                penalties.remove(bounds.items.get(item).id(), copies);
            }
        }
    }

    private void extend(int depth, long rest, int slots, double sum) {
        consider(depth, rest, slots, sum);
        for (int next = firstFitting(path[depth - 1] + 1, rest);
                next < weight.length && slots > 0 && nodes >= 0 && sum + bounds.of(next, rest, slots) > floor + margin;
                next++) {
            take(next, depth, rest, slots, sum);
        }
    }

    private void consider(int depth, long rest, int slots, double sum) {
        double total = bounds.leftover == null ? sum : sum + bounds.leftover.value(rest, bounds.maxCount - slots);
        if (total > floor) {
            floor = total;
            best = new Packing(Arrays.copyOf(path, depth), Arrays.copyOf(counts, depth), total);
        }
        nodes -= 3;
    }

    /** The first item from one on that is no heavier than a capacity, or the number of items. */
    private int firstFitting(int from, long rest) {
        int low = from;
        for (int high = weight.length; low < high && weight[low] > rest; ) {
            int middle = (low + high) >>> 1;
            if (weight[middle] > rest) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
