package dev.recut.solver.kind.coil;

import dev.recut.model.Limits;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A greedy heuristic with look-ahead that fills one coil strip by strip. For up to five lengths a row it solves the
 * knapsack across the coil, and takes the strip whose value plus an estimate for the rest of the coil is highest. In
 * the end it lengthens the strips into what is left. It suits a handful of rows.
 */
final class GreedyCoilFill {
    private final Instance instance;
    private final LengthRanges ranges;
    private final SplittableRandom random;
    private final StepCounter steps;
    private final int[] rows;
    private final double[] value;
    private final double[] width;
    private final double[] least;
    private final double[] most;
    private final double bonus;
    private final long widthCapacity;
    private final SlittingKnapsack knapsack;
    private final List<StripRun> strips = new ArrayList<>();
    private long lengthCapacity;
    private int stripsLeft;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record StripOption(long length, int[] counts, double value, double covered) {}

    /**
     * @param rows the most valuable first
     * @param finishing whether area below a row's minimum counts for much more than area above it
     */
    GreedyCoilFill(CoilPricer pricer, PricingProblem pricing, int[] rows, boolean finishing) {
        ResidualProblem residual = pricing.residual();
        this.rows = rows;
        instance = residual.instance;
        ranges = pricer.ranges;
        random = pricer.random;
        steps = pricer.steps;
        value = new double[rows.length];
        width = new double[rows.length];
        least = new double[rows.length];
        most = new double[rows.length];
        knapsack = new SlittingKnapsack(rows.length, steps);
        for (int i = 0; i < rows.length; i++) {
            value[i] = Math.max(0, pricing.value(rows[i]));
            width[i] = Ticks.units(instance.row(rows[i]).width());
            least[i] = residual.missing(rows[i]);
            most[i] = residual.most[rows[i]];
            knapsack.weight[i] = instance.row(rows[i]).width() + instance.kerf;
        }
        Supply coil = instance.supply(pricing.supply());
        bonus = finishing ? 5 * (value[0] + instance.costs.scale() / coil.measure()) : 0;
        widthCapacity = instance.widthCapacity(coil);
        lengthCapacity = instance.lengthCapacity(coil);
        stripsLeft = instance.maxStrips;
    }

    /** @param noise how far chance may raise or lower a strip's value */
    List<StripRun> strips(double noise) {
        while (stripsLeft > 0) {
            List<StripOption> candidates = candidates();
            if (candidates.isEmpty()) {
                break;
            }
            StripOption widest = Collections.max(candidates, Comparator.comparingDouble(StripOption::covered));
            StripOption best = widest;
            double highest = Double.NEGATIVE_INFINITY;
            for (StripOption candidate : candidates) {
                double score =
                        candidate.value() * (1 + noise * random.nextDouble()) + 0.97 * prospect(candidate, widest);
                if (score > highest) {
                    highest = score;
                    best = candidate;
                }
            }
            cut(best);
        }
        stretch();
        return strips;
    }

    private List<StripOption> candidates() {
        long capacity = lengthCapacity - instance.kerf;
        long[] lengths = new long[5 * rows.length];
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            long shortest = ranges.shortest[rows[i]];
            long longest = Math.min(
                    Math.min(capacity, ranges.longest[rows[i]]), ranges.down(most[i] / width[i] * Ticks.PER_UNIT));
            if (longest < shortest || (value[i] == 0 && (bonus == 0 || least[i] <= 0))) {
                continue;
            }
            double run = most[i] / width[i] * Ticks.PER_UNIT;
            long fewest = (lengthCapacity + longest + instance.kerf - 1) / (longest + instance.kerf);
            lengths[count++] = shortest;
            lengths[count++] = longest;
            lengths[count++] =
                    Math.max(shortest, ranges.down((double) lengthCapacity / (double) fewest) - instance.kerf);
            lengths[count++] = Math.max(shortest, ranges.down(run / Math.ceil(run / (double) longest)));
            lengths[count++] = Math.min(
                    longest,
                    Math.max(shortest, ranges.down((double) lengthCapacity / (double) (fewest + 1)) - instance.kerf));
        }
        Arrays.sort(lengths, 0, count);
        List<StripOption> candidates = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            StripOption candidate = k > 0 && lengths[k] == lengths[k - 1] ? null : slit(lengths[k]);
            if (candidate != null) {
                candidates.add(candidate);
            }
        }
        steps.add(100L * rows.length + 100);
        return candidates;
    }

    private @Nullable StripOption slit(long length) {
        double units = Ticks.units(length);
        for (int i = 0; i < rows.length; i++) {
            double piece = width[i] * units;
            boolean inRange = ranges.shortest[rows[i]] <= length && length <= ranges.longest[rows[i]];
            knapsack.most[i] = inRange
                    ? (int) Math.min(
                            Limits.QUANTITY, (most[i] + instance.row(rows[i]).slack() / 2) / piece)
                    : 0;
            if (bonus > 0 && least[i] > 0) {
                knapsack.most[i] = (int) Math.min(knapsack.most[i], Math.ceil(least[i] / piece));
            }
            knapsack.value[i] = piece * (value[i] + (least[i] > 0 ? bonus : 0));
        }
        if (knapsack.solve(widthCapacity, instance.maxPieces) <= 0) {
            return null;
        }
        double worth = 0;
        double covered = 0;
        for (int i = 0; i < rows.length; i++) {
            double area = knapsack.best[i] * width[i] * units;
            worth += value[i] * area + bonus * Math.min(area, Math.max(0, least[i]));
            covered += knapsack.best[i] * width[i];
        }
        return new StripOption(length, knapsack.best.clone(), worth, covered);
    }

    /** The value of the rest of the coil after a strip, if the rows that are left could be cut to any width and length. */
    private double prospect(StripOption candidate, StripOption widest) {
        long rest = lengthCapacity - candidate.length() - instance.kerf;
        long usable = 0;
        double[] left = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            long shortest = ranges.shortest[rows[i]];
            long longest = ranges.longest[rows[i]];
            double area = most[i] - candidate.counts()[i] * width[i] * Ticks.units(candidate.length());
            left[i] = Math.max(
                    0,
                    Math.min(
                            area,
                            Math.floor(area / (width[i] * Ticks.units(shortest)) + 1e-9)
                                    * width[i]
                                    * Ticks.units(longest)));
            if (left[i] > 0) {
                usable = Math.max(usable, (long) Math.min(
                        (double) rest,
                        (double) Math.min(stripsLeft - 1, rest / (shortest + instance.kerf)) * (double) longest));
            }
        }
        double space = widest.covered() * Ticks.units(usable);
        double sum = 0;
        for (int i = 0; i < rows.length && bonus > 0; i++) {
            double missing = least[i] - candidate.counts()[i] * width[i] * Ticks.units(candidate.length());
            double area = Math.max(0, Math.min(Math.min(missing, left[i]), space));
            sum += (bonus + value[i]) * area;
            left[i] -= area;
            space -= area;
        }
        for (int i = 0; i < rows.length; i++) {
            sum += value[i] * Math.min(left[i], space);
            space -= Math.min(left[i], space);
        }
        steps.add(25L * rows.length + 40);
        return sum;
    }

    /** On a long coil the strip is repeated, up to a few strips short of where the coil or a row would run out. */
    private void cut(StripOption strip) {
        double times = (double) Math.min(stripsLeft, lengthCapacity / (strip.length() + instance.kerf));
        Map<Integer, Integer> pieces = new LinkedHashMap<>();
        for (int i = 0; i < rows.length; i++) {
            if (strip.counts()[i] > 0) {
                pieces.put(StripRun.item(rows[i], false), strip.counts()[i]);
                times = Math.min(
                        times,
                        (bonus > 0 && least[i] > 0 ? least[i] : most[i])
                                / (strip.counts()[i] * width[i] * Ticks.units(strip.length())));
            }
        }
        int count = (int) Math.max(1, times - 2);
        strips.add(StripRun.of(strip.length(), count, pieces));
        take(strips.get(strips.size() - 1), strip.length());
        lengthCapacity -= count * instance.kerf;
        stripsLeft -= count;
    }

    private void stretch() {
        strips.sort(Comparator.comparingDouble(strip -> -worth(strip)));
        for (int s = 0; s < strips.size(); s++) {
            StripRun strip = strips.get(s);
            double more = (double) Math.min(lengthCapacity / strip.count, ranges.longest(strip) - strip.size);
            for (int p = 0; p < strip.items.length; p++) {
                int i = index(strip.items[p]);
                more = Math.min(more, most[i] / (width[i] * strip.counts[p] * strip.count) * Ticks.PER_UNIT);
            }
            long added = ranges.down(Math.max(0, more));
            take(strip, added);
            strips.set(s, strip.sized(strip.size + added));
        }
        steps.add(200L * strips.size());
    }

    private double worth(StripRun strip) {
        double sum = 0;
        for (int p = 0; p < strip.items.length; p++) {
            int i = index(strip.items[p]);
            sum += strip.counts[p] * width[i] * (value[i] + (least[i] > 0 ? bonus : 0));
        }
        return sum;
    }

    private void take(StripRun strip, long length) {
        lengthCapacity -= strip.count * length;
        for (int p = 0; p < strip.items.length; p++) {
            int i = index(strip.items[p]);
            double area = width[i] * Ticks.units(length) * strip.counts[p] * strip.count;
            least[i] -= area;
            most[i] -= area;
        }
    }

    private int index(int item) {
        int i = 0;
        while (rows[i] != StripRun.row(item)) {
            i++;
        }
        return i;
    }
}
