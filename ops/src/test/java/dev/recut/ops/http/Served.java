package dev.recut.ops.http;

import static org.awaitility.Awaitility.await;

import dev.recut.ops.runtime.DataFolder;
import dev.recut.ops.runtime.Installation;
import dev.recut.ops.runtime.Setup;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** A whole installation on an embedded broker, with its HTTP server on a free port. */
public record Served(DataFolder folder, PrometheusMeterRegistry registry, Installation installation, WebServer web)
        implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    public static Served in(Path data) throws IOException {
        DataFolder folder = DataFolder.lock(data);
        var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        Installation installation = Installation.start(folder, Setup.embedded(), registry);
        await().atMost(PATIENCE).until(() -> installation.health().isUp());
        return new Served(folder, registry, installation, WebServer.start(installation, registry, Access.LOOPBACK, 0));
    }

    @Override
    public void close() throws IOException {
        web.close();
        installation.close();
        folder.close();
    }
}
