package dev.recut.solver.kind.panel;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;

/**
 * Builds some hundreds of a long list's boards anew, by {@link PacedFilling}. From so many pieces each board can be filled
 * almost without waste, which moving pieces between a few boards does not reach in time. Each failure doubles the pieces
 * that a board is chosen from, and a few in a row end it.
 */
final class RefillingMove {
    /** In one turn: more lose less in their last boards, and are more often cut short by the time limit. */
    private static final double MOST_PIECES = 4500;

    private static final int FIRST_WINDOW = 120;
    private static final int LAST_WINDOW = 4 * FIRST_WINDOW;

    private final SearchContext context;
    private final Incumbent incumbent;
    private int window = FIRST_WINDOW;

    RefillingMove(SearchContext context, Incumbent incumbent) {
        this.context = context;
        this.incumbent = incumbent;
    }

    boolean turn() {
        Candidate before = incumbent.cheapest();
        Destroy part = Destroy.wasteful(context.instance, context.random, before.uses(), MOST_PIECES);
        ResidualProblem rest = incumbent.residual.after(part.kept());
        Candidate after = incumbent.offer(part.with(new PacedFilling(context, rest).plan(window)));
        window *= after.compareCost(before, false) < 0 ? 1 : 2;
        return window <= LAST_WINDOW;
    }
}
