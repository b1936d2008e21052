package dev.recut.solver.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Equal strips of a column; linear stock is one strip of size 0. An item is a row, turned or not. */
public final class StripRun {
    public final long size;
    public final int count;
    public final int[] items;
    public final int[] counts;

    /** They follow the pieces. */
    public final List<BlockRun> blocks;

    /** What is left out before each run, if the runs have their places in this sequence; else null. */
    public final long @Nullable [] skips;

    /** Sees so many pieces of an item, in strips of a size. */
    public interface Visitor {
        void visit(int item, double pieces, long stripSize);
    }

    /** Keeps the arrays. */
    public StripRun(long size, int count, int[] items, int[] counts) {
        this(size, count, items, counts, List.of(), null);
    }

    private StripRun(long size, int count, int[] items, int[] counts, List<BlockRun> blocks, long @Nullable [] skips) {
        this.skips = skips;
        this.size = size;
        this.count = count;
        this.items = items;
        this.counts = counts;
        this.blocks = blocks;
    }

    /** Linear stock whose runs lie in this sequence, in which an item may come again. Keeps the arrays. */
    public static StripRun placed(int[] items, int[] counts, long[] skips) {
        return new StripRun(0, 1, items, counts, List.of(), skips);
    }

    /** Strips with these counts by item, in the map's order. */
    public static StripRun of(long size, int count, Map<Integer, Integer> pieces) {
        int[] items = new int[pieces.size()];
        int[] counts = new int[pieces.size()];
        int k = 0;
        for (Map.Entry<Integer, Integer> piece : pieces.entrySet()) {
            items[k] = piece.getKey();
            counts[k++] = piece.getValue();
        }
        return new StripRun(size, count, items, counts);
    }

    /** The strips in cutting order, with equal ones in one run. */
    public static List<StripRun> widestFirst(List<StripRun> strips) {
        List<StripRun> sorted = new ArrayList<>(strips);
        Comparator<StripRun> order = Comparator.<StripRun>comparingLong(strip -> -strip.size)
                .thenComparing(strip -> strip.items, Arrays::compare)
                .thenComparing(strip -> strip.counts, (first, second) -> -Arrays.compare(first, second))
                .thenComparingLong(strip -> Column.digest(List.of(strip.times(1)), item -> item));
        sorted.sort(order);
        List<StripRun> runs = new ArrayList<>();
        for (StripRun strip : sorted) {
            StripRun last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (last != null && order.compare(last, strip) == 0) {
                runs.set(runs.size() - 1, last.times(last.count + strip.count));
            } else {
                runs.add(strip);
            }
        }
        return runs;
    }

    public static int item(int row, boolean rotated) {
        return 2 * row + (rotated ? 1 : 0);
    }

    public static int row(int item) {
        return item >> 1;
    }

    public static boolean rotated(int item) {
        return (item & 1) == 1;
    }

    public StripRun times(int copies) {
        return new StripRun(size, copies, items, counts, blocks, skips);
    }

    public StripRun sized(long newSize) {
        return new StripRun(newSize, count, items, counts, blocks, skips);
    }

    public StripRun withBlocks(List<BlockRun> others) {
        return new StripRun(size, count, items, counts, others, skips);
    }

    /** Placed runs in the same sequence with other counts. Those of 0 go, and the skips are to be worked out anew. */
    StripRun withCounts(int[] others) {
        int[] kept = IntStream.range(0, items.length).filter(p -> others[p] > 0).toArray();
        return placed(
                Arrays.stream(kept).map(p -> items[p]).toArray(),
                Arrays.stream(kept).map(p -> others[p]).toArray(),
                new long[kept.length]);
    }

    public boolean isEmpty() {
        return items.length == 0 && blocks.isEmpty();
    }

    /** Visits the pieces of these strips, those in blocks too, if they are cut so many times. */
    public void forEachItem(double times, Visitor visitor) {
        for (int p = 0; p < items.length; p++) {
            visitor.visit(items[p], times * count * counts[p], size);
        }
        for (BlockRun block : blocks) {
            for (StripRun strip : block.strips()) {
                strip.forEachItem(times * count * block.count(), visitor);
            }
        }
    }

    /** The pieces and blocks that one strip is parted into. */
    public long pieces() {
        long sum = 0;
        for (int each : counts) {
            sum += each;
        }
        for (BlockRun block : blocks) {
            sum += block.count();
        }
        return sum;
    }
}
