package dev.recut.stream.topology;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.schemas.Topics;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicSetup;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Kafka Streams application that runs the ledgers. Any number of instances share the partitions. */
public final class Planner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Planner.class);

    /** A rebalance is normal when instances come and go; one that lasts longer than this is not. */
    private static final long LONGEST_REBALANCE_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** A thread that fails on the same record again and again must not look healthy in between. */
    private static final long PROBATION_NANOS = TimeUnit.SECONDS.toNanos(20);

    private final KafkaStreams streams;
    private volatile @Nullable Long leftRunningAt;
    private volatile @Nullable Long threadFailedAt;

    private Planner(KafkaStreams streams) {
        this.streams = streams;
    }

    /**
     * Starts an instance, which joins the others in the background.
     *
     * @param folder for local state, which can be rebuilt from Kafka
     * @param instance a name that this instance keeps over restarts, so that its partitions need not wait for it
     */
    public static Planner start(
            Cluster cluster,
            TopicSetup.Layout layout,
            WindowTiming pace,
            Publishing publishing,
            Path folder,
            String instance,
            MeterRegistry registry)
            throws IOException {
        // By default each start unpacks the library under a new temporary name, which a kill leaves behind.
        NativeLibraryLoader.getInstance()
                .loadLibrary(Files.createDirectories(folder).toString());
        Topology topology = topology(cluster.topics(), layout.partitions(), pace, publishing, registry);
        // Under its old name a planner gets its partitions back at once, without a rebalance. But only a rebalance
        // creates the changelog topic of a new store, so the name changes with the stores, and with nothing else.
        String member = KeyByMaterial.needsStore(publishing.registry()) ? instance + "-" + HeldInputs.STORE : instance;
        Planner planner = new Planner(new KafkaStreams(topology, config(cluster, layout, folder, member)));
        Gauge.builder("recut.lag", planner, Planner::lag)
                .description("Records that this planner has yet to read")
                .strongReference(true)
                .register(registry);
        planner.streams.setStateListener((next, previous) -> {
            if (previous == KafkaStreams.State.RUNNING) {
                planner.leftRunningAt = System.nanoTime();
            }
        });
        planner.streams.setUncaughtExceptionHandler(failure -> {
            LOG.error("A stream thread failed, and is replaced", failure);
            planner.threadFailedAt = System.nanoTime();
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        planner.streams.start();
        return planner;
    }

    /** The consumer group of an installation's planners. */
    public static String group(Topics topics) {
        return topics.prefix() + ".planner";
    }

    static Topology topology(
            Topics topics, int partitions, WindowTiming pace, Publishing publishing, MeterRegistry registry) {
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
        KStream<String, byte[]> inputs = builder.stream(
                        topics.inputs(),
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()).withName("inputs"))
                .process(() -> new KeyByMaterial(publishing.registry(), meters), Named.as("intake"), intakeStores);
        inputs.filter((material, rejection) -> material == null, Named.as("unreadable"))
                .to(
                        topics.rejections(),
                        Produced.with(Serdes.String(), Serdes.ByteArray()).withName("rejections"));
        KStream<String, byte[]> results = builder.stream(
                topics.solveResults(),
                Consumed.with(Serdes.String(), Serdes.ByteArray()).withName("results"));
        inputs.filter((material, event) -> material != null, Named.as("readable"))
                .repartition(Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                        .withName("events")
                        .withNumberOfPartitions(partitions))
                .merge(results, Named.as("events-and-results"))
                .process(
                        () -> new LedgerProcessor(topics, pace, publishing, meters),
                        Named.as("ledger"),
                        LedgerProcessor.STORE)
                .to(
                        (key, outgoing, context) -> outgoing.topic(),
                        Produced.with(
                                        Serdes.String(),
                                        Serdes.<OutgoingRecord>serdeFrom(
                                                (topic, outgoing) -> outgoing.value(), OutgoingRecord::new))
                                .withName("outputs"));
        return builder.build();
    }

    private static Properties config(Cluster cluster, TopicSetup.Layout layout, Path folder, String member) {
        int threads =
                Math.max(1, Math.min(layout.partitions(), Runtime.getRuntime().availableProcessors() / 2));
        Map<String, String> defaults = new HashMap<>(Cluster.producerDefaults());
        defaults.putAll(Map.of(
                "num.stream.threads",
                Integer.toString(threads),
                "replication.factor",
                Integer.toString(layout.replicas()),
                "commit.interval.ms",
                "2000",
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
                Integer.toString(Math.max(1, layout.replicas() - 1))));
        // Only closed segments are compacted, and after a crash the whole changelog is read.
        defaults.put("topic.segment.bytes", Integer.toString(32 << 20));
        // A thread reads nothing new until it has handled what it fetched. Small fetches let results pass a backlog.
        defaults.putAll(Map.of(
                "batch.size", "32768",
                "main.consumer.max.partition.fetch.bytes", "32768",
                "producer.retry.backoff.ms", "20"));
        return cluster.config(
                defaults,
                Map.of(
                        "application.id", group(cluster.topics()),
                        "group.instance.id", "planner-" + member,
                        "state.dir", folder.toString(),
                        "processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2,
                        "default.timestamp.extractor", WallclockTimestampExtractor.class.getName()));
    }

    /** Whether events are being processed, or soon will be again. */
    public boolean isProcessing() {
        KafkaStreams.State state = streams.state();
        Long failed = threadFailedAt;
        if (failed != null && System.nanoTime() - failed < PROBATION_NANOS) {
            return false;
        }
        Long left = leftRunningAt;
        return state == KafkaStreams.State.RUNNING
                || (state == KafkaStreams.State.REBALANCING
                        && left != null
                        && System.nanoTime() - left < LONGEST_REBALANCE_NANOS);
    }

    /** Whether it has stopped for good. */
    public boolean hasFailed() {
        return streams.state() == KafkaStreams.State.ERROR;
    }

    private double lag() {
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("records-lag"))
                .mapToDouble(metric -> metric.metricValue() instanceof Double lag && !lag.isNaN() ? lag : 0)
                .sum();
    }

    @Override
    public void close() {
        streams.close(Duration.ofSeconds(15));
    }
}
