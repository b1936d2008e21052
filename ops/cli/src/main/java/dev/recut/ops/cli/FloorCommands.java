package dev.recut.ops.cli;

import dev.recut.ingest.importer.DefectCells;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.model.Defect;
import dev.recut.model.Fault;
import dev.recut.ops.BadInput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A cutter's commands, but for {@link CompleteCommand}. */
final class FloorCommands {
    private FloorCommands() {}

    @Command(
            name = "claim",
            description = "Asks to cut a job. Cut it only if the claim is granted; a refusal exits with status 1.",
            sortOptions = false,
            footer = {"", "Example:", "  recut claim oak-18 J7 --cutter saw-1 --repeat 2 --id c41"})
    static final class ClaimJob extends EventCommand {
        @Parameters(index = "1", paramLabel = "JOB")
        String job;

        @Option(names = "--cutter", paramLabel = "NAME", required = true, description = "Who will cut it.")
        String cutter;

        @Option(names = "--repeat", paramLabel = "N", description = "How many repeats (default: all that are open).")
        @Nullable
        Long repeat;

        @Option(
                names = "--supports",
                paramLabel = "FEATURE",
                split = ",",
                description = "What the cutter can cut beyond plain jobs: trims, blocks, machines, mitres, defects.")
        List<String> supports = new ArrayList<>();

        @Option(
                names = "--machine",
                paramLabel = "ID",
                description = "The machine that will cut it (default: the planned one).")
        @Nullable
        String machine;

        @Mixin
        LotOptions taken;

        @Override
        Change change() {
            for (String feature : supports) {
                if (!DetailedJob.FEATURES.contains(feature)) {
                    throw new BadInput("--supports: " + Fault.quote(feature) + " is not a known feature. Give any of "
                            + String.join(", ", DetailedJob.FEATURES) + ".");
                }
            }
            return new Change.JobClaimed(job, cutter, repeat, supports, machine, taken.lot, taken.stock);
        }
    }

    @Command(
            name = "release",
            description = "Hands back what is left of a claim, uncut.",
            sortOptions = false,
            footer = {"", "Example:", "  recut release oak-18 c41", "  recut release pine c42 --defect 1400-1460"})
    static final class Release extends EventCommand {
        @Parameters(index = "1", paramLabel = "CLAIM")
        String claim;

        @Option(names = "--damaged", paramLabel = "N", description = "So many of its pieces of stock are scrapped.")
        long damaged;

        @Option(
                names = "--defect",
                paramLabel = "FROM-TO",
                description =
                        "Found on one uncut bar, from its start and in the material's unit. That bar is planned around it. May be repeated.")
        List<String> defects = new ArrayList<>();

        @Override
        Change change() {
            return new Change.JobReleased(
                    claim,
                    damaged,
                    defects.stream().flatMap(text -> ranges(text).stream()).toList());
        }

        /** The command does not know the material's unit, so it could convert no other. */
        private static List<Defect> ranges(String text) {
            if (!text.matches("[\\d\\s.,/;–-]*\\d")) {
                throw new BadInput("--defect: " + Fault.quote(text)
                        + " is not a range. Write FROM-TO without a unit, as in 750-820.");
            }
            try {
                return DefectCells.typed(text, Unit.INCH);
            } catch (Unreadable unreadable) {
                throw new BadInput("--defect: " + Fault.quote(text) + " " + unreadable.complaint());
            }
        }
    }

    @Command(
            name = "hand-over",
            description = "Gives a claim to another cutter.",
            sortOptions = false,
            footer = {"", "Example:", "  recut hand-over oak-18 c41 --to night-shift"})
    static final class HandOver extends EventCommand {
        @Parameters(index = "1", paramLabel = "CLAIM")
        String claim;

        @Option(names = "--to", paramLabel = "NAME", required = true, description = "Who will cut the rest.")
        String cutter;

        @Override
        Change change() {
            return new Change.ClaimHandedOver(claim, cutter);
        }
    }

    @Command(
            name = "spoil",
            description = "Reports pieces as spoiled that were booked as good. They are planned again.",
            sortOptions = false,
            footer = {"", "Example:", "  recut spoil oak-18 door --count 2"})
    static final class Spoil extends EventCommand {
        @Parameters(index = "1", paramLabel = "ORDER")
        String order;

        @Option(names = "--count", paramLabel = "N", description = "How many (default: 1).")
        long count = 1;

        @Option(names = "--length", paramLabel = "LENGTH", description = "Of a coil's piece.")
        @Nullable
        BigDecimal length;

        @Option(
                names = "--label",
                paramLabel = "CODE",
                description = "The code on the piece, which is then spoiled only once.")
        @Nullable
        String label;

        @Override
        Change change() {
            return new Change.PiecesSpoiled(order, count, length, label);
        }
    }

    @Command(
            name = "reverse",
            description =
                    "Takes back a wrong `complete`: its repeats are claimed and uncut again, and its offcuts gone.",
            sortOptions = false,
            footer = {
                "",
                "`complete` prints the report's id, and `watch --no-follow` those of all reports.",
                "",
                "Example:",
                "  recut reverse oak-18 r17"
            })
    static final class Reverse extends EventCommand {
        @Parameters(index = "1", paramLabel = "REPORT")
        String report;

        @Override
        Change change() {
            return new Change.ReportReversed(report);
        }
    }
}
