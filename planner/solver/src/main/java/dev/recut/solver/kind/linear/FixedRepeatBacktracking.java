package dev.recut.solver.kind.linear;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The search for layouts with given repeats for linear stock, by backtracking. Row by row,
 * largest first, it tries the ways to write the demand as a sum of the repeats. It gives up after a few hundred nodes.
 */
final class FixedRepeatBacktracking {
    private static final int NODES = 600;

    private final SearchContext context;
    private final int supply;
    private final ResidualProblem residual;
    private final long[] repeats;
    private final int[] rows;
    private final long[] rest;
    private final int[] knives;
    private final int[][] counts;
    /** From each row on: the capacity that its minima need, and the least weight. */
    private final double[] needed;

    private final long[] lightest;
    private final long flips;
    private final List<ColumnUse> found = new ArrayList<>();
    private int nodes = NODES;

    FixedRepeatBacktracking(SearchContext context, int supply, ResidualProblem residual, long[] repeats) {
        this.context = context;
        this.supply = supply;
        this.residual = residual;
        this.repeats = repeats;
        rows = residual.rows;
        rest = new long[repeats.length];
        knives = new int[repeats.length];
        counts = new int[rows.length][repeats.length];
        needed = new double[rows.length + 1];
        lightest = new long[rows.length + 1];
        flips = context.random.nextLong();
    }

    /** The residual problem's rows should come largest first. */
    @Nullable
    List<ColumnUse> search() {
        Arrays.fill(rest, context.instance.lengthCapacity(context.instance.supply(supply)));
        Arrays.fill(knives, residual.instance.maxPieces);
        lightest[rows.length] = Long.MAX_VALUE;
        for (int i = rows.length - 1; i >= 0; i--) {
            long weight = context.instance.row(rows[i]).size() + context.instance.kerf;
            needed[i] = needed[i + 1] + (double) weight * residual.missing(rows[i]);
            lightest[i] = Math.min(lightest[i + 1], weight);
            if (!context.instance.eligibility.accepts(rows[i], supply) && residual.missing(rows[i]) > 0) {
                context.steps.add(25L * rows.length);
                return null;
            }
        }
        boolean solved = placeRow(0);
        context.steps.add(25L * (NODES - nodes) + 25L * rows.length + 100);
        return solved ? found : null;
    }

    private boolean placeRow(int i) {
        if (i == rows.length) {
            return build();
        }
        double usable = 0;
        for (int j = 0; j < repeats.length; j++) {
            if (rest[j] >= lightest[i] && knives[j] > 0) {
                usable += (double) rest[j] * (double) repeats[j];
            }
        }
        return usable >= needed[i] && place(i, 0, (long) residual.missing(rows[i]), (long) residual.most[rows[i]]);
    }

    private boolean place(int i, int j, long least, long most) {
        if (j == repeats.length) {
            return least <= 0 && placeRow(i + 1);
        }
        if (--nodes < 0) {
            return false;
        }
        long weight = context.instance.row(rows[i]).size() + context.instance.kerf;
        int highest = (int) Math.min(Math.min(knives[j], rest[j] / weight), most / repeats[j]);
        int lowest = j == repeats.length - 1 && least > 0
                ? (int) Math.min(highest + 1L, (least + repeats[j] - 1) / repeats[j])
                : 0;
        boolean rising = ((flips >>> ((i * 5 + j) & 63)) & 1) == 1;
        for (int k = lowest; k <= highest && nodes >= 0; k++) {
            int count = rising ? k : highest + lowest - k;
            counts[i][j] = count;
            rest[j] -= count * weight;
            knives[j] -= count;
            boolean solved = place(i, j + 1, least - count * repeats[j], most - count * repeats[j]);
            rest[j] += count * weight;
            knives[j] += count;
            if (solved) {
                return true;
            }
        }
        return false;
    }

    private boolean build() {
        found.clear();
        nodes -= 20;
        for (int j = 0; j < repeats.length; j++) {
            Map<Integer, Integer> pieces = new LinkedHashMap<>();
            for (int i = 0; i < rows.length; i++) {
                if (counts[i][j] > 0) {
                    pieces.put(StripRun.item(rows[i], false), counts[i][j]);
                }
            }
            if (pieces.isEmpty()) {
                continue;
            }
            Column column =
                    context.pricer.build(new CuttingPattern(supply, true, 0, List.of(StripRun.of(0, 1, pieces))));
            if (column == null) {
                return false;
            }
            found.add(new ColumnUse(column, repeats[j]));
        }
        return true;
    }
}
