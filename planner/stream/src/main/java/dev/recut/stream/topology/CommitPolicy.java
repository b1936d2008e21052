package dev.recut.stream.topology;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Decides when a stream thread commits, which is when its output becomes visible. A short fixed interval would
 * spend a busy thread's time on commits, and write to disk all day on an idle one; a long one would make every
 * event wait. So a thread commits as soon as it runs out of input, and else four times a second.
 */
public final class CommitPolicy {
    static final Duration TICK = Duration.ofMillis(10);

    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
    private static final long LONGEST_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** One transaction covers all tasks of a thread, so they share this state. */
    private static final ThreadLocal<CommitPolicy> OF_THREAD = ThreadLocal.withInitial(CommitPolicy::new);

    private static final long PRESSED_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** When a thread of this process last had to commit without having run out of input. */
    private static volatile long pressedAt = System.nanoTime() - PRESSED_NANOS;

    private boolean uncommitted;
    private long firstWork;
    private long lastWork;

    private CommitPolicy() {}

    /** Notes that this thread has just produced something. */
    static void worked() {
        CommitPolicy commits = OF_THREAD.get();
        commits.lastWork = System.nanoTime();
        if (!commits.uncommitted) {
            commits.uncommitted = true;
            commits.firstWork = commits.lastWork;
        }
    }

    /** Whether a planner in this process has lately had more input than time. */
    public static boolean pressed() {
        return System.nanoTime() - pressedAt < PRESSED_NANOS;
    }

    /** For a punctuator to call at every {@link #TICK}. */
    static void requestIfDue(ProcessorContext<?, ?> context) {
        CommitPolicy commits = OF_THREAD.get();
        long now = System.nanoTime();
        if (commits.uncommitted && (now - commits.lastWork > IDLE_NANOS || now - commits.firstWork > LONGEST_NANOS)) {
            if (now - commits.lastWork <= IDLE_NANOS) {
                pressedAt = now;
            }
            commits.uncommitted = false;
            context.commit();
        }
    }
}
