package dev.recut.solver.coil;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Supply;
import dev.recut.solver.knapsack.Ticks;
import dev.recut.solver.lp.Simplex;
import dev.recut.solver.steps.Steps;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Bounds what one coil can gain, with each order's remaining area in view: without that, a program would cut a small
 * order from a fraction of a coil. Three bounds, each tighter and dearer than the one before.
 */
final class Relaxation {
    /** Beyond so many rows, coverage is not worked out. */
    private static final int ROWS = 10;

    private static final int ROUNDS = 10;
    private static final int CACHE = 100_000;

    private final Instance instance;
    private final Ranges ranges;
    private final Steps steps;
    private final Map<Long, Coverage> coverages = new HashMap<>();

    Relaxation(Instance instance, Ranges ranges, Steps steps) {
        this.instance = instance;
        this.ranges = ranges;
        this.steps = steps;
    }

    /** As if the rows could cover the whole coil. */
    Mix byArea(Request request, Mix mix) {
        return fill(request, mix, false);
    }

    /** The first so many rows together take no more than they can cover. */
    Mix byCoverage(Request request, Mix mix) {
        return fill(request, mix, true);
    }

    /**
     * The best blend of layouts that keeps to the rows' maxima: a small column generation of its own, whose duals say
     * what a row is still worth once its maximum binds. It stops as soon as the gain is known to be below the floor.
     */
    void byBlend(Request request, Mix mix, double floor) {
        int size = mix.rows.length;
        if (size < 2 || size > ROWS) {
            return;
        }
        Supply coil = instance.supply(request.supply());
        double[] values = new double[size];
        Arrays.setAll(values, i -> request.value(mix.rows[i]));
        double[] worth = values.clone();
        int[] indices = IntStream.rangeClosed(0, size).toArray();
        Simplex simplex = new Simplex(steps);
        int[] areas = new int[size];
        for (int i = 0; i < size; i++) {
            areas[i] = simplex.addVariable(
                    -values[i] / values[0], new int[] {simplex.addRow(0, Double.POSITIVE_INFINITY)}, new double[] {-1});
            simplex.setUpper(areas[i], request.room().most[mix.rows[i]] / coil.measure());
        }
        simplex.addRow(0, 1);
        steps.add(2500);
        for (int round = 0; round < ROUNDS; round++) {
            Coverage coverage =
                    new Coverage(request.room(), ranges, mix.rows, worth, instance.room(coil.width()), steps);
            double bound = coverage.value(instance.room(coil.length()), instance.maxStrips) - coil.newCost();
            double[] layout = new double[size + 1];
            layout[size] = 1;
            for (int i = 0; i < size; i++) {
                bound += Math.max(0, values[i] - worth[i]) * request.room().most[mix.rows[i]];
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

    private Mix fill(Request request, Mix mix, boolean covering) {
        Supply coil = instance.supply(request.supply());
        double whole = Ticks.units(coil.length() - 2 * instance.trim) * Ticks.units(coil.width() - 2 * instance.trim);
        double taken = 0;
        long key = Column.mix(~coil.width());
        mix.gain = -coil.newCost();
        for (int i = 0; i < mix.rows.length; i++) {
            int row = mix.rows[i];
            key += Column.mix(Column.mix(row) + Double.doubleToLongBits(request.room().most[row]));
            double covered = covering && i < ROWS
                    ? coverage(request.room(), mix.rows, i + 1, key, coil)
                            .value(instance.room(coil.length()), instance.maxStrips)
                    : whole;
            mix.areas[i] = Math.max(0, Math.min(request.room().most[row], Math.min(whole, covered) - taken));
            taken += mix.areas[i];
            mix.gain += mix.areas[i] * request.value(row);
        }
        steps.add(30L * mix.rows.length + 30);
        return mix;
    }

    private Coverage coverage(Room room, int[] rows, int count, long key, Supply coil) {
        if (coverages.size() > CACHE) {
            coverages.clear();
        }
        return coverages.computeIfAbsent(key, unused -> {
            double[] ones = new double[count];
            Arrays.fill(ones, 1);
            return new Coverage(room, ranges, Arrays.copyOf(rows, count), ones, instance.room(coil.width()), steps);
        });
    }
}
