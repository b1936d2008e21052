package dev.recut.ops.cli;

import dev.recut.ops.BadInput;
import dev.recut.ops.report.CutListCsv;
import dev.recut.ops.report.CutListHtml;
import dev.recut.ops.report.VerifiedPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code solve} and {@code plan} that say what is written. */
final class PlanOutput {
    @Option(names = "--json", description = "Print JSON in place of the summary.")
    boolean json;

    @Option(names = "--cut-list", paramLabel = "FILE", description = "Write each piece with its position, as CSV.")
    @Nullable
    Path cutList;

    @Option(names = "--html", paramLabel = "FILE", description = "Write a printable cut list with drawings.")
    @Nullable
    Path html;

    boolean writesFiles() {
        return cutList != null || html != null;
    }

    void check(Collection<String> inputs) throws IOException {
        if (cutList != null) {
            UserFiles.checkTarget(cutList, inputs);
        }
        if (html != null) {
            UserFiles.checkTarget(html, inputs);
        }
        if (html != null && html.equals(cutList)) {
            throw new BadInput("--html and --cut-list name the same file. Give each its own.");
        }
    }

    void writeFiles(List<VerifiedPlan> plans) throws IOException {
        if (html != null) {
            UserFiles.write(html, CutListHtml.of(plans));
        }
        if (cutList != null) {
            UserFiles.write(cutList, CutListCsv.of(plans));
        }
    }
}
