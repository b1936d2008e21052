package dev.recut.ops.cli;

import dev.recut.ingest.table.Decoded;
import dev.recut.ledger.Event;
import dev.recut.model.InvalidInputException;
import dev.recut.model.json.ProblemJson;
import dev.recut.ops.client.EventLines;
import dev.recut.ops.client.EventSender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "send",
        description = "Sends events from JSON Lines, or a problem file as its material, stock and orders.",
        sortOptions = false,
        footer = {
            "",
            "If any file has a fault, nothing is sent. Sending a file again changes nothing.",
            "",
            "Examples:",
            "  recut send events.jsonl",
            "  recut send problem.json --bootstrap kafka1:9092"
        })
final class SendCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A dash, or no file, is standard input.")
    List<String> files = List.of("-");

    @Mixin
    KafkaOptions kafka;

    @Override
    public Integer call() throws IOException {
        List<Event> events = new ArrayList<>();
        for (String file : files) {
            byte[] bytes = file.equals("-") ? System.in.readAllBytes() : Files.readAllBytes(Path.of(file));
            try {
                events.addAll(read(Decoded.of(bytes, null).text()));
            } catch (InvalidInputException invalid) {
                throw new BadInput(String.valueOf(invalid.getMessage())
                        .lines()
                        .map(fault -> file + ", " + fault)
                        .collect(Collectors.joining("\n")));
            }
        }
        try (EventSender sender = new EventSender(kafka.reach())) {
            sender.send(events);
        }
        spec.commandLine().getOut().println("Sent " + events.size() + " events.");
        return 0;
    }

    private static List<Event> read(String text) {
        return text.isBlank() || text.contains("\"eventId\"")
                ? EventLines.parse(text)
                : EventLines.of(ProblemJson.read(text));
    }
}
