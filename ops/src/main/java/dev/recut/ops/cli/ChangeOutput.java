package dev.recut.ops.cli;

import dev.recut.ingest.sync.ChangeSet;
import dev.recut.ledger.event.Change;
import dev.recut.ops.kafka.ListSender;
import dev.recut.ops.report.ChangeText;
import dev.recut.ops.report.Notation;
import dev.recut.ops.report.TerminalText;
import dev.recut.stream.cluster.Cluster;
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
        notes.forEach(note -> err.println(TerminalText.text(note)));
        warnings.forEach(warning -> err.println("Warning: " + TerminalText.text(warning)));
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
        rejections.forEach(reason -> err.println(TerminalText.text("Rejected, " + reason)));
        return rejections.isEmpty() ? 0 : Failures.FAILED;
    }
}
