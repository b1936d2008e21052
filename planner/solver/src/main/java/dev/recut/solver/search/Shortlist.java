package dev.recut.solver.search;

import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Supply;
import dev.recut.solver.master.Lane;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Picks the few supplies worth pricing out of a large yard. */
final class Shortlist {
    private static final int SCANNED = 2500;

    private Shortlist() {}

    /**
     * Supplies in the room that a row fits, and that promise to cut about this much measure cheaply.
     *
     * @param noise from 0 to 1: how far chance may reorder them
     */
    static int[] of(
            Lane lane, Room room, int row, double measure, int count, double noise, double @Nullable [] surcharge) {
        Instance instance = lane.instance;
        int[] supplies = room.supplies;
        int[] best = new int[count];
        double[] scores = new double[count];
        int found = 0;
        int scanned = 0;
        int start = supplies.length > SCANNED ? lane.random.nextInt(supplies.length) : 0;
        for (; scanned < supplies.length && (scanned < SCANNED || found == 0); scanned++) {
            int supply = supplies[(start + scanned) % supplies.length];
            if (room.stock[supply] < 1 || !lane.generator.fits(row, supply)) {
                continue;
            }
            Supply stock = instance.supply(supply);
            double filled = Math.min(measure, stock.measure());
            double stockCost = stock.newCost()
                    + (surcharge == null ? 0 : surcharge[supply])
                    - 0.7
                            * instance.costs.bestCreditRate(supply)
                            * (stock.measure() - filled)
                            * (instance.rules.minOffcut() == null ? 0 : 1);
            double score = stockCost / filled * (1 + noise * lane.random.nextDouble())
                    + instance.costs.piece(row, supply) / instance.row(row).measure();
            int at = found < count ? found++ : count;
            for (; at > 0 && scores[at - 1] > score; at--) {
                if (at < count) {
                    best[at] = best[at - 1];
                    scores[at] = scores[at - 1];
                }
            }
            if (at < count) {
                best[at] = supply;
                scores[at] = score;
            }
        }
        lane.steps.add(30L * scanned);
        return Arrays.copyOf(best, found);
    }
}
