package dev.recut.stream.topology;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a stream thread commits, which is when its output becomes visible. A short fixed interval would
 * spend a busy thread's time on commits, and write to disk all day on an idle one; a long one would make every
 * event wait. So a thread commits as soon as it runs out of input, and else four times a second.
 * A thread that has nothing to commit and nothing due rests in its consumer, which any input ends at once.
 */
public final class CommitPolicy {
    static final Duration TICK = Duration.ofMillis(10);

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

    /** Of the task that has worked last, while that is open. */
    private @Nullable ProcessorContext<?, ?> worker;

    private long firstWork;
    private long lastWork;
    private long neededAt = System.nanoTime();

    private CommitPolicy() {}

    /** Notes that this thread has just produced something. */
    static void worked(ProcessorContext<?, ?> context) {
        CommitPolicy commits = OF_THREAD.get();
        commits.worker = context;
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

    /** To be called by each task as it closes. */
    static void closed() {
        OF_THREAD.get().worker = null;
    }

    /**
     * Waits for input in place of Kafka Streams, which would wait the {@code usual} time. A poll that stays empty asks for the
     * commit, without waiting for the next tick.
     */
    static <K, V> ConsumerRecords<K, V> poll(Function<Duration, ConsumerRecords<K, V>> consumer, Duration usual) {
        CommitPolicy commits = OF_THREAD.get();
        if (usual.isZero()) {
            return consumer.apply(usual);
        } else if (!commits.uncommitted) {
            return consumer.apply(System.nanoTime() - commits.neededAt > AWAKE_NANOS ? REST : usual);
        }
        ConsumerRecords<K, V> records =
                consumer.apply(Duration.ofNanos(IDLE_NANOS).plusMillis(1));
        if (records.isEmpty() && commits.worker != null) {
            requestIfDue(commits.worker);
        }
        return records;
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
