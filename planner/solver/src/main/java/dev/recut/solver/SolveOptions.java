package dev.recut.solver;

import dev.recut.model.Job;
import dev.recut.model.Plan;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Each method returns new options. */
public final class SolveOptions {
    private static final int MOST_THREADS = 64;

    Duration timeLimit;

    @Nullable
    Duration overtime;

    long seed;
    List<Job> warmStart = List.of();
    double settledGap;

    @Nullable
    Duration patience;

    int threads = 2;

    @Nullable
    List<Long> steps;

    BooleanSupplier stop = () -> false;
    Consumer<Progress> progress = unused -> {};
    boolean nativeCode = true;
    boolean wasteLast = true;

    private SolveOptions(Duration timeLimit) {
        this.timeLimit = timeLimit;
    }

    /** A cold solve on two threads that ends at a proof or at this limit. A first plan is made however short the limit is. */
    public static SolveOptions within(Duration timeLimit) {
        if (timeLimit.isNegative() || timeLimit.toDays() > 365) {
            throw new IllegalArgumentException(
                    "The time limit " + timeLimit + " is out of range. Give one from 0 to a year.");
        }
        return new SolveOptions(timeLimit);
    }

    public SolveOptions withSeed(long value) {
        return changed(options -> options.seed = value);
    }

    /** Starts from an earlier plan's jobs, and keeps what it can of them. They may be for other orders and stock. */
    public SolveOptions withWarmStart(List<Job> jobs) {
        return changed(options -> options.warmStart = List.copyOf(jobs));
    }

    /** Starts from an earlier plan's jobs and its settled gap. */
    public SolveOptions withWarmStart(Plan earlier) {
        return withWarmStart(earlier.jobs()).withSettledGap(Objects.requireNonNullElse(earlier.settledGap(), 0.0));
    }

    /**
     * The {@link Solution#gap} that the last thorough solve was left with. A warm start ends as soon as its own gap is
     * within the material's stability of it. A wide gap differs much from book to book, so it still gets a short search. */
    public SolveOptions withSettledGap(double gap) {
        return changed(options -> options.settledGap = gap > 0 ? Math.min(1, gap) : 0);
    }

    /**
     * While the plan is short or far from its bound, and the search is still gaining fast, the solve outlasts its patience.
     *
     * @param overtime how far it may then run past its limit too
     */
    public SolveOptions untilRipe(Duration overtime) {
        return changed(options -> options.overtime = overtime);
    }

    /** Ends the solve once the plan has not improved for this long. */
    public SolveOptions withPatience(Duration value) {
        return changed(options -> options.patience = value);
    }

    /** From 1 to 64 threads, which exchange plans, bounds and layouts. */
    public SolveOptions withThreads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw new IllegalArgumentException(count + " threads are out of range. Give 1 to " + MOST_THREADS + ".");
        }
        return changed(options -> options.threads = count);
    }

    /**
     * Repeats a solve: runs for its {@link Solution#steps} and heeds no clock. The same problem and other options give
     * the same plan on the same {@link Solver#build} and platform.
     */
    public SolveOptions withSteps(List<Long> recorded) {
        return changed(options -> options.steps = List.copyOf(recorded));
    }

    /** Ends the solve, with the best plan so far, once this says true. Each thread asks it about every 0.1 ms. */
    public SolveOptions withStop(BooleanSupplier value) {
        return changed(options -> options.stop = value);
    }

    /** Hears of each better plan, on the search's threads, one call at a time. */
    public SolveOptions withProgress(Consumer<Progress> listener) {
        return changed(options -> options.progress = listener);
    }

    /** Leaves out the integer programs, so that only Java runs. */
    public SolveOptions withoutNativeCode() {
        return changed(options -> options.nativeCode = false);
    }

    /** Gives all the time to the cost, and none to putting the waste last: for a plan that nobody will cut. */
    public SolveOptions forCostAlone() {
        return changed(options -> options.wasteLast = false);
    }

    private SolveOptions changed(Consumer<SolveOptions> change) {
        SolveOptions copy = new SolveOptions(timeLimit);
        copy.overtime = overtime;
        copy.seed = seed;
        copy.warmStart = warmStart;
        copy.settledGap = settledGap;
        copy.patience = patience;
        copy.threads = threads;
        copy.steps = steps;
        copy.stop = stop;
        copy.progress = progress;
        copy.nativeCode = nativeCode;
        copy.wasteLast = wasteLast;
        change.accept(copy);
        return copy;
    }
}
