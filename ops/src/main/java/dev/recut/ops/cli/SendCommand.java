package dev.recut.ops.cli;

import dev.recut.ingest.Import;
import dev.recut.ingest.Intent;
import dev.recut.ingest.ProblemFile;
import dev.recut.ingest.Reconciliation;
import dev.recut.ingest.Role;
import dev.recut.ingest.Source;
import dev.recut.ledger.Event;
import dev.recut.model.Problem;
import dev.recut.ops.client.EventLines;
import dev.recut.ops.client.EventSender;
import dev.recut.ops.client.Lists;
import dev.recut.ops.print.ChangeText;
import dev.recut.ops.print.Notation;
import dev.recut.ops.print.Terminal;
import dev.recut.stream.Cluster;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Events are sent as they are. Lists and problems state how things are, so only what differs is sent. */
@Command(
        name = "send",
        description = "Sends lists of orders and stock, problem files, or events as JSON Lines.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "",
            "If any file has a fault, nothing is sent. Sending a file again changes nothing.",
            "",
            "Examples:",
            "  recut send --material oak-18 --orders week-12.xlsx --stock rack.csv --kerf 3.2",
            "  recut send --orders export.csv --sync --dry-run",
            "  recut send events.jsonl --bootstrap kafka1:9092"
        })
final class SendCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Events, or problems. A dash, or no file, is standard input.")
    List<String> files = new ArrayList<>();

    @Mixin
    ListOptions lists;

    @Option(names = "--sync", description = "The lists are full exports: cancel and withdraw what they leave out.")
    boolean sync;

    @Option(names = "--delivery", paramLabel = "REF", description = "Add the stock as a delivery, once for each REF.")
    @Nullable
    String delivery;

    @Option(names = "--dry-run", description = "Show what would be sent, and send nothing.")
    boolean dryRun;

    @Mixin
    KafkaOptions kafka;

    @Override
    public Integer call() throws IOException {
        if (files.isEmpty() && (lists.hasLists() || lists.material != null)) {
            Import tables = lists.toImport();
            Intent intent = Intent.of(tables, sync, delivery);
            Cluster cluster = kafka.reach();
            return send(cluster, Lists.compare(cluster, planner -> Reconciliation.of(tables, intent, planner)));
        } else if (lists.hasLists() || lists.material != null || !lists.rules().isEmpty()) {
            throw new BadInput(
                    "Give either files of events or problems, or --orders, --stock and --material with rules.");
        }
        List<Source> sources = (files.isEmpty() ? List.of("-") : files)
                .stream().map(UserFiles::read).toList();
        if (sources.stream().noneMatch(source -> source.parse(SendCommand::isProblem))) {
            return sendEvents(sources);
        }
        List<Problem> problems = sources.stream().map(ProblemFile::read).toList();
        var intent = new Intent(sync ? Set.of(Role.values()) : Set.of(), delivery);
        Cluster cluster = kafka.reach();
        return send(cluster, Lists.compare(cluster, planner -> Reconciliation.of(problems, intent, planner)));
    }

    private static boolean isProblem(String text) {
        return text.contains("\"orders\"") && !text.contains("\"eventId\"");
    }

    private int sendEvents(List<Source> sources) throws IOException {
        if (sync || delivery != null) {
            throw new BadInput("--sync and --delivery are for lists and problems. Events are sent as they are.");
        }
        List<Event> events = new ArrayList<>();
        sources.forEach(source -> events.addAll(source.parse(EventLines::parse)));
        if (dryRun) {
            return show(events);
        }
        try (EventSender sender = new EventSender(kafka.reach())) {
            sender.send(events);
        }
        out().println("Sent " + Notation.count(events.size(), "event") + ".");
        return 0;
    }

    private int send(Cluster cluster, Reconciliation difference) throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        difference.notes().forEach(note -> err.println(Terminal.text(note)));
        List<Event> events = difference.events();
        if (events.isEmpty()) {
            out().println("Nothing to send: the planner already agrees.");
            return 0;
        } else if (dryRun) {
            return show(events);
        }
        List<String> rejections = Lists.sendAndWait(cluster, events);
        events.stream()
                .filter(event -> event.type().equals("MaterialDefined"))
                .forEach(event -> out().println(ChangeText.line(event)));
        out().println("Sent " + ChangeText.tally(events) + ".");
        rejections.forEach(reason -> err.println(Terminal.text("Rejected, " + reason)));
        return rejections.isEmpty() ? 0 : Failures.FAILED;
    }

    private int show(List<Event> events) {
        events.forEach(event -> out().println(ChangeText.line(event)));
        out().println("Dry run: " + Notation.count(events.size(), "event") + " would be sent.");
        return 0;
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
