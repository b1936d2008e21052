package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.lp.Simplex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the lengths of all strips of some coils together, by a linear program with a variable for each run of
 * strips, and rounds them down to the grid. The knife settings stay as they are, and must fit their coils at their
 * shortest.
 */
final class StripLengthLp {
    private final CoilPricer pricer;
    private final Instance instance;
    private final LengthRanges ranges;
    private final ResidualProblem residual;
    private final Simplex simplex;
    /** By row: its constraint, the area with all strips at their shortest, and the area of one step of the grid. */
    private final Map<Integer, Integer> constraint = new LinkedHashMap<>();

    private final double[] base;
    private final double[] step;

    StripLengthLp(CoilPricer pricer, ResidualProblem residual) {
        this.pricer = pricer;
        this.residual = residual;
        instance = residual.instance;
        ranges = pricer.ranges;
        simplex = new Simplex(pricer.steps);
        base = new double[residual.least.length];
        step = new double[residual.least.length];
    }

    /** Null if the rounded lengths do not fit the residual problem. */
    @Nullable
    List<ColumnUse> solve(List<CuttingPattern> coils) {
        List<int[]> variables = coils.stream().map(this::state).toList();
        for (Map.Entry<Integer, Integer> entry : constraint.entrySet()) {
            int row = entry.getKey();
            double unit = instance.row(row).smallest();
            double most = residual.most[row] - base[row];
            // Lengths are rounded down afterwards, so the minimum gets a margin if the range has room for one.
            double least = Math.min(most, residual.missing(row) - base[row] + step[row]);
            if (most < -instance.row(row).slack()) {
                return null;
            }
            simplex.setRowBounds(entry.getValue(), Math.max(0, least) / unit, Math.max(0, most) / unit);
            simplex.addVariable(
                    instance.shortfall.penalty(row) * unit / instance.costs.scale(),
                    new int[] {entry.getValue()},
                    new double[] {1});
        }
        simplex.solve();
        ResidualProblem rest = residual.copy();
        List<ColumnUse> settled = new ArrayList<>();
        for (int u = 0; u < coils.size(); u++) {
            CuttingPattern pattern = coils.get(u);
            List<StripRun> strips = new ArrayList<>();
            for (int s = 0; s < pattern.strips().size(); s++) {
                StripRun strip = pattern.strips().get(s);
                strips.add(strip.sized(ranges.shortest(strip)
                        + ranges.down(Math.max(
                                0,
                                simplex.value(variables.get(u)[s]) * (1 + 1e-11) * (double) ranges.shortest(strip)))));
            }
            Column column = pricer.build(pattern.with(strips));
            if (column == null || rest.maxRepeat(column) < 1) {
                return null;
            }
            rest.take(column, 1);
            settled.add(new ColumnUse(column, 1));
        }
        return settled;
    }

    /** A variable for each run of strips: by how much it is longer than its shortest, as a share of that. */
    private int[] state(CuttingPattern pattern) {
        long whole = instance.lengthCapacity(instance.supply(pattern.supply()));
        long free = whole
                - pattern.strips().stream()
                        .mapToLong(strip -> strip.count * (ranges.shortest(strip) + instance.kerf))
                        .sum();
        int along = simplex.addRow(0, (double) free / (double) whole);
        return pattern.strips().stream()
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
                        cost += area * instance.costs.piece(row, pattern.supply());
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
