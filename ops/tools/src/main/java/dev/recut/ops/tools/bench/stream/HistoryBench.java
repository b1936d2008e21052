package dev.recut.ops.tools.bench.stream;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.model.json.Json;
import dev.recut.ops.cli.Recut;
import dev.recut.ops.kafka.EventSender;
import dev.recut.ops.runtime.DataFolder;
import dev.recut.ops.runtime.EmbeddedBroker;
import dev.recut.ops.runtime.Ports;
import dev.recut.ops.tools.faults.ChildProcess;
import dev.recut.stream.cluster.Cluster;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench history}. Each part of Recut, and each command, is a process of its own, as it is for a user. */
@Command(
        name = "history",
        description =
                "What people wait for when the journal is long: a console's start, commands, previews, old revisions, a takeover.")
public final class HistoryBench implements Callable<Integer> {
    private static final int MATERIALS = 50;
    private static final int OPEN_ORDERS = 100;
    private static final int TRIES = 3;
    private static final String LIST = "Id,Length,Qty\ncap,1200,3\nrail,850,12\npost,1700,4\n";

    @Spec
    CommandSpec spec;

    @Option(
            names = "--entries",
            paramLabel = "N",
            split = ",",
            description = "Lengths of the journal (default: 50000,5000000).")
    List<Long> lengths = List.of(50_000L, 5_000_000L);

    @Option(
            names = "--parts",
            paramLabel = "PART",
            split = ",",
            description = "Any of console, commands and takeover (default: all).")
    Set<Part> parts = EnumSet.allOf(Part.class);

    enum Part {
        CONSOLE,
        COMMANDS,
        TAKEOVER
    }

    private final HttpClient http = HttpClient.newHttpClient();

    private interface Step {
        void run(int attempt) throws IOException, InterruptedException;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        for (long entries : lengths) {
            Path folder = Files.createTempDirectory("recut-bench-");
            try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), 0)) {
                Cluster cluster = RunningPlanner.withTopics(broker);
                spec.commandLine().getOut().println(entries + " entries over " + MATERIALS + " materials:");
                new Run(
                                folder,
                                cluster,
                                new GeneratedJournal(cluster, MATERIALS, OPEN_ORDERS, entries, false),
                                Ports.free())
                        .measure();
            } finally {
                DataFolder.delete(folder);
            }
        }
        return 0;
    }

    private final class Run {
        private final Path folder;
        private final Cluster cluster;
        private final GeneratedJournal journal;
        private final int port;

        Run(Path folder, Cluster cluster, GeneratedJournal journal, int port) {
            this.folder = folder;
            this.cluster = cluster;
            this.journal = journal;
            this.port = port;
        }

        void measure() throws IOException, InterruptedException {
            if (parts.contains(Part.COMMANDS)) {
                commands();
            }
            if (parts.contains(Part.CONSOLE) || parts.contains(Part.TAKEOVER)) {
                try (ChildProcess console = ChildProcess.optimising(
                        folder.resolve("console"), Recut.class, upArguments("console", "console", port))) {
                    time("a console's first start", 1, attempt -> awaitServed());
                    spec.commandLine()
                            .getOut()
                            .println("  its history takes " + (bytes(folder.resolve("console/history")) >> 20) + " MB");
                    if (parts.contains(Part.CONSOLE)) {
                        pages(console);
                    }
                    if (parts.contains(Part.TAKEOVER)) {
                        takeOver();
                    }
                }
            }
        }

        private void commands() throws IOException, InterruptedException {
            Path list = Files.writeString(folder.resolve("orders.csv"), LIST);
            time("recut plan, with an empty cache", 1, attempt -> command("plan", material(0)));
            time("recut find, with an empty cache", 1, attempt -> command("find", "door"));
            spec.commandLine().getOut().println("  the cache takes " + (bytes(folder.resolve("cache")) >> 20) + " MB");
            time("recut plan", TRIES, attempt -> command("plan", material(attempt)));
            time(
                    "recut send --dry-run",
                    TRIES,
                    attempt -> command("send", "--dry-run", "--material=" + material(attempt), "--orders=" + list));
            time("recut undo --dry-run", TRIES, attempt -> command("undo", "--dry-run", GeneratedJournal.LIST));
            time("recut project", TRIES, attempt -> command("project", GeneratedJournal.LIST));
            time("recut find", TRIES, attempt -> command("find", "A1" + attempt));
            time("recut purchases", TRIES, attempt -> command("purchases"));
            Path repeat =
                    Files.writeString(folder.resolve("repeat.jsonl"), Json.text(EventJson.write(journal.early.get(0))));
            time("recut send, of an early event again", TRIES, attempt -> command("send", repeat.toString()));
        }

        private void pages(ChildProcess console) throws IOException, InterruptedException {
            time("a console's start after a kill", TRIES, attempt -> {
                console.kill();
                console.restart();
                awaitServed();
            });
            time("an upload's preview", MATERIALS, attempt -> preview(material(attempt)));
            time("an undo's preview", MATERIALS, attempt -> ask(get("/sendings/" + GeneratedJournal.LIST)));
            long revisions = book(material(0)).path("revision").asLong();
            Random random = new Random(1);
            time(
                    "an old revision's page",
                    MATERIALS,
                    attempt -> ask(get("/materials/" + material(attempt) + "/history?revision="
                            + (1 + random.nextLong(revisions)))));
        }

        private void takeOver() throws IOException, InterruptedException {
            try (ChildProcess one = up("planner", "planner-1", 0);
                    ChildProcess other = up("planner", "planner-2", 0)) {
                time("two planners' first start, which builds the books", 1, attempt -> countOnEach("first"));
                awaitRest(one.folder().resolve("state"));
                awaitRest(other.folder().resolve("state"));
                countOnEach("second");
                one.kill();
                time("a standby's takeover", 1, attempt -> countOnEach("third"));
            }
        }

        /** Sends each material an early event again and a new one, and waits until just the new one has counted. */
        private void countOnEach(String id) throws IOException, InterruptedException {
            Map<String, Long> before = new HashMap<>();
            try (EventSender sender = new EventSender(cluster)) {
                for (String material : journal.materials) {
                    before.put(material, book(material).path("events").asLong());
                }
                sender.send(journal.early);
                sender.send(journal.materials.stream()
                        .map(material -> Event.of(id, material, new Change.StockCounted("bar", 9_000_000)))
                        .toList());
            }
            for (Map.Entry<String, Long> material : before.entrySet()) {
                JsonNode book = book(material.getKey());
                for (;
                        book.at("/problem/stock/0/quantity").asLong() != 9_000_000
                                || book.path("events").asLong() == material.getValue();
                        book = book(material.getKey())) {
                    Thread.sleep(100);
                }
                if (book.path("events").asLong() != material.getValue() + 1) {
                    throw new IOException("An old event of " + material.getKey() + " was not ignored.");
                }
            }
        }

        /** Until what is in a folder has hardly grown for a while. */
        private void awaitRest(Path growing) throws IOException, InterruptedException {
            for (long before = -1_000_000, size = bytes(growing);
                    Math.abs(size - before) > 200_000;
                    before = size, size = bytes(growing)) {
                Thread.sleep(10_000);
            }
        }

        private long bytes(Path path) {
            File[] files = path.toFile().listFiles();
            return files == null
                    ? path.toFile().length()
                    : Stream.of(files).mapToLong(file -> bytes(file.toPath())).sum();
        }

        private ChildProcess up(String role, String name, int at) throws IOException {
            return new ChildProcess(folder.resolve(name), Recut.class, upArguments(role, name, at));
        }

        private String[] upArguments(String role, String name, int at) {
            return new String[] {
                "up",
                "--role=" + role,
                "--port=" + at,
                "--data=" + folder.resolve(name),
                "--bootstrap=" + cluster.bootstrap()
            };
        }

        private void command(String... arguments) throws IOException, InterruptedException {
            Stream<String> where =
                    Stream.of("--bootstrap=" + cluster.bootstrap(), "--cache-dir=" + folder.resolve("cache"));
            try (var command = new ChildProcess(
                    folder.resolve("command"),
                    Recut.class,
                    Stream.concat(Stream.of(arguments), where).toArray(String[]::new))) {
                if (command.await() != 0) {
                    throw new IOException("recut " + arguments[0] + " failed: "
                            + Files.readString(command.folder().resolve("output.log")));
                }
            }
        }

        private String material(int number) {
            return journal.materials.get(number % MATERIALS);
        }

        private void awaitServed() throws InterruptedException {
            while (true) {
                try {
                    book(material(0));
                    return;
                } catch (IOException notYet) {
                    Thread.sleep(50);
                }
            }
        }

        private JsonNode book(String material) throws IOException, InterruptedException {
            return Json.parse(ask(get("/api/materials/" + material)));
        }

        private void preview(String material) throws IOException, InterruptedException {
            String part = "--part\r\nContent-Disposition: form-data; name=";
            ask(get("/console/preview")
                    .header("Content-Type", "multipart/form-data; boundary=part")
                    .POST(HttpRequest.BodyPublishers.ofString(part + "\"material\"\r\n\r\n" + material + "\r\n" + part
                            + "\"orders\"; filename=\"orders.csv\"\r\n\r\n" + LIST + "\r\n--part--\r\n")));
        }

        private HttpRequest.Builder get(String path) {
            return HttpRequest.newBuilder(URI.create("http://" + Ports.LOOPBACK + ":" + port + path));
        }
    }

    private String ask(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IOException(answer.uri().getPath() + " answers " + answer.statusCode() + ": " + answer.body());
        }
        return answer.body();
    }

    private void time(String what, int times, Step step) throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        for (int attempt = 0; attempt < times; attempt++) {
            long start = System.nanoTime();
            step.run(attempt);
            seconds.add((double) (System.nanoTime() - start) / 1e9);
        }
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "  %-50s %8.3f s%s%n",
                        what,
                        RunningPlanner.percentile(seconds, 0.5),
                        times == 1
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        ", the median of %d; at most %.3f s",
                                        times,
                                        Collections.max(seconds)));
    }
}
