package dev.recut.solver.portfolio;

import dev.recut.solver.steps.StepCounter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The only part of the solver that knows the time. A solve is a sequence of phases; the clock tells each thread of a
 * phase when to stop, and records the step at which it did. Given such a record, it stops them there again.
 */
public final class PhaseClock {
    private final @Nullable Duration patience;
    private final BooleanSupplier stop;
    private final @Nullable List<Long> recorded;
    private final long start = System.nanoTime();
    private final long end;
    private final @Nullable Duration overtime;
    private final List<Long> record = new ArrayList<>();
    private volatile long lastGain = start;
    private boolean ranOut;

    /**
     * @param overtime how far a phase may overrun while its search {@link StepCounter#insists}; null if that is not heeded
     * @param patience a phase ends after so long without a better plan
     * @param recorded an earlier {@link #record} to repeat, in which case the time plays no part
     */
    public PhaseClock(
            Duration limit,
            @Nullable Duration overtime,
            @Nullable Duration patience,
            BooleanSupplier stop,
            @Nullable List<Long> recorded) {
        this.patience = patience;
        this.overtime = overtime;
        this.stop = stop;
        this.recorded = recorded;
        end = start + limit.toNanos();
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    public List<Long> record() {
        return List.copyOf(record);
    }

    /** The share of the time that is left which leaves some for afterwards: so much, but at most a share of it. */
    public double shareLeaving(Duration wanted, double most) {
        return 1 - Math.min(most, (double) wanted.toNanos() / (double) Math.max(1, end - System.nanoTime()));
    }

    /** Whether the last phase had to be stopped, since none of its tasks finished. */
    public boolean ranOut() {
        return ranOut;
    }

    /** Notes that the plan has improved. */
    public void gained() {
        lastGain = System.nanoTime();
    }

    /**
     * Runs tasks side by side for a share of the time that is left. Of those that finish by themselves, the one with
     * the fewest steps wins, and the others stop once they have taken more. So a race has the same winner every time.
     *
     * @return the winner's index, or -1 if all were stopped
     */
    public int phase(double share, List<Consumer<StepCounter>> tasks) {
        long now = System.nanoTime();
        long deadline = now + (long) ((double) (end - now) * share);
        lastGain = now;
        AtomicLong fewest = new AtomicLong(Long.MAX_VALUE);
        List<Runner> runners = new ArrayList<>();
        for (Consumer<StepCounter> task : tasks) {
            int index = record.size() + runners.size();
            long limit = recorded != null && index < recorded.size() ? recorded.get(index) : 0;
            runners.add(new Runner(
                    task,
                    new StepCounter(
                            recorded != null
                                    ? steps -> steps.done() >= limit
                                    : steps -> steps.done() > fewest.get() || timeIsUp(deadline, steps.insists())),
                    fewest));
        }
        List<CompletableFuture<Void>> others = runners.stream()
                .skip(1)
                .map(runner -> CompletableFuture.runAsync(runner, PhaseClock::spawn))
                .toList();
        runners.get(0).run();
        others.forEach(CompletableFuture::join);
        // A thread that finished is never stopped when the solve is repeated.
        runners.forEach(runner -> record.add(runner.steps.done() + (runner.finished ? 1 : 0)));
        ranOut = runners.stream().noneMatch(runner -> runner.finished);
        return IntStream.range(0, runners.size())
                .filter(index ->
                        runners.get(index).finished && runners.get(index).steps.done() == fewest.get())
                .findFirst()
                .orElse(-1);
    }

    /** Runs one task for a share of the time that is left; returns whether it finished. */
    public boolean alone(double share, Consumer<StepCounter> task) {
        return phase(share, List.of(task)) == 0;
    }

    private boolean timeIsUp(long deadline, boolean insists) {
        long now = System.nanoTime();
        return stop.getAsBoolean()
                || ((insists && overtime != null)
                        ? now - deadline >= overtime.toNanos()
                        : now - deadline >= 0 || (patience != null && now - lastGain >= patience.toNanos()));
    }

    private static void spawn(Runnable task) {
        Thread thread = new Thread(task, "recut-search");
        thread.setDaemon(true);
        thread.start();
    }

    private static final class Runner implements Runnable {
        final Consumer<StepCounter> task;
        final StepCounter steps;
        final AtomicLong fewest;
        boolean finished;

        Runner(Consumer<StepCounter> task, StepCounter steps, AtomicLong fewest) {
            this.task = task;
            this.steps = steps;
            this.fewest = fewest;
        }

        @Override
        public void run() {
            try {
                task.accept(steps);
                finished = true;
                fewest.accumulateAndGet(steps.done(), Math::min);
            } catch (StepCounter.Stop stop) {
                finished = false;
            } catch (RuntimeException | Error failure) {
                fewest.set(-1);
                throw failure;
            }
        }
    }
}
