package dev.recut.solver.heuristic.lns;

import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves a project's pieces to the stock that is reserved for it, where the plan gets no dearer and no shorter. Whole layouts
 * move first. Then a few are freed at a time, and cut again beginning with the reserved stock. Announced work stays as it is.
 * Its work is limited, and the same whatever time is left.
 */
public final class ReservedFirst {
    private static final long WORK = 40 * StepCounter.MILLISECOND;

    /** It ends after so many steps without a gain. */
    private static final long PATIENCE = 8 * StepCounter.MILLISECOND;

    private static final int MOST_FREED = 5;

    private final SearchContext context;
    private final Instance instance;
    private final ResidualProblem whole;
    private final Map<Column, Long> announced = new HashMap<>();
    private final BiPredicate<List<ColumnUse>, List<ColumnUse>> admission;
    private Candidate plan;

    /**
     * @param context with no limit on its steps
     * @param admission makes a change from some uses to others, if whatever else has a say allows it
     */
    public ReservedFirst(
            SearchContext context,
            ResidualProblem whole,
            Candidate plan,
            List<ColumnUse> announced,
            BiPredicate<List<ColumnUse>, List<ColumnUse>> admission) {
        this.context = context;
        this.whole = whole;
        this.plan = plan;
        this.admission = admission;
        instance = context.instance;
        announced.forEach(use -> this.announced.merge(use.column(), use.repeat(), Long::sum));
    }

    public Candidate improve() {
        moveLayouts();
        // With scenarios, the layouts were chosen for those too.
        long end = instance.problem.scenarios().isEmpty() ? context.steps.done() + PATIENCE : 0;
        while (context.steps.done() < Math.min(end, WORK)) {
            List<ColumnUse> fresh = fresh();
            ResidualProblem rest = whole.after(plan.uses());
            List<ColumnUse> seeds = fresh.stream()
                    .filter(use -> !instance.eligibility.isReserved(use.column().supply)
                            && Arrays.stream(use.column().rows)
                                    .anyMatch(row ->
                                            open(rest, row, use).findAny().isPresent()))
                    .toList();
            context.steps.add(300L * fresh.size() + rest.least.length + 10_000);
            if (seeds.isEmpty()) {
                break;
            }
            end = cutAgain(pick(seeds), fresh, rest) ? context.steps.done() + PATIENCE : end;
        }
        return plan;
    }

    private void moveLayouts() {
        ResidualProblem rest = whole.after(plan.uses());
        List<ColumnUse> freed = new ArrayList<>();
        List<ColumnUse> moved = new ArrayList<>();
        for (ColumnUse use : fresh()) {
            Column column = use.column();
            long left = instance.eligibility.isReserved(column.supply) ? 0 : use.repeat();
            Iterator<Integer> supplies = open(rest, column.rows[0], use).iterator();
            while (left > 0 && context.steps.done() < WORK && supplies.hasNext()) {
                int supply = supplies.next();
                CuttingPattern pattern = column.pattern;
                Column there = context.pricer.build(
                        new CuttingPattern(supply, pattern.lengthwise(), pattern.length(), pattern.strips()));
                long count = Math.min(left, (long) (rest.stock[supply] / column.drawn));
                if (there != null && count > 0 && there.cost <= column.cost + plan.tolerance()) {
                    freed.add(new ColumnUse(column, count));
                    moved.add(new ColumnUse(there, count));
                    rest.stock[supply] -= column.drawn * (double) count;
                    left -= count;
                }
            }
        }
        if (!replace(freed, moved)) {
            for (int at = 0; at < freed.size() && context.steps.done() < WORK; at++) {
                replace(List.of(freed.get(at)), List.of(moved.get(at)));
            }
        }
    }

    private boolean cutAgain(ColumnUse seed, List<ColumnUse> fresh, ResidualProblem rest) {
        int supply = pick(Arrays.stream(seed.column().rows)
                .boxed()
                .flatMap(row -> open(rest, row, seed))
                .toList());
        Map<Column, ColumnUse> chosen = new LinkedHashMap<>();
        ColumnUse use = seed;
        for (int count = 1 + context.random.nextInt(MOST_FREED); count > 0; count--) {
            long copies = context.random.nextBoolean()
                    ? use.repeat()
                    : 1 + context.random.nextLong(Math.min(3, use.repeat()));
            chosen.put(use.column(), new ColumnUse(use.column(), copies));
            use = pick(fresh);
        }
        List<ColumnUse> freed = List.copyOf(chosen.values());
        ResidualProblem part = rest.after(negated(freed))
                .view(
                        freed.stream()
                                .flatMapToInt(each -> Arrays.stream(each.column().rows))
                                .distinct()
                                .toArray(),
                        IntStream.concat(IntStream.of(supply), freed.stream().mapToInt(each -> each.column().supply))
                                .distinct()
                                .toArray());
        int[] own = Arrays.stream(part.rows)
                .filter(row -> context.pricer.fits(row, supply))
                .toArray();
        List<ColumnUse> first =
                new SequentialValueCorrection(context, part.view(own, new int[] {supply})).pass(PricingMode.QUICK);
        if (first.isEmpty()) {
            return false;
        }
        List<ColumnUse> kept = new ArrayList<>(first.subList(0, 1 + context.random.nextInt(first.size())));
        ColumnUse last = kept.remove(kept.size() - 1);
        kept.add(context.random.nextBoolean() ? last : new ColumnUse(last.column(), 1));
        return replace(freed, new RepairByDiving(context, part).solve(kept, List.of(), true));
    }

    /** The uses, as far as they are not announced. */
    private List<ColumnUse> fresh() {
        return Destroy.of(plan.uses(), at -> {
                    ColumnUse use = plan.uses().get(at);
                    return Math.max(0, use.repeat() - announced.getOrDefault(use.column(), 0L));
                })
                .freed();
    }

    /** The reserved stock that is left for a row of a use. */
    private Stream<Integer> open(ResidualProblem rest, int row, ColumnUse use) {
        long width = instance.supply(use.column().supply).width();
        return instance.eligibility.reservedFor(row).stream()
                .filter(supply -> rest.stock[supply] >= 1
                        && context.pricer.fits(row, supply)
                        && (!instance.rules.singleWidth()
                                || instance.supply(supply).width() == width));
    }

    private boolean replace(List<ColumnUse> freed, List<ColumnUse> fresh) {
        Candidate next = Candidate.of(
                whole,
                Stream.of(plan.uses(), negated(freed), fresh)
                        .flatMap(List::stream)
                        .toList());
        context.steps.add(300L * plan.uses().size() + 3L * whole.least.length);
        boolean better = next.compareReserved(plan) < 0
                && next.compareCost(plan, true) <= 0
                && whole.holds(next.uses())
                && admission.test(freed, fresh);
        plan = better ? next : plan;
        return better;
    }

    private <T> T pick(List<T> options) {
        return options.get(context.random.nextInt(options.size()));
    }

    private static List<ColumnUse> negated(List<ColumnUse> uses) {
        return uses.stream()
                .map(use -> new ColumnUse(use.column(), -use.repeat()))
                .toList();
    }
}
