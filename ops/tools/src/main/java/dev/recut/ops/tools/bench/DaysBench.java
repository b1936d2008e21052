package dev.recut.ops.tools.bench;

import dev.recut.ledger.allotment.DueDateScheduling;
import dev.recut.ledger.allotment.JobMove;
import dev.recut.ledger.allotment.Work;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.check.Figures;
import dev.recut.model.check.MachineDay;
import dev.recut.model.check.Verifier;
import dev.recut.ops.tools.bench.books.DatedBook;
import dev.recut.ops.tools.bench.books.GeneratedBook;
import dev.recut.solver.Solver;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code recut bench days}. */
@Command(
        name = "days",
        description =
                "Two weeks' orders on a nearly full machine: planned by day, in daily batches, and scheduled afterwards.")
public final class DaysBench implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    BookOptions books;

    @Override
    public Integer call() {
        Solver.preload();
        PrintWriter out = spec.commandLine().getOut();
        out.println("Cost and stock are against the plan by day, as shares of its stock's cost.");
        out.println(
                "book          by day: gap  late      daily batches: cost   stock  late      afterwards: cost   stock  late");
        for (Kind kind : books.kinds) {
            Problem plain = DatedBook.of(
                    new GeneratedBook(kind, books.seed, 0).problem(GeneratedBook.usualOrders(kind)), books.seed);
            List<Job> leastStock = TimedSolve.cold(plain, books.limit).plan().jobs();
            Problem problem = DatedBook.withPricedDays(plain, Verifier.figures(plain, leastStock));
            Plan plan = TimedSolve.cold(problem, books.limit).plan();
            Figures byDay = Verifier.check(problem, plan);
            out.println(String.format(
                    Locale.ROOT,
                    "%-9s %14.2f%% %5d %24s %21s",
                    kind.text(),
                    100 * byDay.gap(Objects.requireNonNull(plan.bound())),
                    plan.late().size(),
                    against(byDay, problem, batches(plain), 23),
                    against(byDay, problem, leastStock, 20)));
        }
        return 0;
    }

    /** Each day's orders by themselves, each batch with the whole time limit. */
    private List<Job> batches(Problem plain) {
        return plain.orders().stream()
                .collect(Collectors.groupingBy(DaysBench::due, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(orders -> TimedSolve.cold(plain.withOrders(orders), books.limit).plan().jobs().stream())
                .toList();
    }

    private static String against(Figures byDay, Problem problem, List<Job> jobs, int width) {
        Figures other = Verifier.figures(problem, earliestDueFirst(problem, jobs));
        return String.format(
                Locale.ROOT,
                "%+" + width + ".1f%% %+6.1f%% %5d",
                100 * (other.cost() - byDay.cost()) / byDay.stockCost(),
                100 * (other.stockCost() / byDay.stockCost() - 1),
                other.workload().late().size());
    }

    /** Puts all jobs on the first day, and lets the planner's own list scheduling move those that do not fit. */
    private static List<Job> earliestDueFirst(Problem problem, List<Job> jobs) {
        List<Job> scheduled = new ArrayList<>();
        jobs.forEach(job -> scheduled.add(job.withId(String.valueOf(scheduled.size()))
                .on(problem.machines().get(0).id(), DatedBook.MONDAY)));
        for (JobMove move :
                DueDateScheduling.repair(problem.machines(), Work.of(problem, scheduled), false, DatedBook.MONDAY)) {
            int index = Integer.parseInt(move.job());
            Job job = scheduled.get(index);
            MachineDay place = Objects.requireNonNull(move.to());
            scheduled.set(index, job.withRepeat(job.repeat() - move.repeat()));
            scheduled.add(job.withRepeat(move.repeat()).on(place.machine(), place.day()));
        }
        return scheduled.stream().filter(job -> job.repeat() > 0).toList();
    }

    /** Stock has no limit, so that batches need not share it. */
    private static LocalDate due(Order order) {
        return Objects.requireNonNull(order.due()).day(ZoneOffset.UTC);
    }
}
