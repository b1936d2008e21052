package dev.recut.ops.advice;

import dev.recut.ledger.book.Snapshot;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Problem;
import dev.recut.solver.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out what materials' pins cost while their pages are open, one at a time on a thread of its own. Safe for any thread. */
public final class PinCosts {
    private static final Logger LOG = LoggerFactory.getLogger(PinCosts.class);

    /** Of each of the two solves. */
    private static final Duration LIMIT = Duration.ofSeconds(1);

    /** After solving it rests so many times as long, so it takes at most a fifth of a core. */
    private static final int REST = 4;

    /**
     * What a page shows.
     *
     * @param cost for the present pins, at a revision; null if that is not known
     * @param pending whether an answer for the present plan is still to come
     */
    public record Shown(@Nullable PinCost cost, long revision, boolean pending) {
        public static final Shown NOTHING = new Shown(null, 0, false);
    }

    private record Answer(
            List<Job> pins, long revision, @Nullable PinCost cost) {}

    private final Map<String, Answer> answers = new ConcurrentHashMap<>();
    private final Semaphore turn = new Semaphore(1);
    private volatile long restsUntil = System.nanoTime();

    /** Never waits for a solve. */
    public Shown shown(Snapshot book) {
        Problem problem = book.problem();
        if (problem == null || problem.pinned().isEmpty() || problem.pinned().size() > PinCost.MOST_PINS) {
            answers.remove(book.material());
            return Shown.NOTHING;
        }
        Answer known = Optional.ofNullable(answers.get(book.material()))
                .filter(answer -> answer.pins.equals(problem.pinned()))
                .orElse(null);
        boolean pending = known == null || known.revision != book.revision();
        if (pending && !book.awaitsPlan() && System.nanoTime() - restsUntil >= 0 && turn.tryAcquire()) {
            var thread = new Thread(() -> solve(book, problem), "pin-costs");
            thread.setDaemon(true);
            thread.start();
        }
        return known == null ? new Shown(null, 0, true) : new Shown(known.cost, known.revision, pending);
    }

    private void solve(Snapshot book, Problem problem) {
        long start = System.nanoTime();
        PinCost cost = null;
        try {
            // Only Java runs, since the process may end at any moment of it.
            SolveOptions options = SolveOptions.within(LIMIT)
                    .forCostAlone()
                    .withThreads(1)
                    .withPatience(LIMIT.dividedBy(2))
                    .withoutNativeCode();
            cost = PinCost.of(problem, book.plan().jobs(), book.frozen(), options);
        } catch (RuntimeException failure) {
            LOG.error("The cost of the pins of {} was not worked out", Fault.quote(book.material()), failure);
        } finally {
            answers.put(book.material(), new Answer(problem.pinned(), book.revision(), cost));
            long end = System.nanoTime();
            restsUntil = end + REST * (end - start);
            turn.release();
        }
    }
}
