package dev.recut.solver.linear;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Generator;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Use;
import dev.recut.solver.knapsack.Branching;
import dev.recut.solver.knapsack.Item;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.knapsack.Table;
import dev.recut.solver.knapsack.Tail;
import dev.recut.solver.steps.Steps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Prices linear stock exactly: by a table where the sizes allow one, and else by branch and bound. */
public final class LinearGenerator implements Generator {
    private static final int CELLS = 20_000;
    private static final int QUICK_NODES = 150;
    private static final int NODES = 60_000;
    private static final int RUNNERS_UP = 3;

    private final Instance instance;
    private final Steps steps;
    private final SplittableRandom random;
    private final Table table;

    public LinearGenerator(Instance instance, Steps steps, SplittableRandom random) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        table = new Table(steps);
    }

    @Override
    public boolean fits(int row, int supply) {
        return weight(row) <= room(supply);
    }

    @Override
    public @Nullable Column build(Cuts cuts) {
        steps.add(300);
        if (cuts.stripCount() != 1 || !cuts.withinLimits(instance)) {
            return null;
        }
        StripRun bar = cuts.strips().get(0);
        long rest = room(cuts.supply());
        for (int p = 0; p < bar.items.length; p++) {
            long weight = weight(StripRun.row(bar.items[p]));
            if (bar.counts[p] > rest / weight) {
                return null;
            }
            rest -= weight * bar.counts[p];
        }
        BarEnd end = BarEnd.of(instance, cuts.supply());
        double credit = end == null ? 0 : end.value(rest, (int) bar.pieces());
        return credit == Double.NEGATIVE_INFINITY
                ? null
                : Column.of(instance, new Cuts(cuts.supply(), true, 0, List.of(bar.sized(0))), credit);
    }

    @Override
    public double price(Request request) {
        int supply = request.supply();
        BarEnd end = BarEnd.of(instance, supply);
        double base = instance.supply(supply).newCost();
        List<Item> items = items(supply, request.room(), request::value, end != null);
        if (items.isEmpty()) {
            return end == null ? -base : Double.NEGATIVE_INFINITY;
        }
        boolean plain =
                instance.maxGroups == Integer.MAX_VALUE && (instance.rules.maxWaste() == null || instance.kerf == 0);
        if (request.effort() != Effort.QUICK && plain && Table.fitsExactly(items, room(supply), CELLS)) {
            double value = tabulate(request, items, end, false);
            if (table.exact()) {
                return Math.max(value, end == null ? 0 : Double.NEGATIVE_INFINITY) - base;
            }
        }
        Deque<Packing> best = new ArrayDeque<>();
        Branching search = new Branching(items, limit(supply), steps);
        boolean complete = search.maximise(
                request.floor() + base, request.effort() == Effort.QUICK ? QUICK_NODES : NODES, best::push);
        best.stream().limit(RUNNERS_UP).forEach(packing -> request.offer(column(supply, packing)));
        if (complete) {
            return Math.max(search.best(), end == null ? 0 : Double.NEGATIVE_INFINITY) - base;
        }
        if (!best.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        tabulate(request, items, end, false);
        return request.effort() == Effort.QUICK
                ? Double.POSITIVE_INFINITY
                : tabulate(request, items, end == null ? null : new Ceiling(end), true) - base;
    }

    @Override
    public @Nullable List<Column> enumerate(int supply, Room room, int limit) {
        List<Packing> packings = new ArrayList<>();
        if (!new Branching(items(supply, room, row -> 1, true), limit(supply), steps).list(limit, packings::add)) {
            return null;
        }
        return packings.stream()
                .map(packing -> column(supply, packing))
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public @Nullable List<Use> regroup(int supply, Room room, long[] repeats) {
        return new Regrouping(this, supply, room, repeats, random).search(steps);
    }

    long weight(int row) {
        return instance.row(row).size() + instance.kerf;
    }

    long room(int supply) {
        return instance.room(instance.supply(supply).size());
    }

    /** Offers the table's best packings unless it is for a bound, and returns the best value. */
    private double tabulate(Request request, List<Item> items, @Nullable Tail end, boolean forBound) {
        long room = room(request.supply());
        // Most packings keep to the knives anyway, and counting them multiplies the table.
        table.fill(items, new Table.Task(room, Integer.MAX_VALUE, end, CELLS, forBound));
        Packing packing = table.packing(items.size(), false);
        double wanted = request.floor() + instance.supply(request.supply()).newCost();
        if (packing != null && packing.value > wanted && packing.count() > instance.maxPieces) {
            table.fill(items, new Table.Task(room, instance.maxPieces, end, CELLS, forBound));
            packing = table.packing(items.size(), false);
        }
        if (packing == null) {
            return Double.NEGATIVE_INFINITY;
        }
        if (!forBound && packing.value > wanted) {
            request.offer(column(request.supply(), packing));
            offerRunnersUp(request, items, packing, wanted);
        }
        return packing.value;
    }

    /** The best packings of the items before each of the best one's, which the table holds for free. */
    private void offerRunnersUp(Request request, List<Item> items, Packing best, double wanted) {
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
            request.offer(column(request.supply(), packing));
        }
    }

    /** From a random start, so that equal prices do not always give the same layout. */
    private List<Item> items(int supply, Room room, IntToDoubleFunction value, boolean fillers) {
        List<Item> items = new ArrayList<>();
        int start = random.nextInt(Math.max(1, room.rows.length));
        for (int k = 0; k < room.rows.length; k++) {
            int row = room.rows[(start + k) % room.rows.length];
            if (room.open(row) && fits(row, supply)) {
                double gain = value.applyAsDouble(row);
                if (fillers || gain > 0) {
                    items.add(new Item(
                            StripRun.item(row, false),
                            weight(row),
                            gain,
                            room.pieces(row),
                            instance.row(row).group()));
                }
            }
        }
        steps.add(20L * room.rows.length);
        return items;
    }

    private Branching.Limit limit(int supply) {
        return new Branching.Limit(room(supply), instance.maxPieces, instance.maxGroups, BarEnd.of(instance, supply));
    }

    private @Nullable Column column(int supply, Packing packing) {
        return build(new Cuts(supply, true, 0, List.of(new StripRun(0, 1, packing.ids, packing.counts))));
    }

    /** A bar's end at its most, whatever the count of pieces. */
    private record Ceiling(Tail end) implements Tail {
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
