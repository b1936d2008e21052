package dev.recut.ledger.book;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.fact.Fact;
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
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a solve may change: the whole book, or a {@link Neighbourhood} with the demand, stock and time that the other jobs leave it. Pinned and frozen jobs are always among those others. Jobs that are valid for it are therefore valid beside those. It holds only until the book changes.
 */
public final class Subproblem {
    private final BookState state;
    private final Problem problem;
    private final List<Job> jobs;

    private final boolean whole;
    /** Null if it has all jobs. */
    private final @Nullable List<OpenJobs.Entry> inside;

    private Subproblem(
            BookState state, Problem problem, List<Job> jobs, boolean whole, @Nullable List<OpenJobs.Entry> inside) {
        this.whole = whole;
        this.state = state;
        this.problem = problem;
        this.jobs = jobs;
        this.inside = inside;
    }

    /** That of the open request. If events have come since, the jobs that they have brought to the head are frozen too. */
    public static Subproblem pending(Book book) {
        BookState state = book.state();
        Fact.SolveRequested request = requireNonNull(state.solves().pending());
        Set<String> frozen = new HashSet<>(request.frozen());
        if (state.solves().accepted() != state.solves().requested() && !request.thaws()) {
            frozen.addAll(state.cuttingOrder.frozen());
        }
        return of(book, request.neighbourhood(), frozen, state.time.now());
    }

    /** That of a neighbourhood, less its jobs and orders that have left the book, or with null of the whole book. */
    public static Subproblem of(Book book, @Nullable Neighbourhood near, Moment now) {
        return of(book, near, Set.copyOf(book.state().cuttingOrder.frozen()), now);
    }

    private static Subproblem of(Book book, @Nullable Neighbourhood near, Set<String> frozen, Moment now) {
        BookState state = book.state();
        Predicate<OpenJobs.Entry> isHeld =
                entry -> entry.job().pinned() || frozen.contains(entry.job().id());
        if (near == null && frozen.isEmpty() && state.jobs.pinned().isEmpty()) {
            return new Subproblem(state, book.problem(now), book.jobs(), true, null);
        }
        List<OpenJobs.Entry> inside = (near == null
                        ? state.jobs.all().stream()
                        : near.jobs().stream().flatMap(id -> Stream.ofNullable(state.jobs.get(id))))
                .filter(isHeld.negate())
                .toList();
        var own = new OpenJobs();
        inside.forEach(own::put);
        Optional<BigDecimal> width = !state.rules().singleWidth()
                ? Optional.empty()
                : state.jobs.all().stream()
                        .filter(isHeld)
                        .findAny()
                        .map(entry -> entry.layout().whole().width());
        Problem problem = Problem.of(
                        state.rules(),
                        stock(book, own).stream()
                                .filter(line ->
                                        width.stream().allMatch(line.shape().width()::equals))
                                .toList(),
                        orders(state, near == null ? state.orders.keySet() : near.orders(), own))
                .withNow(now)
                .withScenarios(near == null ? state.scenarios : List.of())
                .withMachines(state.time.stated(state.time.timeLeftFor(inside, now), now));
        return new Subproblem(state, problem, state.cuttingOrder.of(inside), near == null, inside);
    }

    private static List<Stock> stock(Book book, OpenJobs own) {
        BookState state = book.state();
        return book.plannable()
                .map(line -> line.plus(own.drawn(line.stock().id())
                        .subtract(state.jobs.drawn(line.stock().id()))))
                .filter(line -> !line.isEmpty())
                .map(line -> state.planned(line.current(state.rules().kind())))
                .toList();
    }

    private static List<Order> orders(BookState state, Collection<String> further, OpenJobs own) {
        Rules rules = state.rules();
        List<OrderLine> lines = Stream.concat(
                        further.stream(), own.all().stream().flatMap(entry -> entry.job().orders().stream()))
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

    /** Whether it has all orders, and all jobs that may be replaced. */
    public boolean isWhole() {
        return whole;
    }

    /** Whether jobs of the book stay outside it. */
    public boolean leavesJobsOut() {
        return jobs.size() < state.jobs.size();
    }

    /** What the jobs outside add to the cost of every plan for the book's problem, at least. Empty unless they are pinned just where they are. */
    public OptionalDouble fixedCost() {
        Collection<OpenJobs.Entry> pins = state.jobs.pinned();
        boolean fixed = jobs.size() + pins.size() == state.jobs.size()
                && pins.stream()
                        .map(OpenJobs.Entry::job)
                        .allMatch(job -> Objects.equals(job.machine(), job.pinnedTo())
                                && Objects.equals(job.cutOn(), job.pinnedOn()));
        return fixed
                ? OptionalDouble.of(pins.stream()
                        .sorted(OpenJobs.OLDEST)
                        .mapToDouble(
                                entry -> entry.cost() * (double) entry.job().repeat())
                        .sum())
                : OptionalDouble.empty();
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
        Map<Object, Long> own =
                inside.stream().collect(Collectors.groupingBy(OpenJobs.Entry::setup, Collectors.counting()));
        long shared = figures.layouts().stream()
                .map(Layout::setup)
                .distinct()
                .filter(setup -> state.jobs.withSetup(setup) > own.getOrDefault(setup, 0L))
                .count();
        return figures.cost() - (double) shared * state.rules().setupCost().doubleValue();
    }
}
