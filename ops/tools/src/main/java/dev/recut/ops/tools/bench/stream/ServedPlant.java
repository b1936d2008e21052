package dev.recut.ops.tools.bench.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.model.json.Json;
import dev.recut.ops.cli.Recut;
import dev.recut.ops.runtime.DataFolder;
import dev.recut.ops.runtime.EmbeddedBroker;
import dev.recut.ops.runtime.Ports;
import dev.recut.ops.tools.faults.ChildProcess;
import dev.recut.stream.cluster.Cluster;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code recut up} in a new process and a temporary folder, started by the launcher and asked over HTTP, as by a user. */
final class ServedPlant implements AutoCloseable {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);
    private static final int EVENTS_A_REQUEST = 5000;

    interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    final Path folder;
    private final int port = Ports.free();
    private final int kafkaPort = Ports.free();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ChildProcess server;

    ServedPlant() throws IOException {
        this(Files.createTempDirectory("recut-bench-"));
    }

    /** One that starts on topics with a past. */
    ServedPlant(Consumer<Cluster> past) throws IOException {
        this(withPast(past));
    }

    private static Path withPast(Consumer<Cluster> past) throws IOException {
        Path folder = Files.createTempDirectory("recut-bench-");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("data/kafka"), 0)) {
            past.accept(RunningPlanner.withTopics(broker));
        }
        return folder;
    }

    private ServedPlant(Path folder) throws IOException {
        this.folder = folder;
        server = ChildProcess.launched(
                launcher(),
                folder.resolve("server"),
                List.of("up", "--data=" + folder.resolve("data"), "--port=" + port, "--kafka-port=" + kafkaPort));
    }

    /** That of the installation which this benchmark is a part of. */
    static Path launcher() throws IOException {
        try {
            Path jar = Path.of(Recut.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return jar.resolve("../../bin/recut").normalize();
        } catch (URISyntaxException notAFile) {
            throw new IOException(notAFile);
        }
    }

    void awaitReady() throws IOException, InterruptedException {
        await("the start", Duration.ofMillis(100), () -> server.hasPrinted("Ready."));
    }

    void await(String what, Duration pause, Condition condition) throws IOException, InterruptedException {
        for (long start = System.nanoTime(); !condition.holds(); Thread.sleep(pause.toMillis())) {
            if (!server.isAlive() || System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
                throw new IOException("Waited in vain for " + what + ". The server printed: " + server.printed());
            }
        }
    }

    /** The material, once it is settled. */
    JsonNode settled(String material) throws IOException, InterruptedException {
        String path = "/api/materials/" + material;
        await(
                material + " to settle",
                Duration.ofSeconds(1),
                () -> json(path).path("settled").asBoolean());
        return json(path);
    }

    /** Returns once all have taken effect. */
    void send(List<Event> events) throws IOException, InterruptedException {
        for (int first = 0; first < events.size(); first += EVENTS_A_REQUEST) {
            String lines = events.stream()
                    .skip(first)
                    .limit(EVENTS_A_REQUEST)
                    .map(event -> Json.text(EventJson.write(event)))
                    .collect(Collectors.joining("\n"));
            byte[] outcomes = ask(request("/api/events?wait=true").POST(HttpRequest.BodyPublishers.ofString(lines)));
            for (JsonNode outcome : Json.parse(new String(outcomes, UTF_8))) {
                if (!Set.of("accepted", "granted")
                        .contains(outcome.path("outcome").asText())) {
                    throw new IOException("An event of the benchmark had no effect: " + outcome);
                }
            }
        }
    }

    JsonNode json(String path) throws IOException, InterruptedException {
        return Json.parse(new String(ask(request(path)), UTF_8));
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://" + Ports.LOOPBACK + ":" + port + path));
    }

    byte[] ask(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<byte[]> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        if (answer.statusCode() >= 400) {
            throw new IOException(answer.uri().getPath() + " answers " + answer.statusCode() + ": "
                    + new String(answer.body(), UTF_8));
        }
        return answer.body();
    }

    String bootstrap() {
        return Ports.LOOPBACK + ":" + kafkaPort;
    }

    /** The records of all topics, Kafka's own included. Its indexes are left out, since they are allocated ahead. */
    long kafkaBytes() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("data/kafka"))) {
            return files.filter(file -> file.toString().endsWith(".log"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    Duration processorTime() {
        return server.processorTime();
    }

    @Override
    public void close() throws IOException {
        server.close();
        DataFolder.delete(folder);
    }
}
