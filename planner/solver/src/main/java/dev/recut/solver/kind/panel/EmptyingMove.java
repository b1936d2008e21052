package dev.recut.solver.kind.panel;

import dev.recut.solver.warmstart.ChangeLimit;
import dev.recut.solver.steps.Tune;

import dev.recut.solver.steps.StepCounter;
import org.jspecify.annotations.Nullable;
import java.util.List;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Candidate;
/** Runs {@link SheetEmptying} on the best plan, or on a part of a large one, in episodes of growing length. */
final class EmptyingMove {
    static final double MOST_PIECES = Tune.p("MP", 500), FIRST = Tune.p("FE", 20), GROW = Tune.p("GR", 1.5), SUB = Tune.p("SUB", 0.3);
    private static final long TURN = 10 * StepCounter.MILLISECOND;

    private final PanelPricer pricer;
    private final Incumbent incumbent;
    private @Nullable SheetEmptying episode;
    private List<ColumnUse> kept = List.of();
    private final ChangeLimit limit;
    private Candidate origin;
    private long length = (long) (FIRST * StepCounter.MILLISECOND);
    private long left;

    EmptyingMove(PanelPricer pricer, Incumbent incumbent, ChangeLimit limit) {
        this.limit = limit;
        this.pricer = pricer;
        this.incumbent = incumbent;
        origin = incumbent.cheapest();
    }

    boolean turn() {
        if (episode == null || left <= 0 || incumbent.cheapest().compareCost(origin, false) < 0) {
            origin = incumbent.best().compareCost(incumbent.cheapest(), false) == 0 ? incumbent.best() : incumbent.cheapest();
            Destroy part = limit.movable(origin.uses()).narrowed(free -> Destroy.wasteful(incumbent.residual.instance, pricer.random, free, pricer.random.nextDouble() < SUB ? MOST_PIECES * (0.15 + 0.4 * pricer.random.nextDouble()) : MOST_PIECES));
            pricer.steps.add(300L * origin.uses().size());
            if (part.freed().isEmpty()) {
                return limit.holds();
            }
            kept = part.kept();
            episode = new SheetEmptying(pricer, incumbent.residual.after(kept), part.freed());
            length = left <= 0 ? (long) (length * GROW) : length;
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
