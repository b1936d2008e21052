package dev.recut.solver.heuristic.construct;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Supply;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A candidate list: the few supplies of a large yard that are worth pricing, by one scan of estimated costs. */
public final class SupplyShortlist {
    private static final int SCANNED = 2500;

    private SupplyShortlist() {}

    /**
     * Supplies in the residual problem that a row fits, and that promise to cut about this much measure cheaply.
     *
     * @param noise from 0 to 1: how far chance may reorder them
     */
    public static int[] of(
            SearchContext context,
            ResidualProblem residual,
            int row,
            double measure,
            int count,
            double noise,
            double @Nullable [] surcharge) {
        Instance instance = context.instance;
        int[] supplies = instance.eligibility.narrowed(row, residual.supplies);
        int[] best = new int[count];
        double[] scores = new double[count];
        int found = 0;
        int scanned = 0;
        int start = supplies.length > SCANNED ? context.random.nextInt(supplies.length) : 0;
        for (; scanned < supplies.length && (scanned < SCANNED || found == 0); scanned++) {
            int supply = supplies[(start + scanned) % supplies.length];
            if (residual.stock[supply] < 1 || !context.pricer.fits(row, supply)) {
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
            double score = stockCost / filled * (1 + noise * context.random.nextDouble())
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
        context.steps.add(30L * scanned);
        return Arrays.copyOf(best, found);
    }
}
