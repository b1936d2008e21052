package dev.recut.ledger.book;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.fact.Neighbourhood;
import dev.recut.model.Demand;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a solve may change: the whole book, or a {@link Neighbourhood} with the demand, stock and time that the other jobs leave
 * it. Jobs that are valid for it are therefore valid beside those. It holds only until the book changes.
 */
public final class Subproblem {
    private final BookState state;
    private final Problem problem;
    private final List<Job> jobs;

    /** Null for the whole book. */
    private final @Nullable List<OpenJobs.Entry> inside;

    private Subproblem(BookState state, Problem problem, List<Job> jobs, @Nullable List<OpenJobs.Entry> inside) {
        this.state = state;
        this.problem = problem;
        this.jobs = jobs;
        this.inside = inside;
    }

    /** That of the open request. */
    public static Subproblem pending(Book book) {
        return of(
                book,
                requireNonNull(book.state().solves().pending()).neighbourhood(),
                book.state().time.now());
    }

    /** That of a neighbourhood, less its jobs and orders that have left the book, or with null of the whole book. */
    public static Subproblem of(Book book, @Nullable Neighbourhood near, Moment now) {
        BookState state = book.state();
        if (near == null) {
            return new Subproblem(state, book.problem(now), book.jobs(), null);
        }
        List<OpenJobs.Entry> inside = near.jobs().stream()
                .flatMap(id -> Stream.ofNullable(state.jobs.get(id)))
                .toList();
        var own = new OpenJobs();
        inside.forEach(own::put);
        var problem = new Problem(
                state.rules(),
                now,
                stock(book, own),
                orders(state, near, own),
                List.of(),
                state.time.stated(state.time.timeLeftFor(inside, now), now),
                List.of());
        return new Subproblem(state, problem, state.inCuttingOrder(inside), inside);
    }

    private static List<Stock> stock(Book book, OpenJobs own) {
        BookState state = book.state();
        return book.stock().stream()
                .map(line -> line.plus(own.drawn(line.stock().id())
                        .subtract(state.jobs.drawn(line.stock().id()))))
                .filter(line -> !line.isEmpty())
                .map(line -> state.planned(line.current(state.rules().kind())))
                .toList();
    }

    private static List<Order> orders(BookState state, Neighbourhood near, OpenJobs own) {
        Rules rules = state.rules();
        List<OrderLine> lines = Stream.concat(
                        near.orders().stream(), own.all().stream().flatMap(entry -> entry.job().orders().stream()))
                .distinct()
                .flatMap(id -> Stream.ofNullable(state.orders.get(id)))
                .sorted(Comparator.comparingLong(OrderLine::number))
                .toList();
        List<Order> orders = new ArrayList<>();
        for (OrderLine line : lines) {
            String id = line.order().id();
            Demand left = line.open(rules).minus(state.jobs.planned(id).subtract(own.planned(id)));
            if (left.most().signum() > 0) {
                orders.add(line.order().withDemand(rules.kind(), left));
            }
        }
        return orders;
    }

    public boolean isWhole() {
        return inside == null;
    }

    public Problem problem() {
        return problem;
    }

    /** Its jobs in force, in cutting order. */
    public List<Job> jobs() {
        return jobs;
    }

    /** The machines, with the minutes that its jobs may use. */
    public List<Machine> timeLeft() {
        Moment now = requireNonNull(problem.now());
        return inside == null ? state.time.timeLeft(now) : state.time.timeLeftFor(inside, now);
    }

    /** What jobs for it add to the cost of the whole plan. A layout that another job has too needs no further set-up. */
    public double cost(Figures figures) {
        if (inside == null || state.rules().setupCost().signum() == 0) {
            return figures.cost();
        }
        long shared = figures.layouts().stream()
                .map(Layout::setup)
                .distinct()
                .filter(setup -> state.jobs.withSetup(setup)
                        > inside.stream()
                                .filter(entry -> entry.setup().equals(setup))
                                .count())
                .count();
        return figures.cost() - (double) shared * state.rules().setupCost().doubleValue();
    }
}
