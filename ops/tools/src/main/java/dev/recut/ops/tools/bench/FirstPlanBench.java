package dev.recut.ops.tools.bench;

import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Ranking;
import dev.recut.model.check.Verifier;
import dev.recut.ops.tools.bench.books.DatedBook;
import dev.recut.ops.tools.bench.books.GeneratedBook;
import dev.recut.solver.Solver;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench first}. */
@Command(
        name = "first",
        description =
                "How far a worker's answer to a new book, and to a rush order, is above the thorough plan that follows it.")
public final class FirstPlanBench implements Callable<Integer> {
    private static final int SMALL_BOOK = 6;

    @Spec
    CommandSpec spec;

    @Mixin
    BookOptions books;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "So many books of each sort, from --seed on (default: 1).")
    int seeds = 1;

    @Override
    public Integer call() {
        Solver.preload();
        spec.commandLine().getOut().println("book      orders machine     first plan         rush order");
        for (Kind kind : books.kinds) {
            for (long seed = books.seed; seed < books.seed + seeds; seed++) {
                for (int orders : List.of(GeneratedBook.usualOrders(kind), SMALL_BOOK)) {
                    GeneratedBook book = new GeneratedBook(kind, seed, 0);
                    Problem plain = kind == Kind.COIL
                            ? DatedBook.ofArrivingCoils(book.problem(orders), seed)
                            : DatedBook.of(book.problem(orders), seed);
                    Plan settled = measure(book, plain);
                    measure(book, DatedBook.withMachine(plain, Verifier.check(plain, settled)));
                }
            }
        }
        return 0;
    }

    /** Prints a line, and returns the settled plan before the rush order. */
    private Plan measure(GeneratedBook book, Problem problem) {
        TimedSolve first = TimedSolve.warm(problem, List.of(), 0);
        TimedSolve settled = TimedSolve.idle(problem, first.plan().jobs(), books.limit);
        Problem rushed = problem.withOrders(book.withNewOrder(problem).orders().stream()
                .map(order -> order.due() != null
                        ? order
                        : order.toBuilder().due(Moment.of(DatedBook.MONDAY)).build())
                .toList());
        TimedSolve rush = TimedSolve.warm(
                rushed, settled.plan().jobs(), settled.solution().gap());
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "%-9s %6d %7s %18s %18s%n",
                        problem.material().kind().text(),
                        problem.orders().size(),
                        problem.machines().isEmpty() ? "no" : "yes",
                        above(first, settled),
                        above(rush, TimedSolve.idle(rushed, rush.plan().jobs(), books.limit)));
        spec.commandLine().getOut().flush();
        return settled.plan();
    }

    private static String above(TimedSolve quick, TimedSolve thorough) {
        boolean shorter = new Ranking(quick.problem())
                        .compareShortfall(
                                Verifier.check(quick.problem(), quick.plan()),
                                Verifier.check(thorough.problem(), thorough.plan()))
                > 0;
        double share = thorough.plan().jobs().isEmpty()
                ? 0
                : (quick.plan().cost() - thorough.plan().cost()) / thorough.stockCost();
        return String.format(
                Locale.ROOT,
                "%s, %.0f ms",
                shorter ? "short" : String.format(Locale.ROOT, "%+.1f%%", 100 * share),
                quick.millis());
    }
}
