package dev.recut.ops.cli;

import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Fault;
import dev.recut.ops.BadInput;
import dev.recut.ops.readmodel.CutPieces;
import dev.recut.ops.readmodel.EventOutcome;
import dev.recut.ops.readmodel.LotTrace;
import dev.recut.ops.report.TerminalText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "lot",
        description = "Prints all that was cut from a lot and what is left of it, or blocks it on every material.",
        sortOptions = false,
        footer = {"", "Examples:", "  recut lot H4711", "  recut lot H4711 --block --reason \"failed impact test\""})
final class LotCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "LOT")
    String lot;

    @Option(names = "--block", description = "Take all its stock out of the plans.")
    boolean block;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why it is blocked.")
    @Nullable
    String reason;

    @Option(names = "--unblock", description = "Let it be planned again.")
    boolean unblock;

    @Mixin
    JournalOptions journal;

    @Override
    public Integer call() throws IOException {
        if ((block && unblock) || (reason != null && !block)) {
            throw new BadInput("Give --block, perhaps with --reason, or --unblock.");
        }
        LotTrace trace = trace();
        List<Event> events = block
                ? events(trace.unblocked(), new Change.LotBlocked(lot, reason))
                : unblock
                        ? events(
                                trace.blocked().stream()
                                        .map(LotTrace.LotBlock::material)
                                        .toList(),
                                new Change.LotUnblocked(lot))
                        : List.of();
        if (!events.isEmpty()) {
            Optional<EventOutcome> denied = journal.source.send(events).stream()
                    .filter(EventOutcome::isDenied)
                    .findFirst();
            if (denied.isPresent()) {
                throw new IOException(denied.get().reason());
            }
            trace = trace();
        }
        journal.ask(model -> model.histories().lotsLike(lot))
                .forEach(like -> spec.commandLine()
                        .getErr()
                        .println(TerminalText.text(
                                "There is also a lot " + Fault.quote(like) + ", which is not included.")));
        journal.print(spec, trace.toJson(), lines(trace));
        return 0;
    }

    private LotTrace trace() throws IOException {
        return journal.ask(model -> model.histories()
                .lot(lot)
                .orElseThrow(() -> new BadInput("There is no lot " + Fault.quote(lot) + ". "
                        + model.histories().lotsLike(lot).stream()
                                .findFirst()
                                .map(like -> "Did you mean " + Fault.quote(like) + "?")
                                .orElse("`recut find` searches by the start of a name."))));
    }

    private static List<Event> events(List<String> materials, Change change) {
        return materials.stream()
                .map(material -> Event.of(UUID.randomUUID().toString(), material, change))
                .toList();
    }

    static List<String> lines(LotTrace trace) {
        List<String> lines = new ArrayList<>(List.of("Lot " + trace.lot() + ": " + trace.summary()));
        trace.blocked()
                .forEach(block -> lines.add("Blocked in " + block.material() + " since " + block.since()
                        + (block.reason() == null ? "" : ": " + block.reason())));
        for (CutPieces cut : trace.pieces()) {
            lines.add("Cut      " + cut.material() + "  " + cut.count() + " × " + cut.order()
                    + (cut.project() == null ? "" : " for " + cut.project())
                    + (cut.spoiled() == 0 ? "" : " and " + cut.spoiled() + " spoiled") + ", in " + cut.job() + " from "
                    + cut.stock() + " by " + cut.cutter() + " at " + cut.at());
        }
        trace.claims()
                .forEach(claim -> lines.add("Claimed  " + claim.material() + "  " + claim.repeat() + " × "
                        + claim.stock() + ", for " + claim.job() + " by " + claim.cutter() + " as " + claim.id()));
        for (LotTrace.LotStock line : trace.stock()) {
            lines.add("Left     " + line.material() + "  " + Objects.toString(line.quantity(), "unlimited") + " × "
                    + line.id() + " (" + line.dimensions() + ")"
                    + (line.parent() == null ? "" : ", an offcut of " + line.parent())
                    + (line.location() == null ? "" : ", at " + line.location())
                    + (line.reservedFor() == null ? "" : ", reserved for " + line.reservedFor()));
        }
        return lines;
    }
}
