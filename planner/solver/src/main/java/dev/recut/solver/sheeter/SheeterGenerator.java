package dev.recut.solver.sheeter;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Generator;
import dev.recut.solver.engine.GroupChoice;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Row;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Supply;
import dev.recut.solver.knapsack.Branching;
import dev.recut.solver.knapsack.Item;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.knapsack.Ticks;
import dev.recut.solver.steps.Steps;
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

/** Layouts for a sheeter. A sheet is only ever as long as its longest strip needs, or as the machine demands. */
public final class SheeterGenerator implements Generator {
    private static final int NODES = 20_000;
    private static final int QUICK_NODES = 60;
    /** Beyond this many sheet lengths a sample is tried, and no bound is given. */
    private static final int LENGTHS = 1500;

    private static final int QUICK_LENGTHS = 10;
    private static final int OFFERS = 6;

    private final Instance instance;
    private final Steps steps;
    private final SplittableRandom random;
    private final long shortest;
    private final long longest;

    private record Found(long length, Packing packing, double gain) {}

    public SheeterGenerator(Instance instance, Steps steps, SplittableRandom random) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        shortest = Ticks.of(instance.rules.minSheetLength());
        longest = Ticks.of(instance.rules.maxSheetLength());
    }

    @Override
    public boolean fits(int row, int supply) {
        return fitsLying(StripRun.item(row, false), supply) || fitsLying(StripRun.item(row, true), supply);
    }

    @Override
    public @Nullable Column build(Cuts cuts) {
        steps.add(200L * cuts.strips().size() + 200);
        if (!cuts.withinLimits(instance) || cuts.length() < shortest || cuts.length() > longest) {
            return null;
        }
        List<StripRun> strips = new ArrayList<>();
        long rest = instance.room(instance.supply(cuts.supply()).width());
        for (StripRun strip : cuts.strips()) {
            long size = across(strip.items[0]);
            if (strip.items.length > 1
                    || strip.counts[0] > perStrip(strip.items[0], cuts.length())
                    || strip.count > rest / (size + instance.kerf)) {
                return null;
            }
            rest -= strip.count * (size + instance.kerf);
            strips.add(strip.sized(size));
        }
        SideTrim trim = SideTrim.of(instance, cuts.supply());
        if (trim != null && trim.value(rest, (int) cuts.stripCount()) < 0) {
            return null;
        }
        return Column.of(instance, new Cuts(cuts.supply(), true, cuts.length(), StripRun.widestFirst(strips)), 0);
    }

    @Override
    public @Nullable Column within(Room room, Column column) {
        if (room.capacity(column) > 0) {
            return column;
        }
        Column clipped = shortened(room.clip(column.cuts));
        return clipped != null && room.capacity(clipped) > 0 ? clipped : null;
    }

    @Override
    public double price(Request request) {
        Room room = request.room();
        boolean fillers = instance.rules.maxWaste() != null;
        int[] rows = Arrays.stream(room.rows)
                .filter(row -> room.open(row) && (fillers || request.value(row) > 0) && fits(row, request.supply()))
                .toArray();
        return GroupChoice.price(request, rows, random, this::price);
    }

    private double price(Request request, int[] rows) {
        int supply = request.supply();
        Supply roll = instance.supply(supply);
        double perTick = roll.cost() / (double) roll.length() + request.rent();
        int[] items = Arrays.stream(rows)
                .flatMap(row -> IntStream.of(StripRun.item(row, false), StripRun.item(row, true)))
                .filter(item -> fitsLying(item, supply))
                .toArray();
        List<Long> lengths = lengths(items, request);
        int limit = request.effort() == Effort.QUICK ? QUICK_LENGTHS : LENGTHS;
        double bound = lengths.size() > limit ? Double.POSITIVE_INFINITY : -perTick * (double) shortest;
        List<Found> found = new ArrayList<>();
        for (int k = 0; k < Math.min(limit, lengths.size()); k++) {
            long length = lengths.get(lengths.size() > limit ? random.nextInt(lengths.size()) : k);
            double cost = perTick * (double) length;
            Deque<Packing> best = new ArrayDeque<>();
            Branching search = new Branching(
                    strips(items, length, request),
                    new Branching.Limit(
                            instance.room(roll.width()),
                            instance.maxStrips,
                            Integer.MAX_VALUE,
                            SideTrim.of(instance, supply)),
                    steps);
            boolean complete = search.maximise(
                    request.floor() + cost, request.effort() == Effort.QUICK ? QUICK_NODES : NODES, best::push);
            bound = Math.max(bound, complete ? search.best() - cost : Double.POSITIVE_INFINITY);
            if (!best.isEmpty()) {
                found.add(new Found(length, best.getFirst(), (best.getFirst().value - cost) / (double) length));
            }
        }
        found.sort(Comparator.comparingDouble(each -> -each.gain()));
        int offered = 0;
        for (int k = 0; k < found.size() && offered < OFFERS; k++) {
            Column column = column(request, found.get(k));
            request.offer(column);
            offered += column != null && column.gain(request.prices()) - request.rent() * column.drawn > request.floor()
                    ? 1
                    : 0;
        }
        return bound;
    }

    /** The lengths at which some strip gains a piece. */
    private List<Long> lengths(int[] items, Request request) {
        Set<Long> lengths = new TreeSet<>();
        long most = (long) Math.min((double) longest, request.room().stock[request.supply()]);
        for (int item : items) {
            long pieces = Math.min(perStrip(item, most), request.room().pieces(StripRun.row(item)));
            long first = Math.max(1, Math.min(pieces, perStrip(item, shortest)));
            for (long count = first; count <= Math.min(pieces, first + LENGTHS) && most >= shortest; count++) {
                lengths.add(Math.max(shortest, count * (along(item) + instance.kerf) - instance.kerf));
            }
        }
        steps.add(60L * lengths.size() + 200);
        return new ArrayList<>(lengths);
    }

    /** Each strip counts as full, even where several together would pass their row's maximum. */
    private List<Item> strips(int[] items, long length, Request request) {
        List<Item> strips = new ArrayList<>();
        for (int item : items) {
            int left = request.room().pieces(StripRun.row(item));
            double value = request.value(StripRun.row(item));
            long pieces = Math.min(perStrip(item, length), value > 0 ? left : 1);
            if (pieces > 0) {
                strips.add(new Item(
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
    private @Nullable Column column(Request request, Found found) {
        Packing packing = found.packing();
        Map<Integer, Long> spare = new HashMap<>();
        for (int k = 0; k < packing.ids.length; k++) {
            int row = StripRun.row(packing.ids[k]);
            spare.put(row, spare.getOrDefault(row, (long) request.room().pieces(row)) - packing.counts[k]);
        }
        List<StripRun> strips = new ArrayList<>();
        for (int k = 0; k < packing.ids.length; k++) {
            int item = packing.ids[k];
            int row = StripRun.row(item);
            long full = request.value(row) > 0 ? perStrip(item, found.length()) : 1;
            long more = Math.max(0, Math.min(spare.getOrDefault(row, 0L), (full - 1) * packing.counts[k]));
            spare.merge(row, -more, Long::sum);
            int each = (int) (1 + more / packing.counts[k]);
            int fuller = (int) (more % packing.counts[k]);
            strips.add(new StripRun(0, packing.counts[k] - fuller, new int[] {item}, new int[] {each}));
            if (fuller > 0) {
                strips.add(new StripRun(0, fuller, new int[] {item}, new int[] {each + 1}));
            }
        }
        return shortened(request.room().clip(new Cuts(request.supply(), true, found.length(), strips)));
    }

    private @Nullable Column shortened(Cuts cuts) {
        long length = cuts.strips().stream()
                .mapToLong(strip -> strip.counts[0] * (along(strip.items[0]) + instance.kerf) - instance.kerf)
                .reduce(shortest, Math::max);
        return build(new Cuts(cuts.supply(), true, length, cuts.strips()));
    }

    private boolean fitsLying(int item, int supply) {
        Row row = instance.row(StripRun.row(item));
        Supply roll = instance.supply(supply);
        boolean allowed = !StripRun.rotated(item) || (row.rotatable() && row.length() != row.width());
        return allowed
                && along(item) <= longest
                && (double) Math.max(shortest, along(item)) <= roll.amount()
                && across(item) + instance.kerf <= instance.room(roll.width());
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
