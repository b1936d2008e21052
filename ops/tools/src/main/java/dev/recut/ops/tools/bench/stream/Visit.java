package dev.recut.ops.tools.bench.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.event.Event;
import dev.recut.ops.export.LabelCode;
import dev.recut.ops.tools.faults.ChildProcess;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Does to a plant what its people and programs do, and notes how long each waits. All that names a material is about its largest. */
final class Visit {
    /** The words in capitals stand for something that the plant has. */
    private static final List<String> READS = List.of("""
            / /upload /sendings /sendings/LIST /rejections /machines /machines/MACHINE /projects /projects/PROJECT /purchases
            /purchases.csv /search?q=A1 /labels/CODE /materials/ID /materials/ID/cutter /materials/ID/history
            /materials/ID/history?revision=EARLIER /materials/ID/cut-list.html /materials/ID/cut-list.csv /materials/ID/cuts.csv
            /materials/ID/orders/ORDER /materials/ID/jobs/JOB /materials/ID/jobs/JOB/drawing.dxf /materials/ID/labels
            /materials/ID/labels.pdf?job=JOB /materials/ID/labels.zpl?job=JOB /health /live /metrics /openapi.json
            /registry/subjects /api/materials /api/materials/ID /api/materials/ID/jobs /api/materials/ID/jobs?limit=100
            /api/materials/ID/jobs/JOB /api/materials/ID/orders /api/materials/ID/orders?state=finished /api/materials/ID/orders/ORDER
            /api/materials/ID/revisions?after=EARLIER /api/materials/ID/rejections /api/rejections /api/cutters /api/machines
            /api/machines/MACHINE /api/machines/MACHINE?limit=100 /api/projects /api/projects?state=open /api/projects/PROJECT
            /api/purchases /api/search?q=A1 /api/labels/CODE""".split("\\s+"));

    private static final String LIST = "Id,Length,Qty\ncap,1200,3\nrail,850,12\npost,1700,4\n";

    private interface Step {
        void run() throws IOException, InterruptedException;
    }

    final Map<String, List<Double>> millis = new HashMap<>();
    private final ServedPlant plant;
    private final SteadyBook book;
    private final String route;
    private final Map<String, String> names = new HashMap<>();

    Visit(ServedPlant plant, SteadyBook book) {
        this.plant = plant;
        this.book = book;
        route = "/api/materials/" + book.material;
        names.putAll(Map.of(
                "ID",
                book.material,
                "MACHINE",
                SteadyBook.SAW,
                "LIST",
                GeneratedJournal.LIST,
                "PROJECT",
                book.material + "-P1"));
    }

    /** Changes the book, and then reads every route and page. */
    void browse() throws IOException, InterruptedException {
        quote();
        postForms();
        Event order = book.order();
        time("POST /api/events?wait=true", () -> plant.send(List.of(order)));
        lookAround();
        for (String path : READS) {
            time("GET " + path, () -> plant.ask(plant.request(named(path))));
        }
    }

    private void quote() throws IOException, InterruptedException {
        String order = "\"order\": {\"size\": 1234, \"quantity\": 3}";
        post("/api/materials/ID/quote", "application/json", "{" + order + "}");
        post(
                "/api/quote",
                "application/json",
                "{\"orders\": [{\"material\": \"" + book.material + "\", " + order + "}]}");
        form("quote", Map.of("id", "quoted", "size", "1234", "quantity", "3"));
        String part = "--part\r\nContent-Disposition: form-data; name=";
        for (String action : List.of("preview", "quote-list")) {
            post(
                    "/console/" + action,
                    "multipart/form-data; boundary=part",
                    part + "\"material\"\r\n\r\n" + book.material + "\r\n" + part
                            + "\"orders\"; filename=\"orders.csv\"\r\n\r\n" + LIST + "\r\n--part--\r\n");
        }
    }

    private void postForms() throws IOException, InterruptedException {
        JsonNode job = lookAround();
        String repeat = job.path("repeat").asText();
        form(
                "claim",
                Map.of(
                        "job",
                        job.path("id").asText(),
                        "cutter",
                        "ann",
                        "repeat",
                        repeat,
                        "drawn",
                        "{\"repeatsOpen\": " + repeat + ", \"machine\": " + job.path("machine") + "}"));
        String claim =
                plant.json(route + "/jobs?limit=1").at("/claims/0/claimId").asText();
        String held = "{\"repeatsLeft\": " + repeat + ", \"cutter\": \"%s\"}";
        form("hand-over", Map.of("claim", claim, "newName", "bo", "drawn", held.replace("%s", "ann")));
        form("complete", Map.of("claim", claim, "repeat", repeat, "drawn", held.replace("%s", "bo")));
        form("order", Map.of("id", "typed-" + UUID.randomUUID(), "size", "1234", "quantity", "3"));
    }

    /** Waits until the book is settled, and gives its first job. */
    private JsonNode lookAround() throws IOException, InterruptedException {
        JsonNode settled = plant.settled(book.material);
        JsonNode job = settled.at("/plan/jobs/0");
        String id = job.path("id").asText();
        names.put("JOB", id);
        names.put("ORDER", job.at("/pieces/0/order").asText());
        names.put(
                "CODE",
                new LabelCode(LabelCode.tag(book.material), Long.parseLong(id.substring(1)), 1, false, 1).text());
        names.put("EARLIER", Long.toString(Math.max(1, settled.path("revision").asLong() - 1)));
        return job;
    }

    void runCommands() throws IOException, InterruptedException {
        Files.writeString(plant.folder.resolve("orders.csv"), LIST);
        Files.writeString(plant.folder.resolve("stock.csv"), "Id,Length,Qty\nbar,6000,20\n");
        names.put("ORDERS", plant.folder.resolve("orders.csv").toString());
        names.put("STOCK", plant.folder.resolve("stock.csv").toString());
        time("recut find, which first fills its cache", () -> run("find door CACHE"));
        lookAround();
        commands(
                "--help",
                "solve --orders ORDERS --stock STOCK",
                "plan ID CACHE",
                "project CACHE",
                "project PROJECT CACHE",
                "purchases CACHE",
                "find A1 CACHE",
                "watch ID --no-follow KAFKA",
                "undo CACHE",
                "undo LIST --dry-run CACHE",
                "claim ID JOB --cutter ann --supports machines --id c1 CACHE",
                "hand-over ID c1 --to bo CACHE",
                "complete ID c1 --id r1 CACHE",
                "reverse ID r1 CACHE",
                "complete ID c1 --id r2 CACHE",
                "spoil ID ORDER CACHE");
        lookAround();
        commands(
                "claim ID JOB --cutter ann --supports machines --id c2 CACHE",
                "release ID c2 CACHE",
                "send --material ID --orders ORDERS --dry-run CACHE",
                "send --material ID --orders ORDERS CACHE");
    }

    void runBatchCommands() throws IOException, InterruptedException {
        names.put("EXPORT", plant.folder.resolve("export.avro").toString());
        names.put("DIR", plant.folder.resolve("restored").toString());
        commands("audit --export EXPORT KAFKA", "restore --file EXPORT --data DIR", "replay --material bars-1 KAFKA");
    }

    private void commands(String... lines) throws IOException, InterruptedException {
        for (String line : lines) {
            time(
                    "recut " + line.replaceAll(" (CACHE|KAFKA|--id \\w+)", "").replaceAll("\\bc\\d", "CLAIM"),
                    () -> run(line));
        }
    }

    private void run(String line) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>();
        for (String word : line.replace("CACHE", "CACHE KAFKA").split(" ", -1)) {
            arguments.add(
                    switch (word) {
                        case "CACHE" -> "--cache-dir=" + plant.folder.resolve("cache");
                        case "KAFKA" -> "--bootstrap=" + plant.bootstrap();
                        default -> named(word);
                    });
        }
        try (var command = ChildProcess.launched(ServedPlant.launcher(), plant.folder.resolve("command"), arguments)) {
            if (command.await() != 0) {
                throw new IOException("recut " + line + " failed: " + command.printed());
            }
        }
    }

    private void form(String action, Map<String, String> fields) throws IOException, InterruptedException {
        post(
                "/console/" + action,
                "application/x-www-form-urlencoded",
                "material=" + book.material + "&form=" + UUID.randomUUID()
                        + fields.entrySet().stream()
                                .map(field -> "&" + field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                                .collect(Collectors.joining()));
    }

    private void post(String path, String type, String body) throws IOException, InterruptedException {
        time(
                "POST " + path,
                () -> plant.ask(plant.request(named(path))
                        .header("Content-Type", type)
                        .POST(HttpRequest.BodyPublishers.ofString(body))));
    }

    private String named(String text) {
        return Pattern.compile("[A-Z]{2,}")
                .matcher(text)
                .replaceAll(word -> Matcher.quoteReplacement(names.getOrDefault(word.group(), word.group())));
    }

    private void time(String what, Step step) throws IOException, InterruptedException {
        long start = System.nanoTime();
        step.run();
        millis.computeIfAbsent(what, absent -> new ArrayList<>()).add((double) (System.nanoTime() - start) / 1e6);
    }

    double median(String row) {
        return RunningPlanner.percentile(millis.getOrDefault(row, List.of()), 0.5);
    }

    String figure(String row) {
        List<Double> times = millis.getOrDefault(row, List.of());
        return String.format(Locale.ROOT, "%,.0f", median(row))
                + (times.size() > 1 ? String.format(Locale.ROOT, " (%,.0f)", Collections.max(times)) : "");
    }
}
