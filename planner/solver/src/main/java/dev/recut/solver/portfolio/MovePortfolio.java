package dev.recut.solver.portfolio;

import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Shares the steps among moves in proportion to their weights, by stride scheduling: the next turn goes to the move
 * that has used least for its weight. A move that has just improved the plan weighs more for a while. It reads no
 * clock, and a choice takes time linear in the moves.
 */
public final class MovePortfolio {
    private final StepCounter steps;
    private final Incumbent incumbent;
    private final List<Share> shares = new ArrayList<>();
    private double virtualTime;

    private static final class Share {
        final Move move;
        final double weight;
        final BooleanSupplier due;
        double used;
        double credit;

        Share(Move move, double weight, BooleanSupplier due) {
            this.move = move;
            this.weight = weight;
            this.due = due;
        }
    }

    MovePortfolio(StepCounter steps, Incumbent incumbent) {
        this.steps = steps;
        this.incumbent = incumbent;
    }

    /** Adds a move that has turns while {@code due} holds. Among equals, the one added first goes first. */
    public void add(Move move, double weight, BooleanSupplier due) {
        if (weight > 0) {
            shares.add(new Share(move, weight, due));
        }
    }

    /** Gives one move a turn; returns false if none wants one. */
    boolean next() {
        Share next = null;
        for (Share share : shares) {
            share.used = Math.max(share.used, virtualTime);
            if ((next == null || share.used < next.used) && share.due.getAsBoolean()) {
                next = share;
            }
        }
        if (next == null) {
            return false;
        }
        virtualTime = next.used;
        long start = steps.done();
        int improvements = incumbent.improvements();
        boolean more = next.move.turn();

        steps.add(2000);
        double work = (double) (steps.done() - start);

        next.credit = incumbent.improvements() > improvements
                ? (double) steps.done() / Tuning.REWARD_DIVISOR
                : next.credit - work;
        next.used += work / next.weight / (next.credit > 0 ? Tuning.REWARD : 1);
        if (!more) {
            shares.remove(next);
        }
        return true;
    }
}
