package dev.recut.solver.knapsack;

import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds for a search that takes the items of a bounded knapsack heaviest first: the most that the items from one on can
 * add in the capacity that is left. They come from dynamic programming over the items, lightest first.
 *
 * <p>Only capacities that can be left beside heavier items are worked out. Where the weights' common factor leaves too
 * many cells they are coarsened, and the table is kept only after every few items, so that it stays in the processor's
 * cache. Both weaken a bound, and neither makes it wrong. One object is filled again and again, and keeps its memory.
 */
public final class CompletionBounds {
    private static final int MEMORY = 1 << 19;
    private static final int MOST_LAYERS = 256;

    List<KnapsackItem> items = List.of();
    long[] weight = {};
    double[] value = {};

    @Nullable
    LeftoverValue leftover;

    int maxCount;

    private final StepCounter steps;
    /** By block of items and pieces still allowed, or by block alone if they are not counted; then by capacity. */
    private int[][] tables = new int[0][];

    private int[] shifted = {};
    private double[] densest = {};
    private long capacity;
    private long unit;
    private int cells;
    private int layers;
    private int blockShift;
    private boolean counted;
    private boolean exact;
    private double scale;
    private double step;
    private long mostPieces;

    public CompletionBounds(StepCounter steps) {
        this.steps = steps;
    }

    /**
     * What to work out bounds for.
     *
     * @param capacity without a leftover value, the bounds also serve any smaller one
     * @param maxCount the most items in a packing
     * @param counted whether the bounds heed that, at so many times the cost; they do not above 256
     * @param leftover the value of what is left, if it has any; it must not rise with the count, nor its most for one unit fall with the size
     * @param maxCells the finest division of the capacity
     */
    public record Task(
            long capacity,
            int maxCount,
            boolean counted,
            @Nullable LeftoverValue leftover,
            int maxCells) {}

    /** Works out the bounds for these items, each of which must fit the capacity. */
    public void fill(List<KnapsackItem> heaviestFirst, Task task) {
        layOut(heaviestFirst, task);
        int blocks = block(items.size() - 1) + 1;
        for (int layer = 0; layer < layers; layer++) {
            leave(table(blocks, layer));
        }
        for (int block = blocks - 1; block >= 0; block--) {
            int lightest = Math.min(items.size(), (block + 1) << blockShift) - 1;
            long taken = weight[lightest] / unit;
            for (int layer = 0; layer < layers; layer++) {
                System.arraycopy(table(block + 1, layer), 0, table(block, layer), 0, end(layer, taken));
                steps.add(end(layer, taken) / 16 + 10);
            }
            for (int item = lightest; item >= block << blockShift; item--) {
                add(block, item, taken);
            }
        }
    }

    /** Whether the capacity was not coarsened. */
    public boolean exact() {
        return exact;
    }

    /** Whether the limit on the count may bind, though the bounds do not heed it. */
    public boolean ignoresCount() {
        return !counted && maxCount < mostPieces;
    }

    /** The most by which rounding has raised a bound. */
    double roundingError() {
        long batches = counted ? maxCount : Math.min(mostPieces, (long) Integer.SIZE * weight.length);
        return step * (double) (batches + 1);
    }

    /**
     * The most that the items from one on and the leftover can be worth.
     *
     * @param rest the capacity that is left beside at least one item, none of which is lighter
     * @param slots how many more items are allowed
     */
    double of(int from, long rest, int slots) {
        int block = from == weight.length ? block(from - 1) + 1 : block(from);
        int stored = tables[block * layers + (counted ? slots : 0)][(int) (rest / unit)];
        double bound = stored < DynamicProgrammingKnapsack.UNREACHED / 2 ? Double.NEGATIVE_INFINITY : stored * step;
        return exact
                ? bound
                : Math.min(
                        bound, Math.max(densest[from] * (double) rest, leftover == null ? 0 : leftover.atMost(rest)));
    }

    /** How many of an item fit, within a count. */
    int copies(int item, long rest, int slots) {
        int most = Math.min(items.get(item).most(), slots);
        return most == 0 || weight[item] > rest
                ? 0
                : most == 1 || 2 * weight[item] > rest ? 1 : (int) Math.min(most, rest / weight[item]);
    }

    private void layOut(List<KnapsackItem> heaviestFirst, Task task) {
        items = heaviestFirst;
        capacity = task.capacity();
        leftover = task.leftover();
        maxCount = task.maxCount();
        int size = items.size();
        weight = new long[size];
        value = new double[size];
        densest = new double[size + 1];
        mostPieces = 0;
        long room = capacity;
        double largest = 1e-300;
        for (int item = size - 1; item >= 0; item--) {
            weight[item] = items.get(item).weight();
            value[item] = items.get(item).value();
            densest[item] = Math.max(densest[item + 1], value[item] / (double) weight[item]);
            largest = Math.max(largest, Math.abs(value[item]) / (double) weight[item]);
            int copies = copies(item, room, Integer.MAX_VALUE);
            mostPieces += copies;
            room -= copies * weight[item];
        }
        counted = task.counted() && maxCount < mostPieces && maxCount <= MOST_LAYERS;
        layers = counted ? maxCount : 1;
        int allowed = Math.max(2, Math.min(task.maxCells(), MEMORY / layers));
        unit = DynamicProgrammingKnapsack.commonFactor(items);
        exact = capacity / unit < allowed;
        unit = exact ? unit : capacity / allowed + 1;
        cells = (int) (capacity / unit) + 1;
        blockShift = 0;
        while ((long) (size >> blockShift) * layers * cells > Math.max(MEMORY, 16L * layers * cells)) {
            blockShift++;
        }
        // A coarse cell holds less than twice its weight, apart from the items that are lighter than one.
        double reach =
                largest * (double) capacity * (exact ? 1 : 2) + (leftover == null ? 0 : leftover.atMost(capacity));
        for (int item = size - 1; item >= 0 && weight[item] < unit; item--) {
            reach += Math.abs(value[item]) * copies(item, capacity, maxCount);
        }
        scale = DynamicProgrammingKnapsack.RANGE / reach;
        step = 1 / scale;
        tables = Arrays.copyOf(tables, Math.max(tables.length, (block(size) + 2) * layers));
        shifted = shifted.length < cells ? new int[cells] : shifted;
        steps.add(30L * size + 100);
    }

    /** With no item left, each capacity is worth its leftover. */
    private void leave(int[] table) {
        if (leftover == null) {
            Arrays.fill(table, 0, cells, 0);
            return;
        }
        for (int cell = 0; cell < cells; cell++) {
            double worth = exact
                    ? leftover.value(cell * unit + capacity % unit, 1)
                    : leftover.atMost(Math.min(capacity, (cell + 1) * unit - 1));
            table[cell] = (int) Math.max(DynamicProgrammingKnapsack.UNREACHED, Math.ceil(worth * scale));
        }
        steps.add(5L * cells);
    }

    /** Copies go in batches of powers of two. If only the count limits them, each layer builds on the one below. */
    private void add(int block, int item, long taken) {
        if (counted && items.get(item).most() >= Math.min(maxCount - 1, capacity / weight[item])) {
            for (int layer = 1; layer < layers; layer++) {
                add(table(block, layer - 1), table(block, layer), item, 1, end(layer, taken));
            }
            return;
        }
        int left = copies(item, capacity - weight[Math.min(items.size(), (block + 1) << blockShift) - 1], maxCount - 1);
        for (int batch = 1; left > 0; batch *= 2) {
            int copies = Math.min(batch, left);
            left -= copies;
            int drop = counted ? copies : 0;
            for (int layer = layers - 1; layer >= drop; layer--) {
                add(table(block, layer - drop), table(block, layer), item, copies, end(layer, taken));
            }
        }
    }

    private void add(int[] source, int[] target, int item, int copies, int end) {
        int shift = (int) (weight[item] / unit * copies);
        if (shift < end) {
            System.arraycopy(source, 0, shifted, shift, end - shift);
            DynamicProgrammingKnapsack.merge(
                    target, shifted, (int) Math.ceil(value[item] * copies * scale), target, shift, end);
        }
        steps.add(Math.max(0, end - shift) / 7 + 20);
    }

    /** The cells of a layer that can be left if each item that is taken weighs at least so many. */
    private int end(int layer, long taken) {
        return (int) Math.max(0, cells - (layers - layer) * taken);
    }

    private int block(int item) {
        return item >> blockShift;
    }

    private int[] table(int block, int layer) {
        int at = block * layers + layer;
        if (tables[at] == null || tables[at].length < cells) {
            tables[at] = new int[cells];
        }
        return tables[at];
    }
}
