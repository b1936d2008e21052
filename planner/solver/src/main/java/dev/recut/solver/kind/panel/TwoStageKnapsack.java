package dev.recut.solver.kind.panel;

import dev.recut.model.Limits;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.colgen.YardRelaxation;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.LeftoverValue;
import dev.recut.solver.knapsack.Packing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Two-stage guillotine pricing (Gilmore and Gomory, 1965): a knapsack gives the best strip of each size, and a second
 * one stacks these on the sheet. That ignores that strips share their demand, so its value is a bound. Where it takes
 * too many pieces, one strip is fixed and the rest of the sheet is priced again for the demand that is left.
 *
 * <p>The rows must be allowed to share a layout. The bound costs two knapsacks of a few thousand cells, and a cuttable
 * layout up to two more for each strip.
 */
final class TwoStageKnapsack {
    /** Up to this many rows, every remainder is valued while the strips are searched: exact, and exponential. */
    private static final int ROWS_WITH_CREDITS = 10;

    private final OrientedSheet sheet;
    private final Instance instance;
    private final PricingProblem pricing;
    private final PanelPricer pricer;
    private final StripKnapsack strips;
    private final int cells;
    private final boolean withCredits;
    private final List<OrientedSheet.OrientedPiece> orientations;
    private final IntToDoubleFunction value;
    /** Whether the strips come from {@link OffcutStrips}. */
    private final boolean boundsCredits;

    private final int[] rows;
    private final int[] taken;

    TwoStageKnapsack(PanelPricer pricer, OrientedSheet sheet, PricingProblem pricing, int[] rows) {
        this(pricer, sheet, pricing, rows, true);
    }

    private TwoStageKnapsack(
            PanelPricer pricer, OrientedSheet sheet, PricingProblem pricing, int[] rows, boolean maySearch) {
        this.rows = rows;
        this.pricer = pricer;
        this.sheet = sheet;
        this.pricing = pricing;
        instance = sheet.instance;
        taken = pricer.taken;
        orientations = sheet.orientations(rows);
        withCredits = sheet.offcuts
                && maySearch
                && pricing.mode() != PricingMode.QUICK
                && pricing.residual().rows.length <= ROWS_WITH_CREDITS
                && !YardRelaxation.suits(pricing.residual());
        boundsCredits = sheet.offcuts && !withCredits && pricing.mode() == PricingMode.RELAXED;
        value = row -> pricing.value(row) + (withCredits ? 0 : sheet.creditAbove(row));
        if (!withCredits && !boundsCredits) {
            orientations.removeIf(piece -> value.applyAsDouble(piece.row()) <= 0);
        }
        cells = pricing.mode() == PricingMode.QUICK
                ? 200
                : Math.max(1500, Math.min(5000, 150_000 / (orientations.size() + 1)));
        strips = new StripKnapsack(sheet, pricer.stripTable, pricer.steps, orientations, value, cells, withCredits);
        pricer.steps.add(100L * rows.length + 300);
    }

    /** Offers the layouts, and returns the bound on their gain. */
    double price() {
        List<StripKnapsack.Best> best = boundsCredits
                ? new OffcutStrips(pricer, sheet, value, cells).best(orientations, this::left)
                : strips.best(this::left, sheet.acrossCapacity);
        if (!strips.proven() && pricing.mode() == PricingMode.RELAXED) {
            return new TwoStageKnapsack(pricer, sheet, pricing, rows, false).price();
        }
        Packing stack = stack(best, sheet.acrossCapacity, instance.maxStrips, false);
        Supply stock = instance.supply(sheet.supply);
        double gain = (stack == null ? withCredits || boundsCredits ? Double.NEGATIVE_INFINITY : 0 : stack.value)
                - stock.newCost();
        boolean bounds = strips.proven() && (!sheet.offcuts || withCredits || pricing.mode() == PricingMode.RELAXED);
        if (stack != null && stack.ids.length > 0 && (gain > pricing.threshold() || !bounds)) {
            if (pricing.mode() == PricingMode.RELAXED) {
                offerRelaxed(best, stack);
            } else if (!build(best, stack, 0) && pricing.mode() == PricingMode.THOROUGH) {
                build(best, stack, 1);
            }
        }
        return bounds ? gain : Double.POSITIVE_INFINITY;
    }

    private @Nullable Packing stack(List<StripKnapsack.Best> best, long capacity, int maxStrips, boolean mayBeEmpty) {
        if (best.isEmpty() || maxStrips == 0) {
            return null;
        }
        List<KnapsackItem> items = new ArrayList<>(best.size());
        for (StripKnapsack.Best strip : best) {
            items.add(new KnapsackItem(
                    items.size(),
                    strip.size() + instance.kerf,
                    strip.value(),
                    (int) Math.min(strip.most(), Limits.QUANTITY),
                    0));
        }
        LeftoverValue beyond = pricing.mode() == PricingMode.QUICK ? null : sheet.beyond();
        pricer.stackTable.fill(items, new DynamicProgrammingKnapsack.Task(capacity, maxStrips, beyond, cells, true));
        return pricer.stackTable.packing(items.size(), mayBeEmpty);
    }

    private void offerRelaxed(List<StripKnapsack.Best> best, Packing stack) {
        List<StripRun> runs = runs(best, stack);
        runs.removeIf(StripRun::isEmpty);
        CuttingPattern pattern = new CuttingPattern(sheet.supply, sheet.lengthwise, 0, runs);
        if (!boundsCredits) {
            pricing.offer(Column.of(instance, pattern, new Remainders(sheet, runs).credit()));
        } else if (!runs.isEmpty()) {
            double gain = stack.value - instance.supply(sheet.supply).newCost();
            pricing.offer(Column.relaxed(
                    instance, pattern, gain - Column.of(instance, pattern, 0).gain(pricing.prices())));
        }
    }

    /**
     * Offers a layout that can be cut, strip by strip.
     *
     * @param attempt the first takes the strip with most value for its size, later ones leave it to chance
     * @return whether nothing is to be gained by another attempt
     */
    private boolean build(List<StripKnapsack.Best> firstBest, Packing firstStack, int attempt) {
        List<StripRun> cut = new ArrayList<>();
        List<StripKnapsack.Best> best = firstBest;
        long capacity = sheet.acrossCapacity;
        int stripsLeft = instance.maxStrips;
        int rounds = 0;
        try {
            for (Packing stack = firstStack; stack != null && stack.ids.length > 0; rounds++) {
                List<StripRun> runs = runs(best, stack);
                if (fitTogether(runs, capacity)) {
                    cut.addAll(runs);
                    break;
                }
                StripRun run = cuttable(runs.get(choose(best, stack, attempt)), capacity);
                if (run == null) {
                    break;
                }
                take(run, 1);
                cut.add(run);
                capacity -= run.count * (run.size + instance.kerf);
                stripsLeft -= run.count;
                best = strips.best(this::left, capacity);
                stack = stack(best, capacity, stripsLeft, true);
            }
        } finally {
            cut.forEach(run -> Arrays.stream(run.items).forEach(item -> taken[StripRun.row(item)] = 0));
        }
        Column column = pricer.build(new CuttingPattern(sheet.supply, sheet.lengthwise, 0, cut));
        pricing.offer(column);
        return rounds == 0
                || (column != null
                        && pricing.threshold() > Double.NEGATIVE_INFINITY
                        && column.gain(pricing.prices()) > pricing.threshold() + instance.costs.scale() * 1e-3);
    }

    private int choose(List<StripKnapsack.Best> best, Packing stack, int attempt) {
        if (attempt > 0) {
            return pricer.random.nextBoolean() ? stack.ids.length - 1 : pricer.random.nextInt(stack.ids.length);
        }
        int densest = 0;
        for (int k = 1; k < stack.ids.length; k++) {
            if (density(best.get(stack.ids[k])) >= density(best.get(stack.ids[densest]))) {
                densest = k;
            }
        }
        return densest;
    }

    private double density(StripKnapsack.Best strip) {
        return strip.value() / (double) (strip.size() + instance.kerf);
    }

    /** As many of these strips as can be cut, or of a stand-in if not even one can. */
    private @Nullable StripRun cuttable(StripRun run, long capacity) {
        StripRun strip = copies(run) > 0 ? new NormalForm(sheet).strip(run) : null;
        if (strip == null) {
            Packing packing = strips.fitted(this::left, run.size);
            strip = packing == null
                    ? null
                    : new NormalForm(sheet).strip(new StripRun(run.size, run.count, packing.ids, packing.counts));
        }
        return strip == null
                ? null
                : strip.times(
                        (int) Math.min(Math.min(strip.count, copies(strip)), capacity / (strip.size + instance.kerf)));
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

    private boolean fitTogether(List<StripRun> runs, long capacity) {
        int fitting = 0;
        for (StripRun run : runs) {
            long length = 0;
            for (int p = 0; p < run.items.length; p++) {
                length += run.counts[p] * sheet.oriented(run.items[p]).weight();
            }
            capacity -= run.count * (run.size + instance.kerf);
            if (capacity < 0 || length > sheet.alongCapacity || copies(run) < run.count) {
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
        return pricing.residual().pieces(row) - taken[row];
    }

    private static List<StripRun> runs(List<StripKnapsack.Best> best, Packing stack) {
        List<StripRun> runs = new ArrayList<>();
        for (int k = 0; k < stack.ids.length; k++) {
            StripKnapsack.Best strip = best.get(stack.ids[k]);
            runs.add(new StripRun(strip.size(), stack.counts[k], strip.packing().ids, strip.packing().counts));
        }
        return runs;
    }
}
