package dev.recut.ops.tools.bench.stream;

import dev.recut.ops.runtime.DataFolder;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.runtime.InstallationSettings;
import dev.recut.ops.runtime.ProcessRole;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A planner and a solver on a durable embedded broker, in a temporary folder, for the length of a benchmark. */
final class RunningPlanner {
    interface Measurement {
        void take(Installation installation) throws IOException;
    }

    private RunningPlanner() {}

    static void measure(Measurement measurement) throws IOException, InterruptedException {
        measure(measurement, ProcessRole.PLANNER, ProcessRole.SOLVER);
    }

    static void measure(Measurement measurement, ProcessRole... roles) throws IOException, InterruptedException {
        Path path = Files.createTempDirectory("recut-bench-");
        try (DataFolder folder = DataFolder.lock(path);
                Installation installation = Installation.start(
                        folder, InstallationSettings.embedded().withRoles(roles), new SimpleMeterRegistry())) {
            long start = System.nanoTime();
            if (!installation.awaitHealth(() -> System.nanoTime() - start > TimeUnit.MINUTES.toNanos(2))) {
                throw new IOException("The planner did not start. Run it again with RECUT_LOG=stderr.");
            }
            measurement.take(installation);
        } finally {
            DataFolder.delete(path);
        }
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
