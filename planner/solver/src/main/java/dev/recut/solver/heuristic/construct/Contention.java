package dev.recut.solver.heuristic.construct;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Eligibility;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Who competes for which stock, where rows accept different supplies. Each class of rows is taken to spread its demand evenly
 * over all that it accepts. It takes time classes × supplies, or less where rows name lots.
 */
final class Contention {
    /** What stock costs on top if all of it is needed, in times its cost: enough to outweigh a better yield. */
    private static final double WEIGHT = 10;

    /** By supply, for one piece of it: the more that its rows lack other stock, the higher. */
    final double[] surcharge;

    private final Eligibility eligibility;
    private final Map<Integer, Double> choices = new HashMap<>();

    /** @param rate the cost of one unit of measure of the dearest stock */
    Contention(SearchContext context, ResidualProblem residual, double rate) {
        Instance instance = context.instance;
        eligibility = instance.eligibility;
        surcharge = new double[residual.stock.length];
        Map<Integer, List<Integer>> classes = Arrays.stream(residual.rows)
                .boxed()
                .collect(Collectors.groupingBy(eligibility::rowClass, TreeMap::new, Collectors.toList()));
        classes.forEach((rowClass, rows) -> {
            int[] scanned = eligibility.narrowed(rows.get(0), residual.supplies);
            int[] supplies = Arrays.stream(scanned)
                    .filter(supply -> eligibility.accepts(rows.get(0), supply))
                    .toArray();
            double demand = rows.stream()
                    .mapToDouble(
                            row -> residual.missing(row) * instance.row(row).measure())
                    .sum();
            double choice = Arrays.stream(supplies)
                    .mapToDouble(supply -> residual.stock[supply]
                            / instance.supply(supply).fullDraw()
                            * instance.supply(supply).measure())
                    .sum();
            choices.put(rowClass, choice);
            for (int supply : supplies) {
                surcharge[supply] += choice > 0
                        ? WEIGHT
                                * demand
                                / choice
                                * rate
                                * instance.supply(supply).measure()
                        : 0;
            }
            context.steps.add(10L * scanned.length + 50L * rows.size() + 500);
        });
    }

    /** The measure of all the stock that a row accepts. */
    double choice(int row) {
        return Objects.requireNonNull(choices.get(eligibility.rowClass(row)));
    }
}
