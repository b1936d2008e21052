package dev.recut.solver.kind.coil;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fix and optimise by group: plans one group again by annealing while the others stay fixed, or a few that compete for
 * the same coils by {@link RelaxAndFix}. Every plan for a group becomes a column of a {@link DantzigWolfeMaster},
 * whose branch and bound combines the best that fit together.
 *
 * <p>No two groups may share a coil. A turn takes about a millisecond for each row that it plans; in a cold solve the
 * first plans all groups.
 */
final class FixAndOptimise {
    private static final int MOST_RIVALS = 5;

    private final SearchContext context;
    private final Instance instance;
    private final Incumbent incumbent;
    private final RootRelaxation root;
    private final List<ResidualProblem> parts;
    private final Map<Integer, Integer> partOf = new HashMap<>();
    private final DantzigWolfeMaster master;
    private final RelaxAndFix relaxAndFix;
    /** For each group: the cost of its best plan for each choice of stock. */
    private final List<Map<Map<Integer, Double>, Double>> plans = new ArrayList<>();

    private double[] surcharges = {};
    private boolean dived;
    private long nextCombination;
    private int turns;

    /** @param warm whether to leave out the dive through all groups */
    FixAndOptimise(SearchContext context, Incumbent incumbent, RootRelaxation root, boolean warm) {
        this.context = context;
        this.incumbent = incumbent;
        this.root = root;
        instance = context.instance;
        dived = warm;
        parts = incumbent.residual.byGroup();
        master = new DantzigWolfeMaster(context, incumbent.residual, parts.size());
        relaxAndFix = new RelaxAndFix(context, (group, uses) -> propose(part(group.rows[0]), uses));
        for (ResidualProblem part : parts) {
            partOf.put(instance.row(part.rows[0]).group(), plans.size());
            plans.add(new HashMap<>());
        }
    }

    boolean turn() {
        if (surcharges.length == 0) {
            surcharges = root.shadowPrices();
        }
        long work = (long) (StepCounter.MILLISECOND * (0.3 + Math.min(1.5, 0.03 * turns / parts.size())));
        int part = turns / 2 % parts.size();
        if (!dived) {
            dived = true;
            incumbent.offer(relaxAndFix.plan(incumbent.residual, parts, root.bounding, 2 * work));
        } else if (context.steps.done() > nextCombination) {
            combine();
        } else if (turns++ % 11 == 10) {
            replan(rivals(context.random.nextInt(parts.size())), work);
        } else {
            refine(
                    part,
                    turns % 2 == 1,
                    work
                            * parts.get(part).rows.length
                            * (4 + usesOf(Set.of(part), true).size())
                            / 4);
        }
        return true;
    }

    /** Combines these plans, each for one group, with those that it knows. */
    void combine(List<List<ColumnUse>> groupPlans) {
        groupPlans.stream()
                .filter(uses -> !uses.isEmpty())
                .forEach(uses -> propose(part(uses.get(0).column().rows[0]), uses));
        if (surcharges.length > 0) {
            combine();
        }
    }

    private void combine() {
        long start = context.steps.done();
        IntStream.range(0, parts.size()).forEach(part -> propose(part, usesOf(Set.of(part), true)));
        surcharges = master.surcharges(surcharges, 0.25);
        master.branchAndBound(incumbent::cutoff, incumbent::offer);
        nextCombination = context.steps.done()
                + Math.max(8 * (context.steps.done() - start), 5 * StepCounter.MILLISECOND * parts.size());
    }

    /** @param freeStockOnly whether to keep to the stock that the others leave, or to take theirs at the surcharges */
    private void refine(int part, boolean freeStockOnly, long work) {
        List<ColumnUse> others = usesOf(Set.of(part), false);
        ResidualProblem residual = (freeStockOnly ? incumbent.residual.after(others) : incumbent.residual)
                .view(parts.get(part).rows, incumbent.residual.supplies);
        context.pricer.localSearch(
                residual,
                usesOf(Set.of(part), true),
                freeStockOnly ? new double[surcharges.length] : surcharges,
                work,
                uses -> {
                    if (propose(part, uses) && freeStockOnly) {
                        incumbent.offer(
                                Stream.concat(others.stream(), uses.stream()).toList());
                    }
                });
    }

    private void replan(Set<Integer> chosen, long work) {
        List<ColumnUse> uses = new ArrayList<>(usesOf(chosen, false));
        List<ResidualProblem> groups = chosen.stream().map(parts::get).toList();
        ResidualProblem rest = incumbent.residual.after(uses);
        ResidualProblem residual = rest.view(
                groups.stream().flatMapToInt(group -> Arrays.stream(group.rows)).toArray(),
                Arrays.stream(rest.supplies)
                        .filter(supply -> rest.stock[supply] >= 1)
                        .toArray());
        if (residual.supplies.length > 0) {
            uses.addAll(relaxAndFix.plan(
                    residual,
                    groups,
                    ColumnGeneration.bounding(context, residual, new double[residual.stock.length])
                            .seeded(usesOf(chosen, true)),
                    work));
            incumbent.offer(uses);
        }
    }

    /** A group, and some that hold stock on which its rows would cost less. */
    private Set<Integer> rivals(int part) {
        Set<Integer> rivals = new LinkedHashSet<>(List.of(part));
        List<ColumnUse> uses = incumbent.cheapest().uses();
        int[] rows = parts.get(part).rows;
        for (int wanted = 1 + context.random.nextInt(MOST_RIVALS); wanted > 1 && !uses.isEmpty(); wanted--) {
            int row = rows[context.random.nextInt(rows.length)];
            context.random
                    .ints(1 + context.random.nextInt(8), 0, uses.size())
                    .mapToObj(k -> uses.get(k).column())
                    .min(Comparator.comparingDouble(column -> instance.costs.piece(row, column.supply)))
                    .ifPresent(column -> rivals.add(part(column.rows[0])));
        }
        return rivals;
    }

    private List<ColumnUse> usesOf(Set<Integer> chosen, boolean within) {
        context.steps.add(20L * incumbent.cheapest().uses().size());
        return incumbent.cheapest().uses().stream()
                .filter(use -> chosen.contains(part(use.column().rows[0])) == within)
                .toList();
    }

    private int part(int row) {
        return Objects.requireNonNull(partOf.get(instance.row(row).group()));
    }

    /** Returns whether it is as good as any plan for that stock so far. */
    private boolean propose(int part, List<ColumnUse> uses) {
        Candidate candidate = Candidate.of(parts.get(part), uses);
        Map<Integer, Double> counts = new TreeMap<>();
        uses.forEach(use -> counts.merge(use.column().supply, (double) use.repeat(), Double::sum));
        double known = plans.get(part).getOrDefault(counts, Double.POSITIVE_INFINITY);
        if (candidate.penalised() < known - 1e-4 * instance.costs.scale()) {
            plans.get(part).put(counts, candidate.penalised());
            master.propose(part, candidate.penalised(), counts, candidate.uses());
        }
        context.steps.add(3000);
        return candidate.penalised() <= known + 1e-4 * instance.costs.scale();
    }
}
