package dev.recut.solver.kind.coil;

import dev.recut.solver.colgen.GroupSubsets;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prices a coil. {@link GreedyCoilFill} builds the cuttable layouts, {@link PricingRelaxation} gives the bound, and
 * {@link SimulatedAnnealing} is the local search.
 */
final class CoilPricer implements Pricer {
    /** The rows that one layout is built from. */
    private static final int ROWS = 9;

    private static final int MIXES = 2;

    final LengthRanges ranges;
    final StepCounter steps;
    final SplittableRandom random;
    private final Instance instance;
    private final PricingRelaxation relaxation;

    CoilPricer(Instance instance, StepCounter steps, SplittableRandom random) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        ranges = new LengthRanges(instance);
        relaxation = new PricingRelaxation(instance, ranges, steps);
    }

    @Override
    public boolean fits(int row, int supply) {
        return instance.eligibility.accepts(row, supply) && fitsBySize(row, supply);
    }

    @Override
    public boolean fitsBySize(int row, int supply) {
        Supply coil = instance.supply(supply);
        return instance.row(row).width() <= coil.usableWidth() && ranges.shortest[row] <= coil.usableLength();
    }

    @Override
    public @Nullable Column build(CuttingPattern pattern) {
        steps.add(300L * pattern.strips().size() + 300);
        if (!pattern.withinLimits(instance)) {
            return null;
        }
        Supply coil = instance.supply(pattern.supply());
        long along = instance.lengthCapacity(coil);
        for (StripRun strip : pattern.strips()) {
            long across = instance.widthCapacity(coil);
            for (int p = 0; p < strip.items.length; p++) {
                int row = StripRun.row(strip.items[p]);
                long weight = instance.row(row).width() + instance.kerf;
                if (strip.counts[p] > across / weight
                        || strip.size < ranges.shortest[row]
                        || strip.size > ranges.longest[row]) {
                    return null;
                }
                across -= strip.counts[p] * weight;
            }
            if (strip.count > along / (strip.size + instance.kerf)) {
                return null;
            }
            along -= strip.count * (strip.size + instance.kerf);
        }
        return Column.of(
                instance, new CuttingPattern(pattern.supply(), false, 0, StripRun.widestFirst(pattern.strips())), 0);
    }

    @Override
    public double price(PricingProblem pricing) {
        int[] rows = byValue(pricing);
        GroupSubsets choice = GroupSubsets.of(pricing, rows, random);
        List<RelaxedLayout> mixes = new ArrayList<>();
        for (int[] set : choice.complete() || pricing.mode() != PricingMode.RELAXED ? choice.sets() : List.of(rows)) {
            int[] inOrder = choice.complete()
                    ? set
                    : Arrays.stream(rows)
                            .filter(row -> Arrays.stream(set).anyMatch(member -> member == row))
                            .toArray();
            mixes.add(relaxation.byArea(pricing, new RelaxedLayout(inOrder)));
        }
        mixes.sort(Comparator.comparingDouble(mix -> -mix.gain));
        if (pricing.mode() == PricingMode.RELAXED) {
            return offerRelaxed(pricing, mixes);
        }
        int offered = 0;
        for (int k = 0; k < mixes.size() && offered < MIXES && mixes.get(k).gain > pricing.threshold(); k++) {
            offered += offer(pricing, mixes.get(k).rows) ? 1 : 0;
        }
        return choice.complete() && !mixes.isEmpty()
                ? mixes.get(0).gain
                : relaxation.byArea(pricing, new RelaxedLayout(rows)).gain;
    }

    @Override
    public boolean hasRelaxation() {
        return true;
    }

    @Override
    public void localSearch(
            ResidualProblem residual,
            List<ColumnUse> start,
            double[] surcharge,
            long work,
            Consumer<List<ColumnUse>> sink) {
        if (MetropolisWalk.takes(residual, start)) {
            new SimulatedAnnealing(new MetropolisWalk(this, residual, start, surcharge)).run(work, random, sink);
        }
    }

    /** The rows that fit and are worth cutting, the most valuable first. */
    private int[] byValue(PricingProblem pricing) {
        ResidualProblem residual = pricing.residual();
        int[] rows = new int[residual.rows.length];
        double[] values = new double[rows.length];
        int count = 0;
        for (int row : residual.rows) {
            double value = pricing.value(row);
            if (value > 0 && residual.open(row) && fits(row, pricing.supply())) {
                int at = count++;
                for (; at > 0 && values[at - 1] < value; at--) {
                    values[at] = values[at - 1];
                    rows[at] = rows[at - 1];
                }
                values[at] = value;
                rows[at] = row;
            }
        }
        steps.add(25L * rows.length + (long) count * (count / 2 + 80) + 200);
        return Arrays.copyOf(rows, count);
    }

    private double offerRelaxed(PricingProblem pricing, List<RelaxedLayout> mixes) {
        double bound =
                Math.max(pricing.threshold(), -instance.supply(pricing.supply()).newCost());
        if (bound > pricing.threshold()) {
            // A branching decision may need this coil cut even with no piece on it.
            pricing.offer(
                    Column.relaxed(instance, pricing.supply(), new int[] {pricing.residual().rows[0]}, new double[1]));
        }
        for (int k = 0; k < mixes.size() && mixes.get(k).gain > bound; k++) {
            RelaxedLayout mix = relaxation.byCoverage(pricing, mixes.get(k));
            if (mix.gain > bound) {
                relaxation.byConvexHull(pricing, mix, bound);
            }
            if (mix.gain > bound) {
                bound = mix.gain;
                int[] used = IntStream.range(0, mix.rows.length)
                        .filter(i -> mix.areas[i] > 1e-6)
                        .toArray();
                int[] rows = Arrays.stream(used).map(i -> mix.rows[i]).toArray();
                double[] areas =
                        Arrays.stream(used).mapToDouble(i -> mix.areas[i]).toArray();
                pricing.offer(used.length == 0 ? null : Column.relaxed(instance, pricing.supply(), rows, areas));
            }
        }
        return bound;
    }

    /** Offers a few layouts of some rows; returns whether one of them beats the threshold. */
    private boolean offer(PricingProblem pricing, int[] mix) {
        if (mix.length == 0) {
            return false;
        }
        int[] rows = Arrays.copyOf(mix, Math.min(mix.length, ROWS));
        double missing =
                Arrays.stream(rows).mapToDouble(pricing.residual()::missing).sum();
        boolean mayFinish =
                missing > 0 && missing <= instance.supply(pricing.supply()).measure();
        boolean beats = false;
        for (int attempt = 0; attempt < (pricing.mode() == PricingMode.QUICK ? 1 : 2) && !beats; attempt++) {
            beats = offer(pricing, new GreedyCoilFill(this, pricing, rows, false).strips(attempt * 0.2));
        }
        return (mayFinish && offer(pricing, new GreedyCoilFill(this, pricing, rows, true).strips(0.05))) || beats;
    }

    private boolean offer(PricingProblem pricing, List<StripRun> strips) {
        Column column = build(new CuttingPattern(pricing.supply(), false, 0, strips));
        if (column == null || pricing.residual().maxRepeat(column) == 0) {
            return false;
        }
        pricing.offer(column);
        return column.gain(pricing.prices()) > pricing.threshold();
    }
}
