package dev.recut.solver.knapsack;

import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bounded knapsack by dynamic programming over the capacity, with each item's copies split into powers of two
 * (Martello and Toth, 1990). Time and memory are batches × cells, times the limit on the count if that binds.
 *
 * <p>The capacity is divided by the weights' common factor. Where that leaves too many cells they are coarsened, so
 * time never grows with the decimals: weights then round up for a packing that fits, or down for a bound. Values are
 * whole numbers, which lets the inner loop run on vectors. One table is filled again and again, and keeps its memory.
 */
public final class DynamicProgrammingKnapsack {
    static final int RANGE = 1 << 28;
    static final int UNREACHED = -(1 << 30);
    private static final int MEMORY = 1 << 23;

    private final StepCounter steps;
    private int[][] stages = new int[0][];
    private int[] shifted = {};
    private int[] stageItem = {};
    private int[] stageCopies = {};
    private int[] stagesUpTo = {};
    private int[] cellWeight = {};
    private List<KnapsackItem> items = List.of();
    private @Nullable LeftoverValue leftover;
    private long capacity;
    private long unit;
    private int cells;
    private int layers;
    private boolean exact;
    private boolean optimistic;
    private double scale;

    public DynamicProgrammingKnapsack(StepCounter steps) {
        this.steps = steps;
    }

    /**
     * What to fill a table for.
     *
     * @param maxCount the most items in a packing
     * @param leftover the value of what is left, if it has any
     * @param maxCells the finest division of the capacity
     * @param optimistic whether a coarse table gives a bound, and not a packing that fits
     */
    public record Task(
            long capacity, int maxCount, @Nullable LeftoverValue leftover, int maxCells, boolean optimistic) {}

    /** Fills the table so that each prefix of the items can be asked for. Each item must fit the capacity. */
    public void fill(List<KnapsackItem> offered, Task task) {
        items = offered;
        leftover = task.leftover();
        capacity = task.capacity();
        optimistic = task.optimistic();
        layOut(task);
        int[] first = stage(0);
        Arrays.fill(first, 0, layers * cells, leftover == null ? 0 : UNREACHED);
        first[0] = 0;
        int stage = 0;
        for (int i = 0; i < items.size(); i++) {
            int left = copies(items.get(i), task.maxCount());
            for (int batch = 1; left > 0; batch *= 2) {
                int copies = Math.min(batch, left);
                left -= copies;
                addStage(++stage, i, copies);
            }
            stagesUpTo[i + 1] = stage;
        }
    }

    /**
     * The value of the best packing of the first so many items, or negative infinity if none is allowed. With a leftover value,
     * the empty packing counts only if {@code mayBeEmpty}. An exact or optimistic table never gives too little.
     */
    public double value(int prefix, boolean mayBeEmpty) {
        int[] stage = stages[stagesUpTo[prefix]];
        int state = bestState(stage, mayBeEmpty);
        return state < 0 ? Double.NEGATIVE_INFINITY : valueAt(stage, state);
    }

    /** The packing that {@link #value} speaks of, or null. */
    public @Nullable Packing packing(int prefix, boolean mayBeEmpty) {
        int[] stage = stages[stagesUpTo[prefix]];
        int state = bestState(stage, mayBeEmpty);
        if (state < 0) {
            return null;
        }
        int[] chosen = new int[items.size()];
        trace(prefix, state, chosen);
        return new Packing(items, chosen, valueAt(stage, state));
    }

    /**
     * The best way to share the capacity with another table of the first of these items, at other values, where the other's share
     * also earns by its size. Neither table may have a leftover value. The limit on the count holds for each by itself.
     *
     * @param rate what one unit of the other's share earns
     * @param least the smallest share that the other may have, if it has any
     */
    public Packing sharedWith(int prefix, DynamicProgrammingKnapsack other, int otherPrefix, double rate, long least) {
        int[] own = stages[stagesUpTo[prefix]];
        int[] others = other.stages[other.stagesUpTo[otherPrefix]];
        int first = (layers - 1) * cells;
        int state = first + cells - 1;
        int otherState = -1;
        double highest = own[state] / scale;
        int most = least > capacity ? -1 : (int) ((capacity - least) / unit);
        for (int cell = 0; cell <= most; cell++) {
            // Only a cell that gains over the one before can be best.
            if (cell == 0 || own[first + cell] > own[first + cell - 1]) {
                long share = capacity - cell * unit;
                int at = (other.layers - 1) * other.cells + (int) (share / other.unit);
                double value = own[first + cell] / scale + others[at] / other.scale + rate * (double) share;
                if (value > highest) {
                    highest = value;
                    state = first + cell;
                    otherState = at;
                }
            }
        }
        steps.add(cells);
        int[] chosen = new int[items.size()];
        trace(prefix, state, chosen);
        if (otherState >= 0) {
            other.trace(otherPrefix, otherState, chosen);
        }
        return new Packing(items, chosen, highest);
    }

    /** Adds the items that lead to a state to those chosen. */
    private void trace(int prefix, int end, int[] chosen) {
        int last = stagesUpTo[prefix];
        int state = end;
        for (int stage = last; stage > 0; stage--) {
            if (stages[stage][state] != stages[stage - 1][state]) {
                chosen[stageItem[stage]] += stageCopies[stage];
                state -= stageCopies[stage] * (cellWeight[stageItem[stage]] + (layers > 1 ? cells : 0));
            }
        }
        steps.add(6L * last + 60);
    }

    private void layOut(Task task) {
        int total = 1;
        long lightest = Long.MAX_VALUE;
        long pieces = 0;
        double densest = 1e-300;
        for (KnapsackItem item : items) {
            int copies = copies(item, task.maxCount());
            total += 32 - Integer.numberOfLeadingZeros(copies);
            lightest = Math.min(lightest, item.weight());
            pieces += copies;
            densest = Math.max(densest, Math.abs(item.value()) / (double) item.weight());
        }
        layers = task.maxCount() < Math.min(pieces, capacity / lightest) ? task.maxCount() + 1 : 1;
        long allowed = Math.max(2, Math.min(task.maxCells(), MEMORY / ((long) total * layers)));
        unit = commonFactor(items);
        exact = capacity / unit < allowed;
        if (!exact) {
            unit = capacity / allowed + 1;
        }
        cells = (int) (capacity / unit) + 1;
        if (stagesUpTo.length <= items.size()) {
            stagesUpTo = new int[2 * items.size() + 1];
            cellWeight = new int[stagesUpTo.length];
        }
        if (stages.length < total) {
            stages = Arrays.copyOf(stages, 2 * total);
            stageItem = new int[2 * total];
            stageCopies = new int[2 * total];
        }
        if (shifted.length < layers * cells) {
            shifted = new int[layers * cells];
        }
        double reach = densest * (double) capacity * (exact ? 1 : 2);
        for (int i = 0; i < items.size(); i++) {
            KnapsackItem item = items.get(i);
            cellWeight[i] =
                    (int) Math.min(cells - 1, optimistic ? item.weight() / unit : (item.weight() + unit - 1) / unit);
            if (cellWeight[i] == 0) {
                reach += Math.abs(item.value()) * copies(item, task.maxCount());
            }
        }
        scale = RANGE / reach;
        steps.add(40L * items.size() + 100);
    }

    private int copies(KnapsackItem item, int maxCount) {
        return (int) Math.min(Math.min(item.most(), maxCount), capacity / item.weight());
    }

    private void addStage(int number, int item, int copies) {
        stageItem[number] = item;
        stageCopies[number] = copies;
        int[] before = stages[number - 1];
        int[] after = stage(number);
        int weight = (int) Math.min(cells, (long) cellWeight[item] * copies);
        int drop = layers > 1 ? copies : 0;
        Arrays.fill(shifted, 0, drop * cells, UNREACHED);
        for (int layer = drop; layer < layers; layer++) {
            Arrays.fill(shifted, layer * cells, layer * cells + weight, UNREACHED);
            System.arraycopy(before, (layer - drop) * cells, shifted, layer * cells + weight, cells - weight);
        }
        merge(before, shifted, (int) Math.ceil(items.get(item).value() * copies * scale), after, 0, layers * cells);
        steps.add((long) layers * (cells / 6 + 30));
    }

    /**
     * The greater of the two in each state. All arrays share one index, or the compiler would not vectorise it; nor does
     * it vectorise {@code Math.max} on every processor. The range of the values keeps the difference from overflowing.
     */
    static void merge(int[] without, int[] with, int gain, int[] best, int from, int to) {
        for (int state = from; state < to; state++) {
            int rise = with[state] + gain - without[state];
            best[state] = without[state] + (rise & ~(rise >> 31));
        }
    }

    private int[] stage(int number) {
        if (stages[number] == null || stages[number].length < layers * cells) {
            stages[number] = new int[layers * cells];
        }
        return stages[number];
    }

    private int bestState(int[] stage, boolean mayBeEmpty) {
        if (leftover == null) {
            return layers * cells - 1;
        }
        int best = -1;
        double highest = Double.NEGATIVE_INFINITY;
        int reached = 0;
        for (int state = mayBeEmpty || (optimistic && !exact) ? 0 : 1; state < layers * cells; state++) {
            if (stage[state] > UNREACHED / 2) {
                reached++;
                double value = valueAt(stage, state);
                if (value > highest) {
                    highest = value;
                    best = state;
                }
            }
        }
        steps.add((long) layers * cells / 2 + 12L * reached);
        return best;
    }

    private double valueAt(int[] stage, int state) {
        double value = stage[state] / scale;
        if (leftover == null) {
            return value;
        }
        long rest = capacity - state % cells * unit;
        return value + (optimistic && !exact ? leftover.atMost(rest) : leftover.value(rest, state / cells));
    }

    /** The greatest common divisor. */
    public static long gcd(long first, long second) {
        return second == 0 ? first : gcd(second, first % second);
    }

    static long commonFactor(List<KnapsackItem> items) {
        long factor = 0;
        for (KnapsackItem item : items) {
            factor = gcd(item.weight(), factor);
        }
        return Math.max(1, factor);
    }
}
