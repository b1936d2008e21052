package dev.recut.ops.audit;

import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicSetup;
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
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads a topic's committed records partition by partition, up to given ends. */
final class TopicCursor implements AutoCloseable {
    /** A transaction that a crash left open ends at its timeout, which is 10 s. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final KafkaConsumer<String, byte[]> consumer;
    private final Iterator<Map.Entry<TopicPartition, Long>> partitions;
    private Map.@Nullable Entry<TopicPartition, Long> current;
    private Iterator<ConsumerRecord<String, byte[]>> polled = Collections.emptyIterator();

    TopicCursor(Cluster cluster, Map<TopicPartition, Long> ends) {
        consumer = cluster.consumer(Map.of("fetch.max.wait.ms", "20"));
        partitions = ends.entrySet().iterator();
    }

    /** Ends that lie between transactions, and past all that had been written when the call began. */
    static Map<TopicPartition, Long> settledEnds(Admin admin, String topic) throws IOException {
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

    /** Null at the end. */
    @Nullable
    ConsumerRecord<String, byte[]> next() throws IOException {
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
            if (current != null && polled.hasNext()) {
                ConsumerRecord<String, byte[]> record = polled.next();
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
        consumer.close();
    }
}
