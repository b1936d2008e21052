package dev.recut.ledger.proposal;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.OpenJobs;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shortfall;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Verifier;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weighs a solver's proposal against the book, which may have moved since the request. Changes nothing. */
public final class ProposalAdoption {

    private static final double ROUNDING = 1e-9;

    private final BookState book;
    private final SolveResult.Proposal proposal;
    private final Problem problem;
    private final List<Job> inForce;
    private final boolean bookMoved;
    private final boolean adopted;
    private final List<Job> jobs;
    private final Figures figures;

    public ProposalAdoption(Book whole, SolveResult.Proposal proposal) {
        this.book = whole.state();
        this.proposal = proposal;
        problem = whole.problem();
        inForce = whole.jobs();
        bookMoved = book.counters().accepted() != book.counters().requested();
        List<Job> fitted = fitted();
        Figures proposed = Verifier.figures(problem, fitted);
        Figures current = Verifier.figures(problem, inForce);
        adopted = beats(proposed, current);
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
        Double bound = proposal.plan().bound();
        Map<String, BigDecimal> missing = new HashMap<>();
        proposal.plan().shortfall().forEach(shortfall -> missing.put(shortfall.order(), shortfall.missing()));
        if (bound == null || bookMoved || !missing.equals(figures.missing())) {
            return null;
        }
        return Math.min(bound, figures.cost());
    }

    /** Whether a longer solve could gain enough to be published. */
    public boolean mayImprove() {
        Double bound = bound();
        boolean closeEnough =
                bound != null && figures.gap(bound) <= book.rules().stability().doubleValue();
        return !bookMoved
                && !proposal.run().proven()
                && !(closeEnough && figures.missing().isEmpty());
    }

    /** The shortfall of the resulting plan, with the solver's reasons where they still apply. */
    public List<Shortfall> shortfall() {
        Map<String, Shortfall> said = new HashMap<>();
        proposal.plan().shortfall().forEach(shortfall -> said.put(shortfall.order(), shortfall));
        List<Shortfall> shortfall = new ArrayList<>();
        figures.missing()
                .forEach((order, missing) -> shortfall.add(Stream.of(
                                said.get(order), book.order(order).explained())
                        .filter(known -> known != null && known.missing().compareTo(missing) == 0)
                        .findFirst()
                        .orElseGet(() -> new Shortfall(order, missing, BookState.NOT_PLANNED_YET))));
        return shortfall;
    }

    /** The step from the plan in force to the resulting one. A job with the same cuts keeps its id. */
    public Fact.PlanChanged change() {
        Map<Job, Job> left = new LinkedHashMap<>();
        inForce.forEach(job -> left.put(job.cuts(), job));
        List<Job> added = new ArrayList<>();
        List<Fact.Repeat> changed = new ArrayList<>();
        List<String> order = new ArrayList<>();
        for (Job job : jobs) {
            Job old = left.remove(job.cuts());
            String id = old != null ? old.id() : "J" + (book.counters().jobs() + added.size() + 1);
            if (old == null) {
                added.add(job.withId(id));
            } else if (old.repeat() != job.repeat()) {
                changed.add(new Fact.Repeat(id, job.repeat()));
            }
            order.add(id);
        }
        List<Fact.Withdrawal> withdrawn = left.values().stream()
                .map(job -> new Fact.Withdrawal(job.id(), "a better plan was found"))
                .toList();
        return new Fact.PlanChanged(added, changed, withdrawn, adopted ? order : List.of());
    }

    /** The proposal less what was claimed meanwhile and what no longer fits, with equal jobs joined. */
    private List<Job> fitted() {
        Map<String, Long> gone = new HashMap<>();
        for (Fact.Repeat announced : proposal.announced()) {
            OpenJobs.Entry entry = book.jobs().get(announced.job());
            gone.put(
                    announced.job(),
                    announced.repeat() - (entry == null ? 0 : entry.job().repeat()));
        }
        List<Job> proposed = proposal.plan().jobs();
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
        Map<Job, Job> joined = new LinkedHashMap<>();
        for (int index = 0; index < repeats.length; index++) {
            Job job = proposed.get(index);
            if (repeats[index] > 0) {
                joined.merge(
                        job.cuts(),
                        job.withRepeat(repeats[index]),
                        (one, other) -> one.withRepeat(one.repeat() + other.repeat()));
            }
        }
        return List.copyOf(joined.values());
    }

    private boolean beats(Figures proposed, Figures current) {
        int shorter = proposed.weightedShortfall().compareTo(current.weightedShortfall());
        if (shorter == 0) {
            shorter = compareByDue(proposed, current);
        }
        if (shorter != 0) {
            return shorter < 0;
        }
        if (!problem.scenarios().isEmpty() && !bookMoved && !book.counters().awaitsThorough()) {
            // With a forecast the solver minimises an expected cost, which the firm jobs alone do not show.
            return true;
        }
        double margin =
                book.counters().awaitsThorough() ? book.rules().stability().doubleValue() * current.stockCost() : 0;
        return proposed.cost()
                < current.cost() - margin - ROUNDING * Math.max(current.stockCost(), Math.abs(current.cost()));
    }

    /** Of two equal shortfalls, the smaller is the one that is less at the earliest due date where they differ. */
    private int compareByDue(Figures one, Figures other) {
        Rules rules = book.rules();
        Map<Instant, BigDecimal> difference = new TreeMap<>();
        for (Order order : problem.orders()) {
            BigDecimal more = one.missing()
                    .getOrDefault(order.id(), BigDecimal.ZERO)
                    .subtract(other.missing().getOrDefault(order.id(), BigDecimal.ZERO));
            if (more.signum() != 0) {
                BigDecimal measure = rules.kind() == Kind.COIL
                        ? more
                        : more.multiply(rules.kind().measure(order.shape()));
                Instant due = order.due() == null ? Instant.MAX : order.due().instant(rules.timeZone());
                difference.merge(due, measure.multiply(order.priority()), BigDecimal::add);
            }
        }
        return difference.values().stream()
                .map(BigDecimal::signum)
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(0);
    }
}
