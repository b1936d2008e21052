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
import dev.recut.solver.knapsack.CompletionBounds;
import dev.recut.solver.knapsack.CompletionBounds.Task;
import dev.recut.solver.knapsack.DominanceListKnapsack;
import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.knapsack.HeaviestFirstSearch;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.Optimum;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prices linear stock exactly, as a bounded knapsack (Gilmore and Gomory, 1961), by a {@link HeaviestFirstSearch}. Its
 * bounds serve all supplies at the same prices, and give many columns at once. Where the groups in a layout are limited,
 * or any layout will do, branch and bound by density comes first. Where the sizes have no common factor and the search
 * cannot decide, a {@link DominanceListKnapsack} comes last.
 */
final class LinearPricer implements Pricer {
    private static final int CELLS = 20_000;
    private static final int COARSE_CELLS = 4096;
    private static final int QUICK_NODES = 150;
    private static final int NODES = 60_000;
    private static final int RUNNERS_UP = 3;
    private static final int MOST_COLUMNS = 100;

    /** Up to so many knives the bounds count the pieces from the start. Beyond, that costs much and seldom matters. */
    private static final int FEW_KNIVES = 12;

    private final Instance instance;
    private final StepCounter steps;
    private final SplittableRandom random;
    private final CompletionBounds bounds;
    private final long factor;

    /** Whether a piece costs the same from any supply, so that they can share their bounds. */
    private final boolean alike;

    /** What the bounds were last filled for. */
    private List<KnapsackItem> bounded = List.of();

    private @Nullable Task task;

    LinearPricer(Instance instance, StepCounter steps, SplittableRandom random) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        bounds = new CompletionBounds(steps);
        factor = IntStream.range(0, instance.rows.size())
                .mapToLong(this::weight)
                .reduce(DynamicProgrammingKnapsack::gcd)
                .orElse(1);
        alike = instance.supplies.stream()
                .allMatch(supply -> supply.cost() == supply.newCost()
                        && supply.day() == instance.supply(0).day());
    }

    @Override
    public boolean fits(int row, int supply) {
        return instance.eligibility.accepts(row, supply) && fitsBySize(row, supply);
    }

    @Override
    public boolean fitsBySize(int row, int supply) {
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
        double base = instance.supply(supply).newCost();
        // Without a leftover value, the items that gain nothing are left out, and a layout of them is worth at most 0.
        double least = BarEnd.of(instance, supply) == null ? 0 : Double.NEGATIVE_INFINITY;
        double wanted = pricing.threshold() + base;
        if (pricing.mode() == PricingMode.QUICK || instance.maxGroups < Integer.MAX_VALUE) {
            Deque<Packing> best = new ArrayDeque<>();
            BranchAndBoundKnapsack search = new BranchAndBoundKnapsack(
                    items(supply, capacity(supply), pricing.residual(), pricing::value, least < 0),
                    limit(supply),
                    steps);
            boolean complete =
                    search.maximise(wanted, pricing.mode() == PricingMode.QUICK ? QUICK_NODES : NODES, best::push);
            best.stream().limit(RUNNERS_UP).forEach(packing -> pricing.offer(column(supply, packing)));
            if (complete || !best.isEmpty()) {
                return complete ? Math.max(search.best(), least) - base : Double.POSITIVE_INFINITY;
            }
        }
        return Math.max(searchHeaviestFirst(pricing, wanted), least) - base;
    }

    @Override
    public @Nullable List<Column> enumerate(int supply, ResidualProblem residual, int limit) {
        List<Packing> packings = new ArrayList<>();
        if (!new BranchAndBoundKnapsack(items(supply, capacity(supply), residual, row -> 1, true), limit(supply), steps)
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

    /** Offers packings that are worth more than is wanted, and returns a bound on the value of any. */
    private double searchHeaviestFirst(PricingProblem pricing, double wanted) {
        int supply = pricing.supply();
        BarEnd end = BarEnd.of(instance, supply);
        long longest =
                end == null && alike ? Math.max(capacity(supply), longest(pricing.residual())) : capacity(supply);
        List<KnapsackItem> items = items(supply, longest, pricing.residual(), pricing::value, end != null);
        if (items.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        items.sort(
                Comparator.comparingLong((KnapsackItem item) -> -item.weight()).thenComparingInt(KnapsackItem::id));
        steps.add(40L * items.size());
        int knives = instance.maxPieces;
        int cells = longest / factor < CELLS ? CELLS : COARSE_CELLS;
        HeaviestFirstSearch search = search(supply, items, new Task(longest, knives, knives <= FEW_KNIVES, end, cells));
        Optimum best = search.maximise(wanted, NODES);
        if (undecided(best) && (bounds.ignoresCount() || !bounds.exact())) {
            search = search(supply, items, new Task(longest, knives, true, end, CELLS));
            best = search.maximise(wanted, 4 * NODES);
        }
        if (undecided(best) && !bounds.exact()) {
            Optimum listed = new DominanceListKnapsack(bounds, capacity(supply), steps).maximise(wanted, 2 * NODES);
            best = listed != null && listed.bound() < best.bound() ? listed : best;
        }
        if (best.packing() != null) {
            pricing.offer(column(supply, best.packing()));
            int more = Double.isFinite(wanted) ? Math.min(MOST_COLUMNS, 2 + items.size() / 4) : 0;
            search.diversify(wanted, random, more, packing -> pricing.offer(column(supply, packing)));
        }
        return best.bound();
    }

    private static boolean undecided(Optimum best) {
        return !best.complete() && best.packing() == null;
    }

    private long longest(ResidualProblem residual) {
        long longest = 0;
        for (int supply : residual.supplies) {
            longest = Math.max(longest, residual.stock[supply] >= 1 ? capacity(supply) : 0);
        }
        steps.add(3L * residual.supplies.length);
        return longest;
    }

    private HeaviestFirstSearch search(int supply, List<KnapsackItem> items, Task wanted) {
        if (!wanted.equals(task) || !items.equals(bounded)) {
            // Nothing counts as filled if the search is stopped meanwhile.
            task = null;
            bounds.fill(items, wanted);
            task = wanted;
            bounded = items;
        }
        return new HeaviestFirstSearch(bounds, capacity(supply), null, steps);
    }

    /** From a random start, so that equal prices do not always give the same layout. */
    private List<KnapsackItem> items(
            int supply, long capacity, ResidualProblem residual, IntToDoubleFunction value, boolean fillers) {
        List<KnapsackItem> items = new ArrayList<>();
        int start = random.nextInt(Math.max(1, residual.rows.length));
        for (int k = 0; k < residual.rows.length; k++) {
            int row = residual.rows[(start + k) % residual.rows.length];
            if (instance.eligibility.accepts(row, supply) && residual.open(row) && weight(row) <= capacity) {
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
}
