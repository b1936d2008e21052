package dev.recut.ops.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.Fault;
import dev.recut.model.json.Json;
import dev.recut.model.json.ModelBinder;
import dev.recut.ops.paper.PrintedLists;
import dev.recut.ops.readmodel.SearchHit;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "find",
        description = "Finds a project, lot, order, job, label, offcut or printed list, open or closed.",
        sortOptions = false,
        footer = {"", "Example:", "  recut find miller"})
final class FindCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "TEXT",
            description = "An id, the code of a label or a cut list, or the start of a name or of a word in it.")
    String text;

    @Mixin
    JournalOptions journal;

    @Override
    public Integer call() throws IOException {
        List<String> lines = new ArrayList<>();
        ObjectNode json = Json.object();
        ArrayNode hits = json.putArray("hits");
        journal.ask(model -> {
            for (SearchHit hit : model.histories().search(text)) {
                String state = model.histories().describe(hit, Instant.now());
                hits.add(hit.toJson(state, null, null));
                lines.add(hit.type().text() + " " + hit.name()
                        + (hit.material().isEmpty() ? "" : " in " + hit.material()) + ": " + state);
            }
            new PrintedLists(model).find(text).ifPresent(list -> {
                json.set("cutList", ModelBinder.BINDER.write(list));
                lines.add("cut list " + list.code() + " of " + list.material()
                        + (list.holds() ? " still holds" : " no longer holds"));
                list.jobs()
                        .forEach(job -> lines.add(("  " + job.id() + " × " + job.repeat() + ": "
                                        + job.state().text() + ". " + String.join(" ", job.differences()))
                                .stripTrailing()));
            });
            return true;
        });
        journal.print(
                spec, json, lines.isEmpty() ? List.of("Nothing was found for " + Fault.quote(text) + ".") : lines);
        return 0;
    }
}
