package dev.recut.ops.tools.bench;

import dev.recut.model.Kind;
import dev.recut.model.Plan;
import dev.recut.ops.BadInput;
import dev.recut.solver.Solver;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench drift}. */
@Command(
        name = "drift",
        description =
                "The cost after many warm solves in a row, and after one thorough solve more, against a cold solve.")
public final class DriftBench implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    BookOptions books;

    @Option(
            names = "--changes",
            paramLabel = "N",
            description = "New orders, amendments and cancellations, one at a time (default: 200).")
    int changes = 200;

    @Override
    public Integer call() {
        if (changes < 1) {
            throw new BadInput("--changes takes a number from 1 up.");
        }
        Solver.preload();
        PrintWriter out = spec.commandLine().getOut();
        out.println("book      above the cold solve   once idle   orders short   median solve   median kept");
        for (Kind kind : books.kinds) {
            GeneratedBook book = new GeneratedBook(kind, books.seed, 0);
            TimedSolve first = TimedSolve.thorough(book.problem(GeneratedBook.usualOrders(kind)));
            TimedSolve last = first;
            List<Double> millis = new ArrayList<>();
            List<Double> kept = new ArrayList<>();
            for (int change = 0; change < changes; change++) {
                Plan announced = last.plan();
                last = TimedSolve.warm(
                        book.changed(last.problem()),
                        announced.jobs(),
                        first.solution().gap());
                millis.add(last.millis());
                kept.add(100 * last.keeps(announced));
            }
            TimedSolve cold = TimedSolve.cold(last.problem(), books.limit);
            TimedSolve idle = TimedSolve.idle(last.problem(), last.plan().jobs());
            out.println(String.format(
                    Locale.ROOT,
                    "%-9s %19.3f%% %10.3f%% %14d %11.1f ms %12.1f%%",
                    kind.text(),
                    100 * (last.plan().cost() - cold.plan().cost()) / cold.stockCost(),
                    100 * (idle.plan().cost() - cold.plan().cost()) / cold.stockCost(),
                    last.plan().shortfall().size(),
                    TimedSolve.median(millis, each -> each),
                    TimedSolve.median(kept, each -> each)));
        }
        return 0;
    }
}
