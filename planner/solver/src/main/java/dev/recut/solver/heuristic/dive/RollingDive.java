package dev.recut.solver.heuristic.dive;

import dev.recut.solver.colgen.AggregatedRelaxation;
import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.Duals;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A dive for thousands of rows, on a rolling horizon. A window holds a sample of the rows of all sizes. Its linear program
 * is solved and rounded down greedily, and new rows join what that leaves, so only the last window pays for rounding.
 *
 * <p>A turn is one window. Each pass has larger windows than the last, which waste less and take longer, until one holds
 * the whole problem.
 */
public final class RollingDive {
    private static final int FIRST_WINDOW = 150;
    private static final double WHOLE = 1e-6;
    private static final double LEAST_FRACTION = 0.3;

    /** Each divided by the rows of a window: the gap to which it is solved, and the reduced cost that a column may have. */
    private static final double GAP = 0.015;

    private static final double TOLERATED = 0.15;

    /** At least this share of a window's columns is cut, whatever their reduced costs. */
    private static final double LEAST_CUT = 0.7;

    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final SearchContext context;
    private final Incumbent incumbent;
    private final AggregatedRelaxation relaxation;
    private final List<ColumnUse> uses = new ArrayList<>();
    private final Deque<Integer> waiting = new ArrayDeque<>();
    private List<ColumnValue> last = List.of();
    private ResidualProblem rest;
    private int size = FIRST_WINDOW;

    public RollingDive(SearchContext context, Incumbent incumbent, AggregatedRelaxation relaxation) {
        this.relaxation = relaxation;
        this.context = context;
        this.incumbent = incumbent;
        rest = incumbent.residual;
    }

    public boolean turn() {
        if (waiting.isEmpty()) {
            begin();
        }
        Set<Integer> window = new LinkedHashSet<>();
        last.forEach(
                level -> Arrays.stream(level.column().rows).filter(rest::wanted).forEach(window::add));
        for (int added = 0; !waiting.isEmpty() && (window.size() < size || added < size / 4); added++) {
            window.add(waiting.remove());
        }
        ResidualProblem part = rest.view(window.stream().mapToInt(row -> row).toArray(), rest.supplies);
        List<ColumnUse> start = new SequentialValueCorrection(context, part).pass(PricingMode.QUICK);
        ColumnGeneration generation = ColumnGeneration.cuttable(context, part).seeded(start);
        last.forEach(level -> generation.master.add(level.column()));
        long work = (long) size * size * StepCounter.MILLISECOND / 100;
        generation.solveWithin(part, GAP / size, work);
        if (waiting.isEmpty()) {
            Incumbent local = new Incumbent(part, context.steps, start, false, candidate -> {});
            new LimitedDiscrepancyDive(context, generation, local, part, 0, work).run(0);
            uses.addAll(local.cheapest().uses());
            incumbent.offer(uses);
            size = Math.min(2 * size, rest.rows.length);
        } else {
            last = generation.master.solution();
            roundDown();
        }
        return true;
    }

    /** Any run of rows in the sequence has sizes that are spread as evenly as in the whole, within each group and class. */
    private void begin() {
        Instance instance = context.instance;
        rest = incumbent.residual.copy();
        uses.clear();
        last = List.of();
        int[] bySize = rest.byMeasure();
        double shift = context.random.nextDouble();
        IntStream.range(0, bySize.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(rank -> instance.maxGroups == 1
                                ? instance.row(bySize[rank]).group()
                                : 0)
                        .thenComparingInt(rank ->
                                instance.eligibility.fragmented() ? instance.eligibility.rowClass(bySize[rank]) : 0)
                        .thenComparingDouble(rank -> (shift + rank * GOLDEN_RATIO) % 1))
                .forEach(rank -> waiting.add(bySize[rank]));
        context.steps.add(500L * bySize.length);
    }

    /**
     * Cuts the whole part of each column's value, and then the columns that still fit, the largest fraction first. Those that
     * are poor at the duals of the whole problem wait for better company in the next window.
     */
    private void roundDown() {
        Duals duals = relaxation.duals();
        List<ColumnValue> good = last.stream()
                .sorted(Comparator.comparingDouble(level -> duals.reducedCost(context.instance, level.column())))
                .toList();
        int end = good.size();
        double tolerated = TOLERATED / size * context.instance.costs.scale();
        while (end > good.size() * LEAST_CUT
                && duals.reducedCost(context.instance, good.get(end - 1).column()) > tolerated) {
            end--;
        }
        good.subList(0, end).forEach(level -> cut(level.column(), (long) (level.value() + WHOLE)));
        good.subList(0, end).stream()
                .filter(level -> (level.value() + WHOLE) % 1 > LEAST_FRACTION)
                .sorted(Comparator.comparingDouble(level -> -(level.value() % 1)))
                .forEachOrdered(level -> cut(level.column(), 1));
    }

    private void cut(Column column, long repeat) {
        long times = Math.min(repeat, rest.maxRepeat(column));
        if (times > 0) {
            rest.take(column, times);
            uses.add(new ColumnUse(column, times));
        }
    }
}
