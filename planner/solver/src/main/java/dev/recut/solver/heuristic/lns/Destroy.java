package dev.recut.solver.heuristic.lns;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The destroy step of large neighbourhood search, by related removal (Shaw, 1998): a plan's uses, divided into those
 * that stay and those that are planned again. It takes time linear in the uses.
 */
public record Destroy(List<ColumnUse> kept, List<ColumnUse> freed) {
    /** No repair could do with more. */
    private static final int MOST_WORST = 1000;

    /**
     * Frees some repeats of some uses: a wasteful one, and others that share rows or groups with it or are picked at
     * random.
     *
     * @param copies the most repeats of one use that are freed
     */
    public static Destroy related(SearchContext context, List<ColumnUse> uses, int count, long copies) {
        Instance instance = context.instance;
        List<ColumnUse> kept = new ArrayList<>(uses);
        List<ColumnUse> freed = new ArrayList<>();
        Set<Integer> relationKeys = new HashSet<>();
        int candidates = 1
                + context.random.nextInt(
                        instance.maxGroups == 1 || instance.eligibility.fragmented() ? 3 * uses.size() + 1 : 8);
        int chosen = 0;
        for (int end = kept.size(); end > 0 && chosen < count; end--, chosen++) {
            int best = -1;
            double highest = Double.NEGATIVE_INFINITY;
            for (int tried = 0; tried < (chosen == 0 ? 2 : Math.min(candidates, 300)); tried++) {
                int at = context.random.nextInt(end);
                Column column = kept.get(at).column();
                double score = relatedness(instance, column, relationKeys) + waste(instance, column);
                if (score > highest) {
                    highest = score;
                    best = at;
                }
            }
            Collections.swap(kept, best, end - 1);
            ColumnUse use = kept.get(end - 1);
            long taken = copies >= use.repeat() ? use.repeat() : 1 + context.random.nextLong(copies);
            freed.add(new ColumnUse(use.column(), taken));
            kept.set(end - 1, new ColumnUse(use.column(), use.repeat() - taken));
            for (int row : use.column().rows) {
                relationKeys.add(relationKey(instance, row));
            }
            if (instance.eligibility.fragmented()) {
                relationKeys.add(~instance.eligibility.supplyClass(use.column().supply));
            }
        }
        kept.removeIf(use -> use.repeat() == 0);
        context.steps.add(10L * uses.size() + 60L * count * Math.min(candidates, 300));
        return new Destroy(kept, freed);
    }

    /**
     * Frees so many pieces of stock, those that lose most first, with noise. Each repeat of a use counts for less than
     * the one before, so that the freed ones hold many rows.
     *
     * @param loss as a share of a piece of stock
     */
    public static Destroy worst(
            SearchContext context, List<ColumnUse> uses, long count, ToDoubleFunction<Column> loss) {
        double noise = 0.6 * context.random.nextDouble();
        double[] keys = uses.stream()
                .mapToDouble(use -> (Math.max(0, loss.applyAsDouble(use.column())) + 0.002)
                        * Math.exp(noise * context.random.nextGaussian()))
                .toArray();
        PriorityQueue<Integer> queue = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(at -> -keys[at]).thenComparingInt(at -> at));
        IntStream.range(0, keys.length).forEach(queue::add);
        long[] taken = new long[keys.length];
        for (long left = Math.min(count, MOST_WORST); left > 0 && !queue.isEmpty(); left--) {
            int at = queue.remove();
            keys[at] *= 0.7;
            if (++taken[at] < uses.get(at).repeat()) {
                queue.add(at);
            }
        }
        context.steps.add(300L * uses.size());
        return of(uses, at -> taken[at]);
    }

    /** Frees the emptiest piece of stock, and others by chance, the emptier the likelier, up to so many pieces in all. */
    public static Destroy wasteful(Instance instance, SplittableRandom random, List<ColumnUse> uses, double pieces) {
        record Copy(int use, double key) {}
        List<Copy> copies = new ArrayList<>();
        double[] waste =
                uses.stream().mapToDouble(use -> waste(instance, use.column())).toArray();
        double most = Arrays.stream(waste).max().orElse(0);
        for (int at = 0; at < uses.size(); at++) {
            for (int copy = 0; copy < Math.min(uses.get(at).repeat(), 8); copy++) {
                copies.add(new Copy(
                        at, waste[at] == most && copy == 0 ? 2 : waste[at] * random.nextDouble() / (1 + copy / 2.0)));
            }
        }
        copies.sort(Comparator.comparingDouble(copy -> -copy.key()));
        long[] taken = new long[uses.size()];
        double room = pieces;
        for (Copy copy : copies) {
            double needed = Arrays.stream(uses.get(copy.use()).column().amounts).sum();
            if (needed <= room) {
                room -= needed;
                taken[copy.use()]++;
            }
        }
        return of(uses, at -> taken[at]);
    }

    /** Frees one repeat of each use that cuts a row. */
    static Destroy ofRow(List<ColumnUse> uses, int row) {
        return of(uses, at -> Arrays.stream(uses.get(at).column().rows).anyMatch(own -> own == row) ? 1 : 0);
    }

    /** Frees the uses of the stock that a row could be cut from. */
    static Destroy ofStockFor(SearchContext context, List<ColumnUse> uses, int row) {
        return of(
                uses,
                at -> context.pricer.fits(row, uses.get(at).column().supply)
                        ? uses.get(at).repeat()
                        : 0);
    }

    /** Frees so many repeats of each use, by its index. */
    public static Destroy of(List<ColumnUse> uses, IntToLongFunction repeats) {
        List<ColumnUse> kept = new ArrayList<>();
        List<ColumnUse> freed = new ArrayList<>();
        for (int at = 0; at < uses.size(); at++) {
            ColumnUse use = uses.get(at);
            long taken = repeats.applyAsLong(at);
            kept.add(new ColumnUse(use.column(), use.repeat() - taken));
            freed.add(new ColumnUse(use.column(), taken));
        }
        kept.removeIf(use -> use.repeat() == 0);
        freed.removeIf(use -> use.repeat() == 0);
        return new Destroy(kept, freed);
    }

    /** Frees only those of the freed uses that another destroy step frees. */
    public Destroy narrowed(Function<List<ColumnUse>, Destroy> step) {
        Destroy inner = step.apply(freed);
        return new Destroy(with(inner.kept), inner.freed);
    }

    /** The plan with these uses in place of the freed ones. */
    public List<ColumnUse> with(List<ColumnUse> uses) {
        return Stream.concat(kept.stream(), uses.stream()).toList();
    }

    /** The share of a column's stock that is not pieces. */
    public static double waste(Instance instance, Column column) {
        return 1 - instance.measureOf(column) / instance.supply(column.supply).measure();
    }

    private static int relationKey(Instance instance, int row) {
        return instance.maxGroups == 1 ? instance.row(row).group() : row;
    }

    private static double relatedness(Instance instance, Column column, Set<Integer> relationKeys) {
        int shared = 0;
        for (int row : column.rows) {
            shared += relationKeys.contains(relationKey(instance, row)) ? 1 : 0;
        }
        boolean sameStock = instance.eligibility.fragmented()
                && relationKeys.contains(~instance.eligibility.supplyClass(column.supply));
        return (double) shared / column.rows.length + (sameStock ? 1 : 0);
    }
}
