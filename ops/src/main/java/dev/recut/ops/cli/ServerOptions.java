package dev.recut.ops.cli;

import dev.recut.ops.http.WebServer;
import dev.recut.ops.print.Terminal;
import dev.recut.ops.runtime.DataFolder;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.runtime.Ports;
import dev.recut.ops.runtime.Role;
import dev.recut.ops.runtime.Setup;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code up} and {@code demo} share: their options, and running an installation with its HTTP server. */
final class ServerOptions {
    /** What a command does once events are being processed. It returns the exit status. */
    interface Work {
        int run(Installation installation, BooleanSupplier stop) throws IOException, InterruptedException;
    }

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "Port of the console and the HTTP routes; 0 for any (default: 8080).")
    int port = 8080;

    @Option(
            names = "--kafka-port",
            paramLabel = "K",
            description = "Port of the embedded broker; 0 for any (default: 9092).")
    int kafkaPort = 9092;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Partitions of new topics (default: 2 embedded, 12 on a cluster).")
    int partitions;

    @Option(
            names = "--solver-threads",
            paramLabel = "N",
            description = "Solves at once (default: the cores, and at least 2).")
    int solverThreads;

    @Mixin
    KafkaOptions kafka;

    @Mixin
    PaceOptions pace;

    int run(Path data, Set<Role> roles, PrintWriter out, Work work) throws IOException, InterruptedException {
        Setup setup = new Setup(roles, kafka.given(), kafkaPort, partitions, pace.pace(), solverThreads);
        check(setup);
        try (Interruption interruption = Interruption.watch();
                DataFolder folder = DataFolder.lock(data)) {
            // Read when the first logger is made, so nothing may log before this.
            System.setProperty("recut.log.file", folder.log().toString());
            Ports.require(Ports.LOOPBACK, port, "--port");
            if (setup.isEmbedded()) {
                Ports.require(Ports.LOOPBACK, kafkaPort, "--kafka-port");
            }
            out.println(setup.isEmbedded() ? "Starting Kafka and the planner…" : "Connecting to Kafka…");
            try (Installation installation = Installation.start(folder, setup, new SimpleMeterRegistry());
                    WebServer web = WebServer.start(installation, port)) {
                out.println(
                        (roles.contains(Role.CONSOLE)
                                ? "Console  " + web.address()
                                : "Health   " + web.address() + "/health"));
                out.println("Kafka    " + installation.cluster());
                out.println("Log      " + Terminal.text(folder.log().toString()));
                int status = installation.awaitHealth(interruption::requested)
                        ? work.run(installation, () -> interruption.requested() || installation.hasFailed())
                        : 0;
                if (installation.hasFailed()) {
                    throw new IOException(
                            "The planner or the solver has failed. The cause is in " + folder.log() + ".");
                }
                return status;
            }
        }
    }

    private void check(Setup setup) {
        if (partitions < 0 || partitions > 1000 || solverThreads < 0 || solverThreads > 1000) {
            throw new BadInput("--partitions and --solver-threads take a number from 1 to 1000.");
        }
        if (setup.isEmbedded() && kafka.config != null) {
            throw new BadInput("--kafka-config is for a cluster. Name its brokers with --bootstrap.");
        }
        if (setup.isEmbedded() && setup.roles().size() < Role.values().length) {
            throw new BadInput("--role runs a part against a cluster. Name its brokers with --bootstrap.");
        }
        if (setup.isEmbedded() && port != 0 && port == kafkaPort) {
            throw new BadInput("--port and --kafka-port are both " + port + ". Give each its own.");
        }
    }
}
