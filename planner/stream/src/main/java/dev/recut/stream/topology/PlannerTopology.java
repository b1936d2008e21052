package dev.recut.stream.topology;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.schemas.Topics;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.TopicSetup;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/** The planner as Kafka Streams sees it: its processors and stores, and its settings. */
final class PlannerTopology {
    private PlannerTopology() {}

    static Topology of(
            Topics topics,
            int partitions,
            WindowTiming timing,
            InstantSource clock,
            Publishing publishing,
            MeterRegistry registry,
            StoreCheck check,
            TaskProgress progress) {
        PlannerMetrics meters = new PlannerMetrics(registry);
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(LedgerProcessor.STORE), Serdes.Bytes(), Serdes.ByteArray())
                .withCachingEnabled());
        String[] intakeStores = {};
        if (KeyByMaterial.needsStore(publishing.registry())) {
            builder.addStateStore(Stores.keyValueStoreBuilder(
                    Stores.persistentKeyValueStore(HeldInputs.STORE), Serdes.Long(), Serdes.ByteArray()));
            intakeStores = new String[] {HeldInputs.STORE};
        }
        KStream<String, OutgoingRecord> inputs = builder.stream(
                        topics.inputs(),
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()).withName("inputs"))
                .process(
                        () -> new KeyByMaterial(topics, publishing.registry(), meters),
                        Named.as("intake"),
                        intakeStores);
        String events = InternalTopics.repartition(topics);
        publish(inputs.filter((key, outgoing) -> !outgoing.topic().equals(events), Named.as("unreadable")), "notices");
        KStream<String, byte[]> results = builder.stream(
                topics.solveResults(),
                Consumed.with(Serdes.String(), Serdes.ByteArray()).withName("results"));
        KStream<String, OutgoingRecord> decisions = inputs.filter(
                        (material, outgoing) -> outgoing.topic().equals(events), Named.as("readable"))
                .mapValues(OutgoingRecord::value, Named.as("values"))
                .repartition(Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                        .withName("events")
                        .withNumberOfPartitions(partitions))
                .merge(results, Named.as("events-and-results"))
                .process(
                        () -> new LedgerProcessor(topics, timing, clock, publishing, meters, check, progress),
                        Named.as("ledger"),
                        LedgerProcessor.STORE);
        publish(decisions, "outputs");
        return builder.build();
    }

    private static void publish(KStream<String, OutgoingRecord> records, String name) {
        records.to(
                (key, outgoing, context) -> outgoing.topic(),
                Produced.with(
                                Serdes.String(),
                                Serdes.<OutgoingRecord>serdeFrom(
                                        (topic, outgoing) -> outgoing.value(), OutgoingRecord::new))
                        .withName(name));
    }

    static Properties config(Cluster cluster, TopicSetup.Layout layout, Path folder, String member) {
        // Half of the cores are left to solvers. But one thread alone gets too small a share of two busy cores.
        int cores = Runtime.getRuntime().availableProcessors();
        int threads = Math.min(layout.partitions(), Math.max(Math.min(2, cores), cores / 2));
        Map<String, String> defaults = new HashMap<>(Cluster.producerDefaults());
        defaults.putAll(Map.of(
                "num.stream.threads",
                Integer.toString(threads),
                "replication.factor",
                Integer.toString(layout.replicas()),
                "poll.ms",
                "10",
                "max.task.idle.ms",
                "-1",
                "session.timeout.ms",
                "10000",
                "heartbeat.interval.ms",
                "1000",
                "statestore.cache.max.bytes",
                Integer.toString(threads << 20),
                "topic.max.message.bytes",
                Integer.toString(Topics.MAX_RECORD_BYTES),
                "topic.min.insync.replicas",
                Integer.toString(TopicSetup.leastInSync(layout.replicas()))));
        // A thread reads nothing new until it has handled what it fetched. Small fetches let results pass a backlog.
        defaults.putAll(Map.of(
                "batch.size", "32768",
                "main.consumer.max.partition.fetch.bytes", "32768",
                "producer.retry.backoff.ms", "20"));
        // A transaction that outlasts the loss of a broker keeps the task's local state. Those of dead planners are
        // fenced.
        String timeout = cluster.settings()
                .getOrDefault(
                        "producer.transaction.timeout.ms",
                        cluster.settings().getOrDefault("transaction.timeout.ms", "60000"));
        defaults.put("producer.transaction.timeout.ms", timeout);
        // CommitPolicy commits all work. What is left to this interval is to write the same offsets again.
        defaults.put(
                "commit.interval.ms",
                Long.toString(Math.min(
                        15_000,
                        (Long) ConfigDef.parseType("transaction.timeout.ms", timeout, ConfigDef.Type.LONG) / 4)));
        defaults.put("rocksdb.config.setter", StoreOptions.class.getName());
        defaults.put("num.standby.replicas", "1");
        defaults.put("probing.rebalance.interval.ms", "60000");
        // Rebuilding a partition's books from the journal keeps its thread from polling.
        defaults.put(
                "max.poll.interval.ms", Long.toString(Duration.ofMinutes(30).toMillis()));
        Properties config = cluster.config(
                defaults,
                Map.of(
                        "application.id", InternalTopics.planners(cluster.topics()),
                        "group.instance.id", member,
                        "state.dir", folder.toString(),
                        "processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2,
                        "default.timestamp.extractor", WallclockTimestampExtractor.class.getName()));
        // PlannerGroup knows a thread's transactions by the name that its consumer has by default.
        config.keySet().removeIf(name -> name.toString().endsWith("client.id"));
        return config;
    }
}
