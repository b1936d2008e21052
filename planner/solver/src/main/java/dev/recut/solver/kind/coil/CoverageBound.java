package dev.recut.solver.kind.coil;

import dev.recut.model.Limits;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An upper bound on the value that some rows can take from a coil of one width, in which each strip alone keeps to the
 * rows' maxima. For each band of lengths within which the same rows may share a strip, a knapsack finds the best
 * strip; a branch and bound then chooses how many of each go along the coil. It costs two knapsacks a row, and up to
 * 300 nodes a coil.
 */
final class CoverageBound {
    private static final int NODES = 300;

    /** Strips of lengths in a range: the width that each row gets of them, and their value for one unit of length. */
    private static final class Band {
        final long shortest;
        final double[] widths;
        final double value;
        long longest;
        long count;

        Band(long shortest, long longest, double[] widths, double value) {
            this.shortest = shortest;
            this.longest = longest;
            this.widths = widths;
            this.value = value;
        }
    }

    private final List<Band> bands = new ArrayList<>();
    private final long kerf;
    private final StepCounter steps;
    private final double[] lengths;
    private double most;
    private int nodes;

    /** @param values of one unit of area, for each of the rows */
    CoverageBound(
            ResidualProblem residual,
            LengthRanges ranges,
            int[] rows,
            double[] values,
            long widthCapacity,
            StepCounter steps) {
        Instance instance = residual.instance;
        this.steps = steps;
        kerf = instance.kerf;
        long[] ends = new long[2 * rows.length];
        SlittingKnapsack knapsack = new SlittingKnapsack(rows.length, steps);
        for (int i = 0; i < rows.length; i++) {
            ends[2 * i] = ranges.shortest[rows[i]];
            ends[2 * i + 1] = ranges.longest[rows[i]];
            knapsack.weight[i] = instance.row(rows[i]).width() + kerf;
            knapsack.value[i] = Ticks.units(instance.row(rows[i]).width()) * values[i];
        }
        Arrays.sort(ends);
        // The same rows may lie on a strip of any length between two ends. An end that two rows share comes twice.
        for (int k = 0; k + 1 < ends.length; k++) {
            for (int i = 0; i < rows.length; i++) {
                int row = rows[i];
                knapsack.most[i] = ranges.shortest[row] <= ends[k] && ends[k + 1] <= ranges.longest[row]
                        ? (int) Math.min(Limits.QUANTITY, residual.most[row] / instance.amount(row, ends[k]) + 1e-9)
                        : 0;
            }
            double found = knapsack.solve(widthCapacity, instance.maxPieces);
            if (found > 0) {
                add(ends[k], ends[k + 1], knapsack, found, widthCapacity);
            }
        }
        bands.sort((first, second) -> Double.compare(second.value, first.value));
        lengths = new double[bands.size()];
        steps.add(150L * ends.length + 200);
    }

    /** The most value along a coil that has this much capacity for strips and their kerfs. */
    double value(long lengthCapacity, int maxStrips) {
        most = 0;
        nodes = NODES;
        Arrays.fill(lengths, 0);
        extend(0, lengthCapacity, maxStrips);
        steps.add(25L * (NODES - nodes) + 20);
        if (nodes < 0) {
            Arrays.fill(lengths, 0);
            lengths[0] = (double) lengthCapacity;
            most = bands.get(0).value * lengths[0];
        }
        return most * (1 + 1e-9) / Ticks.PER_UNIT;
    }

    /** The area of the row at an index, in the layout that {@link #value} found last. */
    double area(int index) {
        double area = 0;
        for (int b = 0; b < lengths.length; b++) {
            area += bands.get(b).widths[index] * lengths[b];
        }
        return area / Ticks.PER_UNIT;
    }

    private void add(long from, long to, SlittingKnapsack knapsack, double found, long widthCapacity) {
        double ceiling = knapsack.ceiling(widthCapacity);
        double[] widths = new double[knapsack.best.length];
        for (int i = 0; i < widths.length; i++) {
            widths[i] = knapsack.best[i] * Ticks.units(knapsack.weight[i] - kerf) * ceiling / found;
        }
        Band last = bands.isEmpty() ? null : bands.get(bands.size() - 1);
        if (last != null && last.longest == from && Arrays.equals(last.widths, widths)) {
            last.longest = to;
        } else {
            bands.add(new Band(from, to, widths, ceiling));
        }
    }

    /** Chooses how many strips each band has, at their least length; what is left then stretches the best first. */
    private void extend(int next, long rest, long strips) {
        double value = 0;
        double free = (double) rest;
        for (int b = 0; b < next; b++) {
            double stretch = stretch(bands.get(b), free);
            value += bands.get(b).value * ((double) (bands.get(b).count * bands.get(b).shortest) + stretch);
            free -= stretch;
        }
        if (value > most) {
            keep(value, next, rest);
        }
        if (next == bands.size() || value + bands.get(next).value * free <= most * (1 + 1e-9)) {
            return;
        }
        Band band = bands.get(next);
        long step = band.shortest + kerf;
        for (long count = Math.min(strips, rest / step); count >= 0 && --nodes >= 0; count--) {
            band.count = count;
            extend(next + 1, rest - count * step, strips - count);
        }
    }

    private void keep(double value, int next, long rest) {
        most = value;
        double free = (double) rest;
        for (int b = 0; b < lengths.length; b++) {
            double stretch = b < next ? stretch(bands.get(b), free) : 0;
            lengths[b] = b < next ? (double) (bands.get(b).count * bands.get(b).shortest) + stretch : 0;
            free -= stretch;
        }
    }

    private static double stretch(Band band, double free) {
        return Math.min(free, (double) band.count * (double) (band.longest - band.shortest));
    }
}
