package dev.recut.solver.kind.linear;

import dev.recut.model.Limits;
import dev.recut.solver.colgen.GroupSubsets;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.PathKnapsack;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prices linear stock where it matters how the pieces lie: mitred ends nest, and no piece may lie on a defect. A {@link
 * SequenceSearch} with {@link StretchBounds} does both at once. Sound stock for square pieces stays with the {@link LinearPricer}.
 */
final class PlacingPricer implements Pricer {
    /** The branches that a search may weigh: a proof more often, for slower pricing where there is none. */
    private static final int QUICK_WORK = 1500;

    private static final int WORK = 120_000;

    /** The same for each layout that an enumeration may list. */
    private static final int LISTING_WORK = 100;

    private static final int RUNNERS_UP = 3;

    private final Instance instance;
    private final LinearPricer plain;
    private final StepCounter steps;
    private final SplittableRandom random;
    private final Outlines outlines;
    private final boolean square;
    private final BarPlacing[] bars;
    private final long longest;
    private final SequenceSearch search;

    /** For the stretches that end at a defect, and for one whose remainder may be an offcut. */
    private final StretchBounds inner;

    private final StretchBounds credited;

    PlacingPricer(Instance instance, LinearPricer plain, StepCounter steps, SplittableRandom random) {
        this.instance = instance;
        this.plain = plain;
        this.steps = steps;
        this.random = random;
        outlines = new Outlines(instance);
        square = outlines.allSquare();
        bars = IntStream.range(0, instance.supplies.size())
                .mapToObj(supply -> new BarPlacing(instance, outlines, supply, steps))
                .toArray(BarPlacing[]::new);
        longest = IntStream.range(0, bars.length)
                .filter(supply -> !isPlain(supply))
                .mapToLong(supply -> bars[supply].stretches.longest)
                .max()
                .orElse(0);
        search = new SequenceSearch(instance, outlines, steps);
        inner = new StretchBounds(outlines, longest, steps);
        credited = new StretchBounds(outlines, longest, steps);
    }

    static boolean isNeeded(Instance instance) {
        return instance.rows.stream().anyMatch(row -> row.first().isMitred(instance.rules))
                || instance.supplies.stream()
                        .anyMatch(supply -> !supply.lines().get(0).defects().isEmpty());
    }

    /** Whether a supply's pieces may lie in any sequence. */
    boolean isPlain(int supply) {
        return square && instance.supply(supply).lines().get(0).defects().isEmpty();
    }

    @Override
    public boolean placesPieces() {
        return true;
    }

    @Override
    public boolean fits(int row, int supply) {
        return instance.eligibility.accepts(row, supply) && fitsBySize(row, supply);
    }

    @Override
    public boolean fitsBySize(int row, int supply) {
        return instance.row(row).size() <= bars[supply].stretches.longest;
    }

    @Override
    public @Nullable Column build(CuttingPattern pattern) {
        if (pattern.stripCount() != 1 || !pattern.withinLimits(instance)) {
            return null;
        }
        StripRun runs = pattern.strips().get(0);
        return isPlain(pattern.supply())
                ? plain.build(pattern.with(List.of(new StripRun(0, 1, runs.items, runs.counts))))
                : bars[pattern.supply()].arranged(runs);
    }

    @Override
    public @Nullable Column asAnnounced(CuttingPattern pattern) {
        StripRun runs = pattern.strips().get(0);
        return isPlain(pattern.supply())
                        && Arrays.stream(Objects.requireNonNull(runs.skips)).allMatch(skip -> skip == 0)
                ? build(pattern)
                : bars[pattern.supply()].column(runs);
    }

    @Override
    public double price(PricingProblem pricing) {
        if (isPlain(pricing.supply())) {
            return plain.price(pricing);
        }
        int[] rows = open(pricing.supply(), pricing.residual());
        return instance.maxGroups == 1 ? GroupSubsets.price(pricing, rows, random, this::price) : price(pricing, rows);
    }

    @Override
    public @Nullable List<Column> enumerate(int supply, ResidualProblem residual, int limit) {
        if (isPlain(supply)) {
            return plain.enumerate(supply, residual, limit);
        } else if (!earlierIsBetter(supply)) {
            return null;
        }
        record Listed(StripRun runs, long value) {}
        Map<Long, Listed> best = new LinkedHashMap<>();
        double scale = PathKnapsack.RANGE / instance.costs.scale();
        var task =
                new SequenceSearch.Task(bars[supply], items(open(supply, residual), residual, row -> 0), scale, null);
        boolean complete = search.run(
                        task,
                        0,
                        (long) LISTING_WORK * limit,
                        (runs, pieces, value) -> best.merge(
                                pieces,
                                new Listed(runs, value),
                                (first, second) -> second.value > first.value ? second : first))
                .complete();
        return !complete || best.size() > limit
                ? null
                : best.values().stream()
                        .map(listed -> bars[supply].arranged(listed.runs))
                        .filter(Objects::nonNull)
                        .toList();
    }

    /** A set-up is the same for all layouts of the same amounts. */
    @Override
    public boolean enumeratesEveryLayout() {
        return true;
    }

    private double price(PricingProblem pricing, int[] offered) {
        int supply = pricing.supply();
        BarPlacing bar = bars[supply];
        double base = instance.supply(supply).newCost();
        // Without a leftover value, the rows that gain nothing are left out, and a layout of them is worth at most 0.
        int[] rows = bar.end != null
                ? offered
                : Arrays.stream(offered).filter(row -> pricing.value(row) > 0).toArray();
        double least = bar.end == null ? 0 : Double.NEGATIVE_INFINITY;
        if (rows.length == 0) {
            return least - base;
        }
        double rate = instance.rules.minOffcut() == null ? 0 : instance.costs.bestCreditRate(supply) / Ticks.PER_UNIT;
        double densest = Arrays.stream(rows)
                .mapToDouble(row -> pricing.value(row) / (instance.row(row).measure() * Ticks.PER_UNIT))
                .reduce(rate, Math::max);
        // A coarse cell holds less than twice its weight. A power of two lets supplies of about one price share a
        // table.
        double reach = Math.max(4 * densest * (double) (longest + instance.kerf), instance.costs.scale() / 1000);
        double scale = Math.scalb((double) PathKnapsack.RANGE, -Math.getExponent(reach));
        List<KnapsackItem> items = items(
                rows,
                pricing.residual(),
                row -> Math.ceil(Math.max(-(double) Integer.MAX_VALUE, pricing.value(row) * scale)));
        Deque<StripRun> found = new ArrayDeque<>();
        SequenceSearch.Result result = search.run(
                new SequenceSearch.Task(bar, items, scale, completion(bar.stretches, items, rate * scale)),
                (long) Math.floor((pricing.threshold() + base) * scale),
                pricing.mode() == PricingMode.QUICK ? QUICK_WORK : WORK,
                (runs, pieces, value) -> found.push(runs));
        found.stream().limit(RUNNERS_UP).forEach(runs -> pricing.offer(bar.arranged(runs)));
        long bound = result.complete() && earlierIsBetter(supply) ? result.best() : result.bound();
        return Math.max(least, (double) bound / scale) - base;
    }

    /** Else a longer remainder may earn less, and the search, which keeps only the shortest sequences, proves nothing. */
    private boolean earlierIsBetter(int supply) {
        return instance.rules.minOffcut() == null || instance.costs.creditRises(supply);
    }

    private SequenceSearch.Completion completion(Stretches stretches, List<KnapsackItem> items, double rate) {
        StretchBounds last = rate > 0 ? credited : inner;
        if (rate > 0) {
            long smallest =
                    Ticks.of(Objects.requireNonNull(instance.rules.minOffcut()).size());
            credited.prepare(new StretchBounds.Task(items, rate, smallest), stretches.length(stretches.last));
        }
        if (rate == 0 || stretches.last > 0) {
            inner.prepare(new StretchBounds.Task(items, 0, 0), stretches.longest);
        }
        long[] beyond = new long[stretches.last + 1];
        for (int stretch = stretches.last; stretch > 0; stretch--) {
            beyond[stretch - 1] =
                    beyond[stretch] + (stretch == stretches.last ? last : inner).whole(stretches.length(stretch));
        }
        return (end, stretch, tip) ->
                beyond[stretch] + (stretch == stretches.last ? last : inner).after(end, stretches.to[stretch] - tip);
    }

    /** Also those that are too long for this bar, so that other supplies have the same. */
    private int[] open(int supply, ResidualProblem residual) {
        steps.add(10L * residual.rows.length);
        return Arrays.stream(residual.rows)
                .filter(row -> residual.open(row)
                        && instance.row(row).size() <= longest
                        && instance.eligibility.accepts(row, supply))
                .toArray();
    }

    private List<KnapsackItem> items(int[] rows, ResidualProblem residual, IntToDoubleFunction value) {
        List<KnapsackItem> items = new ArrayList<>();
        for (int row : rows) {
            for (int way = 0; way < (outlines.turns[row] ? 2 : 1); way++) {
                items.add(new KnapsackItem(
                        StripRun.item(row, way == 1),
                        instance.row(row).size(),
                        value.applyAsDouble(row),
                        mostOnABar(row, residual),
                        0));
            }
        }
        items.sort(
                Comparator.comparingLong((KnapsackItem item) -> -item.weight()).thenComparingInt(KnapsackItem::id));
        steps.add(60L * items.size());
        return items;
    }

    /** Each stretch holds no more than its length in measures, which keeps the sum of all values in range. */
    private int mostOnABar(int row, ResidualProblem residual) {
        double inAStretch = Math.floor(Ticks.units(longest) / instance.row(row).measure()) + 1;
        return (int) Math.min(residual.pieces(row), (Limits.SHORT_LIST + 1) * inAStretch);
    }
}
