package dev.recut.ops.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.recut.ops.BadInput;
import dev.recut.schemas.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real one-node Kafka cluster in this process, on loopback. What it acknowledges is on disk. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts on the data in the folder, if it has any. Port 0 picks a free one. */
    public static EmbeddedBroker start(Path folder, int port) throws IOException {
        return start(folder, port, Map.of());
    }

    /** The same with other settings, such as those of a node among others, with its {@code cluster.id}. */
    public static EmbeddedBroker start(Path folder, int port, Map<?, ?> settings) throws IOException {
        if (System.getProperty("os.name").startsWith("Windows")) {
            // KAFKA-1194: it cannot rename the index files that it has mapped.
            throw new BadInput(
                    "The embedded Kafka broker cannot run on Windows, where its first clean-up of a log would"
                            + " stop it. Run Recut in WSL, which can open the same data folder, or name a cluster with --bootstrap.");
        }
        int chosen = Ports.require(Ports.LOOPBACK, port, "--kafka-port");
        String directory = folder.toAbsolutePath().toString();
        if (directory.contains(",")) {
            throw new BadInput(
                    directory + ": Kafka cannot keep its data under a path with a comma. Choose another with --data.");
        }
        Properties config = config(directory, chosen);
        config.putAll(settings);
        if (!Files.exists(folder.resolve("meta.properties"))) {
            format(directory, config);
        }
        // A broker that cannot write ends the process, and says so only in the log, which may be on the same disk.
        Exit.setHaltProcedure((status, message) -> {
            System.err.println(
                    "recut: the embedded broker cannot go on. The disk of " + directory + " has "
                            + (folder.toFile().getUsableSpace() >> 20)
                            + " MB free. If it is full, make room and start Recut again: nothing that was acknowledged is lost.");
            Runtime.getRuntime().halt(1);
        });
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(server, chosen);
    }

    private static void format(String directory, Properties config) throws IOException {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(Integer.parseInt(config.getProperty("node.id")))
                    .setClusterId(
                            config.getProperty("cluster.id", Uuid.randomUuid().toString()))
                    .setControllerListenerName("CONTROLLER")
                    .setMetadataLogDirectory(directory)
                    .addDirectory(directory)
                    .run();
        } catch (Exception failure) {
            throw new IOException(
                    "Cannot set up the broker's folder " + directory + ": " + failure.getMessage(), failure);
        }
    }

    /** The settings of a node that is alone. */
    public static Properties config(String directory, int port) throws IOException {
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        Properties config = new Properties();
        config.put("process.roles", "broker,controller");
        config.put("node.id", Integer.toString(NODE));
        config.put("log.dirs", directory);
        config.put("listeners", "PLAINTEXT://" + Ports.LOOPBACK + ":" + port + ",CONTROLLER://" + controller);
        config.put("advertised.listeners", "PLAINTEXT://" + Ports.LOOPBACK + ":" + port);
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", NODE + "@" + controller);
        config.put("auto.create.topics.enable", "false");
        config.put("message.max.bytes", Integer.toString(Topics.MAX_RECORD_BYTES));
        // With no replica to fall back on, only the disk makes an acknowledgement durable.
        config.put("log.flush.interval.messages", "1");
        config.put(
                "offsets.retention.minutes", Long.toString(Duration.ofDays(365).toMinutes()));
        // Only closed segments are compacted or deleted. A start after a crash reads the whole changelog.
        config.put("log.segment.bytes", Integer.toString(32 << 20));
        for (String internal : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            config.put(internal + ".replication.factor", "1");
            config.put(internal + ".num.partitions", "1");
        }
        config.put("transaction.state.log.min.isr", "1");
        config.put("share.coordinator.state.topic.min.isr", "1");
        // The defaults below suit a cluster. On one node they only make a start or a restart wait.
        config.put("group.initial.rebalance.delay.ms", "0");
        config.put("group.coordinator.append.linger.ms", "0");
        config.put("broker.session.timeout.ms", "3000");
        config.put("broker.heartbeat.interval.ms", "500");
        // Each of these threads wakes three times a second, and few cores keep few busy.
        int cores = Runtime.getRuntime().availableProcessors();
        config.put("num.io.threads", Integer.toString(Math.max(4, Math.min(8, cores))));
        config.put("num.network.threads", Integer.toString(Math.max(1, Math.min(3, cores / 2))));
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        // Empty records show the followers that their leader is alive, and here there are none.
        config.put("metadata.max.idle.interval.ms", "0");
        config.put("log.cleaner.dedupe.buffer.size", Integer.toString(32 << 20));
        return config;
    }

    public String bootstrap() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
