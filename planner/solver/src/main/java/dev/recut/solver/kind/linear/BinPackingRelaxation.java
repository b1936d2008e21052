package dev.recut.solver.kind.linear;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.knapsack.CompletionBounds;
import dev.recut.solver.knapsack.HeaviestFirstSearch;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.LeftoverValue;
import dev.recut.solver.knapsack.Optimum;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.knapsack.Penalties;
import dev.recut.solver.lp.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Column generation for one {@link BinPacking}, which is to fit into a given number of bins. Bins that waste more than all
 * of those may are left out, which raises the bound where they are nearly full.
 */
final class BinPackingRelaxation {
    private static final int CELLS = 20_000;
    private static final int NODES = 2_000_000;
    private static final double IMPROVES = 1e-7;
    private static final long KEPT_PER_ROW = 5;

    /** An item alone in a bin keeps the program feasible. It may waste too much, so it costs more. */
    private static final double ALONE = 3;

    private final SearchContext context;
    private final CompletionBounds bounds;
    private final BinPacking problem;
    private final long bins;
    private final long waste;
    private final Simplex simplex;
    private final int[] rowOf;
    private final List<Bin> columns = new ArrayList<>();
    private final Set<Long> known = new HashSet<>();

    /** A bin with its value in a solution, and how much dearer it is than the bins of that solution. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Level(int[] bin, double value, double reducedCost, boolean basic) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Bin(int[] items, int variable) {}

    /** @param start bins to begin with; those that the problem does not allow are left out */
    BinPackingRelaxation(
            SearchContext context, CompletionBounds bounds, BinPacking problem, long bins, List<Level> start) {
        this.context = context;
        this.bounds = bounds;
        this.problem = problem;
        this.bins = bins;
        waste = problem.waste(bins);
        simplex = new Simplex(context.steps);
        rowOf = new int[problem.items()];
        for (int item = 0; item < rowOf.length; item++) {
            if (problem.demand[item] > 0) {
                rowOf[item] = simplex.addRow(problem.demand[item], Double.POSITIVE_INFINITY);
                int[] alone = {item};
                add(alone, problem.allows(alone, waste) ? 1 : ALONE);
            }
        }
        for (Level level : start) {
            if (problem.allows(level.bin(), waste) && add(level.bin(), 1) && level.basic()) {
                simplex.suggest(columns.get(columns.size() - 1).variable());
            }
        }
        context.steps.add(200L * start.size() + (long) simplex.rows() * simplex.rows() * 2);
    }

    /** Generates columns; returns false if that proves that the bins are too few. */
    boolean solve() {
        List<Integer> heaviestFirst = IntStream.range(0, problem.items())
                .filter(item -> problem.demand[item] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(item -> -problem.weight[item]))
                .toList();
        for (int size = -1; size < columns.size(); ) {
            size = columns.size();
            simplex.solve();
            List<KnapsackItem> items = new ArrayList<>();
            double sum = 0;
            for (int item : heaviestFirst) {
                double price = Math.max(0, simplex.dual(rowOf[item]));
                sum += price * problem.demand[item];
                items.add(new KnapsackItem(item, problem.weight[item], price, problem.demand[item], 0));
            }
            // No bin is worth more than the best, so it takes at least this many to hold what all items are worth.
            if (sum > Math.max(1, price(items)) * (double) bins + 1e-6) {
                return false;
            }
        }
        return true;
    }

    /** The bins of the last solution, and then the others that are nearest to it. */
    List<Level> levels() {
        return columns.stream()
                .map(bin -> new Level(
                        bin.items(),
                        simplex.value(bin.variable()),
                        simplex.reducedCost(bin.variable()),
                        simplex.isBasic(bin.variable())))
                .sorted(Comparator.comparingDouble(level -> level.basic() ? -1 - level.value() : level.reducedCost()))
                .limit(KEPT_PER_ROW * simplex.rows())
                .toList();
    }

    /** Adds bins that improve the program, and returns a bound on what any is worth. */
    private double price(List<KnapsackItem> items) {
        bounds.fill(
                items,
                new CompletionBounds.Task(problem.capacity, Integer.MAX_VALUE, false, new WasteLimit(waste), CELLS));
        HeaviestFirstSearch search = new HeaviestFirstSearch(bounds, problem.capacity, new Conflicts(), context.steps);
        Optimum best = search.maximise(1 + IMPROVES, NODES);
        if (best.packing() != null) {
            add(best.packing());
            search.diversify(1 + IMPROVES, context.random, items.size() / 4, this::add);
        }
        return best.bound();
    }

    private void add(Packing packing) {
        add(
                IntStream.range(0, packing.ids.length)
                        .flatMap(k -> IntStream.range(0, packing.counts[k]).map(copy -> packing.ids[k]))
                        .sorted()
                        .toArray(),
                1);
    }

    private boolean add(int[] bin, double cost) {
        long key = 0;
        int[] rows = new int[bin.length];
        double[] entries = new double[bin.length];
        int length = 0;
        for (int k = 0; k < bin.length; k++) {
            key += Column.mix(bin[k]);
            length += k > 0 && bin[k] == bin[k - 1] ? 0 : 1;
            rows[length - 1] = rowOf[bin[k]];
            entries[length - 1]++;
        }
        return known.add(key)
                && columns.add(new Bin(
                        bin, simplex.addVariable(cost, Arrays.copyOf(rows, length), Arrays.copyOf(entries, length))));
    }

    private record WasteLimit(long most) implements LeftoverValue {
        @Override
        public double value(long rest, int count) {
            return rest > most ? Double.NEGATIVE_INFINITY : 0;
        }

        @Override
        public double atMost(long rest) {
            return 0;
        }
    }

    private final class Conflicts implements Penalties {
        private final int[] taken = new int[problem.items()];
        private int size;

        @Override
        public double add(int id, int copies) {
            taken[size++] = id;
            for (int k = 0; k < (copies > 1 ? size : size - 1); k++) {
                if (problem.conflict(id, taken[k])) {
                    return Double.POSITIVE_INFINITY;
                }
            }
            return 0;
        }

        @Override
        public void remove(int id, int copies) {
            size--;
        }
    }
}
