package dev.recut.stream.cluster;

import java.io.IOException;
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
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads a topic's committed records partition by partition, up to given ends. */
public final class TopicCursor<K> implements AutoCloseable {
    /** A transaction that a crash left open ends at its timeout, which is 60 s. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final KafkaConsumer<K, byte[]> consumer;
    private final Iterator<Map.Entry<TopicPartition, Long>> partitions;
    private Map.@Nullable Entry<TopicPartition, Long> current;
    private Iterator<ConsumerRecord<K, byte[]>> polled = Collections.emptyIterator();

    public TopicCursor(Cluster cluster, Map<TopicPartition, Long> ends, Deserializer<K> keys) {
        consumer = cluster.consumer(Map.of("fetch.max.wait.ms", "20"), keys);
        partitions = ends.entrySet().iterator();
    }

    /** For a topic whose keys are text. */
    public static TopicCursor<String> of(Cluster cluster, Map<TopicPartition, Long> ends) {
        return new TopicCursor<>(cluster, ends, new StringDeserializer());
    }

    /** The offsets up to which a topic's partitions can be read now. */
    public static Map<TopicPartition, Long> ends(Admin admin, String topic) throws IOException {
        return ends(admin, partitions(admin, topic), IsolationLevel.READ_COMMITTED);
    }

    /** Ends that lie between transactions, and past all that had been written when the call began. */
    public static Map<TopicPartition, Long> settledEnds(Admin admin, String topic) throws IOException {
        return settledEnds(admin, partitions(admin, topic));
    }

    private static List<TopicPartition> partitions(Admin admin, String topic) throws IOException {
        return TopicSetup.describe(admin, topic).partitions().stream()
                .map(each -> new TopicPartition(topic, each.partition()))
                .toList();
    }

    public static Map<TopicPartition, Long> settledEnds(Admin admin, List<TopicPartition> partitions)
            throws IOException {
        Map<TopicPartition, Long> written = ends(admin, partitions, IsolationLevel.READ_UNCOMMITTED);
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
            Map<TopicPartition, Long> settled = ends(admin, partitions, IsolationLevel.READ_COMMITTED);
            if (written.entrySet().stream().allMatch(end -> settled.getOrDefault(end.getKey(), 0L) >= end.getValue())) {
                return settled;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        throw new IOException("A transaction on " + partitions.get(0).topic()
                + " does not end. Look for it with kafka-transactions.sh find-hanging.");
    }

    private static Map<TopicPartition, Long> ends(Admin admin, List<TopicPartition> partitions, IsolationLevel level)
            throws IOException {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new TreeMap<>(Comparator.comparingInt(TopicPartition::partition));
        TopicSetup.answer(
                        admin.listOffsets(latest, new ListOffsetsOptions(level)).all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** Null at the end. */
    public @Nullable ConsumerRecord<K, byte[]> next() throws IOException {
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
            if (current != null && polled.hasNext()) {
                ConsumerRecord<K, byte[]> record = polled.next();
                if (record.offset() < current.getValue()) {
                    return record;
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

    @Override
    public void close() {
        // Closing would else wait for the fetch that is under way.
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
