package dev.recut.ops.tools.bench.stream;

import dev.recut.ops.runtime.DataFolder;
import dev.recut.ops.runtime.EmbeddedBroker;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.runtime.InstallationSettings;
import dev.recut.ops.runtime.ProcessRole;
import dev.recut.ops.tools.faults.ChildProcess;
import dev.recut.schemas.Topics;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicSetup;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;

/** A planner and a solver on a durable embedded broker, in a temporary folder, for the length of a benchmark. */
final class RunningPlanner {
    interface Measurement {
        void take(Installation installation) throws IOException;
    }

    interface ClusterMeasurement {
        void take(Cluster cluster) throws IOException;
    }

    private RunningPlanner() {}

    static void measure(Measurement measurement) throws IOException, InterruptedException {
        measure(measurement, ProcessRole.PLANNER, ProcessRole.SOLVER);
    }

    static void measure(Measurement measurement, ProcessRole... roles) throws IOException, InterruptedException {
        Path path = Files.createTempDirectory("recut-bench-");
        try (DataFolder folder = DataFolder.lock(path);
                Installation installation = Installation.start(
                        folder,
                        InstallationSettings.embedded().toBuilder()
                                .roles(Set.of(roles))
                                .build(),
                        new SimpleMeterRegistry())) {
            long start = System.nanoTime();
            if (!installation.awaitHealth(() -> System.nanoTime() - start > TimeUnit.MINUTES.toNanos(2))) {
                throw new IOException("The planner did not start. Run it again with RECUT_LOG=stderr.");
            }
            measurement.take(installation);
        } finally {
            DataFolder.delete(path);
        }
    }

    /** With a broker in this process, and each planner in one of its own that keeps to a core. */
    static void measureApart(int planners, Class<?> main, ClusterMeasurement measurement) throws IOException {
        Path folder = Files.createTempDirectory("recut-bench-");
        List<ChildProcess> children = new ArrayList<>();
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0)) {
            Cluster cluster = withTopics(broker);
            for (int core = 0; core < planners; core++) {
                Path own = folder.resolve("planner-" + core);
                children.add(ChildProcess.onCore(
                        core,
                        own,
                        main,
                        "up",
                        "--role=planner",
                        "--port=0",
                        "--data=" + own,
                        "--bootstrap=" + cluster.bootstrap()));
            }
            measurement.take(cluster);
        } finally {
            children.forEach(ChildProcess::close);
            DataFolder.delete(folder);
        }
    }

    /** With a broker and a {@link BareStream} in this process, and no planner. */
    static void measureBare(ClusterMeasurement measurement) throws IOException {
        Path folder = Files.createTempDirectory("recut-bench-");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0)) {
            Cluster cluster = withTopics(broker);
            KafkaStreams streams = BareStream.start(cluster, folder.resolve("state"));
            try (streams) {
                measurement.take(cluster);
            }
        } finally {
            DataFolder.delete(folder);
        }
    }

    static Cluster withTopics(EmbeddedBroker broker) throws IOException {
        Cluster cluster = Cluster.at(broker.bootstrap(), Topics.DEFAULT);
        try (Admin admin = cluster.admin()) {
            TopicSetup.ensure(
                    admin, cluster.topics(), InstallationSettings.on(cluster).layout(), Set.of(), warning -> {});
        }
        return cluster;
    }

    /** By nearest rank. */
    static double percentile(List<Double> values, double share) {
        List<Double> sorted = values.stream().sorted().toList();
        return sorted.get(Math.max(0, (int) Math.ceil(share * sorted.size()) - 1));
    }

    /** The heap in use after a collection, in MiB. */
    static long liveHeap() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20;
    }
}
