package dev.recut.ops.cli;

import dev.recut.ingest.value.Dimensions;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.ledger.event.Change;
import dev.recut.model.Fault;
import dev.recut.model.Shape;
import dev.recut.ops.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "complete",
        description = "Reports a claim as cut: fills its orders and books its offcuts.",
        sortOptions = false,
        footer = {
            "",
            "Dimensions are plain numbers in the material's unit.",
            "",
            "Examples:",
            "  recut complete oak-18 c41 --spoiled door=1 --discard J7.2 --measured J7.1=1190x400",
            "  recut complete oak-18 c41 --finished door=2 --rest 2800x1200"
        })
final class CompleteCommand extends EventCommand {
    @Parameters(index = "1", paramLabel = "CLAIM")
    String claim;

    @Option(names = "--repeat", paramLabel = "N", description = "How many repeats (default: all that are left).")
    @Nullable
    Long repeat;

    @Option(
            names = "--spoiled",
            paramLabel = "ORDER=COUNT",
            description = "Pieces that cannot be used, and are planned again.")
    List<String> spoiled = new ArrayList<>();

    @Option(
            names = "--discard",
            paramLabel = "OFFCUT[=COUNT]",
            description = "An offcut that was thrown away, or so many.")
    List<String> discarded = new ArrayList<>();

    @Option(
            names = "--measured",
            paramLabel = "OFFCUT=SIZE",
            description = "An offcut that is not as large as planned.")
    List<String> measured = new ArrayList<>();

    @Option(
            names = "--finished",
            paramLabel = "ORDER=COUNT",
            description = "One repeat was left half cut, with these pieces.")
    List<String> finished = new ArrayList<>();

    @Option(
            names = "--rest",
            paramLabel = "SIZE",
            description = "One repeat was left half cut, and this is kept of it.")
    List<String> rests = new ArrayList<>();

    @Mixin
    LotOptions taken;

    @Option(names = "--location", paramLabel = "PLACE", description = "Where the offcuts are put.")
    @Nullable
    String location;

    @Override
    Change change() {
        List<Change.OffcutChange> offcuts = new ArrayList<>();
        discarded.forEach(text -> offcuts.add(counted(
                "--discard",
                text.contains("=") ? text : text + "=1",
                (id, count) -> new Change.OffcutChange(id, count, null))));
        for (String text : measured) {
            int sign = text.indexOf('=');
            if (sign < 1) {
                throw new BadInput(
                        "--measured: " + Fault.quote(text) + " is not an offcut and its size. Write J7.1=1190x400.");
            }
            offcuts.add(
                    new Change.OffcutChange(text.substring(0, sign), 1, shape("--measured", text.substring(sign + 1))));
        }
        var halfCut = new Change.HalfCut(
                finished.stream()
                        .map(text -> counted("--finished", text, Change.Finished::new))
                        .toList(),
                rests.stream().map(text -> shape("--rest", text)).toList());
        return new Change.JobCompleted(
                claim,
                repeat,
                spoiled.stream()
                        .map(text -> counted("--spoiled", text, Change.Spoiled::new))
                        .toList(),
                offcuts,
                finished.isEmpty() && rests.isEmpty() ? null : halfCut,
                taken.lot,
                taken.stock,
                location);
    }

    private static <T> T counted(String option, String text, BiFunction<String, Long, T> item) {
        if (!text.matches("(?s).+=\\d{1,10}")) {
            throw new BadInput(option + ": " + Fault.quote(text) + " is not an id and a count. Write door=2.");
        }
        int sign = text.lastIndexOf('=');
        return item.apply(text.substring(0, sign), Long.parseLong(text.substring(sign + 1)));
    }

    private static Shape shape(String option, String text) {
        try {
            return Dimensions.shape(text, Unit.of("the material's unit"));
        } catch (Unreadable unreadable) {
            throw new BadInput(
                    option + ": " + Fault.quote(text) + " cannot be read. Write plain numbers, such as 1190x400.");
        }
    }
}
