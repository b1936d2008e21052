package dev.recut.solver.steps;

import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The work of one thread of the search. Algorithms add an estimate of what they do, in about nanoseconds, that depends
 * on their input alone. They read no clock, so stopping at the same count gives the same result.
 */
public final class StepCounter {
    /** About a millisecond of work. */
    public static final long MILLISECOND = 1_000_000;

    private static final long BETWEEN_CHECKS = 50_000;

    private final Predicate<StepCounter> stopAt;
    private long done;
    private long nextCheck;
    private boolean uninterruptible;
    private boolean insists;
    private LongConsumer listener = count -> {};

    /** @param stopAt is asked now and then whether to stop */
    public StepCounter(Predicate<StepCounter> stopAt) {
        this.stopAt = stopAt;
    }

    public static StepCounter unlimited() {
        return new StepCounter(steps -> false);
    }

    public long done() {
        return done;
    }

    /** Counts work, and throws {@link Stop} when the search must end. */
    public void add(long work) {
        done += work;
        if (done >= nextCheck) {
            nextCheck = done + BETWEEN_CHECKS;
            listener.accept(done);
            check();
        }
    }

    /** Tells a listener the count now and then, always at the same counts for the same work. */
    void listen(LongConsumer to) {
        listener = to;
    }

    /**
     * Asks without counting. For a wait on work that was counted before it began.
     *
     * @throws Stop when the search must end
     */
    public void check() {
        if (!uninterruptible && stopAt.test(this)) {
            throw new Stop();
        }
    }

    /** Says whether the search needs more time than it may have been given, since its plan is still poor. */
    public void insist(boolean value) {
        insists = value;
    }

    public boolean insists() {
        return insists;
    }

    /** Runs work that is never cut short. */
    public <T> T uninterruptible(Supplier<T> work) {
        uninterruptible = true;
        try {
            return work.get();
        } finally {
            uninterruptible = false;
        }
    }

    /** Unwinds the search. Whatever was offered before it stands. */
    public static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stop() {
            super("the search was stopped", null, false, false);
        }
    }
}
