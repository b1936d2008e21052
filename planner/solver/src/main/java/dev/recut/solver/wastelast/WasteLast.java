package dev.recut.solver.wastelast;

import dev.recut.model.Problem;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.heuristic.construct.Urgency;
import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Exposure;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Large neighbourhood search among plans that are no dearer and no shorter, for the least {@link Exposure}. It frees a
 * wasteful early piece of stock and a few others, and cuts their pieces again: by value correction in the order of their
 * due days, or by the kind's own search. An announced piece of stock and a further job each have a price, so a small gain
 * changes nothing. A turn takes about a millisecond, and a gain time linear in the plan.
 */
public final class WasteLast {
    /** The price of one more job, and the least gain that is worth a change, as a share of a piece of stock. */
    private static final double JOB = 0.003;

    private static final int MOST_FREED = 6;
    private static final int MOST_COPIES = 4;
    /** Of more supplies than this, only those of the freed stock take part. */
    private static final int ALL_SUPPLIES = 4;
    /** The steps of the kind's own search, for each piece that it may move. */
    private static final long WORK = 50_000;

    /** The share of the turns that goes to that search, and of those that take along a piece of stock with room to spare. */
    private static final double OWN_SEARCH = 0.7;

    private static final double WITH_EMPTIEST = 0.6;
    /** It ends after so many steps without a gain: for each piece of the plan, and at most. */
    private static final long PATIENCE_PER_PIECE = StepCounter.MILLISECOND / 4;

    private static final long PATIENCE = 60 * StepCounter.MILLISECOND;

    /** Whatever else must allow a change, such as machines. */
    public interface Admission {
        /** Makes the change if it is allowed. */
        boolean replace(List<ColumnUse> freed, List<ColumnUse> fresh);
    }

    private final SearchContext context;
    private final Instance instance;
    private final ResidualProblem whole;
    private final Exposure exposure;
    private final Map<Column, Long> announced = new HashMap<>();
    private final Admission admission;
    private Candidate plan;
    private ResidualProblem rest;
    private Map<Column, Long> repeats = Map.of();
    private double[] exposed = {};

    /** @param whole has a due day for each row */
    public WasteLast(SearchContext context, ResidualProblem whole, List<ColumnUse> announced, Admission admission) {
        this.context = context;
        this.whole = whole;
        this.admission = admission;
        instance = context.instance;
        exposure = new Exposure(instance);
        announced.forEach(use -> this.announced.merge(use.column(), use.repeat(), Long::sum));
        plan = Candidate.of(whole, List.of());
        rest = whole;
    }

    /** Whether a problem has an order of due days for its waste to follow. */
    public static boolean suits(Problem problem) {
        ZoneId zone = problem.material().timeZone();
        return problem.orders().stream()
                        .map(order -> Optional.ofNullable(order.due()).map(due -> due.day(zone)))
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
    }

    /**
     * Searches until nothing has been gained for a while, or until {@link StepCounter.Stop} is thrown.
     *
     * @param patient for a solve that takes its whole time limit anyway
     */
    public void improve(Candidate first, boolean patient, Consumer<Candidate> onBetter) {
        plan = first;
        survey();
        long pieces = plan.uses().stream().mapToLong(use -> use.column().pieces).sum();
        // Where pricing is exact, a turn is short and finds what there is to gain.
        long patience = Math.min(PATIENCE, PATIENCE_PER_PIECE * pieces)
                * (patient ? 4 : 1)
                / (context.pricer.hasRelaxation() ? 1 : 4);
        for (long end = context.steps.done() + patience; context.steps.done() < end && plan.count() > 1; ) {
            if (turn()) {
                onBetter.accept(plan);
                survey();
                end = context.steps.done() + patience;
            }
        }
    }

    private void survey() {
        rest = whole.after(plan.uses());
        repeats = plan.uses().stream().collect(Collectors.toMap(ColumnUse::column, ColumnUse::repeat));
        exposed = plan.uses().stream()
                .mapToDouble(use -> exposure.weight(use.column()) * Destroy.waste(instance, use.column()))
                .toArray();
        Arrays.parallelPrefix(exposed, Double::sum);
        context.steps.add(400L * exposed.length + 2L * rest.least.length);
    }

    private boolean turn() {
        List<ColumnUse> freed = free();
        ResidualProblem part = part(freed);
        List<List<ColumnUse>> found = new ArrayList<>();
        if (context.random.nextDouble() < OWN_SEARCH) {
            context.pricer.lessenExposure(part, freed, exposure, WORK, found::add);
        }
        if (found.isEmpty()) {
            double share = context.random.nextDouble(0.5, 1);
            found.add(new SequentialValueCorrection(context, part, new EarliestFirst(instance, share))
                    .pass(PricingMode.THOROUGH));
        }
        context.steps.add(20_000 + 10L * rest.least.length);
        Candidate before = Candidate.of(part, freed);
        Candidate after = Candidate.of(
                part, found.get(0).stream().map(use -> unchanged(use, freed)).toList());
        if (after.compareCost(before, false) > 0 || part.after(after.uses()).shortRows().length > 0) {
            return false;
        }
        long times = freed.stream()
                .mapToLong(use -> repeat(use.column()) / use.repeat())
                .min()
                .orElseThrow();
        return (times > 1 && replace(times(freed, times), times(after.uses(), times))) || replace(freed, after.uses());
    }

    /** A piece of stock, the likelier the more it loses, and others: with room to spare, not announced, or any. */
    private List<ColumnUse> free() {
        List<ColumnUse> uses = plan.uses();
        Map<Column, Long> freed = new LinkedHashMap<>();
        int at = Arrays.binarySearch(exposed, context.random.nextDouble() * exposed[exposed.length - 1]);
        ColumnUse use = uses.get(Math.min(uses.size() - 1, at < 0 ? ~at : at));
        for (int count = 2 + context.random.nextInt(MOST_FREED - 1); count > 0; count--) {
            long copies = 1L + context.random.nextInt(1 + context.random.nextInt(MOST_COPIES));
            freed.put(use.column(), Math.min(use.repeat(), freed.getOrDefault(use.column(), 0L) + copies));
            ToDoubleFunction<Column> appeal = switch (freed.size() == 1 && context.random.nextDouble() < WITH_EMPTIEST
                    ? 0
                    : context.random.nextInt(6)) {
                case 0 -> column -> Destroy.waste(instance, column);
                default -> column -> repeat(column) > announced.getOrDefault(column, 0L) ? 1 : 0;
                case 2 -> exposure::weight;
                case 1 -> column -> -exposure.weight(column);
            };
            use = context.random
                    .ints(1 + context.random.nextInt(Math.min(2 * uses.size(), 40)), 0, uses.size())
                    .mapToObj(uses::get)
                    .max(Comparator.comparingDouble(each -> freed.getOrDefault(each.column(), 0L) == each.repeat()
                            ? Double.NEGATIVE_INFINITY
                            : appeal.applyAsDouble(each.column())))
                    .orElseThrow();
        }
        return freed.entrySet().stream()
                .map(each -> new ColumnUse(each.getKey(), each.getValue()))
                .toList();
    }

    /** The freed stock, and the demand that it meets. What the plan is short of stays out. */
    private ResidualProblem part(List<ColumnUse> freed) {
        ResidualProblem after = rest.after(times(freed, -1));
        int[] rows = freed.stream()
                .flatMapToInt(use -> Arrays.stream(use.column().rows))
                .distinct()
                .toArray();
        for (int row : rows) {
            if (rest.missing(row) > 0) {
                after.least[row] -= rest.least[row];
                after.most[row] = after.least[row];
            }
        }
        return after.view(
                rows,
                whole.supplies.length <= ALL_SUPPLIES && !instance.rules.singleWidth()
                        ? whole.supplies
                        : freed.stream()
                                .mapToInt(use -> use.column().supply)
                                .distinct()
                                .toArray());
    }

    /** A layout that only has the pieces of a freed one in another arrangement is that one. */
    private static ColumnUse unchanged(ColumnUse use, List<ColumnUse> freed) {
        return freed.stream()
                .map(ColumnUse::column)
                .filter(old -> old.cutsTheSameAs(use.column()) && old.cost <= use.column().cost)
                .findFirst()
                .map(old -> new ColumnUse(old, use.repeat()))
                .orElse(use);
    }

    private boolean replace(List<ColumnUse> freed, List<ColumnUse> fresh) {
        Map<Column, Long> changes = new LinkedHashMap<>();
        freed.forEach(use -> changes.merge(use.column(), -use.repeat(), Long::sum));
        fresh.forEach(use -> changes.merge(use.column(), use.repeat(), Long::sum));
        double loss = 0;
        for (Map.Entry<Column, Long> change : changes.entrySet()) {
            long before = repeat(change.getKey());
            loss += loss(change.getKey(), before + change.getValue()) - loss(change.getKey(), before);
        }
        if (loss > -JOB * instance.costs.scale()) {
            return false;
        }
        List<ColumnUse> uses = Stream.of(plan.uses(), times(freed, -1), fresh)
                .flatMap(List::stream)
                .toList();
        Candidate next = Candidate.of(whole, uses);
        context.steps.add(300L * uses.size());
        if (next.compareCost(plan, true) > 0
                || next.compareReserved(plan) > 0
                || !whole.holds(next.uses())
                || !admission.replace(freed, fresh)) {
            return false;
        }
        plan = next;
        return true;
    }

    /** What so many repeats of a column weigh. An announced one is worth 3% of its stock by default, and all of it at a stability of 1. */
    private double loss(Column column, long repeat) {
        return (double) repeat * exposure.of(column)
                + (double) Long.signum(repeat) * JOB * instance.costs.scale()
                - (double) Math.min(repeat, announced.getOrDefault(column, 0L))
                        * Math.sqrt(instance.rules.stability().doubleValue())
                        * column.stockCost;
    }

    private long repeat(Column column) {
        return repeats.getOrDefault(column, 0L);
    }

    private static List<ColumnUse> times(List<ColumnUse> uses, long factor) {
        return uses.stream()
                .map(use -> new ColumnUse(use.column(), use.repeat() * factor))
                .toList();
    }

    /** A row that is due after the lead has only a share of its worth, so it fills what the lead's day leaves. */
    private record EarliestFirst(Instance instance, double laterShare) implements Urgency {
        @Override
        public boolean byDueDate() {
            return true;
        }

        @Override
        public double share(int row, int lead) {
            return instance.row(row).due() > instance.row(lead).due() ? laterShare : 1;
        }
    }
}
