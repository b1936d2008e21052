package dev.recut.ops.cli;

import dev.recut.model.Fault;
import dev.recut.model.Moment;
import dev.recut.model.json.Json;
import dev.recut.ops.BadInput;
import dev.recut.ops.audit.Audit;
import dev.recut.ops.audit.Evidence;
import dev.recut.ops.audit.ExportWriter;
import dev.recut.ops.audit.JobHistory;
import dev.recut.ops.audit.LotHistory;
import dev.recut.ops.audit.OrderHistory;
import dev.recut.ops.audit.PastSnapshots;
import dev.recut.ops.audit.RepeatedSolveCheck;
import dev.recut.ops.report.TerminalText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "audit",
        description = "Replays the journal and checks that every published plan follows from it. Exits with 1 if not.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  recut audit --bootstrap kafka1:9092 --export journal.avro",
            "  recut audit --file journal.avro --resolve",
            "  recut audit --data recut-data --material oak-18 --order door"
        })
final class AuditCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    EvidenceOptions source;

    @Option(
            names = "--expect",
            paramLabel = "[MATERIAL=]HASH",
            description = "A head hash from an earlier audit, which the journal must lead up to.")
    List<String> expected = new ArrayList<>();

    @Option(names = "--resolve", description = "Run each recorded solve again, and require the same plan.")
    boolean resolve;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description =
                    "Write the journal and the plans topic as an Avro container file. It replaces only an export that it continues.")
    @Nullable
    Path export;

    @Option(
            names = "--after",
            paramLabel = "FILE",
            description = "With --export: write only what has come since this export.")
    @Nullable
    Path after;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "Show orders, stock and plan as they stood then, such as 2027-01-31T08:00:00Z.")
    @Nullable
    String at;

    @Option(names = "--revision", paramLabel = "N", description = "Show them as they stood just after this revision.")
    @Nullable
    Long revision;

    @Option(names = "--order", paramLabel = "ID", description = "Show this order's history.")
    @Nullable
    String order;

    @Option(names = "--job", paramLabel = "ID", description = "Tell why this job came, changed or went.")
    @Nullable
    String job;

    @Option(
            names = "--lot",
            paramLabel = "LOT",
            description = "Show all that was cut from this lot, what is left of it, and its balance.")
    @Nullable
    String lot;

    @Option(names = "--material", paramLabel = "ID", description = "Show only this material. All are checked.")
    @Nullable
    String material;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        PastSnapshots stood = stood();
        OrderHistory history = order == null ? null : new OrderHistory(order);
        JobHistory story = job == null ? null : new JobHistory(job.toUpperCase(Locale.ROOT));
        if (history != null && story != null) {
            throw new BadInput("--order and --job each ask for a history. Give one.");
        }
        LotHistory recall = lot == null ? null : new LotHistory(lot);
        RepeatedSolveCheck resolving = resolve ? new RepeatedSolveCheck() : null;
        expected.forEach(AuditCommand::checkHash);
        if (export != null) {
            UserFiles.checkTarget(
                    export,
                    Stream.concat(source.files.stream(), Stream.ofNullable(after))
                            .map(Path::toString)
                            .toList());
        } else if (after != null) {
            throw new BadInput("--after says which export a new one continues. Name that with --export.");
        }
        Audit.Report report;
        String written = null;
        try (Evidence evidence = source.open();
                ExportWriter writer = export == null ? null : new ExportWriter(export, after)) {
            Audit audit = new Audit(evidence);
            for (String head : expected) {
                int sign = head.lastIndexOf('=');
                audit.expect(sign < 0 ? null : head.substring(0, sign), head.substring(sign + 1));
            }
            Optional.ofNullable(stood).ifPresent(question -> audit.ask(question::of));
            Optional.ofNullable(history).ifPresent(question -> audit.ask(question::of));
            Optional.ofNullable(story).ifPresent(question -> audit.ask(question::of));
            Optional.ofNullable(recall).ifPresent(question -> audit.ask(question::of));
            Optional.ofNullable(resolving).ifPresent(question -> audit.ask(question::of));
            if (writer != null) {
                audit.copyTo(writer);
                writer.earlier().forEach((of, head) -> audit.expect(of, head.hash()));
            }
            report = audit.run();
            // A whole export is evidence even of a fault, but must not take a sound one's place, nor continue one.
            if (writer != null && (report.findings().isEmpty() || (after == null && !writer.replaces()))) {
                writer.finish();
                written = "Wrote " + export + (after == null ? "." : ", with what has come since " + after + ".");
            }
        }
        List<OrderHistory.Step> steps = story != null ? story.steps() : history != null ? history.steps() : null;
        AuditOutput output = new AuditOutput(report, material, stood, steps, recall, resolving);
        PrintWriter out = spec.commandLine().getOut();
        out.print(json ? Json.lines(output.json()) : output.text());
        if (written != null && !json) {
            out.println(TerminalText.text(written));
        }
        out.flush();
        report.findings()
                .forEach(finding -> spec.commandLine().getErr().println(TerminalText.text("FAILED " + finding)));
        if (!report.findings().isEmpty()) {
            if (export != null && written == null) {
                Failures.print(spec.commandLine().getErr(), "Nothing was written to " + export + ".");
            }
            return Failures.FAILED;
        }
        output.unanswered(story != null ? "job" : "order").ifPresent(question -> {
            throw new BadInput(question);
        });
        return 0;
    }

    private static void checkHash(String head) {
        if (!head.matches("(?s)(.+=)?\\p{XDigit}{64}")) {
            throw new BadInput("--expect: " + Fault.quote(head)
                    + " is not a head hash. Give its 64 hexadecimal digits, as the audit prints them.");
        }
    }

    private @Nullable PastSnapshots stood() {
        if (at != null && revision != null) {
            throw new BadInput("--at and --revision each name a moment. Give one.");
        }
        if (at == null) {
            return revision == null ? null : PastSnapshots.after(revision);
        }
        try {
            return PastSnapshots.at(Moment.parse(at).instant(ZoneId.systemDefault()));
        } catch (DateTimeException malformed) {
            throw new BadInput("--at: " + Fault.quote(at)
                    + " is not a time. Write 2027-01-31T08:00:00Z, or 2027-01-31T08:00 for local time.");
        }
    }
}
