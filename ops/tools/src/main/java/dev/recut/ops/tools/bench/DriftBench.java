package dev.recut.ops.tools.bench;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.ops.BadInput;
import dev.recut.ops.tools.bench.books.GeneratedBook;
import dev.recut.solver.Solver;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Takes the mean of so many books, from --seed on, and changes two at a time (default: 1).")
    int seeds = 1;

    @Option(names = "--stages", paramLabel = "N", description = "For panels and plates (default: 2).")
    int stages = Limits.LEAST_STAGES;

    /** The solves of one book after its first, and the share of the stock pieces that each kept. */
    private record Course(List<TimedSolve> solves, List<Double> kept) {}

    /** Shares of the cold solve's cost of stock. */
    private record Drift(double changing, double idle, int ordersShort) {}

    @Override
    public Integer call() {
        if (changes < 1 || seeds < 1) {
            throw new BadInput((changes < 1 ? "--changes" : "--seeds") + " takes a number from 1 up.");
        }
        if (stages < Limits.LEAST_STAGES || stages > Limits.MOST_STAGES) {
            throw new BadInput(
                    "--stages takes a number from " + Limits.LEAST_STAGES + " to " + Limits.MOST_STAGES + ".");
        }
        Solver.preload();
        PrintWriter out = spec.commandLine().getOut();
        out.println(
                "book      above the cold solve   once idle   orders short   median solve   median kept   mean kept");
        for (Kind kind : books.kinds) {
            List<Course> courses = courses(kind);
            List<Drift> drifts = courses.stream()
                    .map(course -> drift(course.solves().get(changes - 1)))
                    .toList();
            List<Double> kept =
                    courses.stream().flatMap(course -> course.kept().stream()).toList();
            out.println(String.format(
                    Locale.ROOT,
                    "%-9s %19.3f%% %10.3f%% %14d %11.1f ms %12.1f%% %10.1f%%",
                    kind.text(),
                    100 * mean(drifts, Drift::changing),
                    100 * mean(drifts, Drift::idle),
                    drifts.stream().mapToInt(Drift::ordersShort).sum(),
                    TimedSolve.median(
                            courses.stream()
                                    .flatMap(course -> course.solves().stream())
                                    .toList(),
                            TimedSolve::millis),
                    100 * TimedSolve.median(kept, each -> each),
                    100 * mean(kept, each -> each)));
        }
        return 0;
    }

    /** A cold solve needs both cores and a warm one only one, so only the warm ones run side by side. */
    private List<Course> courses(Kind kind) {
        List<Supplier<Course>> started = new ArrayList<>();
        for (int number = 0; number < seeds; number++) {
            GeneratedBook book = new GeneratedBook(kind, books.seed + number, 0);
            Problem problem = book.problem(GeneratedBook.usualOrders(kind));
            boolean boards = kind == Kind.PANEL || kind == Kind.PLATE;
            TimedSolve first = TimedSolve.thorough(
                    boards
                            ? problem.withMaterial(problem.material().toBuilder()
                                    .stages(stages)
                                    .build())
                            : problem);
            started.add(() -> course(book, first));
        }
        ExecutorService workers = Executors.newFixedThreadPool(2);
        try {
            return started.stream().map(course -> CompletableFuture.supplyAsync(course, workers)).toList().stream()
                    .map(CompletableFuture::join)
                    .toList();
        } finally {
            workers.shutdownNow();
        }
    }

    private Course course(GeneratedBook book, TimedSolve first) {
        Course course = new Course(new ArrayList<>(), new ArrayList<>());
        TimedSolve last = first;
        for (int change = 0; change < changes; change++) {
            Plan announced = last.plan();
            last = TimedSolve.warm(
                    book.changed(last.problem()),
                    announced.jobs(),
                    first.solution().gap());
            course.solves().add(last);
            course.kept().add(last.keeps(announced));
        }
        return course;
    }

    private Drift drift(TimedSolve last) {
        TimedSolve cold = TimedSolve.cold(last.problem(), books.limit);
        TimedSolve idle = TimedSolve.idle(last.problem(), last.plan().jobs(), WindowTiming.DEFAULT.thoroughSolve());
        return new Drift(
                (last.plan().cost() - cold.plan().cost()) / cold.stockCost(),
                (idle.plan().cost() - cold.plan().cost()) / cold.stockCost(),
                last.plan().shortfall().size());
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).average().orElseThrow();
    }
}
