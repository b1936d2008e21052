package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Ticks;
import java.util.List;

/** One coil with its runs of strips. It never changes. */
final class SlitCoil {
    final int supply;
    final KnifeSetting[] runs;
    /** By row: the cost of one unit of area on this coil. */
    final double[] costs;
    /** By run: what making it one unit longer costs. The runs come cheapest first. */
    final double[] slopes;
    /** The capacity left along the coil with all strips at their shortest, in the material's unit. */
    final double free;

    final boolean cuttable;

    /** Leaves out the runs that are empty. */
    SlitCoil(CoilEvaluator evaluator, int supply, List<KnifeSetting> offered) {
        Instance instance = evaluator.instance;
        this.supply = supply;
        costs = evaluator.costs(supply);
        int count = 0;
        for (int r = 0; r < offered.size(); r++) {
            count += offered.get(r).copies > 0 && offered.get(r).pieces > 0 ? 1 : 0;
        }
        runs = new KnifeSetting[count];
        slopes = new double[count];
        double rest = (double) evaluator.along[supply];
        long strips = 0;
        long groups = 0;
        boolean fits = true;
        for (int r = 0, placed = 0; placed < count; r++) {
            KnifeSetting run = offered.get(r);
            if (run.copies <= 0 || run.pieces == 0) {
                continue;
            }
            double slope = 0;
            for (int k = 0; k < run.rows.length; k++) {
                slope += run.widths[k] * costs[run.rows[k]];
            }
            int at = placed++;
            for (; at > 0 && slopes[at - 1] > slope; at--) {
                slopes[at] = slopes[at - 1];
                runs[at] = runs[at - 1];
            }
            slopes[at] = slope;
            runs[at] = run;
            fits &= run.shortest <= run.longest
                    && run.weight <= evaluator.across[supply]
                    && run.pieces <= instance.maxPieces
                    && evaluator.accept(run.rows, supply);
            rest -= run.copies * (double) (run.shortest + instance.kerf);
            strips += run.copies;
            groups |= run.groups;
        }
        free = rest * (1 / Ticks.PER_UNIT);
        cuttable = fits && rest >= 0 && strips <= instance.maxStrips && Long.bitCount(groups) <= instance.maxGroups;
    }
}
