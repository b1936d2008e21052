package dev.recut.stream.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Follows the committed records of topics, outside any consumer group. For one thread, but for {@link #wakeUp}. */
public final class TopicFollower implements AutoCloseable {
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<TopicPartition, Long> endsAtStart;

    private TopicFollower(Cluster cluster, List<String> topics, IntPredicate wanted, boolean fromStart) {
        consumer = cluster.consumer(Map.of(), Cluster.LONG_FETCHES, new StringDeserializer());
        try {
            List<TopicPartition> partitions = new ArrayList<>();
            for (String topic : topics) {
                IntStream.range(0, partitions(consumer, topic))
                        .filter(wanted)
                        .forEach(partition -> partitions.add(new TopicPartition(topic, partition)));
            }
            consumer.assign(partitions);
            endsAtStart = consumer.endOffsets(partitions);
            if (fromStart) {
                consumer.seekToBeginning(partitions);
            } else {
                endsAtStart.forEach(consumer::seek);
            }
        } catch (RuntimeException failure) {
            consumer.close();
            throw failure;
        }
    }

    public static TopicFollower fromStart(Cluster cluster, String... topics) {
        return new TopicFollower(cluster, List.of(topics), any -> true, true);
    }

    /** Gives every record that is committed after this call returns. */
    public static TopicFollower fromNow(Cluster cluster, String... topics) {
        return new TopicFollower(cluster, List.of(topics), any -> true, false);
    }

    public static int partitionOf(String material, int partitions) {
        return BuiltInPartitioner.partitionForKey(material.getBytes(UTF_8), partitions);
    }

    /** Only these partitions of a topic, each from its offset. */
    public static TopicFollower from(Cluster cluster, String topic, Map<Integer, Long> starts) {
        var follower = new TopicFollower(cluster, List.of(topic), starts::containsKey, true);
        starts.forEach((partition, offset) -> follower.consumer.seek(new TopicPartition(topic, partition), offset));
        return follower;
    }

    /** Skips all but so many offsets at the end of each partition. */
    public void seekToLast(long offsets) {
        endsAtStart.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - offsets)));
    }

    /** Throws unless every leader answers in time. Without records, a poll cannot tell silence from an outage. */
    public void probe(Duration patience) {
        consumer.endOffsets(endsAtStart.keySet(), patience);
    }

    /** A topic that was just created may not be known to every broker yet. */
    private static int partitions(KafkaConsumer<String, byte[]> consumer, String topic) {
        for (int attempt = 0; attempt < 100; attempt++) {
            int count = consumer.partitionsFor(topic).size();
            if (count > 0) {
                return count;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
        throw new UnknownTopicOrPartitionException("Kafka has no topic " + topic + ".");
    }

    /** The next records. After {@link #wakeUp} it throws a {@link WakeupException}. */
    public ConsumerRecords<String, byte[]> poll(Duration patience) {
        return consumer.poll(patience);
    }

    /** Whether all that was committed when it was opened has been given. */
    public boolean hasCaughtUp() {
        return behind() == 0;
    }

    /** How many offsets of that are still to come. */
    public long behind() {
        return endsAtStart.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
                .sum();
    }

    /** Gives records until it has caught up, or the reader answers false. Fails if Kafka falls silent. */
    public void catchUp(Predicate<ConsumerRecord<String, byte[]>> reader) throws IOException {
        for (int silent = 0; !hasCaughtUp(); silent++) {
            for (ConsumerRecord<String, byte[]> record : poll(Duration.ofMillis(100))) {
                silent = 0;
                if (!reader.test(record)) {
                    return;
                }
            }
            if (silent > 600) {
                throw new IOException("Kafka has stopped answering.");
            }
        }
    }

    public void wakeUp() {
        consumer.wakeup();
    }

    @Override
    public void close() {
        // Closing would else wait for the fetch that is under way.
        consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
    }
}
