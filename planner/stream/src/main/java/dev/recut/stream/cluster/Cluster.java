package dev.recut.stream.cluster;

import dev.recut.schemas.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A Kafka cluster and one installation's topics on it.
 *
 * @param settings for every client: {@code bootstrap.servers}, and whatever TLS and SASL need
 */
public record Cluster(Map<String, String> settings, Topics topics) {
    /** For a consumer that mostly waits, and never seeks. A record ends a fetch at once, so fewer of them cost it no time. */
    public static final Map<String, String> LONG_FETCHES = Map.of("fetch.max.wait.ms", "2000");

    public Cluster {
        settings = Map.copyOf(settings);
    }

    public static Cluster at(String bootstrap, Topics topics) {
        return new Cluster(Map.of("bootstrap.servers", bootstrap), topics);
    }

    public String bootstrap() {
        return settings.getOrDefault("bootstrap.servers", "");
    }

    /** It keeps to the broker that it takes for the controller, frozen or not, until its metadata is too old. */
    public Admin admin() {
        return Admin.create(config(Map.of("default.api.timeout.ms", "30000", "metadata.max.age.ms", "3000"), Map.of()));
    }

    /**
     * A producer whose acknowledgements mean that every in-sync replica has the record, once. It has one request in
     * flight: a broker that has just become leader would take a second batch after refusing the first, and then refuse
     * the first for good (KAFKA-15591).
     */
    public KafkaProducer<String, byte[]> producer(Map<String, String> tuning) {
        Map<String, String> defaults = new HashMap<>(producerDefaults());
        defaults.putAll(tuning);
        return new KafkaProducer<>(
                config(
                        defaults,
                        Map.of(
                                "acks",
                                "all",
                                "enable.idempotence",
                                "true",
                                "max.in.flight.requests.per.connection",
                                "1")),
                new StringSerializer(),
                new ByteArraySerializer());
    }

    /** A consumer that sees committed records only, and commits no offsets by itself. */
    public KafkaConsumer<String, byte[]> consumer(Map<String, String> required) {
        return consumer(required, new StringDeserializer());
    }

    public <K> KafkaConsumer<K, byte[]> consumer(Map<String, String> required, Deserializer<K> keys) {
        return consumer(required, Map.of(), keys);
    }

    public <K> KafkaConsumer<K, byte[]> consumer(
            Map<String, String> required, Map<String, String> tuning, Deserializer<K> keys) {
        Map<String, String> defaults =
                new HashMap<>(Map.of("max.poll.records", "2000", "default.api.timeout.ms", "30000"));
        defaults.putAll(tuning);
        Map<String, String> fixed = new HashMap<>(Map.of(
                "isolation.level", "read_committed",
                "enable.auto.commit", "false",
                "allow.auto.create.topics", "false",
                "auto.offset.reset", "earliest"));
        fixed.putAll(required);
        return new KafkaConsumer<>(config(defaults, fixed), keys, new ByteArrayDeserializer());
    }

    public static Map<String, String> producerDefaults() {
        return Map.of(
                "max.request.size", Integer.toString(Topics.MAX_RECORD_BYTES),
                "compression.type", "zstd",
                "compression.zstd.level", "1",
                "batch.size", "131072");
    }

    /** The user's settings override the defaults, but not what correctness depends on. */
    public Properties config(Map<String, String> defaults, Map<String, String> fixed) {
        Properties config = new Properties();
        config.put("enable.metrics.push", "false");
        config.put("metric.reporters", "");
        // A frozen broker accepts connections and answers nothing, so only these limits send a client to another.
        config.put("request.timeout.ms", "3000");
        config.put("socket.connection.setup.timeout.ms", "3000");
        config.put("socket.connection.setup.timeout.max.ms", "6000");
        config.putAll(defaults);
        config.putAll(settings);
        config.keySet().removeAll(Set.of("partitioner.class", "partitioner.ignore.keys", "transactional.id"));
        config.putAll(fixed);
        ClientTimeouts.nest(config);
        return config;
    }

    /** Leaves out the settings, which may hold passwords. */
    @Override
    public String toString() {
        return bootstrap();
    }
}
