package dev.recut.ops.audit;

import dev.recut.schemas.Codec;
import dev.recut.schemas.UnreadableRecordException;
import dev.recut.schemas.avro.Exported;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicSetup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The committed records of a cluster as of one moment, while its planners may go on writing. */
public final class ClusterEvidence implements Evidence {
    /** A transaction that a crash left open ends at its timeout, which is 10 s. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Map<TopicPartition, Long> plansBefore;
    private final String plansTopic;
    private final Cursor journal;
    private final Cursor plans;

    /**
     * The two topics cannot be cut at one instant. So the journal is cut after the plans topic, and the plans topic
     * again after that: all before its first cut must be in the journal, and all in the journal before its second.
     */
    public ClusterEvidence(Cluster cluster) throws IOException {
        plansTopic = cluster.topics().plans();
        Map<TopicPartition, Long> journalEnds;
        Map<TopicPartition, Long> plansEnds;
        try (Admin admin = cluster.admin()) {
            plansBefore = settledEnds(admin, plansTopic);
            journalEnds = settledEnds(admin, cluster.topics().journal());
            plansEnds = settledEnds(admin, plansTopic);
        }
        journal = new Cursor(cluster, true, journalEnds);
        plans = new Cursor(cluster, false, plansEnds);
    }

    /** Ends that lie between transactions, and past all that had been written when the call began. */
    private static Map<TopicPartition, Long> settledEnds(Admin admin, String topic) throws IOException {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        TopicSetup.answer(admin.describeTopics(List.of(topic)).allTopicNames())
                .values()
                .forEach(description -> description
                        .partitions()
                        .forEach(partition ->
                                latest.put(new TopicPartition(topic, partition.partition()), OffsetSpec.latest())));
        Map<TopicPartition, Long> written = ends(admin, latest, IsolationLevel.READ_UNCOMMITTED);
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
            Map<TopicPartition, Long> settled = ends(admin, latest, IsolationLevel.READ_COMMITTED);
            if (written.entrySet().stream().allMatch(end -> settled.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
                return settled;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        throw new IOException(
                "A transaction on " + topic + " does not end. Look for it with kafka-transactions.sh find-hanging.");
    }

    private static Map<TopicPartition, Long> ends(
            Admin admin, Map<TopicPartition, OffsetSpec> latest, IsolationLevel level) throws IOException {
        Map<TopicPartition, Long> ends = new TreeMap<>(Comparator.comparingInt(TopicPartition::partition));
        TopicSetup.answer(
                        admin.listOffsets(latest, new ListOffsetsOptions(level)).all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    @Override
    public @Nullable Exported nextOfJournal() throws IOException {
        return journal.next();
    }

    @Override
    public @Nullable Exported nextOfPlans() throws IOException {
        return plans.next();
    }

    @Override
    public boolean isRecent(Exported planRecord) {
        return planRecord.getOffset()
                >= plansBefore.getOrDefault(new TopicPartition(plansTopic, planRecord.getPartition()), 0L);
    }

    @Override
    public void close() {
        journal.consumer.close();
        plans.consumer.close();
    }

    private static final class Cursor {
        private final KafkaConsumer<String, byte[]> consumer;
        private final boolean isJournal;
        private final Iterator<Map.Entry<TopicPartition, Long>> partitions;
        private Map.@Nullable Entry<TopicPartition, Long> current;
        private Iterator<ConsumerRecord<String, byte[]>> polled = Collections.emptyIterator();

        Cursor(Cluster cluster, boolean isJournal, Map<TopicPartition, Long> ends) {
            this.consumer = cluster.consumer(Map.of("fetch.max.wait.ms", "20"));
            this.isJournal = isJournal;
            this.partitions = ends.entrySet().iterator();
        }

        @Nullable
        Exported next() throws IOException {
            for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
                if (current != null && polled.hasNext()) {
                    ConsumerRecord<String, byte[]> record = polled.next();
                    if (record.offset() < current.getValue()) {
                        return new Exported(isJournal, record.partition(), record.offset(), content(record));
                    }
                } else if (current != null && consumer.position(current.getKey()) < current.getValue()) {
                    polled = consumer.poll(Duration.ofMillis(100)).iterator();
                } else if (partitions.hasNext()) {
                    current = partitions.next();
                    consumer.assign(List.of(current.getKey()));
                    consumer.seekToBeginning(List.of(current.getKey()));
                } else {
                    return null;
                }
            }
            throw new IOException("Kafka has stopped answering.");
        }

        /** The decoded record if it belongs on this topic under this key, else its bytes. */
        private Object content(ConsumerRecord<String, byte[]> record) {
            byte[] bytes = record.value() == null ? new byte[0] : record.value();
            try {
                SpecificRecord decoded = Codec.decode(bytes);
                boolean belongs = isJournal ? decoded instanceof JournalEntry : PlansTopicCheck.isPlanRecord(decoded);
                if (belongs && decoded.get(0).equals(record.key())) {
                    return decoded;
                }
            } catch (UnreadableRecordException foreign) {
                // The audit reports it, with its position.
            }
            return ByteBuffer.wrap(bytes);
        }
    }
}
