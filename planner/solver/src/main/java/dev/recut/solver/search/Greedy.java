package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Row;
import dev.recut.solver.engine.Supply;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds a plan layout by layout, each the best value for its cost. The first pass is quick at any size, because it
 * looks at a window of rows. Later passes raise the worth of the rows that ended up in wasteful layouts: the sequential
 * value correction of Belov and Scheithauer (2007).
 */
final class Greedy {
    private static final int QUICK_WINDOW = 32;
    private static final int WINDOW = 150;
    private static final int SUPPLIES = 5;

    /** With more rows than this, the first plan comes from sweeps. */
    private static final int SWEPT = 400;

    private final Lane lane;
    private final Instance instance;
    private final Room room;
    private final double[] worth;
    private final double[] prices;
    private final double rate;

    Greedy(Lane lane, Room room) {
        this.lane = lane;
        this.room = room;
        instance = lane.instance;
        worth = new double[room.least.length];
        prices = new double[room.least.length];
        rate = 8
                * Arrays.stream(room.supplies)
                        .mapToObj(instance::supply)
                        .mapToDouble(supply ->
                                Math.max(Math.max(supply.cost(), supply.newCost()), instance.costs.scale() / 100)
                                        / supply.measure())
                        .max()
                        .orElse(1);
        double largest = Arrays.stream(room.rows)
                .mapToDouble(row -> instance.row(row).measure())
                .max()
                .orElse(1);
        for (int row : room.rows) {
            worth[row] =
                    instance.row(row).measure() * (1 + 0.1 * instance.row(row).measure() / largest);
        }
    }

    /** A plan in the least time. */
    List<Use> first() {
        return pass(Effort.QUICK, room.rows.length > SWEPT);
    }

    List<Use> pass(Effort effort) {
        return pass(effort, false);
    }

    private List<Use> pass(Effort effort, boolean sweeping) {
        Room rest = room.copy();
        List<Use> uses = new ArrayList<>();
        boolean scarce = Arrays.stream(room.supplies).allMatch(supply -> room.stock[supply] < Double.POSITIVE_INFINITY);
        Comparator<Integer> urgent = Comparator.<Integer>comparingDouble(
                        row -> scarce ? -instance.row(row).priority() : 0)
                .thenComparingLong(row -> scarce ? instance.row(row).due() : 0)
                .thenComparingDouble(row -> -worth[row]);
        int[] queue = Arrays.stream(room.rows)
                .boxed()
                .sorted(urgent)
                .mapToInt(row -> row)
                .toArray();
        if (sweeping) {
            sweep(rest, queue, scarce ? SWEPT : queue.length, uses);
        }
        fill(rest, queue.clone(), row -> rest.missing(row) > 0 && rest.open(row), effort, uses);
        fill(
                rest,
                queue,
                row -> rest.missing(row) == 0
                        && rest.open(row)
                        && instance.row(row).revenue() > 0,
                effort,
                uses);
        return uses;
    }

    /** Rows of one group and thickness go together, in batches so that the urgent ones come first. */
    private void sweep(Room rest, int[] queue, int size, List<Use> uses) {
        Map<List<Long>, List<Integer>> batches = new LinkedHashMap<>();
        for (int at = 0; at < queue.length; at++) {
            Row row = instance.row(queue[at]);
            long group = instance.maxGroups == Integer.MAX_VALUE ? 0 : row.group();
            if (rest.missing(queue[at]) > 0) {
                batches.computeIfAbsent(List.of((long) (at / size), group, row.thickness()), key -> new ArrayList<>())
                        .add(queue[at]);
            }
        }
        for (List<Integer> batch : batches.values()) {
            int[] rows = batch.stream().mapToInt(row -> row).toArray();
            while (rows.length >= QUICK_WINDOW) {
                int[] supply = Shortlist.of(lane, rest, rows[0], Double.POSITIVE_INFINITY, 1, 0, null);
                List<Use> cut = supply.length == 0
                        ? List.of()
                        : lane.generator.sweep(rest.view(rows, rest.supplies), supply[0]);
                uses.addAll(cut);
                rows = cut.isEmpty()
                        ? new int[0]
                        : Arrays.stream(rows)
                                .filter(row -> rest.missing(row) > 0)
                                .toArray();
            }
        }
    }

    private void fill(Room rest, int[] queue, IntPredicate pending, Effort effort, List<Use> uses) {
        int size = effort == Effort.QUICK ? QUICK_WINDOW : WINDOW;
        Map<Integer, Waiting> byGroup = new LinkedHashMap<>();
        for (int row : queue) {
            byGroup.computeIfAbsent(instance.maxGroups == 1 ? instance.row(row).group() : 0, group -> new Waiting())
                    .rows
                    .add(row);
        }
        for (int lead : queue) {
            Waiting waiting = Objects.requireNonNull(
                    byGroup.get(instance.maxGroups == 1 ? instance.row(lead).group() : 0));
            while (pending.test(lead)) {
                Use use = next(rest, lead, waiting.window(rest, lead, size, lane.random), effort);
                if (use == null) {
                    break;
                }
                rest.take(use.column(), use.repeat());
                uses.add(use);
                lane.remember(use.column());
                correct(use.column());
            }
            waiting.head++;
        }
    }

    private @Nullable Use next(Room rest, int lead, int[] window, Effort effort) {
        boolean needed = rest.missing(lead) > 0;
        double[] most = new double[window.length];
        double measure = 0;
        for (int k = 0; k < window.length; k++) {
            int row = window[k];
            most[k] = rest.most[row];
            if (needed && !instance.byArea() && instance.row(row).revenue() == 0 && instance.rules.maxWaste() == null) {
                rest.most[row] = rest.missing(row);
            }
            measure += rest.most[row] * instance.row(row).measure();
        }
        List<Column> found = new ArrayList<>();
        for (int supply : Shortlist.of(lane, rest, lead, measure, SUPPLIES, effort == Effort.QUICK ? 0 : 0.2, null)) {
            for (int row : window) {
                prices[row] = needed && rest.missing(row) > 0
                        ? rate * worth(row, lead) + Math.max(0, instance.costs.piece(row, supply))
                        : 0;
            }
            lane.generator.price(new Request(
                    supply,
                    rest.view(window, rest.supplies),
                    prices,
                    needed ? Double.NEGATIVE_INFINITY : 0,
                    0,
                    effort,
                    found::add));
        }
        Column best = found.stream()
                .filter(column ->
                        rest.capacity(column) > 0 && (needed ? relief(rest, column, lead) > 0 : column.cost < 0))
                .min(Comparator.comparingDouble(column -> needed
                        ? column.cost / relief(rest, column, lead)
                                - 1e-9
                                        * rate
                                        * relief(rest, column, lead)
                                        / instance.supply(column.supply).measure()
                        : column.cost))
                .orElse(null);
        long repeat = best == null
                ? 0
                : Math.min(rest.capacity(best), needed ? Math.max(1, rest.toFinish(best)) : Long.MAX_VALUE);
        for (int k = 0; k < window.length; k++) {
            rest.most[window[k]] = most[k];
        }
        return best == null ? null : new Use(best, repeat);
    }

    /** The worth of what a column takes off the shortfall. */
    private double relief(Room rest, Column column, int lead) {
        double sum = 0;
        for (int k = 0; k < column.rows.length; k++) {
            sum += worth(column.rows[k], lead) * Math.min(column.amounts[k], rest.missing(column.rows[k]));
        }
        return sum;
    }

    /** Where lateness costs, a row that is due after the lead only fills what the lead leaves. */
    private double worth(int row, int lead) {
        boolean later = instance.rules.lateCost().signum() > 0
                && instance.row(row).due() > instance.row(lead).due();
        return later ? worth[row] / 10 : worth[row];
    }

    private void correct(Column column) {
        double used = 0;
        for (int k = 0; k < column.rows.length; k++) {
            used += column.amounts[k] * instance.row(column.rows[k]).measure();
        }
        Supply stock = instance.supply(column.supply);
        double whole = stock.measure() * (instance.byLength() ? column.drawn / (double) stock.length() : 1);
        for (int row : column.rows) {
            Row wanted = instance.row(row);
            double fair = wanted.measure()
                    * Math.min(3, whole / used)
                    * (1 + 0.2 * wanted.measure() * wanted.smallest() / whole);
            worth[row] += (fair - worth[row]) * (0.1 + 0.3 * lane.random.nextDouble());
        }
    }

    /** Rows in their order of urgency; those before the head have had their turn as the lead. */
    private static final class Waiting {
        final List<Integer> rows = new ArrayList<>();
        int head;

        /** All wanted rows if they are few; else the lead, the next in line, and a sample of the others. */
        int[] window(Room rest, int lead, int size, SplittableRandom random) {
            if (rows.size() <= size) {
                return rows.stream()
                        .mapToInt(row -> row)
                        .filter(row -> row == lead || rest.open(row))
                        .toArray();
            }
            Set<Integer> window = new LinkedHashSet<>(List.of(lead));
            int at = head;
            for (; at < rows.size() && window.size() < size / 3 && at < head + 20 * size; at++) {
                if (rest.wanted(rows.get(at))) {
                    window.add(rows.get(at));
                }
            }
            int stride = Math.max(1, (rows.size() - at) / (size - size / 3));
            for (; at < rows.size(); at += stride) {
                for (int tried = 0; tried < Math.min(stride, 8); tried++) {
                    int row = rows.get(Math.min(rows.size() - 1, at + random.nextInt(stride)));
                    if (rest.wanted(row) && window.add(row)) {
                        break;
                    }
                }
            }
            return window.stream().mapToInt(row -> row).toArray();
        }
    }
}
