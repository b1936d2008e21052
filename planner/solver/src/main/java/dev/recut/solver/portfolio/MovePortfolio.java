package dev.recut.solver.portfolio;

import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/**
 * Shares the steps among moves in proportion to their weights, by stride scheduling: the next turn goes to the move
 * that has used least for its weight. A move that has just improved the plan weighs more for a while. It reads no
 * clock, and a choice takes time linear in the moves.
 */
public final class MovePortfolio {
    private final StepCounter steps;
    private final IntSupplier gains;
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

    /** @param gains how often the plan has improved */
    public MovePortfolio(StepCounter steps, IntSupplier gains) {
        this.steps = steps;
        this.gains = gains;
    }

    /** Adds a move that has turns while {@code due} holds. Among equals, the one added first goes first. */
    public void add(Move move, double weight, BooleanSupplier due) {
        if (weight > 0) {
            shares.add(new Share(move, weight, due));
        }
    }

    /** Gives one move a turn; returns false if none wants one. */
    public boolean next() {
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
        int improvements = gains.getAsInt();
        boolean more = next.move.turn();

        steps.add(2000);
        double work = (double) (steps.done() - start);

        next.credit =
                gains.getAsInt() > improvements ? (double) steps.done() / Tuning.REWARD_DIVISOR : next.credit - work;
        next.used += work / next.weight / (next.credit > 0 ? Tuning.REWARD : 1);
        if (!more) {
            shares.remove(next);
        }
        return true;
    }
}
