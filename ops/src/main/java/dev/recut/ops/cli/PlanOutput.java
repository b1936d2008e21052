package dev.recut.ops.cli;

import dev.recut.ops.BadInput;
import dev.recut.ops.report.CutListCsv;
import dev.recut.ops.report.CutListHtml;
import dev.recut.ops.report.CutSequenceCsv;
import dev.recut.ops.report.VerifiedPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} and {@code plan} that say what is written. */
final class PlanOutput {
    @Option(names = "--json", description = "Print JSON in place of the summary.")
    boolean json;

    @Option(names = "--cut-list", paramLabel = "FILE", description = "Write each piece with its position, as CSV.")
    @Nullable
    Path cutList;

    @Option(names = "--cuts", paramLabel = "FILE", description = "Write each job's cut sequence, as CSV.")
    @Nullable
    Path cuts;

    @Option(names = "--html", paramLabel = "FILE", description = "Write a printable cut list with drawings.")
    @Nullable
    Path html;

    boolean writesFiles() {
        return !files().isEmpty();
    }

    private List<Path> files() {
        return Stream.of(cutList, cuts, html).flatMap(Stream::ofNullable).toList();
    }

    void check(Collection<String> inputs) throws IOException {
        for (Path file : files()) {
            UserFiles.checkTarget(file, inputs);
            if (Collections.frequency(files(), file) > 1) {
                throw new BadInput(
                        "Two of --html, --cut-list and --cuts name the same file, " + file + ". Give each its own.");
            }
        }
    }

    void writeFiles(List<VerifiedPlan> plans) throws IOException {
        if (html != null) {
            UserFiles.write(html, CutListHtml.of(plans));
        }
        if (cutList != null) {
            UserFiles.write(cutList, CutListCsv.of(plans));
        }
        if (cuts != null) {
            UserFiles.write(cuts, CutSequenceCsv.of(plans));
        }
    }
}
