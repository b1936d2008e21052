package dev.recut.solver.heuristic.construct;

import dev.recut.model.Limits;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Supply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential value correction (Belov and Scheithauer, 2007). A pass builds a plan layout by layout, each the best
 * value for its cost, and raises the value of the rows that end up in wasteful layouts for the next pass.
 *
 * <p>It works on any residual problem. A layout costs one pricing for each of a few supplies, over a window of rows,
 * so a pass is about linear in the size of the problem.
 */
public final class SequentialValueCorrection {
    private static final int QUICK_WINDOW = 32;
    private static final int WINDOW = 150;
    private static final int SUPPLIES = 5;

    /** A piece is priced at so many times its measure of the dearest stock, so that any layout gains. */
    private static final double MARGIN = 8;

    /** With more rows than this, the first plan comes from {@link Pricer#firstFit}. */
    private static final int FIRST_FIT_ROWS = 400;

    /**
     * With three stages small pieces fit almost anywhere, so a piece's worth grows by this power of its area more than
     * in proportion: the small ones are kept to fill the last layouts.
     */
    private static final double SIZE_BIAS = 0.04;

    /** The share of its worth that a row keeps beside a lead that has the first claim to scarce stock. */
    private static final double YIELDING = 1e-3;

    private final SearchContext context;
    private final Instance instance;
    private final ResidualProblem residual;
    private final Urgency urgency;
    /** Whether ranks decide who gets the stock. That wastes some, so it begins only when a pass has run short. */
    private boolean rationing;

    /** The first tier that the latest pass left short. Whatever a later one gets may be taken from it. */
    private int firstShort;

    /** Set once a pass has run short, if it then helps to leave each row the stock that others can do without. */
    private @Nullable Contention contention;

    private boolean contentionTried;

    private final double[] worth;
    private final double[] prices;
    private final double rate;
    private final double largest;
    private final boolean staged;
    /** Over all layouts so far: the measure of their stock, and of their pieces. */
    private double stockMeasure;

    private double pieceMeasure;

    public SequentialValueCorrection(SearchContext context, ResidualProblem residual) {
        this(context, residual, Urgency.of(context.instance));
    }

    public SequentialValueCorrection(SearchContext context, ResidualProblem residual, Urgency urgency) {
        this.urgency = urgency;

        this.context = context;
        this.residual = residual;
        instance = context.instance;
        worth = new double[residual.least.length];
        prices = new double[residual.least.length];
        rate = MARGIN
                * Arrays.stream(residual.supplies)
                        .mapToObj(instance::supply)
                        .mapToDouble(supply ->
                                Math.max(Math.max(supply.cost(), supply.newCost()), instance.costs.scale() / 100)
                                        / supply.measure())
                        .max()
                        .orElse(1);
        staged = instance.rules.stages() > Limits.LEAST_STAGES;
        largest = Arrays.stream(residual.rows)
                .mapToDouble(row -> instance.row(row).measure())
                .max()
                .orElse(1);
        for (int row : residual.rows) {
            worth[row] =
                    instance.row(row).measure() * (1 + 0.1 * instance.row(row).measure() / largest) * bias(row);
        }
    }

    /** A plan in the least time. */
    public List<ColumnUse> first() {
        return pass(PricingMode.QUICK, residual.rows.length > FIRST_FIT_ROWS);
    }

    public List<ColumnUse> pass(PricingMode mode) {
        return pass(mode, false);
    }

    private List<ColumnUse> pass(PricingMode mode, boolean byFirstFit) {
        List<ColumnUse> uses = build(mode, byFirstFit);
        if (!instance.eligibility.restricts()
                || contentionTried
                || residual.after(uses).shortRows().length == 0) {
            return uses;
        }
        contentionTried = true;
        contention = new Contention(context, residual, rate / MARGIN);
        List<ColumnUse> sparing = build(mode, byFirstFit);
        if (Candidate.of(residual, sparing).compareShortfall(Candidate.of(residual, uses)) < 0) {
            return sparing;
        }
        contention = null;
        return uses;
    }

    private List<ColumnUse> build(PricingMode mode, boolean byFirstFit) {
        ResidualProblem rest = residual.copy();
        List<ColumnUse> uses = new ArrayList<>();
        boolean scarce = rationing
                || Arrays.stream(residual.supplies)
                        .allMatch(supply -> residual.stock[supply] < Double.POSITIVE_INFINITY);
        Comparator<Integer> urgent = Comparator.<Integer>comparingDouble(row -> rationing ? 0 : choice(row))
                .thenComparingDouble(row -> scarce ? -instance.row(row).priority() : 0)
                .thenComparingLong(
                        row -> scarce || urgency.byDueDate() ? instance.row(row).due() : 0)
                .thenComparingDouble(this::choice)
                .thenComparingDouble(row -> -worth[row]);
        int[] queue = Arrays.stream(residual.rows)
                .boxed()
                .sorted(urgent)
                .mapToInt(row -> row)
                .toArray();
        if (byFirstFit) {
            firstFit(rest, queue, scarce ? FIRST_FIT_ROWS : queue.length, uses);
        }
        fill(rest, queue.clone(), row -> rest.missing(row) > 0 && rest.open(row), mode, uses);
        if (instance.shortfall.tiered() && rest.shortRows().length > 0) {
            firstShort = Arrays.stream(rest.shortRows())
                    .map(instance.shortfall::tier)
                    .min()
                    .orElseThrow();
            if (!rationing) {
                rationing = true;
                return build(mode, byFirstFit);
            }
        }
        fill(
                rest,
                queue,
                row -> rest.missing(row) == 0
                        && rest.open(row)
                        && instance.row(row).revenue() > 0,
                mode,
                uses);
        return uses;
    }

    /** Rows of one group, thickness and eligibility go together, in batches so that the urgent ones come first. */
    private void firstFit(ResidualProblem rest, int[] queue, int size, List<ColumnUse> uses) {
        Map<List<Long>, List<Integer>> batches = new LinkedHashMap<>();
        for (int at = 0; at < queue.length; at++) {
            DemandRow row = instance.row(queue[at]);
            long group = instance.maxGroups == Integer.MAX_VALUE ? 0 : row.group();
            if (rest.missing(queue[at]) > 0) {
                batches.computeIfAbsent(
                                List.of(
                                        (long) (at / size),
                                        group,
                                        row.thickness(),
                                        (long) instance.eligibility.rowClass(queue[at]),
                                        urgency.byDueDate() || rationing ? row.due() : 0),
                                key -> new ArrayList<>())
                        .add(queue[at]);
            }
        }
        for (List<Integer> batch : batches.values()) {
            int[] rows = batch.stream().mapToInt(row -> row).toArray();
            while (rows.length >= QUICK_WINDOW) {
                int[] supply = SupplyShortlist.of(context, rest, rows[0], Double.POSITIVE_INFINITY, 1, 0, surcharge());
                List<ColumnUse> cut = supply.length == 0
                        ? List.of()
                        : context.pricer.firstFit(rest.view(rows, rest.supplies), supply[0]);
                uses.addAll(cut);
                rows = cut.isEmpty()
                        ? new int[0]
                        : Arrays.stream(rows)
                                .filter(row -> rest.missing(row) > 0)
                                .toArray();
            }
        }
    }

    private void fill(ResidualProblem rest, int[] queue, IntPredicate pending, PricingMode mode, List<ColumnUse> uses) {
        int size = mode == PricingMode.QUICK ? QUICK_WINDOW : WINDOW;
        Map<Integer, Waiting> byGroup = new HashMap<>();
        Map<List<Integer>, Waiting> byClass = new HashMap<>();
        boolean restricts = instance.eligibility.restricts() && queue.length > size;
        for (int row : queue) {
            byGroup.computeIfAbsent(group(row), group -> new Waiting()).rows.add(row);
            if (restricts) {
                byClass.computeIfAbsent(kin(row), kin -> new Waiting()).rows.add(row);
            }
        }
        for (int lead : queue) {
            Waiting waiting = Objects.requireNonNull(byGroup.get(group(lead)));
            // A sample of all rows may have none that accepts the lead's stock.
            Waiting kin = restricts ? byClass.get(kin(lead)) : null;
            while (pending.test(lead)) {
                int[] window = waiting.window(rest, lead, size, context.random);
                if (kin != null) {
                    window = IntStream.concat(
                                    Arrays.stream(kin.window(rest, lead, size, context.random)), Arrays.stream(window))
                            .distinct()
                            .toArray();
                }
                ColumnUse use = next(rest, lead, window, mode);
                if (use == null) {
                    break;
                }
                rest.take(use.column(), use.repeat());
                uses.add(use);
                context.remember(use.column());
                correct(use.column());
            }
            waiting.head++;
            if (kin != null) {
                kin.head++;
            }
        }
    }

    private int group(int row) {
        return instance.maxGroups == 1 ? instance.row(row).group() : 0;
    }

    private List<Integer> kin(int row) {
        return List.of(group(row), instance.eligibility.rowClass(row));
    }

    private double choice(int row) {
        return contention == null ? 0 : contention.choice(row);
    }

    private double @Nullable [] surcharge() {
        return contention == null ? null : contention.surcharge;
    }

    private double surcharge(Column column) {
        return contention == null
                ? 0
                : contention.surcharge[column.supply]
                        * column.drawn
                        / instance.supply(column.supply).fullDraw();
    }

    private @Nullable ColumnUse next(ResidualProblem rest, int lead, int[] window, PricingMode mode) {
        boolean needed = rest.missing(lead) > 0;
        double[] most = new double[window.length];
        double measure = 0;
        for (int k = 0; k < window.length; k++) {
            int row = window[k];
            most[k] = rest.most[row];
            if (needed
                    && !instance.formulation.continuousDemand()
                    && instance.row(row).revenue() == 0
                    && instance.rules.maxWaste() == null) {
                rest.most[row] = rest.missing(row);
            }
            measure += rest.most[row] * instance.row(row).measure();
        }
        List<Column> found = new ArrayList<>();
        for (int supply : SupplyShortlist.of(
                context, rest, lead, measure, SUPPLIES, mode == PricingMode.QUICK ? 0 : 0.2, surcharge())) {
            for (int row : window) {
                prices[row] = needed && rest.missing(row) > 0
                        ? rate * worth(row, lead) + Math.max(0, instance.costs.piece(row, supply))
                        : 0;
            }
            context.pricer.price(new PricingProblem(
                    supply,
                    rest.view(window, rest.supplies),
                    prices,
                    needed ? Double.NEGATIVE_INFINITY : 0,
                    0,
                    mode,
                    found::add));
        }
        Column best = found.stream()
                .filter(column ->
                        rest.maxRepeat(column) > 0 && (needed ? relief(rest, column, lead) > 0 : column.cost < 0))
                .min(Comparator.comparingDouble(column -> needed
                        ? (column.cost + delay(column) + surcharge(column)) / relief(rest, column, lead)
                                - 1e-9
                                        * rate
                                        * relief(rest, column, lead)
                                        / instance.supply(column.supply).measure()
                        : column.cost))
                .orElse(null);
        long repeat = best == null
                ? 0
                : Math.min(rest.maxRepeat(best), needed ? Math.max(1, rest.toFinish(best)) : Long.MAX_VALUE);
        for (int k = 0; k < window.length; k++) {
            rest.most[window[k]] = most[k];
        }
        return best == null ? null : new ColumnUse(best, repeat);
    }

    /** The worth of what a column takes off the shortfall. */
    private double relief(ResidualProblem rest, Column column, int lead) {
        double sum = 0;
        for (int k = 0; k < column.rows.length; k++) {
            sum += worth(column.rows[k], lead) * Math.min(column.amounts[k], rest.missing(column.rows[k]));
        }
        return sum;
    }

    private double worth(int row, int lead) {
        int tier = instance.shortfall.tier(row);
        boolean yields = rationing && tier > instance.shortfall.tier(lead);
        return worth[row]
                * urgency.share(row, lead)
                * (choice(row) > choice(lead) ? YIELDING : 1)
                * (yields ? YIELDING : 1)
                * (yields && tier > firstShort ? YIELDING : 1);
    }

    private double delay(Column column) {
        double sum = 0;
        for (int k = 0; k < column.rows.length; k++) {
            sum += column.amounts[k] * urgency.delay(column.rows[k], column.supply);
        }
        return sum;
    }

    private void correct(Column column) {
        double used = instance.measureOf(column);
        Supply stock = instance.supply(column.supply);
        double whole = stock.measure() * (column.drawn / stock.fullDraw());
        stockMeasure += whole;
        pieceMeasure += used;
        // Where layouts are nearly full, the waste of the last one says nothing about its pieces.
        double most = staged ? Math.min(3, Math.pow(stockMeasure / pieceMeasure, 2)) : 3;
        for (int row : column.rows) {
            DemandRow wanted = instance.row(row);
            double fair = wanted.measure()
                    * bias(row)
                    * Math.min(most, whole / used)
                    * (1 + 0.2 * wanted.measure() * wanted.smallest() / whole);
            worth[row] += (fair - worth[row]) * (0.1 + 0.3 * context.random.nextDouble());
        }
    }

    private double bias(int row) {
        return staged ? Math.pow(instance.row(row).measure() / largest, SIZE_BIAS) : 1;
    }

    /** Rows in their order of urgency; those before the head have had their turn as the lead. */
    private static final class Waiting {
        final List<Integer> rows = new ArrayList<>();
        int head;

        /** All wanted rows if they are few; else the lead, the next in line, and a sample of the others. */
        int[] window(ResidualProblem rest, int lead, int size, SplittableRandom random) {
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
