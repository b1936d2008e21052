package dev.recut.solver.kind.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A bin packing problem at a node of a {@link RyanFosterTree}. An item is a piece of a row, or several that branching has
 * joined, and some items may not share a bin. A bin is a sorted array of items. It never changes.
 */
final class BinPacking {
    final long capacity;
    final long[] weight;
    final int[] demand;

    /** By item: the rows of its pieces. */
    private final int[][] rows;

    private final BitSet[] conflicts;

    BinPacking(long capacity, int[] rows, IntToLongFunction weight, IntUnaryOperator demand) {
        this(
                capacity,
                Arrays.stream(rows).mapToLong(weight).toArray(),
                Arrays.stream(rows).map(demand).toArray(),
                Arrays.stream(rows).mapToObj(row -> new int[] {row}).toArray(int[][]::new),
                Stream.generate(BitSet::new).limit(rows.length).toArray(BitSet[]::new));
    }

    private BinPacking(long capacity, long[] weight, int[] demand, int[][] rows, BitSet[] conflicts) {
        this.capacity = capacity;
        this.weight = weight;
        this.demand = demand;
        this.rows = rows;
        this.conflicts = conflicts;
    }

    int items() {
        return weight.length;
    }

    /** The capacity that so many bins leave unused in all. */
    long waste(long bins) {
        long waste = bins * capacity;
        for (int item = 0; item < items(); item++) {
            waste -= demand[item] * weight[item];
        }
        return waste;
    }

    /** The problem in which one of each of two items, which may be the same, have become a new last item. */
    BinPacking together(int first, int second) {
        int joined = items();
        BinPacking child = new BinPacking(
                capacity,
                Arrays.copyOf(weight, joined + 1),
                Arrays.copyOf(demand, joined + 1),
                Arrays.copyOf(rows, joined + 1),
                Arrays.copyOf(conflicts, joined + 1));
        child.weight[joined] = weight[first] + weight[second];
        child.demand[first]--;
        child.demand[second]--;
        child.demand[joined] = 1;
        child.rows[joined] = IntStream.concat(Arrays.stream(rows[first]), Arrays.stream(rows[second]))
                .toArray();
        child.conflicts[joined] = new BitSet();
        IntStream.concat(conflicts[first].stream(), conflicts[second].stream())
                .forEach(other -> child.separate(joined, other));
        return child;
    }

    /** The problem in which two items, which may be the same, share no bin. */
    BinPacking apart(int first, int second) {
        BinPacking child = new BinPacking(capacity, weight, demand, rows, conflicts.clone());
        child.separate(first, second);
        return child;
    }

    boolean conflict(int first, int second) {
        return conflicts[first].get(second);
    }

    /** Whether a bin keeps to the demand and the conflicts, and leaves no more unused than so much. */
    boolean allows(int[] bin, long waste) {
        long rest = capacity;
        for (int k = 0, copies = 0; k < bin.length; k++) {
            copies = k > 0 && bin[k] == bin[k - 1] ? copies + 1 : 1;
            rest -= weight[bin[k]];
            if (copies > demand[bin[k]]) {
                return false;
            }
            for (int other = 0; other < k; other++) {
                if (conflict(bin[k], bin[other])) {
                    return false;
                }
            }
        }
        return rest <= waste;
    }

    /** The rows of these items' pieces. */
    IntStream rows(int... items) {
        return Arrays.stream(items).flatMap(item -> Arrays.stream(rows[item]));
    }

    private void separate(int first, int second) {
        conflicts[first] = (BitSet) conflicts[first].clone();
        conflicts[first].set(second);
        conflicts[second] = (BitSet) conflicts[second].clone();
        conflicts[second].set(first);
    }
}
