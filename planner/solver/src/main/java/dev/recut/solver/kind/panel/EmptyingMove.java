package dev.recut.solver.kind.panel;

import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.steps.StepCounter;
import dev.recut.solver.warmstart.ChangeLimit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link SheetEmptying} on the best plan, or on a part of a large one, in episodes of growing length. */
final class EmptyingMove {
    /** In one episode. With more, each sheet would get too few trials. */
    private static final double MOST_PIECES = 500;

    /** This share of the episodes takes fewer, to search them more deeply. */
    private static final double SMALL_EPISODES = 0.3;

    /** An episode that fails is followed by one that is so much longer. */
    private static final double GROWTH = 1.5;

    private static final long TURN = 10 * StepCounter.MILLISECOND;

    private final PanelPricer pricer;
    private final Incumbent incumbent;
    private final ChangeLimit limit;
    private @Nullable SheetEmptying episode;
    private List<ColumnUse> kept = List.of();
    private Candidate origin;
    private long length = 2 * TURN;
    private long left;

    EmptyingMove(PanelPricer pricer, Incumbent incumbent, ChangeLimit limit) {
        this.limit = limit;
        this.pricer = pricer;
        this.incumbent = incumbent;
        origin = incumbent.cheapest();
    }

    boolean turn() {
        if (episode == null || left <= 0 || incumbent.cheapest().compareCost(origin, false) < 0) {
            origin = incumbent.best().compareCost(incumbent.cheapest(), false) == 0
                    ? incumbent.best()
                    : incumbent.cheapest();
            double pieces = MOST_PIECES
                    * (pricer.random.nextDouble() < SMALL_EPISODES ? pricer.random.nextDouble(0.15, 0.55) : 1);
            Destroy part = limit.movable(origin.uses())
                    .narrowed(free -> Destroy.wasteful(incumbent.residual.instance, pricer.random, free, pieces));
            pricer.steps.add(300L * origin.uses().size());
            if (part.freed().isEmpty()) {
                return limit.holds();
            }
            kept = part.kept();
            episode = new SheetEmptying(pricer, incumbent.residual.after(kept), part.freed());
            length = left <= 0 ? (long) (length * GROWTH) : length;
            left = length;
        }
        left -= TURN;
        List<ColumnUse> uses = episode.run(TURN);
        if (uses != null) {
            incumbent.offer(new Destroy(kept, List.of()).with(uses));
            episode = null;
            left = 1;
        }
        return true;
    }
}
