package dev.recut.ops.shop;

import static dev.recut.ops.web.Served.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.model.json.Json;
import dev.recut.ops.Ran;
import dev.recut.ops.web.console.Visitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A shop's way to Recut, by HTTP and by commands. It keeps a diary, to be shown when the two disagree. */
final class Terminal {
    final String material;
    final List<String> diary = new ArrayList<>();
    private final Plant plant;
    private int ids;

    Terminal(Plant plant, String material) {
        this.plant = plant;
        this.material = material;
    }

    String newId() {
        return "e" + ++ids;
    }

    String event(String id, String type, String fields) {
        return "{'eventId':'%s','material':'%s','type':'%s',%s}".formatted(id, material, type, fields);
    }

    /** Sends an event that must have this outcome, and returns its id. */
    String tell(String outcome, String type, String fields) {
        String id = newId();
        assertThat(post(event(id, type, fields))).containsExactly(outcome);
        return id;
    }

    /** The outcomes of events that are written with single quotes. */
    List<String> post(String... events) {
        JsonNode answers =
                ask("POST /api/events?wait=true", String.join("\n", events).replace('\'', '"'));
        for (int index = 0; index < events.length; index++) {
            JsonNode answer = answers.get(index);
            diary.add(events[index] + " -> " + answer.get("outcome").asText() + " "
                    + answer.path("reason").asText(""));
        }
        return answers.valueStream()
                .map(answer -> answer.get("outcome").asText())
                .toList();
    }

    JsonNode get(String part) {
        return ask("GET /api/materials/" + material + part, "");
    }

    JsonNode lot(String lot) {
        return ask("GET /api/lots/" + lot, "");
    }

    /** The material once nothing more is being planned. */
    JsonNode settled() {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(80))
                .atMost(PATIENCE)
                .until(() -> get(""), answer -> answer.get("settled").asBoolean());
    }

    private JsonNode ask(String route, String body) {
        HttpResponse<String> answer = Visitor.of(plant.served().web()).ask(route, body);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.parse(answer.body());
    }

    /** @param type {@code --orders} or {@code --stock} */
    Ran send(String type, String table, List<String> options) {
        Path file = plant.folder.resolve(material + ".csv");
        try {
            Files.writeString(file, table);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        diary.add(table.replace("\n", " | "));
        return run(Stream.concat(Stream.of("send", "--material", material, type, file.toString()), options.stream())
                .toArray(String[]::new));
    }

    /** Returns once the server knows all that the command did. */
    Ran run(String... arguments) {
        Ran ran = plant.served().recut(arguments);
        diary.add("recut " + String.join(" ", arguments) + " -> " + ran.status() + " "
                + (ran.out() + ran.err()).replace("\n", " | "));
        // An event that changes nothing is answered only after the decisions before it.
        tell("rejected", "JobReleased", "'claimId':'none'");
        diary.remove(diary.size() - 1);
        return ran;
    }
}
