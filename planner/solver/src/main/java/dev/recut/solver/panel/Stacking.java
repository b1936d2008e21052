package dev.recut.solver.panel;

import dev.recut.model.Limits;
import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Supply;
import dev.recut.solver.knapsack.Item;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.knapsack.Table;
import dev.recut.solver.knapsack.Tail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prices one sheet. The knapsack of the best strips forgets that they share one demand, which makes it a bound. Where
 * it takes too many pieces, one of its strips is cut and the rest is priced again against what is still wanted.
 */
final class Stacking {
    /** Up to this many ways for pieces to lie, every remainder is valued while the strips are searched. */
    private static final int WITH_CREDITS = 24;

    private final Sheet sheet;
    private final Instance instance;
    private final Request request;
    private final PanelGenerator generator;
    private final Strips strips;
    private final int cells;
    private final boolean withCredits;
    /** In a large relaxation: the credit for all that is not piece, for one unit of measure. */
    private final double flatRate;

    private final int[] taken;

    Stacking(PanelGenerator generator, Sheet sheet, Request request, int[] rows) {
        this.generator = generator;
        this.sheet = sheet;
        this.request = request;
        instance = sheet.instance;
        taken = generator.taken;
        List<Sheet.Lying> ways = sheet.ways(rows);
        withCredits = sheet.offcuts && request.effort() != Effort.QUICK && ways.size() <= WITH_CREDITS;
        flatRate = sheet.offcuts && !withCredits && request.effort() == Effort.RELAXED
                ? instance.costs.bestCreditRate(sheet.supply)
                : 0;
        IntToDoubleFunction value =
                row -> request.value(row) - flatRate * instance.row(row).measure();
        if (!withCredits) {
            ways.removeIf(way -> value.applyAsDouble(way.row()) <= 0);
        }
        cells = request.effort() == Effort.QUICK ? 200 : Math.max(1500, Math.min(5000, 150_000 / (ways.size() + 1)));
        strips = new Strips(sheet, generator.stripTable, generator.steps, ways, value, cells, withCredits);
        generator.steps.add(100L * rows.length + 300);
    }

    /** Offers the layouts, and returns the bound on their gain. */
    double price() {
        List<Strips.Best> best = strips.best(this::left, sheet.acrossRoom);
        Packing stack = stack(best, sheet.acrossRoom, instance.maxStrips, false);
        Supply stock = instance.supply(sheet.supply);
        double gain = (stack == null ? withCredits ? Double.NEGATIVE_INFINITY : 0 : stack.value)
                + flatRate * stock.measure()
                - stock.newCost();
        boolean bounds = strips.proven() && (!sheet.offcuts || withCredits || request.effort() == Effort.RELAXED);
        if (stack != null && stack.ids.length > 0 && (gain > request.floor() || !bounds)) {
            if (request.effort() == Effort.RELAXED) {
                offerRelaxed(best, stack);
            } else if (!build(best, stack, 0) && request.effort() == Effort.GOOD) {
                build(best, stack, 1);
            }
        }
        return bounds ? gain : Double.POSITIVE_INFINITY;
    }

    private @Nullable Packing stack(List<Strips.Best> best, long room, int maxStrips, boolean mayBeEmpty) {
        if (best.isEmpty() || maxStrips == 0) {
            return null;
        }
        List<Item> items = new ArrayList<>(best.size());
        for (Strips.Best strip : best) {
            items.add(new Item(
                    items.size(),
                    strip.size() + instance.kerf,
                    strip.value(),
                    (int) Math.min(strip.most(), Limits.QUANTITY),
                    0));
        }
        Tail beyond = request.effort() == Effort.QUICK || (request.effort() == Effort.RELAXED && !withCredits)
                ? null
                : sheet.beyond();
        generator.stackTable.fill(items, new Table.Task(room, maxStrips, beyond, cells, true));
        return generator.stackTable.packing(items.size(), mayBeEmpty);
    }

    private void offerRelaxed(List<Strips.Best> best, Packing stack) {
        List<StripRun> runs = runs(best, stack);
        Cuts cuts = new Cuts(sheet.supply, sheet.lengthwise, 0, runs);
        double spare = instance.supply(sheet.supply).measure();
        for (StripRun run : runs) {
            for (int p = 0; p < run.items.length; p++) {
                spare -= instance.row(StripRun.row(run.items[p])).measure() * run.counts[p] * run.count;
            }
        }
        request.offer(Column.of(instance, cuts, withCredits ? sheet.credit(runs) : flatRate * spare));
    }

    /**
     * Offers a layout that can be cut, strip by strip.
     *
     * @param attempt the first takes the strip with most value for its size, later ones leave it to chance
     * @return whether nothing is to be gained by another attempt
     */
    private boolean build(List<Strips.Best> firstBest, Packing firstStack, int attempt) {
        List<StripRun> cut = new ArrayList<>();
        List<Strips.Best> best = firstBest;
        long room = sheet.acrossRoom;
        int stripsLeft = instance.maxStrips;
        int rounds = 0;
        try {
            for (Packing stack = firstStack; stack != null && stack.ids.length > 0; rounds++) {
                List<StripRun> runs = runs(best, stack);
                if (fitTogether(runs, room)) {
                    cut.addAll(runs);
                    break;
                }
                StripRun run = cuttable(runs.get(choose(best, stack, attempt)), room);
                if (run == null) {
                    break;
                }
                take(run, 1);
                cut.add(run);
                room -= run.count * (run.size + instance.kerf);
                stripsLeft -= run.count;
                best = strips.best(this::left, room);
                stack = stack(best, room, stripsLeft, true);
            }
        } finally {
            cut.forEach(run -> Arrays.stream(run.items).forEach(item -> taken[StripRun.row(item)] = 0));
        }
        Column column = generator.build(new Cuts(sheet.supply, sheet.lengthwise, 0, cut));
        request.offer(column);
        return rounds == 0
                || (column != null
                        && request.floor() > Double.NEGATIVE_INFINITY
                        && column.gain(request.prices()) > request.floor() + instance.costs.scale() * 1e-3);
    }

    private int choose(List<Strips.Best> best, Packing stack, int attempt) {
        if (attempt > 0) {
            return generator.random.nextBoolean() ? stack.ids.length - 1 : generator.random.nextInt(stack.ids.length);
        }
        int densest = 0;
        for (int k = 1; k < stack.ids.length; k++) {
            if (density(best.get(stack.ids[k])) >= density(best.get(stack.ids[densest]))) {
                densest = k;
            }
        }
        return densest;
    }

    private double density(Strips.Best strip) {
        return strip.value() / (double) (strip.size() + instance.kerf);
    }

    /** As many of these strips as can be cut, or of a stand-in if not even one can. */
    private @Nullable StripRun cuttable(StripRun run, long room) {
        StripRun strip = copies(run) > 0 ? sheet.tidied(run) : null;
        if (strip == null) {
            Packing packing = strips.fitted(this::left, run.size);
            strip = packing == null
                    ? null
                    : sheet.tidied(new StripRun(run.size, run.count, packing.ids, packing.counts));
        }
        return strip == null
                ? null
                : strip.times(
                        (int) Math.min(Math.min(strip.count, copies(strip)), room / (strip.size + instance.kerf)));
    }

    /** How many of a strip the demand allows. */
    private long copies(StripRun run) {
        long copies = Long.MAX_VALUE;
        for (int p = 0; p < run.items.length; p++) {
            long pieces = 0;
            for (int q = 0; q < run.items.length; q++) {
                pieces += StripRun.row(run.items[q]) == StripRun.row(run.items[p]) ? run.counts[q] : 0;
            }
            copies = Math.min(copies, left(StripRun.row(run.items[p])) / pieces);
        }
        return copies;
    }

    private boolean fitTogether(List<StripRun> runs, long room) {
        int fitting = 0;
        for (StripRun run : runs) {
            long length = 0;
            for (int p = 0; p < run.items.length; p++) {
                length += run.counts[p] * sheet.lying(run.items[p]).weight();
            }
            room -= run.count * (run.size + instance.kerf);
            if (room < 0 || length > sheet.alongRoom || copies(run) < run.count) {
                break;
            }
            take(run, 1);
            fitting++;
        }
        runs.subList(0, fitting).forEach(run -> take(run, -1));
        return fitting == runs.size();
    }

    private void take(StripRun run, int sign) {
        for (int p = 0; p < run.items.length; p++) {
            taken[StripRun.row(run.items[p])] += sign * run.counts[p] * run.count;
        }
    }

    private int left(int row) {
        return request.room().pieces(row) - taken[row];
    }

    private static List<StripRun> runs(List<Strips.Best> best, Packing stack) {
        List<StripRun> runs = new ArrayList<>();
        for (int k = 0; k < stack.ids.length; k++) {
            Strips.Best strip = best.get(stack.ids[k]);
            runs.add(new StripRun(strip.size(), stack.counts[k], strip.packing().ids, strip.packing().counts));
        }
        return runs;
    }
}
