package dev.recut.solver.knapsack;

import java.util.Arrays;
import java.util.List;

/** A choice of items: their ids, how many of each, and the value of all with that of the leftover. */
public final class Packing {
    public final int[] ids;
    public final int[] counts;
    public final double value;

    Packing(List<KnapsackItem> items, int[] chosen, double value) {
        int distinct = 0;
        for (int i = 0; i < items.size(); i++) {
            distinct += chosen[i] > 0 ? 1 : 0;
        }
        ids = new int[distinct];
        counts = new int[distinct];
        this.value = value;
        for (int i = 0, k = 0; k < distinct; i++) {
            if (chosen[i] > 0) {
                ids[k] = items.get(i).id();
                counts[k++] = chosen[i];
            }
        }
    }

    Packing(int[] ids, int[] counts, double value) {
        this.ids = ids;
        this.counts = counts;
        this.value = value;
    }

    /** Nothing but the leftover. */
    public static Packing empty(double value) {
        return new Packing(new int[0], new int[0], value);
    }

    /** This packing with one more of an item, which may then be listed twice. */
    public Packing with(KnapsackItem item) {
        int[] moreIds = Arrays.copyOf(ids, ids.length + 1);
        int[] moreCounts = Arrays.copyOf(counts, ids.length + 1);
        moreIds[ids.length] = item.id();
        moreCounts[ids.length] = 1;
        return new Packing(moreIds, moreCounts, value + item.value());
    }

    public long count() {
        long sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }
}
