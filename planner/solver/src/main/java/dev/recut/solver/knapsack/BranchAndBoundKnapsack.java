package dev.recut.solver.knapsack;

import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A bounded knapsack by depth-first branch and bound in order of density (Horowitz and Sahni, 1974). It handles what
 * dynamic programming cannot: groups, a leftover value that depends on the count, and weights with no useful common
 * factor. Weights must be positive. It is exponential at worst, and gives up after a number of nodes.
 */
public final class BranchAndBoundKnapsack {
    private final List<KnapsackItem> items;
    private final long[] weight;
    private final double[] value;
    /** From each item on: the best value for one unit of capacity and for one item, and the least weight. */
    private final double[] densest;

    private final double[] dearest;
    private final long[] lightest;
    private final int[] chosen;
    private final int[] groups;
    private final Limit limit;
    private final StepCounter steps;
    private Consumer<Packing> sink = packing -> {};
    private double floor;
    private double margin;
    private boolean listing;
    private long nodes;

    /** What a packing must keep to. */
    public record Limit(
            long capacity,
            int maxCount,
            int maxGroups,
            @Nullable LeftoverValue leftover) {}

    public BranchAndBoundKnapsack(List<KnapsackItem> offered, Limit limit, StepCounter steps) {
        items = new ArrayList<>(offered);
        items.sort((a, b) -> {
            int byDensity =
                    Float.compare((float) (b.value() / (double) b.weight()), (float) (a.value() / (double) a.weight()));
            return byDensity != 0 ? byDensity : Long.compare(b.weight(), a.weight());
        });
        int size = items.size();
        this.limit = limit;
        this.steps = steps;
        weight = new long[size];
        value = new double[size];
        densest = new double[size + 1];
        dearest = new double[size + 1];
        lightest = new long[size + 1];
        lightest[size] = Long.MAX_VALUE;
        chosen = new int[size];
        groups = new int[limit.maxGroups() < size ? limit.maxGroups() : 0];
        for (int i = size - 1; i >= 0; i--) {
            weight[i] = items.get(i).weight();
            value[i] = items.get(i).value();
            densest[i] = Math.max(densest[i + 1], value[i] / (double) weight[i]);
            dearest[i] = Math.max(dearest[i + 1], value[i]);
            lightest[i] = Math.min(lightest[i + 1], weight[i]);
        }
        steps.add(100L * size + 200);
    }

    /**
     * Gives the sink ever better packings that are worth more than the floor.
     *
     * @return whether the search was complete, so that nothing beats {@link #best}
     */
    public boolean maximise(double above, long maxNodes, Consumer<Packing> better) {
        margin = 1e-10 * densest[0] * (double) limit.capacity();
        return run(above, maxNodes, better);
    }

    /** Gives the sink every packing that is allowed and not empty; returns whether it came to the end. */
    public boolean list(long maxNodes, Consumer<Packing> each) {
        listing = true;
        return run(Double.NEGATIVE_INFINITY, maxNodes, each);
    }

    /** After a complete search: no packing is worth more. */
    public double best() {
        return floor + margin;
    }

    private boolean run(double above, long maxNodes, Consumer<Packing> receiver) {
        floor = above;
        sink = receiver;
        nodes = maxNodes;
        extend(0, limit.capacity(), 0, 0, 0);
        return nodes >= 0;
    }

    private void extend(int from, long capacity, int count, int groupCount, double sum) {
        LeftoverValue leftover = limit.leftover();
        double extra = leftover == null ? 0 : leftover.atMost(capacity);
        int slots = limit.maxCount() - count;
        int i = from;
        for (; lightest[i] <= capacity && slots > 0 && nodes >= 0; i++) {
            if (sum + extra + Math.min(densest[i] * (double) capacity, dearest[i] * slots) <= floor + margin) {
                break;
            }
            if (weight[i] > capacity) {
                continue;
            }
            int withGroup = groups.length == 0 ? 0 : admit(items.get(i).group(), groupCount);
            if (withGroup < 0) {
                continue;
            }
            int most = Math.min(items.get(i).most(), slots);
            for (int copies = most == 1 ? 1 : (int) Math.min(most, capacity / weight[i]);
                    copies > 0 && --nodes >= 0;
                    copies--) {
                chosen[i] = copies;
                long rest = capacity - copies * weight[i];
                double total = sum + copies * value[i];
                consider(leftover == null ? total : total + leftover.value(rest, count + copies));
                if (lightest[i + 1] <= rest) {
                    extend(i + 1, rest, count + copies, withGroup, total);
                }
            }
            chosen[i] = 0;
        }
        steps.add(4L * (i - from) + 15);
    }

    private void consider(double total) {
        if (total > floor + margin) {
            if (!listing) {
                floor = total;
            }
            steps.add(2L * items.size() + 50);
            sink.accept(new Packing(items, chosen, total));
        }
    }

    /** The number of groups with this one, or -1 if that is too many. */
    private int admit(int group, int groupCount) {
        for (int g = 0; g < groupCount; g++) {
            if (groups[g] == group) {
                return groupCount;
            }
        }
        if (groupCount == groups.length) {
            return -1;
        }
        groups[groupCount] = group;
        return groupCount + 1;
    }
}
