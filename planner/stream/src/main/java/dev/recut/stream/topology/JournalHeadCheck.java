package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.Rights;
import dev.recut.stream.cluster.TopicCursor;
import dev.recut.stream.cluster.TopicSetup;
import dev.recut.stream.journal.JournalMark;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link StoreCheck} against a cluster. It waits for Kafka, since a task that fails here loses its local state. */
final class JournalHeadCheck implements StoreCheck {
    private static final Logger LOG = LoggerFactory.getLogger(JournalHeadCheck.class);

    private final Cluster cluster;
    private final Admin admin;
    private final BooleanSupplier closing;

    JournalHeadCheck(Cluster cluster, Admin admin, BooleanSupplier closing) {
        this.cluster = cluster;
        this.admin = admin;
        this.closing = closing;
    }

    @Override
    public String verify(KeyValueStore<Bytes, byte[]> store, int partition) {
        while (true) {
            try {
                return compare(innermost(store), partition);
            } catch (IOException | KafkaException failure) {
                if (closing.getAsBoolean()
                        || Rights.explain(failure, "Read").isPresent()
                        || failure instanceof InterruptException) {
                    throw new IllegalStateException(failure);
                }
                LOG.warn(
                        "The books of partition {} cannot be compared with the journal yet: {}",
                        partition,
                        failure.toString());
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    /** Beneath the cache, which is still empty, and the changelog, whose records would all be in the task's one transaction. */
    @SuppressWarnings("unchecked")
    private static KeyValueStore<Bytes, byte[]> innermost(StateStore store) {
        return store instanceof WrappedStateStore<?, ?, ?> outer
                ? innermost(outer.wrapped())
                : (KeyValueStore<Bytes, byte[]>) store;
    }

    private String compare(KeyValueStore<Bytes, byte[]> store, int partition) throws IOException {
        PlannerGroup.fenceFormerMembers(admin, cluster.topics());
        String changelog = TopicSetup.describe(admin, InternalTopics.changelog(cluster.topics()))
                .topicId()
                .toString();
        Optional<JournalMark> head = head(partition);
        boolean whole = text(store, WHOLE).equals(Optional.of(changelog));
        if (whole ? text(store, LAST).equals(head.map(JournalMark::hash)) : head.isEmpty() && isEmpty(store)) {
            return changelog;
        }
        LOG.warn(
                "The books of partition {} are not known to agree with the journal, and are rebuilt from it",
                partition);
        try (var rebuild = new StoreRebuild(cluster, admin, store, partition, closing)) {
            rebuild.writeBooks(head.map(mark -> mark.offset() + 1).orElse(0L));
            if (!head(partition).equals(head)) {
                throw new IllegalStateException(
                        "another planner has taken partition " + partition + " while its books were rebuilt");
            }
            rebuild.markWhole(changelog, head.map(JournalMark::hash).orElse(null));
        }
        return changelog;
    }

    private Optional<JournalMark> head(int partition) throws IOException {
        var journal = new TopicPartition(cluster.topics().journal(), partition);
        return JournalMark.lastBefore(
                cluster,
                partition,
                TopicCursor.settledEnds(admin, List.of(journal)).getOrDefault(journal, 0L));
    }

    private static Optional<String> text(KeyValueStore<Bytes, byte[]> store, Bytes key) {
        return Optional.ofNullable(store.get(key)).map(bytes -> new String(bytes, UTF_8));
    }

    private static boolean isEmpty(KeyValueStore<Bytes, byte[]> store) {
        try (KeyValueIterator<Bytes, byte[]> rows = store.all()) {
            return !rows.hasNext();
        }
    }
}
