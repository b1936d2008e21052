package dev.recut.stream.topology;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Decides when a stream thread commits, which is when its output becomes visible. A short fixed interval would
 * spend a busy thread's time on commits, and write to disk all day on an idle one; a long one would make every
 * event wait. So a thread commits as soon as it runs out of input, and else four times a second.
 * A thread that has nothing to commit and nothing due rests in its consumer, which any input ends at once.
 */
public final class CommitPolicy {
    static final Duration TICK = Duration.ofMillis(10);

    /** How often a running thread looks whether to commit. */
    private static final Duration LOOK = Duration.ofMillis(1);

    /** The longest that a thread rests. What no record announces, such as a restored task, waits as long. */
    static final Duration REST = Duration.ofMillis(500);

    private static final long AWAKE_NANOS = TimeUnit.SECONDS.toNanos(1);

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
    private long neededAt = System.nanoTime();

    private CommitPolicy() {}

    /** Notes that this thread has just produced something. */
    static void worked() {
        CommitPolicy commits = OF_THREAD.get();
        commits.lastWork = System.nanoTime();
        commits.neededAt = commits.lastWork;
        if (!commits.uncommitted) {
            commits.uncommitted = true;
            commits.firstWork = commits.lastWork;
        }
    }

    /** Whether a planner in this process has lately had more input than time. */
    public static boolean pressed() {
        return System.nanoTime() - pressedAt < PRESSED_NANOS;
    }

    /** Notes that a task of this thread needs its next ticks in time. */
    static void stayAwake() {
        OF_THREAD.get().neededAt = System.nanoTime();
    }

    /** How long this thread waits for input, where Kafka Streams would wait so long. */
    static Duration patience(Duration usual) {
        CommitPolicy commits = OF_THREAD.get();
        if (usual.isZero()) {
            return usual;
        } else if (commits.uncommitted) {
            return Duration.ofNanos(IDLE_NANOS).plus(LOOK);
        }
        return System.nanoTime() - commits.neededAt > AWAKE_NANOS ? REST : usual;
    }

    /** To be called by each task as it starts. */
    static void govern(ProcessorContext<?, ?> context) {
        stayAwake();
        context.schedule(LOOK, PunctuationType.WALL_CLOCK_TIME, now -> requestIfDue(context));
    }

    private static void requestIfDue(ProcessorContext<?, ?> context) {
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
