package dev.recut.ops.cli;

import dev.recut.ledger.event.Change;
import dev.recut.model.Job;
import dev.recut.model.json.Fields;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.ops.BadInput;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands by which a planner pins jobs and reserves stock. */
final class PlannerCommands {
    private PlannerCommands() {}

    @Command(
            name = "pin",
            description =
                    "Pins a job, moves it, or puts a layout of your own in the plan. The rest is planned around it.",
            sortOptions = false,
            footer = {
                "",
                "Examples:",
                "  recut pin oak-18 J7 --machine saw-1 --on 2027-03-02",
                "  recut pin oak-18 J9 --next",
                "  recut pin oak-18 J7 --layout better.json"
            })
    static final class Pin extends EventCommand {
        @Parameters(
                index = "1",
                paramLabel = "JOB",
                arity = "0..1",
                description = "With --layout: the job that this replaces, if any.")
        @Nullable
        String job;

        @Option(names = "--repeat", paramLabel = "N", description = "How many repeats (default: all).")
        @Nullable
        Long repeat;

        @Option(names = "--machine", paramLabel = "ID", description = "The machine that is to cut it (default: any).")
        @Nullable
        String machine;

        @Option(names = "--on", paramLabel = "DATE", description = "The day on which it is to be cut (default: any).")
        @Nullable
        LocalDate day;

        @Option(names = "--next", description = "Put it at the head of the cutting order.")
        boolean next;

        @Option(names = "--layout", paramLabel = "FILE", description = "One job as JSON, as a plan has it.")
        @Nullable
        String layout;

        @Override
        Change change() {
            if (layout == null && job == null) {
                throw new BadInput("Name the job to pin, or give a layout with --layout.");
            }
            String id = job == null ? null : job.toUpperCase(Locale.ROOT);
            return layout == null
                    ? new Change.JobPinned(id, repeat, machine, day, null, null, next)
                    : new Change.JobPinned(null, repeat, machine, day, read(layout), id, next);
        }

        private static Job read(String file) {
            return UserFiles.read(file).parse(text -> Fields.read(Json.parse(text), PlanJson::job));
        }
    }

    @Command(
            name = "unpin",
            description = "Lets the solver replace a pinned job again.",
            sortOptions = false,
            footer = {"", "Example:", "  recut unpin oak-18 J7"})
    static final class Unpin extends EventCommand {
        @Parameters(index = "1", paramLabel = "JOB")
        String job;

        @Override
        Change change() {
            return new Change.JobUnpinned(job.toUpperCase(Locale.ROOT));
        }
    }

    @Command(
            name = "reserve",
            description = "Reserves stock for a project, or frees it.",
            sortOptions = false,
            footer = {"", "Example:", "  recut reserve ipe-200 bar-12m --for \"Hall 4\" --quantity 6"})
    static final class Reserve extends EventCommand {
        @Parameters(index = "1", paramLabel = "STOCK")
        String stock;

        @Option(names = "--for", paramLabel = "PROJECT", description = "Only this project's orders are cut from it.")
        @Nullable
        String project;

        @Option(names = "--free", description = "Any order may be cut from it again.")
        boolean free;

        @Option(
                names = "--quantity",
                paramLabel = "N",
                description = "So many, which get a line of their own (default: the whole line).")
        @Nullable
        Long quantity;

        @Override
        Change change() {
            if (free == (project != null)) {
                throw new BadInput("Give either --for PROJECT or --free.");
            }
            return new Change.StockReserved(stock, project, quantity);
        }
    }
}
