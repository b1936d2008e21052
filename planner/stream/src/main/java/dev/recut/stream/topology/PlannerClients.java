package dev.recut.stream.topology;

import dev.recut.stream.cluster.TopicRequests;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.ForwardingAdmin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.metrics.KafkaMetric;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Kafka Streams' usual clients, with a producer that commits nothing after an abort. When a task is found corrupted during a
 * rebalance, Kafka Streams 4.2 aborts the transaction that all the thread's tasks share, and the others go on and commit their
 * offsets: their events are lost. Told that it is fenced, it gives up all its tasks and reads that input again.
 */
public final class PlannerClients implements KafkaClientSupplier {
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
            private boolean aborted;

            @Override
            public void abortTransaction() {
                aborted = true;
                super.abortTransaction();
            }

            @Override
            public void commitTransaction() {
                if (aborted) {
                    throw new ProducerFencedException(
                            "A transaction was aborted, so this thread's tasks must begin again.");
                }
                super.commitTransaction();
            }
        };
    }

    /** Kafka Streams asks for a size of segments that nothing depends on, and that some hosted clusters refuse. */
    @Override
    public Admin getAdmin(Map<String, Object> config) {
        boolean usersOwn = config.containsKey(StreamsConfig.topicPrefix(TopicConfig.SEGMENT_BYTES_CONFIG));
        return new ForwardingAdmin(config) {
            @Override
            public CreateTopicsResult createTopics(Collection<NewTopic> topics, CreateTopicsOptions options) {
                if (options.shouldValidateOnly()) {
                    return super.createTopics(topics, options);
                }
                List<NewTopic> needed = topics.stream()
                        .map(topic -> usersOwn ? topic : TopicRequests.without(topic, TopicConfig.SEGMENT_BYTES_CONFIG))
                        .toList();
                try {
                    return super.createTopics(TopicRequests.vetted(this, needed), options);
                } catch (TopicRequests.RefusedException refused) {
                    throw new UncheckedIOException(refused);
                }
            }

            // ForwardingAdmin throws on these two, which Kafka Streams calls though no metrics are pushed.

            @Override
            public void registerMetricForSubscription(KafkaMetric metric) {}

            @Override
            public void unregisterMetricFromSubscription(KafkaMetric metric) {}
        };
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration usual) {
                return CommitPolicy.poll(super::poll, usual);
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return getConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getConsumer(config);
    }
}
