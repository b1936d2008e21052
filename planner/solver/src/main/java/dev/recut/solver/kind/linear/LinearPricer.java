package dev.recut.solver.kind.linear;

import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.knapsack.BranchAndBoundKnapsack;
import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.LeftoverValue;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prices linear stock exactly, as a bounded knapsack (Gilmore and Gomory, 1961): by dynamic programming where the
 * sizes' common factor leaves at most 20,000 cells, and else by branch and bound within a limit on nodes.
 */
final class LinearPricer implements Pricer {
    private static final int CELLS = 20_000;
    private static final int QUICK_NODES = 150;
    private static final int NODES = 60_000;
    private static final int RUNNERS_UP = 3;

    private final Instance instance;
    private final StepCounter steps;
    private final SplittableRandom random;
    private final DynamicProgrammingKnapsack table;

    LinearPricer(Instance instance, StepCounter steps, SplittableRandom random) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        table = new DynamicProgrammingKnapsack(steps);
    }

    @Override
    public boolean fits(int row, int supply) {
        return weight(row) <= capacity(supply);
    }

    @Override
    public @Nullable Column build(CuttingPattern pattern) {
        steps.add(300);
        if (pattern.stripCount() != 1 || !pattern.withinLimits(instance)) {
            return null;
        }
        StripRun bar = pattern.strips().get(0);
        long rest = capacity(pattern.supply());
        for (int p = 0; p < bar.items.length; p++) {
            long weight = weight(StripRun.row(bar.items[p]));
            if (bar.counts[p] > rest / weight) {
                return null;
            }
            rest -= weight * bar.counts[p];
        }
        BarEnd end = BarEnd.of(instance, pattern.supply());
        double credit = end == null ? 0 : end.value(rest, (int) bar.pieces());
        return credit == Double.NEGATIVE_INFINITY
                ? null
                : Column.of(instance, new CuttingPattern(pattern.supply(), true, 0, List.of(bar.sized(0))), credit);
    }

    @Override
    public double price(PricingProblem pricing) {
        int supply = pricing.supply();
        BarEnd end = BarEnd.of(instance, supply);
        double base = instance.supply(supply).newCost();
        List<KnapsackItem> items = items(supply, pricing.residual(), pricing::value, end != null);
        if (items.isEmpty()) {
            return end == null ? -base : Double.NEGATIVE_INFINITY;
        }
        boolean plain =
                instance.maxGroups == Integer.MAX_VALUE && (instance.rules.maxWaste() == null || instance.kerf == 0);
        if (pricing.mode() != PricingMode.QUICK
                && plain
                && DynamicProgrammingKnapsack.fitsExactly(items, capacity(supply), CELLS)) {
            double value = tabulate(pricing, items, end, false);
            if (table.exact()) {
                return Math.max(value, end == null ? 0 : Double.NEGATIVE_INFINITY) - base;
            }
        }
        Deque<Packing> best = new ArrayDeque<>();
        BranchAndBoundKnapsack search = new BranchAndBoundKnapsack(items, limit(supply), steps);
        boolean complete = search.maximise(
                pricing.threshold() + base, pricing.mode() == PricingMode.QUICK ? QUICK_NODES : NODES, best::push);
        best.stream().limit(RUNNERS_UP).forEach(packing -> pricing.offer(column(supply, packing)));
        if (complete) {
            return Math.max(search.best(), end == null ? 0 : Double.NEGATIVE_INFINITY) - base;
        }
        if (!best.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        tabulate(pricing, items, end, false);
        return pricing.mode() == PricingMode.QUICK
                ? Double.POSITIVE_INFINITY
                : tabulate(pricing, items, end == null ? null : new Ceiling(end), true) - base;
    }

    @Override
    public @Nullable List<Column> enumerate(int supply, ResidualProblem residual, int limit) {
        List<Packing> packings = new ArrayList<>();
        if (!new BranchAndBoundKnapsack(items(supply, residual, row -> 1, true), limit(supply), steps)
                .list(limit, packings::add)) {
            return null;
        }
        return packings.stream()
                .map(packing -> column(supply, packing))
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public boolean enumeratesEveryLayout() {
        return true;
    }

    private long weight(int row) {
        return instance.row(row).size() + instance.kerf;
    }

    private long capacity(int supply) {
        return instance.lengthCapacity(instance.supply(supply));
    }

    /** Offers the table's best packings unless it is for a bound, and returns the best value. */
    private double tabulate(
            PricingProblem pricing, List<KnapsackItem> items, @Nullable LeftoverValue end, boolean forBound) {
        long capacity = capacity(pricing.supply());
        // Most packings keep to the knives anyway, and counting them multiplies the table.
        table.fill(items, new DynamicProgrammingKnapsack.Task(capacity, Integer.MAX_VALUE, end, CELLS, forBound));
        Packing packing = table.packing(items.size(), false);
        double wanted = pricing.threshold() + instance.supply(pricing.supply()).newCost();
        if (packing != null && packing.value > wanted && packing.count() > instance.maxPieces) {
            table.fill(items, new DynamicProgrammingKnapsack.Task(capacity, instance.maxPieces, end, CELLS, forBound));
            packing = table.packing(items.size(), false);
        }
        if (packing == null) {
            return Double.NEGATIVE_INFINITY;
        }
        if (!forBound && packing.value > wanted) {
            pricing.offer(column(pricing.supply(), packing));
            offerRunnersUp(pricing, items, packing, wanted);
        }
        return packing.value;
    }

    /** The best packings of the items before each of the best one's, which the table holds for free. */
    private void offerRunnersUp(PricingProblem pricing, List<KnapsackItem> items, Packing best, double wanted) {
        Packing packing = best;
        int prefix = items.size();
        for (int offered = 0; offered < RUNNERS_UP && packing.ids.length > 0; offered++) {
            int last = packing.ids[packing.ids.length - 1];
            do {
                prefix--;
            } while (items.get(prefix).id() != last);
            packing = table.packing(prefix, false);
            if (packing == null || packing.value <= wanted) {
                return;
            }
            pricing.offer(column(pricing.supply(), packing));
        }
    }

    /** From a random start, so that equal prices do not always give the same layout. */
    private List<KnapsackItem> items(int supply, ResidualProblem residual, IntToDoubleFunction value, boolean fillers) {
        List<KnapsackItem> items = new ArrayList<>();
        int start = random.nextInt(Math.max(1, residual.rows.length));
        for (int k = 0; k < residual.rows.length; k++) {
            int row = residual.rows[(start + k) % residual.rows.length];
            if (residual.open(row) && fits(row, supply)) {
                double gain = value.applyAsDouble(row);
                if (fillers || gain > 0) {
                    items.add(new KnapsackItem(
                            StripRun.item(row, false),
                            weight(row),
                            gain,
                            residual.pieces(row),
                            instance.row(row).group()));
                }
            }
        }
        steps.add(20L * residual.rows.length);
        return items;
    }

    private BranchAndBoundKnapsack.Limit limit(int supply) {
        return new BranchAndBoundKnapsack.Limit(
                capacity(supply), instance.maxPieces, instance.maxGroups, BarEnd.of(instance, supply));
    }

    private @Nullable Column column(int supply, Packing packing) {
        return build(new CuttingPattern(supply, true, 0, List.of(new StripRun(0, 1, packing.ids, packing.counts))));
    }

    /** A bar's end at its most, whatever the count of pieces. */
    private record Ceiling(LeftoverValue end) implements LeftoverValue {
        @Override
        public double value(long rest, int count) {
            return end.atMost(rest);
        }

        @Override
        public double atMost(long rest) {
            return end.atMost(rest);
        }
    }
}
