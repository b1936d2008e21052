package dev.recut.solver.search;

import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Room;
import dev.recut.solver.master.Duals;
import dev.recut.solver.master.Estimate;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import org.jspecify.annotations.Nullable;

/** The linear programs of the whole room: one whose columns can be cut, and one for the bound where that differs. */
final class Root {
    private static final long TURN = 40 * Steps.MILLISECOND;
    /** After this much work the moves that build on the program start, settled or not. */
    private static final long PATIENCE = 700 * Steps.MILLISECOND;

    final Master cutting;
    final Master bounding;
    private final Lane lane;
    private final Incumbent incumbent;
    private final Bounds bounds;
    private @Nullable Duals duals;
    private double value = Double.NEGATIVE_INFINITY;
    private double[] scarcity;
    private boolean settled;
    /** Whether the program already allows a better plan, and can fall no further than by rounding. */
    private boolean promising;

    private boolean bounded;
    private long spent;
    private @Nullable Draft shortDraft;

    Root(Lane lane, Incumbent incumbent, Bounds bounds) {
        this.lane = lane;
        this.incumbent = incumbent;
        this.bounds = bounds;
        Room room = incumbent.room;
        scarcity = new double[room.stock.length];
        cutting = Master.cutting(lane, room).seeded(incumbent.cheapest().uses());
        bounding = lane.generator.hasRelaxation()
                ? Master.bounding(lane, room, new double[room.stock.length])
                        .seeded(incumbent.cheapest().uses())
                : cutting;
    }

    boolean ready() {
        return settled || spent > PATIENCE || (promising && spent > PATIENCE / 8);
    }

    /** Whether the bound is as good as the relaxation gives. */
    boolean bounded() {
        return bounded;
    }

    /** The prices and value of the cutting program, once it has had a turn. */
    @Nullable
    Duals duals() {
        return duals;
    }

    double value() {
        return value;
    }

    /** By supply: what one more piece of it would save in the bounding program. */
    double[] scarcity() {
        return scarcity.clone();
    }

    /** A turn of the program whose columns can be cut; returns whether there is more to do. */
    boolean generate() {
        long start = lane.steps.done();
        Estimate estimate = cutting.solve(incumbent.room, incumbent.cutoff(), TURN);
        bounds.raiseByRelaxation(estimate.bound());
        duals = cutting.program.duals();
        value = estimate.value();
        settled = estimate.settled();
        double rounded = lane.instance.costs.roundUp(estimate.bound());
        promising = value <= rounded && value < estimate.bound() + 0.7 * (rounded - estimate.bound());
        spent += lane.steps.done() - start;
        bounded |= settled
                && (!lane.generator.hasRelaxation()
                        || estimate.bound() >= value - lane.instance.costs.tolerance(value));
        return !settled;
    }

    /** A turn of the program for the bound, which need not rise past the cutoff; returns whether there is more to do. */
    boolean bound(double cutoff) {
        return bound(cutoff, TURN);
    }

    boolean bound(double cutoff, long work) {
        if (!bounded) {
            Estimate estimate = bounding.solve(incumbent.room, cutoff, work);
            bounds.raiseByRelaxation(estimate.bound());
            scarcity = bounding.program.duals().scarcity();
            bounded = estimate.settled() && estimate.bound() <= cutoff;
        }
        return !bounded;
    }

    /** Where the best draft is short: a turn for the bound on the plans that are no shorter. */
    boolean boundShortfall() {
        Draft best = incumbent.best();
        if (best.shortfall() > 0 && !best.equals(shortDraft)) {
            Room met = incumbent.room.copy();
            Room rest = met.after(best.uses());
            for (int row : met.rows) {
                met.least[row] -= rest.missing(row);
            }
            Estimate estimate = bounding.seeded(best.uses()).solve(met, Double.POSITIVE_INFINITY, TURN);
            bounds.raiseFor(best, estimate.bound());
            shortDraft = estimate.settled() ? best : null;
        }
        return best.shortfall() > 0;
    }
}
