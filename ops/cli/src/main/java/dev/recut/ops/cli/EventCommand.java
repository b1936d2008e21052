package dev.recut.ops.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventValidation;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.json.Json;
import dev.recut.ops.BadInput;
import dev.recut.ops.readmodel.EventOutcome;
import dev.recut.ops.report.PlanLines;
import dev.recut.ops.report.TerminalText;
import dev.recut.schemas.Codec;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands share that send one event and wait for the answer to it. */
abstract class EventCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MATERIAL")
    String material;

    @Option(
            names = "--id",
            paramLabel = "ID",
            description =
                    "The event's id (default: a new one). An id is used once, even if refused: sent again, it gets its first answer.")
    String eventId = UUID.randomUUID().toString().substring(0, 13);

    @Option(
            names = "--correlation-id",
            paramLabel = "ID",
            description = "Comes back on the records that the event causes.")
    @Nullable
    String correlationId;

    @Option(names = "--wait", paramLabel = "TIME", description = "How long to wait for the answer (default: 30s).")
    Duration patience = Duration.ofSeconds(30);

    @Option(names = "--json", description = "Print the answer whole, as JSON.")
    boolean json;

    @Mixin
    CacheOptions journal;

    abstract Change change();

    @Override
    public Integer call() throws IOException {
        Event event = new Event(eventId, material, null, change(), correlationId);
        List<Fault> faults = EventValidation.of(event, null);
        if (!faults.isEmpty()) {
            throw new BadInput(String.valueOf(new InvalidInputException(faults).getMessage()));
        }
        EventOutcome outcome;
        try {
            outcome = journal.send(List.of(event), patience).get(0);
        } catch (TimeoutException late) {
            throw new IOException(
                    "Kafka has the event, but no planner has answered it. One will when it runs." + again(), late);
        }
        if (outcome.state() == EventOutcome.State.WAITING) {
            throw new IOException("The material " + Fault.quote(material)
                    + " is not defined, and the event waits for that." + again());
        }
        PrintWriter result = spec.commandLine().getOut();
        ObjectNode answer = outcome.answer();
        if (answer == null) {
            result.println(
                    TerminalText.text(json ? Json.text(outcome.toJson(correlationId)) : "Booked as " + eventId + "."));
            return 0;
        }
        if (answer.path("type").asText().equals("OpenJob")) {
            JsonNode job = answer.path("job");
            result.println(TerminalText.text(
                    json
                            ? Json.text(outcome.toJson(correlationId))
                            : job.path("id").asText() + " × " + job.path("repeat") + " is pinned"
                                    + Stream.of(job.path("pinnedTo"), job.path("pinnedOn"))
                                            .filter(JsonNode::isTextual)
                                            .map(asked -> ", " + asked.asText())
                                            .collect(Collectors.joining())
                                    + (job.has("pinnedFirst") ? ", to be cut first." : ".")));
            return 0;
        }
        SpecificRecord record = Codec.decode(Codec.fromJson(answer));
        boolean refused = outcome.isDenied();
        PrintWriter out = refused && !json ? spec.commandLine().getErr() : result;
        out.println(
                json
                        ? TerminalText.text(Json.text(answer))
                        : new PlanLines().line(record).orElseThrow());
        return refused ? Failures.FAILED : 0;
    }

    private String again() {
        return " For the answer, give this command again with --id " + eventId + ".";
    }
}
