package dev.recut.ops.quote;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.table.InputFile;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.MachineTime;
import dev.recut.ledger.book.Subproblem;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventValidation;
import dev.recut.ledger.fact.Neighbourhood;
import dev.recut.ledger.proposal.NeighbourhoodChoice;
import dev.recut.ledger.proposal.QuotedPlan;
import dev.recut.ledger.proposal.Rescheduling;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Shortfall;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Verifier;
import dev.recut.ops.readmodel.CuttingDays;
import dev.recut.ops.readmodel.ScheduledMaterial;
import dev.recut.ops.readmodel.StockShare;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans proposed orders into a copy of one material's book, as its solver would. */
final class MaterialQuote {
    final String material;
    final boolean settled;

    /** Empty without machines. */
    final Optional<ScheduledMaterial> scheduled;

    private final List<Order> orders;
    private final Problem problem;
    private final List<Job> jobs;
    private final @Nullable Neighbourhood near;

    /** The jobs outside that, which stay as they are. */
    private final List<DetailedJob> others;

    private final double settledGap;
    private final Optional<String> undefinedMachines;

    /**
     * Copies what it needs, since the book moves on.
     *
     * @param whole whether to plan all of the book, also for a small change
     */
    MaterialQuote(Book live, boolean settled, List<Order> orders, Instant now, boolean whole) {
        Set<String> ids = new HashSet<>();
        for (Order order : orders) {
            InvalidInputException.throwIfAny(EventValidation.of(
                    Event.of(QuotePlanning.UNNAMED, live.material(), new Change.OrderPlaced(order)),
                    live.state().rules()));
            if (live.order(order.id()).isPresent() || !ids.add(order.id())) {
                throw InputFile.refusal(
                        "order.id",
                        Fault.quote(order.id()) + (ids.contains(order.id()) ? " stands twice" : " is an open order")
                                + ". Give the proposed one another id.");
            }
        }
        this.orders = orders;
        this.settled = settled;
        material = live.material();
        MachineTime time = live.state().time();
        near = whole
                ? null
                : NeighbourhoodChoice.of(live.state(), orders, live.revision()).orElse(null);
        Subproblem part = Subproblem.of(live, near, Moment.of(now));
        problem = part.problem();
        jobs = time.named().isEmpty()
                ? part.jobs()
                : numbered(Rescheduling.fitted(time, part.jobs(), part.timeLeft(), Moment.of(now)));
        Set<String> inside = part.jobs().stream().map(Job::id).collect(Collectors.toSet());
        others = live.jobs().stream()
                .filter(job -> !inside.contains(job.id()))
                .map(job -> live.job(job.id()).orElseThrow())
                .toList();
        settledGap = part.isWhole()
                ? live.state().solves().settledGapAt(live.totals().stockCost())
                : 0;
        undefinedMachines = time.undefinedReason();
        scheduled =
                ScheduledMaterial.of(live, settled).filter(any -> !time.named().isEmpty());
    }

    /** The parts of a job that has been split share its id. */
    private static List<Job> numbered(List<Job> jobs) {
        return IntStream.range(0, jobs.size())
                .mapToObj(index -> jobs.get(index).withId("J" + index))
                .toList();
    }

    Solved solve(Duration ofWhole) {
        Duration limit = near == null ? ofWhole : ofWhole.dividedBy(NeighbourhoodChoice.TIME_DIVISOR);
        Problem with = problem.withOrders(
                Stream.concat(problem.orders().stream(), orders.stream()).toList());
        SolveOptions options = SolveOptions.within(limit)
                .withThreads(1)
                .withWarmStart(jobs)
                .withSettledGap(settledGap)
                .withPatience(limit.dividedBy(3));
        return new Solved(with, Solver.solve(with, options).plan());
    }

    /** The material with and without the orders, before the machines are shared. */
    final class Solved {
        final List<DetailedJob> asPlanned;
        final List<DetailedJob> asQuoted;

        private final Plan plan;
        private final Figures before = Verifier.figures(problem, jobs);
        private final Figures after;

        private Solved(Problem with, Plan plan) {
            this.plan = plan;
            after = Verifier.figures(with, plan.jobs());
            asPlanned = withOthers(detailed(problem, before));
            asQuoted = withOthers(detailed(with, after));
        }

        /** A neighbourhood's plan does not, if it is short or late where the other jobs might have made room. */
        boolean suffices() {
            return near == null
                    || (after.missing().equals(before.missing())
                            && after.workload()
                                            .weightedLateness()
                                            .compareTo(before.workload().weightedLateness())
                                    <= 0);
        }

        QuotedPlan plan() {
            return new QuotedPlan(orders, plan.jobs(), near);
        }

        /** @param allotted its jobs, once the machines are shared */
        ListQuote.QuotedMaterial answer(List<DetailedJob> allotted, Map<String, Machine> machines) {
            Map<String, BigDecimal> missing = new HashMap<>();
            orders.forEach(order ->
                    missing.put(order.id(), order.demand(problem.material()).least()));
            LocalDate today =
                    requireNonNull(problem.now()).day(problem.material().timeZone());
            LocalDate ready = null;
            StockShare share = StockShare.NONE;
            double minutes = 0;
            for (DetailedJob cutting : allotted) {
                Job job = cutting.job();
                for (String order :
                        job.orders().stream().filter(missing::containsKey).toList()) {
                    Layout layout = cutting.layout();
                    missing.merge(
                            order,
                            requireNonNull(layout.amounts().get(order)).multiply(BigDecimal.valueOf(job.repeat())),
                            BigDecimal::subtract);
                    share = share.plus(StockShare.of(order, cutting.rules(), layout, job.repeat()), 1);
                    minutes += minutesOf(order, job, machines);
                    LocalDate day = CuttingDays.dayOf(cutting, today);
                    ready = ready == null || day.isAfter(ready) ? day : ready;
                }
            }
            missing.values().removeIf(amount -> amount.signum() <= 0);
            var costs = new ListQuote.QuoteCosts(
                    after.cost() - before.cost(),
                    share.rounded(),
                    share.unpriced() == 0,
                    Decimals.normal(BigDecimal.valueOf(minutes).setScale(1, RoundingMode.HALF_UP)));
            return new ListQuote.QuotedMaterial(
                    material, missing.isEmpty() ? ready : null, costs, addedStock(before, after), shortfall(missing));
        }

        private List<Shortfall> shortfall(Map<String, BigDecimal> missing) {
            Map<String, Shortfall> all = new LinkedHashMap<>();
            plan.shortfall().forEach(item -> all.put(item.order(), item));
            missing.forEach((order, amount) -> {
                if (amount.compareTo(after.missing().getOrDefault(order, BigDecimal.ZERO)) > 0) {
                    all.put(order, new Shortfall(order, amount, "more urgent work leaves no machine time for it"));
                }
            });
            return all.values().stream()
                    .filter(item ->
                            item.missing().compareTo(before.missing().getOrDefault(item.order(), BigDecimal.ZERO)) > 0)
                    .map(item -> new Shortfall(
                            item.order(),
                            item.missing(),
                            item.reason()
                                    + undefinedMachines
                                            .map(reason -> "; " + reason)
                                            .orElse("")))
                    .toList();
        }
    }

    /** The solver's ids are marked, since another job may have the same. */
    private List<DetailedJob> withOthers(List<DetailedJob> own) {
        return Stream.concat(
                        own.stream()
                                .map(cutting -> cutting.withJob(cutting.job()
                                        .withId("quoted " + cutting.job().id()))),
                        others.stream())
                .toList();
    }

    private static double minutesOf(String order, Job job, Map<String, Machine> machines) {
        Machine machine = job.machine() == null ? null : machines.get(job.machine());
        var own = new LongAdder();
        job.forEachPiece((piece, count) -> own.add(piece.order().equals(order) ? count : 0));
        return machine == null
                ? 0
                : machine.minutesFor(job.repeat(), job.pieceCount()).doubleValue()
                        * own.doubleValue()
                        / (double) job.pieceCount();
    }

    private static List<DetailedJob> detailed(Problem problem, Figures figures) {
        Map<String, Order> orders = problem.orders().stream().collect(Collectors.toMap(Order::id, Function.identity()));
        return figures.layouts().stream()
                .map(layout -> new DetailedJob(
                        problem.material(),
                        layout.stock(),
                        layout.job().orders().stream()
                                .map(id -> requireNonNull(orders.get(id)))
                                .toList(),
                        layout.job()))
                .toList();
    }

    private static List<ListQuote.AddedStock> addedStock(Figures before, Figures after) {
        Map<String, BigDecimal> added = new TreeMap<>();
        after.layouts().forEach(layout -> added.merge(layout.stock().id(), drawn(layout), BigDecimal::add));
        before.layouts()
                .forEach(
                        layout -> added.merge(layout.stock().id(), drawn(layout).negate(), BigDecimal::add));
        return added.entrySet().stream()
                .filter(line -> line.getValue().signum() != 0)
                .map(line -> new ListQuote.AddedStock(line.getKey(), Decimals.normal(line.getValue())))
                .toList();
    }

    private static BigDecimal drawn(Layout layout) {
        return layout.drawn().multiply(BigDecimal.valueOf(layout.job().repeat()));
    }
}
