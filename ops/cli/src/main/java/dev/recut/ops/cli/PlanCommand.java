package dev.recut.ops.cli;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Problem;
import dev.recut.model.json.Json;
import dev.recut.ops.BadInput;
import dev.recut.ops.advice.ShortfallAdvice;
import dev.recut.ops.export.LabelledJob;
import dev.recut.ops.kafka.PlannerNotices;
import dev.recut.ops.readmodel.EventOutcome;
import dev.recut.ops.readmodel.JournalCache;
import dev.recut.ops.readmodel.ReadModel;
import dev.recut.ops.report.PlanSummary;
import dev.recut.ops.report.PrintScope;
import dev.recut.ops.report.TerminalText;
import dev.recut.ops.report.VerifiedPlan;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description =
                "Prints a material's open jobs, shortfall and claims. Waits up to 5s for new orders to be planned.",
        sortOptions = false,
        footer = {"", "Example:", "  recut plan oak-18 --html cut-list.html"})
final class PlanCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "MATERIAL")
    String material;

    @Mixin
    PlanOutput output;

    @Option(
            names = "--pin",
            description = "Pin the jobs first, on their machines and days, so that what is printed holds.")
    boolean pin;

    @Mixin
    CacheOptions journal;

    @Override
    public Integer call() throws IOException {
        output.check(List.of());
        JournalCache cache = journal.cache();
        Set<String> materials = Set.copyOf(List.of(material, Event.MACHINES));
        if (pin) {
            pinAll(cache.ask(materials, this::read).snapshot());
        }
        Planned read = cache.ask(materials, this::read);
        Snapshot snapshot = PlannerNotices.read(cache.cluster()).awaitingRegistry() > 0
                ? read.snapshot().unsettled()
                : read.snapshot();
        Problem problem = snapshot.problem();
        if (problem == null) {
            throw new BadInput("The material " + Fault.quote(material) + " is not defined; "
                    + snapshot.waiting().size() + " events wait for it. Send MaterialDefined.");
        }
        VerifiedPlan planned = VerifiedPlan.of(snapshot, PrintScope.ALL);
        output.writeFiles(
                List.of(planned),
                List.of(),
                plan -> plan.cards().stream()
                        .map(card -> LabelledJob.of(
                                card,
                                read.firstRepeats().getOrDefault(card.job().id(), 1L)))
                        .toList(),
                spec.commandLine().getErr());
        if (output.writesFiles() && !pin && !snapshot.plan().jobs().stream().allMatch(Job::pinned)) {
            spec.commandLine().getErr().println("A revision may replace these jobs. Add --pin to hold what you print.");
        }
        PrintWriter out = spec.commandLine().getOut();
        if (output.json) {
            out.print(Json.lines(snapshot.toJson()));
        } else {
            print(snapshot, planned.withLate(snapshot.late()), out);
        }
        out.flush();
        return 0;
    }

    private void pinAll(Snapshot snapshot) throws IOException {
        List<Event> pins = snapshot.plan().jobs().stream()
                .filter(job -> !job.pinned())
                .map(job -> Event.of(
                        UUID.randomUUID().toString(),
                        material,
                        Change.JobPinned.of(job.id(), job.machine(), job.cutOn())))
                .toList();
        if (pins.isEmpty()) {
            return;
        }
        var batch = Batch.of(pins, null, List.of());
        EventOutcome outcome = journal.sendBatches(
                        List.of(new Batch(material, UUID.randomUUID().toString(), null, List.of(), batch.items())))
                .get(0);
        if (outcome.isDenied()) {
            throw new IOException(
                    "Nothing was pinned or written, since the plan has just changed. Give the command again. "
                            + outcome.reason());
        }
    }

    /** {@code firstRepeats} has, of each open job, the number on its next label. */
    private record Planned(Snapshot snapshot, Map<String, Long> firstRepeats) {}

    private Planned read(ReadModel model) {
        model.await(() -> model.snapshot(material).filter(Snapshot::awaitsPlan).isEmpty(), PATIENCE);
        Snapshot snapshot = model.snapshot(material)
                .orElseThrow(() -> new BadInput("There is no material " + Fault.quote(material) + "."));
        return new Planned(
                snapshot,
                snapshot.plan().jobs().stream()
                        .collect(Collectors.toMap(
                                Job::id,
                                job -> model.history(material).orElseThrow().granted(job.id()) + 1)));
    }

    private static void print(Snapshot snapshot, VerifiedPlan planned, PrintWriter out) {
        out.println("Revision " + snapshot.revision() + (snapshot.settled() ? "" : ", still being revised"));
        new PlanSummary(planned).print(out);
        new PlanSummary(planned).printShortfall(out);
        new PlanSummary(planned).printLate(out);
        ShortfallAdvice.due(planned, null).forEach(line -> out.println(TerminalText.text(line)));
        for (Claim claim : snapshot.claims()) {
            out.println(TerminalText.text("Claim " + claim.id() + ": " + claim.cutter() + " has "
                    + claim.cutting().job().id() + " × " + claim.remaining()));
        }
    }
}
