package dev.recut.ops.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.model.json.Json;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.TerminalText;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of a command that answers from all materials' history. */
final class JournalOptions {

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Mixin
    CacheOptions source;

    <T> T ask(Function<ReadModel, T> question) throws IOException {
        return source.cache().ask(null, question);
    }

    /** Prints the JSON or the lines, whichever was asked for. */
    void print(CommandSpec command, JsonNode answer, List<String> lines) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(Json.text(answer));
        } else {
            lines.forEach(line -> out.println(TerminalText.text(line)));
        }
        out.flush();
    }
}
