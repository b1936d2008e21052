package dev.recut.solver.coil;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Use;
import dev.recut.solver.lp.Simplex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the knives of some layouts as they are, and chooses all their strips' lengths together by a linear program. */
final class Settling {
    private final CoilGenerator generator;
    private final Instance instance;
    private final Ranges ranges;
    private final Room room;
    private final Simplex simplex;
    /** By row: its constraint, the area with all strips at their shortest, and the area of one step of the grid. */
    private final Map<Integer, Integer> constraint = new LinkedHashMap<>();

    private final double[] base;
    private final double[] step;

    Settling(CoilGenerator generator, Room room) {
        this.generator = generator;
        this.room = room;
        instance = room.instance;
        ranges = generator.ranges;
        simplex = new Simplex(generator.steps);
        base = new double[room.least.length];
        step = new double[room.least.length];
    }

    /** Null if the rounded lengths do not fit the room. */
    @Nullable
    List<Use> settle(List<Cuts> coils) {
        List<int[]> variables = coils.stream().map(this::state).toList();
        for (Map.Entry<Integer, Integer> entry : constraint.entrySet()) {
            int row = entry.getKey();
            double unit = instance.row(row).smallest();
            double most = room.most[row] - base[row];
            // Lengths are rounded down afterwards, so the minimum gets a margin if the range has room for one.
            double least = Math.min(most, room.missing(row) - base[row] + step[row]);
            if (most < -instance.row(row).slack()) {
                return null;
            }
            simplex.setRowBounds(entry.getValue(), Math.max(0, least) / unit, Math.max(0, most) / unit);
            simplex.addVariable(
                    instance.shortage.penalty(row) * unit / instance.costs.scale(),
                    new int[] {entry.getValue()},
                    new double[] {1});
        }
        simplex.solve();
        Room rest = room.copy();
        List<Use> settled = new ArrayList<>();
        for (int u = 0; u < coils.size(); u++) {
            Cuts cuts = coils.get(u);
            List<StripRun> strips = new ArrayList<>();
            for (int s = 0; s < cuts.strips().size(); s++) {
                StripRun strip = cuts.strips().get(s);
                strips.add(strip.sized(ranges.shortest(strip)
                        + ranges.down(Math.max(
                                0,
                                simplex.value(variables.get(u)[s]) * (1 + 1e-11) * (double) ranges.shortest(strip)))));
            }
            Column column = generator.build(cuts.with(strips));
            if (column == null || rest.capacity(column) < 1) {
                return null;
            }
            rest.take(column, 1);
            settled.add(new Use(column, 1));
        }
        return settled;
    }

    /** A variable for each run of strips: by how much it is longer than its shortest, as a share of that. */
    private int[] state(Cuts cuts) {
        long whole = instance.room(instance.supply(cuts.supply()).length());
        long free = whole
                - cuts.strips().stream()
                        .mapToLong(strip -> strip.count * (ranges.shortest(strip) + instance.kerf))
                        .sum();
        int along = simplex.addRow(0, (double) free / (double) whole);
        return cuts.strips().stream()
                .mapToInt(strip -> {
                    long shortest = ranges.shortest(strip);
                    int[] rows = new int[strip.items.length + 1];
                    double[] entries = new double[rows.length];
                    double cost = 0;
                    for (int p = 0; p < strip.items.length; p++) {
                        int row = StripRun.row(strip.items[p]);
                        double area = instance.amount(row, shortest) * strip.counts[p] * strip.count;
                        base[row] += area;
                        step[row] += area * (double) ranges.grid / (double) shortest;
                        cost += area * instance.costs.piece(row, cuts.supply());
                        rows[p] = constraint.computeIfAbsent(row, unused -> simplex.addRow(0, 0));
                        entries[p] = area / instance.row(row).smallest();
                    }
                    rows[strip.items.length] = along;
                    entries[strip.items.length] = (double) (strip.count * shortest) / (double) whole;
                    int variable = simplex.addVariable(cost / instance.costs.scale(), rows, entries);
                    simplex.setUpper(variable, (double) (ranges.longest(strip) - shortest) / (double) shortest);
                    return variable;
                })
                .toArray();
    }
}
