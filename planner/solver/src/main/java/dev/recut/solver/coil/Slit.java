package dev.recut.solver.coil;

import dev.recut.solver.engine.Instance;
import java.util.ArrayList;
import java.util.List;

/** One coil with its runs of strips. It never changes. */
final class Slit {
    final int supply;
    final List<Knives> runs;
    /** By row: the cost of one unit of area on this coil. */
    final double[] costs;
    /** By run: what making it one unit longer costs. The runs come cheapest first. */
    final double[] slopes;
    /** The room left along the coil with all strips at their shortest, in ticks. */
    final long free;

    final boolean cuttable;

    /** Leaves out the runs that are empty. */
    Slit(Workpiece work, int supply, List<Knives> offered) {
        Instance instance = work.instance;
        this.supply = supply;
        costs = work.costs(supply);
        runs = new ArrayList<>(offered.size());
        slopes = new double[offered.size()];
        long rest = instance.room(instance.supply(supply).length());
        long across = instance.room(instance.supply(supply).width());
        long strips = 0;
        long groups = 0;
        boolean fits = true;
        for (Knives run : offered) {
            if (run.copies <= 0 || run.pieces == 0) {
                continue;
            }
            double slope = 0;
            for (int i = 0; i < costs.length; i++) {
                slope += run.counts[i] * work.width[i] * costs[i];
            }
            int at = runs.size();
            for (; at > 0 && slopes[at - 1] > slope; at--) {
                slopes[at] = slopes[at - 1];
            }
            slopes[at] = slope;
            runs.add(at, run);
            fits &= run.shortest <= run.longest
                    && run.weight <= across
                    && run.pieces <= instance.maxPieces
                    && run.copies <= Math.max(0, rest) / (run.shortest + instance.kerf);
            rest -= fits ? run.copies * (run.shortest + instance.kerf) : 0;
            strips += run.copies;
            groups |= run.groups;
        }
        free = rest;
        cuttable = fits && strips <= instance.maxStrips && Long.bitCount(groups) <= instance.maxGroups;
    }
}
