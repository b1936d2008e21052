package dev.recut.solver.coil;

import dev.recut.model.Limits;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.knapsack.Ticks;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** Bounds the area that some rows can take from a coil, if each strip alone keeps to their maxima. */
final class Coverage {
    private static final int NODES = 300;

    /** Strips of lengths in a range, which are covered to at most this width. */
    private record Band(long shortest, long longest, double width) {}

    private final Band[] bands;
    private final long[] counts;
    private final long kerf;
    private final Steps steps;
    private double most;
    private int nodes;

    Coverage(Room room, Ranges ranges, int[] rows, long widthRoom, Steps steps) {
        Instance instance = room.instance;
        this.steps = steps;
        kerf = instance.kerf;
        long[] ends = Arrays.stream(rows)
                .mapToObj(row -> LongStream.of(ranges.shortest[row], ranges.longest[row]))
                .flatMapToLong(both -> both)
                .distinct()
                .sorted()
                .toArray();
        Slitter slitter = new Slitter(rows.length, steps);
        List<Band> found = new ArrayList<>();
        // Each end, and each stretch between two ends, has its own set of rows.
        for (int k = 0; k < 2 * ends.length - 1; k++) {
            long from = ends[k / 2];
            long to = ends[(k + 1) / 2];
            for (int i = 0; i < rows.length; i++) {
                int row = rows[i];
                slitter.weight[i] = instance.row(row).width() + kerf;
                slitter.value[i] = Ticks.units(instance.row(row).width());
                slitter.most[i] = ranges.shortest[row] <= from && to <= ranges.longest[row]
                        ? (int) Math.min(Limits.QUANTITY, room.most[row] / instance.amount(row, from) + 1e-9)
                        : 0;
            }
            double width = slitter.solve(widthRoom, instance.maxPieces) > 0 ? slitter.ceiling(widthRoom) : 0;
            Band last = found.isEmpty() ? null : found.get(found.size() - 1);
            if (last != null && last.width() == width && last.longest() == from) {
                found.set(found.size() - 1, new Band(last.shortest(), to, width));
            } else if (width > 0) {
                found.add(new Band(from, to, width));
            }
        }
        bands = found.stream()
                .sorted(Comparator.comparingDouble(band -> -band.width()))
                .toArray(Band[]::new);
        counts = new long[bands.length];
        steps.add(3000);
    }

    /** The most area along a coil that has this much room for strips and their kerfs. */
    double area(long lengthRoom, int maxStrips) {
        most = 0;
        nodes = NODES;
        extend(0, lengthRoom, maxStrips);
        steps.add(25L * (NODES - nodes) + 20);
        return (nodes >= 0 ? most * (1 + 1e-9) : bands[0].width() * (double) lengthRoom) / Ticks.PER_UNIT;
    }

    /** Chooses how many strips each band has, at their least length; what is left then stretches the widest first. */
    private void extend(int band, long rest, long strips) {
        double area = 0;

        long free = rest;
        for (int b = 0; b < band; b++) {
            long stretch = (long)
                    Math.min((double) free, (double) counts[b] * (double) (bands[b].longest() - bands[b].shortest()));
            area += bands[b].width() * (double) (counts[b] * bands[b].shortest() + stretch);
            free -= stretch;
        }
        most = Math.max(most, area);
        if (band == bands.length || area + bands[band].width() * (double) free <= most * (1 + 1e-9)) {
            return;
        }
        long step = bands[band].shortest() + kerf;
        for (long count = Math.min(strips, rest / step); count >= 0 && --nodes >= 0; count--) {
            counts[band] = count;
            extend(band + 1, rest - count * step, strips - count);
        }
    }
}
