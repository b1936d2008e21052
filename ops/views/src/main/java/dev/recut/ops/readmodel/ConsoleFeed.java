package dev.recut.ops.readmodel;

import dev.recut.schemas.Codec;
import dev.recut.schemas.UnreadableRecordException;
import dev.recut.schemas.avro.Rejection;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.Rights;
import dev.recut.stream.cluster.TopicFollower;
import dev.recut.stream.journal.JournalReader;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that keeps a console's projection current. Whatever Kafka or the disk fails with, it begins again. */
final class ConsoleFeed implements Feed {
    private static final Logger LOG = LoggerFactory.getLogger(ConsoleFeed.class);
    private static final int REJECTIONS_KEPT = 1000;
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PROBE = Duration.ofSeconds(4);

    /** Longer than the election that follows the loss of a broker. */
    private static final long LONGEST_SILENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

    private final Cluster cluster;
    private final Projection projection;
    private final Thread thread = new Thread(this::run, "read-model");
    private final Map<String, Rejection> rejections = new LinkedHashMap<>();
    private final Object arrivals = new Object();
    private volatile @Nullable JournalReader tail;
    private volatile long batches;
    private volatile long heardAt;
    private volatile boolean caughtUp;
    private volatile boolean following;
    private volatile boolean closing;

    ConsoleFeed(Cluster cluster, Projection projection) {
        this.cluster = cluster;
        this.projection = projection;
    }

    void start() {
        thread.start();
    }

    @Override
    public boolean hasCaughtUp() {
        return caughtUp;
    }

    @Override
    public boolean isFollowing() {
        return following && thread.isAlive() && System.nanoTime() - heardAt < LONGEST_SILENCE_NANOS;
    }

    @Override
    public List<Rejection> rejections() {
        synchronized (rejections) {
            return List.copyOf(rejections.values());
        }
    }

    @Override
    public boolean await(BooleanSupplier condition, Duration patience) {
        long start = System.nanoTime();
        while (true) {
            long seen = batches;
            long left = patience.toNanos() - (System.nanoTime() - start);
            if (condition.getAsBoolean()) {
                return true;
            } else if (left <= 0 || !awaitBatch(seen, left)) {
                return false;
            }
        }
    }

    /** False if the thread is interrupted. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    private boolean awaitBatch(long seen, long nanos) {
        synchronized (arrivals) {
            try {
                if (batches == seen) {
                    TimeUnit.NANOSECONDS.timedWait(arrivals, nanos);
                }
                return true;
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
    }

    private void run() {
        boolean sound = true;
        while (!closing) {
            try {
                if (!sound) {
                    following = false;
                    caughtUp = false;
                    projection.open(cluster);
                    sound = true;
                }
                follow();
                sound = !projection.db.hasFailed();
            } catch (WakeupException closed) {
                LOG.debug("The read model stops");
            } catch (KafkaException | IOException | Database.Failure failure) {
                sound = sound && failure instanceof KafkaException;
                LOG.warn(
                        "The read model keeps trying: {}",
                        Rights.explain(failure, "Read").orElse(failure.toString()));
                following = false;
                caughtUp = caughtUp && sound;
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
        if (sound) {
            projection.save();
        }
    }

    private void follow() {
        try (JournalReader journal = projection.reader(cluster);
                TopicFollower rejected =
                        TopicFollower.fromStart(cluster, cluster.topics().rejections())) {
            tail = journal;
            // The markers of transactions take offsets too.
            rejected.seekToLast(2L * REJECTIONS_KEPT);
            long probedAt = System.nanoTime();
            heardAt = probedAt;
            while (!closing && !projection.db.hasFailed()) {
                JournalReader.Page page = journal.next(following ? POLL : Duration.ofMillis(20));
                projection.take(page);
                rejected.poll(Duration.ZERO).forEach(this::remember);
                if (!following && page.behind() == 0 && rejected.hasCaughtUp()) {
                    projection.save();
                    following = true;
                    caughtUp = true;
                }
                synchronized (arrivals) {
                    batches++;
                    arrivals.notifyAll();
                }
                if (page.behind() > 0) {
                    heardAt = System.nanoTime();
                } else if (System.nanoTime() - probedAt > PROBE.toNanos()) {
                    probe(journal);
                    probedAt = System.nanoTime();
                }
            }
        }
    }

    private void probe(JournalReader opened) {
        try {
            opened.probe(PROBE);
            heardAt = System.nanoTime();
        } catch (org.apache.kafka.common.errors.TimeoutException silent) {
            LOG.debug("A leader of the journal does not answer");
        }
    }

    private void remember(ConsumerRecord<String, byte[]> record) {
        try {
            if (record.value() != null && Codec.decode(record.value()) instanceof Rejection rejection) {
                synchronized (rejections) {
                    rejections.put(record.partition() + "@" + record.offset(), rejection);
                    if (rejections.size() > REJECTIONS_KEPT) {
                        rejections.remove(rejections.keySet().iterator().next());
                    }
                }
            }
        } catch (UnreadableRecordException foreign) {
            LOG.warn("Skipped {}/{}@{}", record.topic(), record.partition(), record.offset(), foreign);
        }
    }

    @Override
    public void close() {
        closing = true;
        Optional.ofNullable(tail).ifPresent(JournalReader::wakeUp);
        try {
            thread.join(15_000);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
