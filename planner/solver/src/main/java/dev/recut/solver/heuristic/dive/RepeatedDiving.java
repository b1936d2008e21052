package dev.recut.solver.heuristic.dive;

import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.steps.StepCounter;

/**
 * Restarts a {@link LimitedDiscrepancyDive} from the root, with random noise and up to three discrepancies. It should
 * wait until the root is ready. A turn is one dive, whose budget grows with the rows.
 */
public final class RepeatedDiving {
    private final SearchContext context;
    private final RootRelaxation root;
    private final Incumbent incumbent;
    private int dives;

    public RepeatedDiving(SearchContext context, RootRelaxation root, Incumbent incumbent, int first) {
        this.context = context;
        this.root = root;
        this.incumbent = incumbent;
        dives = first;
    }

    public boolean turn() {
        long rows = incumbent.residual.rows.length;
        long work = (10 + 2 * rows) * StepCounter.MILLISECOND;
        double noise = dives == 0 ? 0 : 0.02 + 0.3 * context.random.nextDouble() * context.random.nextDouble();
        root.cuttable.seeded(incumbent.cheapest().uses());
        new LimitedDiscrepancyDive(context, root.cuttable, incumbent, incumbent.residual, noise, work)
                .run(Math.min(dives / 2, 1 + dives % 3));
        dives++;
        return true;
    }
}
