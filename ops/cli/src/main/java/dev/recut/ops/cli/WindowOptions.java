package dev.recut.ops.cli;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.ops.BadInput;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for windows and solves. */
final class WindowOptions {
    @Option(
            names = "--window-quiet",
            paramLabel = "TIME",
            description = "Close a window after this long without a change (default: 200ms).")
    @Nullable
    Duration quiet;

    @Option(
            names = "--window-lone",
            paramLabel = "TIME",
            description =
                    "The same for one or two changes after a quiet time (default: 20ms, or --window-quiet if given).")
    @Nullable
    Duration lone;

    @Option(
            names = "--window-longest",
            paramLabel = "TIME",
            description = "Close a window this long after it opened (default: 2s).")
    Duration longest = WindowTiming.DEFAULT.longest();

    @Option(
            names = "--window-changes",
            paramLabel = "N",
            description = "Close a window at this many changes (default: 1000).")
    int changes = WindowTiming.DEFAULT.mostChanges();

    @Option(
            names = "--quick-solve",
            paramLabel = "TIME",
            description = "Time limit of the solve that answers a window, unless its plan is still poor (default: 1s).")
    Duration quick = WindowTiming.DEFAULT.quickSolve();

    @Option(
            names = "--thorough-solve",
            paramLabel = "TIME",
            description = "Time limit of the solve that follows on an idle material; 0 for none (default: 10s).")
    Duration thorough = WindowTiming.DEFAULT.thoroughSolve();

    WindowTiming timing() {
        try {
            return new WindowTiming(
                    Objects.requireNonNullElse(quiet, WindowTiming.DEFAULT.quiet()),
                    Objects.requireNonNullElse(lone, Objects.requireNonNullElse(quiet, WindowTiming.DEFAULT.lone())),
                    longest,
                    changes,
                    quick,
                    thorough);
        } catch (IllegalArgumentException unfit) {
            throw new BadInput(unfit.getMessage() + " Raise --window-changes or --quick-solve.");
        }
    }
}
