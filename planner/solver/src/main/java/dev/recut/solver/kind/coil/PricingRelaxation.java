package dev.recut.solver.kind.coil;

import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.lp.Simplex;
import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Upper bounds on what one coil can gain. They keep to each order's remaining area, since otherwise the master would
 * cut a small order from a fraction of a coil. There are three, each tighter and dearer than the last: a continuous
 * knapsack by area, the same limited by {@link CoverageBound}s, and a column generation over strips' layouts. Rows
 * must come most valuable first.
 */
final class PricingRelaxation {
    /** Beyond so many rows, coverage is not worked out. */
    private static final int ROWS = 10;

    private static final int ROUNDS = 10;
    private static final int CACHE = 100_000;

    private final Instance instance;
    private final LengthRanges ranges;
    private final StepCounter steps;
    private final Map<Long, CoverageBound> coverages = new HashMap<>();

    PricingRelaxation(Instance instance, LengthRanges ranges, StepCounter steps) {
        this.instance = instance;
        this.ranges = ranges;
        this.steps = steps;
    }

    /** As if the rows could cover the whole coil. */
    RelaxedLayout byArea(PricingProblem pricing, RelaxedLayout mix) {
        return fill(pricing, mix, false);
    }

    /** The first so many rows together take no more than they can cover. */
    RelaxedLayout byCoverage(PricingProblem pricing, RelaxedLayout mix) {
        return fill(pricing, mix, true);
    }

    /**
     * The best convex combination of layouts that keeps to the rows' maxima: a small column generation of its own, whose duals say
     * what a row is still worth once its maximum binds. It stops as soon as the gain is known to be below the threshold.
     */
    void byConvexHull(PricingProblem pricing, RelaxedLayout mix, double floor) {
        int size = mix.rows.length;
        if (size < 2 || size > ROWS) {
            return;
        }
        Supply coil = instance.supply(pricing.supply());
        double[] values = new double[size];
        Arrays.setAll(values, i -> pricing.value(mix.rows[i]));
        double[] worth = values.clone();
        int[] indices = IntStream.rangeClosed(0, size).toArray();
        Simplex simplex = new Simplex(steps);
        int[] areas = new int[size];
        for (int i = 0; i < size; i++) {
            areas[i] = simplex.addVariable(
                    -values[i] / values[0], new int[] {simplex.addRow(0, Double.POSITIVE_INFINITY)}, new double[] {-1});
            simplex.setUpper(areas[i], pricing.residual().most[mix.rows[i]] / coil.measure());
        }
        simplex.addRow(0, 1);
        steps.add(2500);
        for (int round = 0; round < ROUNDS; round++) {
            CoverageBound coverage =
                    new CoverageBound(pricing.residual(), ranges, mix.rows, worth, instance.widthCapacity(coil), steps);
            double bound = coverage.value(instance.lengthCapacity(coil), instance.maxStrips) - coil.newCost();
            double[] layout = new double[size + 1];
            layout[size] = 1;
            for (int i = 0; i < size; i++) {
                bound += Math.max(0, values[i] - worth[i]) * pricing.residual().most[mix.rows[i]];
                layout[i] = coverage.area(i) / coil.measure();
            }
            mix.gain = Math.min(mix.gain, bound);
            if (mix.gain <= floor) {
                return;
            }
            simplex.addVariable(0, indices, layout);
            simplex.solve();
            for (int i = 0; i < size; i++) {
                mix.areas[i] = simplex.value(areas[i]) * coil.measure();
                worth[i] = Math.max(0, simplex.dual(i)) * values[0];
            }
            if (-simplex.objective() * values[0] * coil.measure()
                    >= mix.gain + coil.newCost() - 1e-4 * instance.costs.scale()) {
                return;
            }
        }
    }

    private RelaxedLayout fill(PricingProblem pricing, RelaxedLayout mix, boolean covering) {
        Supply coil = instance.supply(pricing.supply());
        double whole = Ticks.units(coil.usableLength()) * Ticks.units(coil.usableWidth());
        double taken = 0;
        long key = Column.mix(~coil.width());
        mix.gain = -coil.newCost();
        for (int i = 0; i < mix.rows.length; i++) {
            int row = mix.rows[i];
            key += Column.mix(Column.mix(row) + Double.doubleToLongBits(pricing.residual().most[row]));
            double covered = covering && i < ROWS
                    ? coverage(pricing.residual(), mix.rows, i + 1, key, coil)
                            .value(instance.lengthCapacity(coil), instance.maxStrips)
                    : whole;
            mix.areas[i] = Math.max(0, Math.min(pricing.residual().most[row], Math.min(whole, covered) - taken));
            taken += mix.areas[i];
            mix.gain += mix.areas[i] * pricing.value(row);
        }
        steps.add(30L * mix.rows.length + 30);
        return mix;
    }

    private CoverageBound coverage(ResidualProblem residual, int[] rows, int count, long key, Supply coil) {
        if (coverages.size() > CACHE) {
            coverages.clear();
        }
        return coverages.computeIfAbsent(key, unused -> {
            double[] ones = new double[count];
            Arrays.fill(ones, 1);
            return new CoverageBound(
                    residual, ranges, Arrays.copyOf(rows, count), ones, instance.widthCapacity(coil), steps);
        });
    }
}
