package dev.recut.solver.kind.sheeter;

import dev.recut.solver.colgen.GroupSubsets;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.knapsack.BranchAndBoundKnapsack;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prices a roll by one knapsack of strips across it for each sheet length at which some strip gains a piece (after
 * Kallrath et al., 2014, section 4). A sheet is only ever as long as its longest strip needs, or as the machine
 * demands. The bound is exact unless lengths or nodes run over their limits.
 */
final class SheeterPricer implements Pricer {
    private static final int NODES = 20_000;
    private static final int QUICK_NODES = 60;
    /** Beyond this many sheet lengths a sample is tried, and no bound is given. */
    private static final int LENGTHS = 1500;

    private static final int QUICK_LENGTHS = 10;
    private static final int OFFERS = 6;

    private final Instance instance;
    private final StepCounter steps;
    private final SplittableRandom random;
    private final long shortest;
    private final long longest;

    private record Found(long length, Packing packing, double gain) {}

    SheeterPricer(Instance instance, StepCounter steps, SplittableRandom random) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        shortest = Ticks.of(instance.rules.minSheetLength());
        longest = Ticks.of(instance.rules.maxSheetLength());
    }

    @Override
    public boolean fits(int row, int supply) {
        return instance.eligibility.accepts(row, supply) && fitsBySize(row, supply);
    }

    @Override
    public boolean fitsBySize(int row, int supply) {
        return fitsLying(StripRun.item(row, false), supply) || fitsLying(StripRun.item(row, true), supply);
    }

    @Override
    public @Nullable Column build(CuttingPattern pattern) {
        steps.add(200L * pattern.strips().size() + 200);
        if (!pattern.withinLimits(instance) || pattern.length() < shortest || pattern.length() > longest) {
            return null;
        }
        List<StripRun> strips = new ArrayList<>();
        long rest = instance.widthCapacity(instance.supply(pattern.supply()));
        for (StripRun strip : pattern.strips()) {
            long size = across(strip.items[0]);
            if (strip.items.length > 1
                    || strip.counts[0] > perStrip(strip.items[0], pattern.length())
                    || strip.count > rest / (size + instance.kerf)) {
                return null;
            }
            rest -= strip.count * (size + instance.kerf);
            strips.add(strip.sized(size));
        }
        SideTrim trim = SideTrim.of(instance, pattern.supply());
        if (trim != null && trim.value(rest, (int) pattern.stripCount()) < 0) {
            return null;
        }
        return Column.of(
                instance,
                new CuttingPattern(pattern.supply(), true, pattern.length(), StripRun.widestFirst(strips)),
                0);
    }

    @Override
    public @Nullable Column within(ResidualProblem residual, Column column) {
        if (residual.maxRepeat(column) > 0) {
            return column;
        }
        Column clipped = shortened(residual.clip(column.pattern));
        return clipped != null && residual.maxRepeat(clipped) > 0 ? clipped : null;
    }

    @Override
    public double price(PricingProblem pricing) {
        ResidualProblem residual = pricing.residual();
        boolean fillers = instance.rules.maxWaste() != null;
        int[] rows = Arrays.stream(residual.rows)
                .filter(row -> residual.open(row) && (fillers || pricing.value(row) > 0) && fits(row, pricing.supply()))
                .toArray();
        return GroupSubsets.price(pricing, rows, random, this::price);
    }

    private double price(PricingProblem pricing, int[] rows) {
        int supply = pricing.supply();
        Supply roll = instance.supply(supply);
        double perTick = roll.cost() / (double) roll.length() + pricing.lengthPrice();
        int[] items = Arrays.stream(rows)
                .flatMap(row -> IntStream.of(StripRun.item(row, false), StripRun.item(row, true)))
                .filter(item -> fitsLying(item, supply))
                .toArray();
        List<Long> lengths = lengths(items, pricing);
        int limit = pricing.mode() == PricingMode.QUICK ? QUICK_LENGTHS : LENGTHS;
        double bound = lengths.size() > limit ? Double.POSITIVE_INFINITY : -perTick * (double) shortest;
        List<Found> found = new ArrayList<>();
        for (int k = 0; k < Math.min(limit, lengths.size()); k++) {
            long length = lengths.get(lengths.size() > limit ? random.nextInt(lengths.size()) : k);
            double cost = perTick * (double) length;
            Deque<Packing> best = new ArrayDeque<>();
            BranchAndBoundKnapsack search = new BranchAndBoundKnapsack(
                    strips(items, length, pricing),
                    new BranchAndBoundKnapsack.Limit(
                            instance.widthCapacity(roll),
                            instance.maxStrips,
                            Integer.MAX_VALUE,
                            SideTrim.of(instance, supply)),
                    steps);
            boolean complete = search.maximise(
                    pricing.threshold() + cost, pricing.mode() == PricingMode.QUICK ? QUICK_NODES : NODES, best::push);
            bound = Math.max(bound, complete ? search.best() - cost : Double.POSITIVE_INFINITY);
            if (!best.isEmpty()) {
                found.add(new Found(length, best.getFirst(), (best.getFirst().value - cost) / (double) length));
            }
        }
        found.sort(Comparator.comparingDouble(each -> -each.gain()));
        int offered = 0;
        for (int k = 0; k < found.size() && offered < OFFERS; k++) {
            Column column = column(pricing, found.get(k));
            pricing.offer(column);
            offered += column != null
                            && column.gain(pricing.prices()) - pricing.lengthPrice() * column.drawn
                                    > pricing.threshold()
                    ? 1
                    : 0;
        }
        return bound;
    }

    /** The lengths at which some strip gains a piece. */
    private List<Long> lengths(int[] items, PricingProblem pricing) {
        Set<Long> lengths = new TreeSet<>();
        long most = (long) Math.min((double) longest, pricing.residual().stock[pricing.supply()]);
        for (int item : items) {
            long pieces = Math.min(perStrip(item, most), pricing.residual().pieces(StripRun.row(item)));
            long first = Math.max(1, Math.min(pieces, perStrip(item, shortest)));
            for (long count = first; count <= Math.min(pieces, first + LENGTHS) && most >= shortest; count++) {
                lengths.add(Math.max(shortest, count * (along(item) + instance.kerf) - instance.kerf));
            }
        }
        steps.add(60L * lengths.size() + 200);
        return new ArrayList<>(lengths);
    }

    /** Each strip counts as full, even where several together would pass their row's maximum. */
    private List<KnapsackItem> strips(int[] items, long length, PricingProblem pricing) {
        List<KnapsackItem> strips = new ArrayList<>();
        for (int item : items) {
            int left = pricing.residual().pieces(StripRun.row(item));
            double value = pricing.value(StripRun.row(item));
            long pieces = Math.min(perStrip(item, length), value > 0 ? left : 1);
            if (pieces > 0) {
                strips.add(new KnapsackItem(
                        item,
                        across(item) + instance.kerf,
                        value * (double) pieces,
                        instance.rules.maxWaste() != null ? left : (int) ((left + pieces - 1) / pieces),
                        0));
            }
        }
        return strips;
    }

    /** The strips with as many pieces as their rows can take, and at least one in each as far as those go. */
    private @Nullable Column column(PricingProblem pricing, Found found) {
        Packing packing = found.packing();
        Map<Integer, Long> spare = new HashMap<>();
        for (int k = 0; k < packing.ids.length; k++) {
            int row = StripRun.row(packing.ids[k]);
            spare.put(row, spare.getOrDefault(row, (long) pricing.residual().pieces(row)) - packing.counts[k]);
        }
        List<StripRun> strips = new ArrayList<>();
        for (int k = 0; k < packing.ids.length; k++) {
            int item = packing.ids[k];
            int row = StripRun.row(item);
            long full = pricing.value(row) > 0 ? perStrip(item, found.length()) : 1;
            long more = Math.max(0, Math.min(spare.getOrDefault(row, 0L), (full - 1) * packing.counts[k]));
            spare.merge(row, -more, Long::sum);
            int each = (int) (1 + more / packing.counts[k]);
            int fuller = (int) (more % packing.counts[k]);
            strips.add(new StripRun(0, packing.counts[k] - fuller, new int[] {item}, new int[] {each}));
            if (fuller > 0) {
                strips.add(new StripRun(0, fuller, new int[] {item}, new int[] {each + 1}));
            }
        }
        return shortened(pricing.residual().clip(new CuttingPattern(pricing.supply(), true, found.length(), strips)));
    }

    private @Nullable Column shortened(CuttingPattern pattern) {
        long length = pattern.strips().stream()
                .mapToLong(strip -> strip.counts[0] * (along(strip.items[0]) + instance.kerf) - instance.kerf)
                .reduce(shortest, Math::max);
        return build(new CuttingPattern(pattern.supply(), true, length, pattern.strips()));
    }

    private boolean fitsLying(int item, int supply) {
        DemandRow row = instance.row(StripRun.row(item));
        Supply roll = instance.supply(supply);
        boolean allowed = !StripRun.rotated(item) || (row.rotatable() && row.length() != row.width());
        return allowed
                && along(item) <= longest
                && (double) Math.max(shortest, along(item)) <= roll.amount()
                && across(item) + instance.kerf <= instance.widthCapacity(roll);
    }

    private long perStrip(int item, long length) {
        return Math.min(instance.maxPieces, (length + instance.kerf) / (along(item) + instance.kerf));
    }

    private long along(int item) {
        return instance.row(StripRun.row(item)).along(!StripRun.rotated(item));
    }

    private long across(int item) {
        return instance.row(StripRun.row(item)).across(!StripRun.rotated(item));
    }
}
