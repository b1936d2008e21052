package dev.recut.solver.kind.coil;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.colgen.StockCountLimits;
import dev.recut.solver.heuristic.construct.SupplyShortlist;
import dev.recut.solver.heuristic.dive.LimitedDiscrepancyDive;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Relax and fix by group: solves the linear relaxation of the groups that are not yet planned, plans one of them by a
 * dive and annealing at the relaxation's prices on stock, fixes it, and repeats. No two groups may share a coil. Each
 * group costs one run of column generation over those that are left.
 */
final class RelaxAndFix {
    private static final long LP_WORK = 25 * StepCounter.MILLISECOND;

    private final SearchContext context;
    private final Instance instance;
    private final BiConsumer<ResidualProblem, List<ColumnUse>> listener;

    /** @param listener sees each plan for a single group */
    RelaxAndFix(SearchContext context, BiConsumer<ResidualProblem, List<ColumnUse>> listener) {
        this.context = context;
        this.listener = listener;
        instance = context.instance;
    }

    /**
     * @param residual what is left for these groups
     * @param generation a bounding master for their rows
     * @param work for each row
     */
    List<ColumnUse> plan(
            ResidualProblem residual, List<ResidualProblem> groups, ColumnGeneration generation, long work) {
        ResidualProblem rest = residual.copy();
        List<ResidualProblem> waiting = new ArrayList<>(groups);
        List<ColumnUse> uses = new ArrayList<>();
        while (!waiting.isEmpty()) {
            generation.solve(
                    rest,
                    StockCountLimits.FREE,
                    column -> column.rows.length == 0 || rest.most[column.rows[0]] > 0,
                    Double.POSITIVE_INFINITY,
                    LP_WORK);
            List<ColumnValue> levels = generation.master.solution();
            double[] surcharges = waiting.size() == 1
                    ? new double[rest.stock.length]
                    : generation.master.duals().shadowPrices();
            ResidualProblem group = waiting.remove(next(waiting, levels, surcharges));
            for (ColumnUse use : plan(
                    rest.view(group.rows, rest.supplies),
                    shares(group, levels),
                    surcharges,
                    work * group.rows.length)) {
                rest.take(use.column(), use.repeat());
                uses.add(use);
            }
            for (int row : group.rows) {
                rest.least[row] = 0;
                rest.most[row] = 0;
            }
        }
        return uses;
    }

    /** The group whose share of the stock is dearest, with some noise. */
    private int next(List<ResidualProblem> waiting, List<ColumnValue> levels, double[] surcharges) {
        double[] stakes = waiting.stream()
                .mapToDouble(group -> shares(group, levels).entrySet().stream()
                                .mapToDouble(share ->
                                        share.getValue() * (surcharges[share.getKey()] + instance.costs.scale()))
                                .average()
                                .orElse(0)
                        * (0.2 + context.random.nextDouble()))
                .toArray();
        return IntStream.range(0, stakes.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> stakes[k]))
                .orElseThrow();
    }

    /** How much of each supply the relaxation gives a group. */
    private Map<Integer, Double> shares(ResidualProblem group, List<ColumnValue> levels) {
        int number = instance.row(group.rows[0]).group();
        Map<Integer, Double> shares = new TreeMap<>();
        for (ColumnValue level : levels) {
            if (level.column().rows.length > 0
                    && instance.row(level.column().rows[0]).group() == number) {
                shares.merge(level.column().supply, level.value(), Double::sum);
            }
        }
        context.steps.add(5L * levels.size());
        return shares;
    }

    private List<ColumnUse> plan(ResidualProblem group, Map<Integer, Double> shares, double[] surcharges, long work) {
        // The relaxation is indifferent among much of the stock at these surcharges; a discount tips it to its own
        // choice.
        double[] charges = surcharges.clone();
        shares.forEach((supply, share) -> charges[supply] *= 1 - 0.3 * Math.min(1, share));
        Set<Integer> supplies = new LinkedHashSet<>(shares.keySet());
        for (int row : group.rows) {
            Arrays.stream(SupplyShortlist.of(context, group, row, group.most[row] * group.rows.length, 1, 0.4, charges))
                    .forEach(supplies::add);
        }
        ResidualProblem few = group.view(
                group.rows, supplies.stream().mapToInt(supply -> supply).toArray());
        double pieces = shares.values().stream().mapToDouble(share -> share).sum();
        Incumbent first = new Incumbent(few, context.steps, List.of(), false, candidate -> {});
        new LimitedDiscrepancyDive(context, ColumnGeneration.cuttable(context, few, charges), first, few, 0.05, (long)
                        (work * (0.3 + 0.7 * pieces)))
                .run(0);
        List<Candidate> found = new ArrayList<>(List.of(first.cheapest()));
        context.pricer.localSearch(
                group,
                first.cheapest().uses(),
                charges,
                (long) (work * (1 + 0.2 * pieces)),
                uses -> found.add(Candidate.of(group, uses)));
        found.forEach(candidate -> listener.accept(group, candidate.uses()));
        return Collections.min(
                        found,
                        Comparator.comparingDouble(candidate -> candidate.penalised()
                                + candidate.uses().stream()
                                        .mapToDouble(use -> charges[use.column().supply] * (double) use.repeat())
                                        .sum()))
                .uses();
    }
}
