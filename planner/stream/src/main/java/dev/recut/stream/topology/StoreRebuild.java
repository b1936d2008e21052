package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ledger.allotment.AllotterCounters;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.fact.Fact;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.TopicCursor;
import dev.recut.stream.journal.JournalReader;
import dev.recut.stream.journal.JournalReplay;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Writes one partition's store and changelog anew from the journal. That takes many transactions, so it has its own producer.
 * The first takes the mark {@link StoreCheck#WHOLE} away, and the last sets it. A later rebuild fences an earlier one.
 */
final class StoreRebuild implements AutoCloseable {
    private static final int RECORDS_A_TRANSACTION = 20_000;

    private final Cluster cluster;
    private final Admin admin;
    private final KeyValueStore<Bytes, byte[]> local;
    private final TopicPartition changelog;
    private final BooleanSupplier closing;
    private final KafkaProducer<byte[], byte[]> producer;
    private int uncommitted;

    /** A material's rows. Closed ones are written as they come, and open ones, which change often, at the end. */
    private final class Rows implements Storage {
        final byte[] material;
        final JournalReplay replay;
        final SplitRows rows = new SplitRows(local, (key, value) -> send(key.get(), value));
        final Map<StoredBook.Row, Object> kept = new HashMap<>();

        Rows(String material) {
            this.material = material.getBytes(UTF_8);
            replay = new JournalReplay(material, this);
        }

        @Override
        public void put(StoreTable table, String id, @Nullable Object value) {
            var row = new StoredBook.Row(table, id);
            // Of the closed tables, this is the one that applying a fact reads.
            if (table.isOpen() || table == StoreTable.OFFCUTS_TAKEN) {
                kept.compute(row, (same, old) -> value);
            } else {
                write(row, value);
            }
        }

        @Override
        public @Nullable Object get(StoreTable table, String id) {
            return kept.get(new StoredBook.Row(table, id));
        }

        void write(StoredBook.Row row, @Nullable Object value) {
            rows.put(StoredBook.key(material, row), value == null ? null : StoredBook.bytes(value, replay.chain()));
        }

        /** The allotter's counters are in no fact, but for its round, which must not go back. */
        void note(Fact fact) {
            if (fact instanceof Fact.RoundBegan began) {
                put(StoreTable.ALLOTTER, "", new AllotterCounters(began.round(), 0, 0, true, 0));
            }
        }
    }

    StoreRebuild(
            Cluster cluster, Admin admin, KeyValueStore<Bytes, byte[]> local, int partition, BooleanSupplier closing) {
        this.cluster = cluster;
        this.admin = admin;
        this.local = local;
        this.closing = closing;
        changelog = new TopicPartition(InternalTopics.changelog(cluster.topics()), partition);
        producer = new KafkaProducer<>(
                cluster.config(
                        Cluster.producerDefaults(),
                        Map.of(
                                "acks",
                                "all",
                                "transactional.id",
                                InternalTopics.planners(cluster.topics()) + "-rebuild." + partition)),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** Deletes what both have, and writes the books as the journal has them before this offset. */
    void writeBooks(long end) throws IOException {
        producer.initTransactions();
        send(StoreCheck.WHOLE.get(), null);
        commit();
        try (KeyValueIterator<Bytes, byte[]> rows = local.all()) {
            rows.forEachRemaining(row -> local.delete(row.key));
        }
        try (var rows = new TopicCursor<>(
                cluster, TopicCursor.settledEnds(admin, List.of(changelog)), new ByteArrayDeserializer())) {
            for (var row = rows.next(); row != null; row = rows.next()) {
                // What the materials have told the allotter is in no fact, nor are the inputs that wait.
                byte[] key = SplitRows.owner(row.key());
                if (StoredBook.isOf(StoreTable.SHARE, key)
                        || StoredBook.isOf(StoreTable.SHARED_WORK, key)
                        || Backlog.owns(key)) {
                    local.put(Bytes.wrap(row.key()), row.value());
                } else if (row.value() != null) {
                    send(row.key(), null);
                }
            }
        }
        Map<String, Rows> books = new HashMap<>();
        long[] read = {0};
        try (var journal =
                new JournalReader(cluster, Map.of(changelog.partition(), 0L), (material, offset) -> offset < end)) {
            journal.catchUp(decision -> {
                Rows rows = books.computeIfAbsent(decision.material(), Rows::new);
                try {
                    rows.replay.accept(decision, (fact, from) -> rows.note(fact));
                } catch (KafkaException failure) {
                    throw failure;
                } catch (RuntimeException damage) {
                    throw new DamagedJournalException(
                            cluster.topics().journal() + "/" + decision.partition() + "@" + decision.offset(), damage);
                }
                read[0] = decision.offset() + 1;
                return true;
            });
        }
        if (read[0] < end) {
            throw new IOException("The journal ends before offset " + end + ", where it ended a moment ago.");
        }
        books.values().forEach(rows -> rows.kept.forEach(rows::write));
        commit();
    }

    void markWhole(String topicId, @Nullable String lastHash) {
        send(StoreCheck.LAST.get(), lastHash == null ? null : lastHash.getBytes(UTF_8));
        send(StoreCheck.WHOLE.get(), topicId.getBytes(UTF_8));
        commit();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if a send does.
    private void send(byte[] key, byte @Nullable [] value) {
        local.put(Bytes.wrap(key), value);
        if (uncommitted++ == 0) {
            producer.beginTransaction();
        }
        producer.send(new ProducerRecord<>(changelog.topic(), changelog.partition(), key, value));
        if (uncommitted >= RECORDS_A_TRANSACTION) {
            commit();
        }
    }

    private void commit() {
        if (uncommitted > 0) {
            producer.commitTransaction();
            uncommitted = 0;
        }
        if (closing.getAsBoolean()) {
            throw new KafkaException("The planner stops.");
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }
}
