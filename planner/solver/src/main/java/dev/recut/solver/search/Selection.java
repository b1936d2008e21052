package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A draft's uses, divided into those that stay and those that are planned again. */
record Selection(List<Use> kept, List<Use> freed) {
    /**
     * Frees some repeats of some uses: a wasteful one, and others that share rows or groups with it or are picked at
     * random.
     *
     * @param copies the most repeats of one use that are freed
     */
    static Selection of(Lane lane, List<Use> uses, int count, long copies) {
        List<Use> kept = new ArrayList<>(uses);
        List<Use> freed = new ArrayList<>();
        Set<Integer> topics = new HashSet<>();
        int candidates = 1 + lane.random.nextInt(lane.instance.maxGroups == 1 ? 3 * uses.size() + 1 : 8);
        int chosen = 0;
        for (int end = kept.size(); end > 0 && chosen < count; end--, chosen++) {
            int best = -1;
            double highest = Double.NEGATIVE_INFINITY;
            for (int tried = 0; tried < (chosen == 0 ? 2 : Math.min(candidates, 300)); tried++) {
                int at = lane.random.nextInt(end);
                double score = kinship(lane.instance, kept.get(at).column(), topics)
                        + waste(lane.instance, kept.get(at).column());
                if (score > highest) {
                    highest = score;
                    best = at;
                }
            }
            Collections.swap(kept, best, end - 1);
            Use use = kept.get(end - 1);
            long taken = copies >= use.repeat() ? use.repeat() : 1 + lane.random.nextLong(copies);
            freed.add(new Use(use.column(), taken));
            kept.set(end - 1, new Use(use.column(), use.repeat() - taken));
            for (int row : use.column().rows) {
                topics.add(topic(lane.instance, row));
            }
        }
        kept.removeIf(use -> use.repeat() == 0);
        lane.steps.add(10L * uses.size() + 60L * count * Math.min(candidates, 300));
        return new Selection(kept, freed);
    }

    /** Frees one repeat of each use that cuts a row. */
    static Selection ofRow(List<Use> uses, int row) {
        List<Use> kept = new ArrayList<>();
        List<Use> freed = new ArrayList<>();
        for (Use use : uses) {
            long taken = Arrays.stream(use.column().rows).anyMatch(own -> own == row) ? 1 : 0;
            kept.add(new Use(use.column(), use.repeat() - taken));
            freed.add(new Use(use.column(), taken));
        }
        kept.removeIf(use -> use.repeat() == 0);
        freed.removeIf(use -> use.repeat() == 0);
        return new Selection(kept, freed);
    }

    private static int topic(Instance instance, int row) {
        return instance.maxGroups == 1 ? instance.row(row).group() : row;
    }

    private static double kinship(Instance instance, Column column, Set<Integer> topics) {
        int shared = 0;
        for (int row : column.rows) {
            shared += topics.contains(topic(instance, row)) ? 1 : 0;
        }
        return (double) shared / column.rows.length;
    }

    private static double waste(Instance instance, Column column) {
        double used = 0;
        for (int k = 0; k < column.rows.length; k++) {
            used += column.amounts[k] * instance.row(column.rows[k]).measure();
        }
        return 1 - used / instance.supply(column.supply).measure();
    }
}
