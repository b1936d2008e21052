package dev.recut.ledger.proposal;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.book.Subproblem;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveEffort;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Shortfall;
import dev.recut.model.Stock;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Ranking;
import dev.recut.model.check.Verifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weighs a solver's proposal against the book, which may have moved since the request. Changes nothing. */
public final class ProposalAdoption {

    private static final double ROUNDING = 1e-9;

    /** A neighbourhood's plan that lowers the yield of the whole by more than this is not published. */
    private static final double MOST_YIELD_LOST = 0.01;

    private final Book book;
    private final Subproblem part;
    private final BookState state;
    private final SolveResult.Proposal proposal;
    private final Fact.SolveRequested request;
    private final Problem problem;
    private final List<Job> inForce;
    private final boolean bookMoved;
    private final boolean adopted;
    private final List<Job> jobs;
    private final Figures figures;
    private final Figures current;

    /** @param held null if any order may become later */
    public ProposalAdoption(Book whole, SolveResult.Proposal proposal, @Nullable HeldDays held) {
        this.state = whole.state();
        this.proposal = proposal;
        book = whole;
        request = requireNonNull(state.solves().pending());
        part = Subproblem.pending(whole);
        problem = part.problem();
        inForce = part.jobs();
        bookMoved = state.solves().accepted() != state.solves().requested();
        List<Job> fitted = fitted();
        Figures proposed = Verifier.figures(problem, fitted);
        current = Verifier.figures(problem, inForce);
        adopted = beats(proposed, current) && (held == null || allows(held, proposed, current));
        jobs = adopted ? fitted : inForce;
        figures = adopted ? proposed : current;
    }

    public boolean adopted() {
        return adopted;
    }

    public double stockCost() {
        return figures.stockCost();
    }

    /** The proposal's bound, if it is proven for the problem and the shortfall that now stand. */
    @Nullable
    public Double bound() {
        Double bound = boundOfPart();
        OptionalDouble fixed = part.fixedCost();
        return bound == null || fixed.isEmpty() ? null : bound + fixed.getAsDouble();
    }

    /** Whether orders are left short that a solve might serve if it could replace the frozen jobs. */
    public boolean mayGainByThawing() {
        return part.isWhole()
                && !bookMoved
                && request.effort() == SolveEffort.QUICK
                && !request.frozen().isEmpty()
                && !figures.missing().isEmpty();
    }

    private @Nullable Double boundOfPart() {
        Double bound = proposal.plan().bound();
        Map<String, BigDecimal> missing = new HashMap<>();
        proposal.plan().shortfall().forEach(shortfall -> missing.put(shortfall.order(), shortfall.missing()));
        if (bound == null
                || !part.isWhole()
                || bookMoved
                || state.solves().timeChanged()
                || !missing.equals(figures.missing())) {
            return null;
        }
        return Math.min(bound, figures.cost());
    }

    /** Whether the result may stand. A neighbourhood's may not, if it leaves a fault that the other jobs might make room to mend, or if the rules or the day have changed meanwhile. */
    public boolean suffices() {
        return part.isWhole()
                || (!state.solves().hasWideChange()
                        && leavesShortOnlyAsBefore()
                        && !bringsFirstLateness()
                        && yieldAfter() >= state.jobs().pieceYield() - MOST_YIELD_LOST);
    }

    /** What later events have made short is left to their own window. */
    private boolean leavesShortOnlyAsBefore() {
        Map<String, BigDecimal> missing = new HashMap<>(bookMoved ? Map.of() : figures.missing());
        proposal.plan().shortfall().forEach(item -> missing.putIfAbsent(item.order(), item.missing()));
        missing.keySet().retainAll(figures.missing().keySet());
        return missing.entrySet().stream().allMatch(item -> {
            Shortfall explained = state.order(item.getKey()).explained();
            return explained != null && explained.missing().compareTo(item.getValue()) == 0;
        });
    }

    private boolean bringsFirstLateness() {
        return state.daysLate().isEmpty() && isLater();
    }

    private boolean isLater() {
        return figures.workload()
                        .weightedLateness()
                        .compareTo(current.workload().weightedLateness())
                > 0;
    }

    private double yieldAfter() {
        return state.jobs()
                .yieldWith(
                        figures.total(Layout::pieceMeasure).subtract(current.total(Layout::pieceMeasure)),
                        figures.total(Layout::stockMeasure).subtract(current.total(Layout::stockMeasure)));
    }

    /** Whether a longer solve, of the whole book, could gain enough to be published. */
    public boolean mayImprove() {
        if (!part.isWhole()) {
            return !bookMoved
                    && (isLater()
                            || state.solves()
                                    .isDueThorough(
                                            state.orders().size(),
                                            yieldAfter(),
                                            state.rules().stability().doubleValue()));
        }
        Double bound = boundOfPart();
        boolean closeEnough =
                bound != null && figures.gap(bound) <= state.rules().stability().doubleValue();
        return !bookMoved
                && !proposal.run().proven()
                && !(closeEnough && figures.missing().isEmpty());
    }

    /** The shortfall of the resulting plan, with the solver's reasons where they still apply. */
    public List<Shortfall> shortfall() {
        Map<String, Shortfall> said = new HashMap<>();
        List<Stock> blocked = state.blockedLots().isEmpty()
                ? List.of()
                : book.stockLines().stream()
                        .map(StockLine::stock)
                        .filter(state::isBlocked)
                        .toList();
        proposal.plan()
                .shortfall()
                .forEach(shortfall -> said.put(shortfall.order(), explained(withBlocked(shortfall, blocked))));
        List<Shortfall> shortfall = new ArrayList<>();
        figures.missing()
                .forEach((order, missing) -> shortfall.add(Stream.of(
                                said.get(order), state.order(order).explained())
                        .filter(known -> known != null && known.missing().compareTo(missing) == 0)
                        .findFirst()
                        .orElseGet(() -> new Shortfall(order, missing, BookState.NOT_PLANNED_YET))));
        if (!part.isWhole()) {
            Set<String> inside = problem.orders().stream().map(Order::id).collect(Collectors.toSet());
            state.shortOrders().stream()
                    .filter(order -> !inside.contains(order))
                    .map(state::order)
                    .sorted(Comparator.comparingLong(OrderLine::number))
                    .map(state::shortfall)
                    .forEach(shortfall::add);
        }
        return shortfall;
    }

    /** The solver knows nothing of blocked stock. */
    private Shortfall withBlocked(Shortfall said, List<Stock> blocked) {
        OrderLine line = state.orders().get(said.order());
        return blocked.stream()
                .filter(stock -> line != null && line.order().accepts(stock))
                .flatMap(stock -> Stream.ofNullable(stock.lot()))
                .min(Comparator.naturalOrder())
                .map(lot -> new Shortfall(
                        said.order(), said.missing(), said.reason() + "; lot " + Fault.quote(lot) + " is blocked"))
                .orElse(said);
    }

    /** To the solver, a machine that is not defined is just one without time. */
    private Shortfall explained(Shortfall said) {
        boolean anyDefined = !state.time().allotment().machines().isEmpty();
        return state.time()
                .undefinedReason()
                .map(reason -> new Shortfall(
                        said.order(), said.missing(), anyDefined ? said.reason() + "; " + reason : reason))
                .orElse(said);
    }

    /** The step from the plan in force to the resulting one. A job with the same cuts keeps its id. */
    public Fact.PlanChanged change() {
        if (!adopted) {
            return Fact.PlanChanged.NONE;
        }
        Fact.PlanChanged change =
                PlanDifference.between(inForce, jobs, state.counters().jobs(), job -> "a better plan was found");
        return PlanDifference.within(book, part, change);
    }

    /** The proposal less what was claimed or pinned meanwhile and what no longer fits, with equal jobs joined. */
    private List<Job> fitted() {
        Map<String, Long> gone = new HashMap<>();
        Set<String> inside = inForce.stream().map(Job::id).collect(Collectors.toSet());
        for (Fact.Repeat announced : proposal.announced()) {
            OpenJobs.Entry entry = state.jobs().get(announced.job());
            gone.put(
                    announced.job(),
                    // Without an event, repeats have only been moved to other jobs.
                    bookMoved
                            ? announced.repeat()
                                    - (entry == null || !inside.contains(announced.job())
                                            ? 0
                                            : entry.job().repeat())
                            : 0);
        }
        return fitted(state, part, proposal.plan().jobs(), gone);
    }

    /**
     * The jobs less what no longer fits, with equal ones joined.
     *
     * @param gone for each job that cutters have been told of, the repeats that it has lost since it was proposed
     */
    public static List<Job> fitted(BookState state, Subproblem part, List<Job> proposed, Map<String, Long> gone) {
        Problem problem = part.problem();
        JobFitting room = new JobFitting(problem);
        long[] repeats = new long[proposed.size()];
        // Announced jobs get the room first, since cutters may be getting ready for them.
        for (boolean announced : new boolean[] {true, false}) {
            for (int index = 0; index < repeats.length; index++) {
                Job job = proposed.get(index);
                if (gone.containsKey(job.id()) == announced) {
                    repeats[index] = room.take(job, job.repeat() - gone.getOrDefault(job.id(), 0L));
                }
            }
        }
        List<Job> fitting = PlanDifference.joined(IntStream.range(0, repeats.length)
                .filter(index -> repeats[index] > 0
                        && (proposed.get(index).machine() == null)
                                == problem.machines().isEmpty())
                .mapToObj(index -> proposed.get(index).withRepeat(repeats[index]))
                .toList());
        return problem.machines().isEmpty()
                ? fitting
                : Rescheduling.fitted(
                        state.time(), fitting, part.timeLeft(), state.time().now());
    }

    /** Less shortfall goes before any day. A quoted plan has its days only once the allotter has seen it. */
    private boolean allows(HeldDays held, Figures proposed, Figures current) {
        boolean awaitsDays =
                !held.quoted().isEmpty() && state.counters().timeRequests().unansweredSince() != 0;
        return new Ranking(problem).compareShortfall(proposed, current) < 0
                || (!awaitsDays && held.areKeptBy(proposed, current, problem));
    }

    private boolean beats(Figures proposed, Figures current) {
        if (request.thaws()) {
            return new Ranking(problem).compareShortfall(proposed, current) < 0;
        }
        int order = new Ranking(problem).compare(proposed, current);
        if (order != 0) {
            return order < 0;
        }
        if (!problem.scenarios().isEmpty()
                && problem.machines().isEmpty()
                && !bookMoved
                && !state.solves().awaitsThorough()) {
            // With a forecast the solver minimises an expected cost, which the firm jobs alone do not show.
            return true;
        }
        double margin =
                state.solves().awaitsThorough() ? state.rules().stability().doubleValue() * current.stockCost() : 0;
        return part.cost(proposed)
                < part.cost(current) - margin - ROUNDING * Math.max(current.stockCost(), Math.abs(current.cost()));
    }
}
