package dev.recut.ops.cli;

import dev.recut.ingest.sync.ChangeSet;
import dev.recut.ledger.Change;
import dev.recut.ops.client.ListSender;
import dev.recut.ops.print.ChangeText;
import dev.recut.ops.print.Notation;
import dev.recut.ops.print.Terminal;
import dev.recut.stream.Cluster;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;

/** Shows or sends the changes that {@code send} and {@code undo} have found. */
final class ChangeOutput {
    private final PrintWriter out;
    private final PrintWriter err;

    ChangeOutput(CommandLine command) {
        this.out = command.getOut();
        this.err = command.getErr();
    }

    void remark(List<String> notes, List<String> warnings) {
        notes.forEach(note -> err.println(Terminal.text(note)));
        warnings.forEach(warning -> err.println("Warning: " + Terminal.text(warning)));
    }

    void show(List<ChangeSet.Step> steps) {
        steps.forEach(step -> out.println(ChangeText.line(step)));
        out.println("Dry run: " + Notation.count(steps.size(), "event") + " would be sent.");
    }

    /** Returns the exit status. */
    int send(Cluster cluster, ChangeSet changes) throws IOException {
        List<String> rejections = ListSender.sendAndWait(cluster, changes.events());
        changes.steps().stream()
                .filter(step -> step.event().change() instanceof Change.MaterialDefined)
                .forEach(step -> out.println(ChangeText.line(step)));
        out.println("Sent " + ChangeText.tally(changes.events()) + ".");
        rejections.forEach(reason -> err.println(Terminal.text("Rejected, " + reason)));
        return rejections.isEmpty() ? 0 : Failures.FAILED;
    }
}
