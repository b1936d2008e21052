package dev.recut.ops.report;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Demand;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.LateOrder;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Remainder;
import dev.recut.model.check.Verifier;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A problem with a plan that has been found cuttable, and what it comes to.
 *
 * @param live null unless the plan is a running planner's
 */
public record VerifiedPlan(
        Problem problem,
        Plan plan,
        Figures figures,
        Map<String, Order> orders,
        @Nullable Live live) {
    /**
     * What only a running planner's plan has.
     *
     * @param code null for a claim, which no revision changes, and for a list without jobs
     * @param frozen the ids of such jobs
     */
    public record Live(long revision, @Nullable CutListCode code, Set<String> frozen) {}

    /** Open jobs of a material that is defined. */
    public static VerifiedPlan of(Snapshot book, PrintScope scope) {
        Problem problem = Objects.requireNonNull(book.problem(), "the material is not defined");
        Plan all = book.plan();
        List<Job> jobs = scope.of(all.jobs());
        Plan part = jobs.size() == all.jobs().size()
                ? all
                : Plan.of(Verifier.figures(problem, jobs).cost(), jobs, all.shortfall())
                        .withLate(all.late())
                        .withOffWeight(all.offWeight());
        return of(problem, part)
                .with(new Live(
                        book.revision(),
                        jobs.isEmpty() ? null : CutListCode.of(book, problem.material(), scope, jobs),
                        Set.copyOf(book.frozen())));
    }

    public static VerifiedPlan of(Problem problem, Plan plan) {
        Map<String, Order> orders = new HashMap<>();
        problem.orders().forEach(order -> orders.put(order.id(), order));
        return new VerifiedPlan(problem, plan, Verifier.figures(problem, plan.jobs()), orders, null);
    }

    /** What is left of a claim, as a plan of its own without a day. */
    public static VerifiedPlan of(Claim claim) {
        DetailedJob cutting = claim.cutting().withRepeat(claim.remaining());
        Map<String, BigDecimal> amounts = cutting.layout().amounts();
        List<Order> orders = cutting.orders().stream()
                .map(order -> {
                    BigDecimal all = amounts.getOrDefault(order.id(), BigDecimal.ZERO)
                            .multiply(BigDecimal.valueOf(claim.remaining()));
                    return order.withDemand(cutting.rules().kind(), new Demand(all, all));
                })
                .toList();
        var problem = Problem.of(cutting.rules(), List.of(cutting.stock()), orders);
        List<Job> jobs = List.of(cutting.job().withoutPin().on(null, null));
        return of(problem, Plan.of(Verifier.figures(problem, jobs).cost(), jobs, List.of()));
    }

    public VerifiedPlan atRevision(long number) {
        return with(new Live(number, null, Set.of()));
    }

    private VerifiedPlan with(Live running) {
        return new VerifiedPlan(problem, plan, figures, orders, running);
    }

    /** With the late orders of a running material, which its claims make late too. */
    public VerifiedPlan withLate(List<LateOrder> late) {
        List<LateOrder> all = late.stream()
                .map(order -> new LateOrder(order.order(), order.days()))
                .toList();
        return new VerifiedPlan(problem, plan.withLate(all), figures, orders, live);
    }

    public Rules rules() {
        return problem.material();
    }

    public Order order(String id) {
        return Objects.requireNonNull(orders.get(id), id);
    }

    /** The share of the stock that is cut which ends as this, such as {@link Layout#pieceMeasure}. */
    public double share(Function<Layout, BigDecimal> measure) {
        double stock = figures.total(Layout::stockMeasure).doubleValue();
        return stock == 0 ? 0 : figures.total(measure).doubleValue() / stock;
    }

    public List<JobCard> cards() {
        return figures.layouts().stream()
                .map(layout -> new JobCard(
                        rules(),
                        layout,
                        this::order,
                        live != null && live.frozen.contains(layout.job().id())))
                .toList();
    }

    /** Empty without machines. */
    public List<WorkDay> days() {
        return WorkDay.of(this);
    }

    public long offcuts() {
        return figures.layouts().stream()
                .mapToLong(layout -> layout.job().repeat()
                        * layout.remainders().stream()
                                .filter(Remainder::offcut)
                                .mapToLong(Remainder::count)
                                .sum())
                .sum();
    }

    /** What is cut of each stock line: {@code 3 × Full board}, or {@code 1500 sheets from Roll 2}. */
    public List<String> stockUsed() {
        Map<String, Long> used = new LinkedHashMap<>();
        plan.jobs().forEach(job -> used.merge(job.stock(), job.repeat(), Long::sum));
        return used.entrySet().stream()
                .map(line -> rules().kind() == Kind.SHEETER
                        ? Notation.count(line.getValue(), "sheet") + " from " + line.getKey()
                        : line.getValue() + " × " + line.getKey())
                .toList();
    }

    /** What tells a printed sheet from a newer one: its revision, the moment it was planned for, and its own date. */
    public String edition(Instant printed) {
        var form =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm z", Locale.ROOT).withZone(rules().timeZone());
        Moment now = problem.now();
        return "Printed " + form.format(printed)
                + (live == null ? "" : " · revision " + live.revision)
                + (now == null ? "" : " · planned " + form.format(now.instant(rules().timeZone())));
    }

    /** How far the cost may be from the best, or a dash if no bound is known. */
    public String gap() {
        Double bound = plan.bound();
        return bound == null ? "–" : Notation.percent(figures.gap(bound)) + new Notation(rules()).forStages();
    }

    /** The number and the length of all cuts. */
    public String cuts() {
        return new Notation(rules()).cuts(figures.cutCount(), figures.total(Layout::cutLength));
    }
}
