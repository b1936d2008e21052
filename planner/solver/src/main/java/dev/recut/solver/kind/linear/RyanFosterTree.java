package dev.recut.solver.kind.linear;

import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.kind.linear.BinPackingRelaxation.Level;
import dev.recut.solver.knapsack.CompletionBounds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Exact branch and price for one size of stock, by the rule of Ryan and Foster (1981) as da Silva and Schouery (2025) extend
 * it to quantities: two items are joined into one, or else never share a bar. It searches depth first for a plan with one
 * bar less than the best, and its end proves that there is none.
 *
 * <p>It settles the lists on which the linear program is a hair below a whole number, where dives seldom find that plan
 * and sometimes none exists. A node costs one {@link BinPackingRelaxation}.
 */
final class RyanFosterTree {
    private static final double WHOLE = 1e-5;
    private static final int MOST_PIECES = 3000;
    private static final double DECAY = 0.98;

    private final SearchContext context;
    private final Incumbent incumbent;
    private final LowerBounds bounds;
    private final CompletionBounds completion;
    private final int supply;

    /** By row: how often a branch on its pieces has failed, the earlier ones counting less. */
    private final double[] failures;

    private final Deque<Node> open = new ArrayDeque<>();

    /** A problem, the bins of its parent in its own items, and the pair that was branched on. */
    private record Node(
            BinPacking problem, List<Level> start, @Nullable Pair last) {}

    private record Pair(int first, int second) {}

    RyanFosterTree(SearchContext context, Incumbent incumbent, LowerBounds bounds) {
        this.context = context;
        this.incumbent = incumbent;
        this.bounds = bounds;
        completion = new CompletionBounds(context.steps);
        supply = incumbent.residual.supplies[0];
        open.push(new Node(problem(incumbent.residual), List.of(), null));
        failures = new double[incumbent.residual.least.length];
    }

    /** Whether the cost is just the number of bars, and only their length limits a layout. */
    static boolean suits(ResidualProblem residual) {
        Instance instance = residual.instance;
        if (residual.supplies.length != 1 || BarEnd.of(instance, residual.supplies[0]) != null) {
            return false;
        }
        BinPacking problem = problem(residual);
        return instance.maxGroups == Integer.MAX_VALUE
                && instance.supply(residual.supplies[0]).newCost() > 0
                && Arrays.stream(residual.rows).allMatch(row -> instance.costs.piece(row, residual.supplies[0]) == 0)
                && Arrays.stream(residual.rows).mapToDouble(residual::missing).sum() <= MOST_PIECES
                && Arrays.stream(problem.weight).allMatch(weight -> problem.capacity / weight <= instance.maxPieces);
    }

    /** Solves one node; returns whether any are left. The best plan must have no shortfall. */
    boolean turn() {
        Node node = open.pop();
        long bins = incumbent.cheapest().count() - 1;
        BinPackingRelaxation relaxation =
                new BinPackingRelaxation(context, completion, node.problem(), bins, node.start());
        boolean alive = relaxation.solve();
        if (alive) {
            List<Level> levels = relaxation.levels();
            List<Level> used =
                    levels.stream().filter(level -> level.value() > WHOLE).toList();
            offerRoundedUp(node.problem(), used);
            Pair pair = choose(node.problem(), used);
            if (incumbent.cheapest().count() <= bins) {
                open.push(new Node(node.problem(), levels, null));
            } else if (pair == null) {
                return false;
            } else {
                open.push(new Node(node.problem().apart(pair.first(), pair.second()), levels, pair));
                open.push(new Node(
                        node.problem().together(pair.first(), pair.second()),
                        joined(levels, pair, node.problem().items()),
                        pair));
            }
        } else if (node.last() != null) {
            Arrays.setAll(failures, row -> failures[row] * DECAY);
            node.problem().rows(node.last().first(), node.last().second()).forEach(row -> failures[row]++);
        }
        if (open.isEmpty()) {
            bounds.raise(incumbent.leastPenalised());
        }
        return !open.isEmpty();
    }

    private static BinPacking problem(ResidualProblem residual) {
        Instance instance = residual.instance;
        return new BinPacking(
                instance.lengthCapacity(instance.supply(residual.supplies[0])),
                residual.rows,
                row -> instance.row(row).size() + instance.kerf,
                row -> (int) residual.missing(row));
    }

    private void offerRoundedUp(BinPacking problem, List<Level> used) {
        if (used.stream().mapToDouble(level -> Math.ceil(level.value() - WHOLE)).sum()
                >= (double) incumbent.cheapest().count()) {
            return;
        }
        ResidualProblem rest = incumbent.residual.copy();
        List<ColumnUse> uses = new ArrayList<>();
        for (Level level : used) {
            Map<Integer, Integer> pieces = new TreeMap<>();
            problem.rows(level.bin()).forEach(row -> pieces.merge(StripRun.item(row, false), 1, Integer::sum));
            Column column =
                    context.pricer.build(new CuttingPattern(supply, true, 0, List.of(StripRun.of(0, 1, pieces))));
            uses.addAll(
                    context.pricer.cut(rest, Objects.requireNonNull(column), (long) Math.ceil(level.value() - WHOLE)));
        }
        incumbent.offer(uses);
    }

    /**
     * The pair to branch on: of those that share a fractional number of bins, one of large items that have lately been in
     * branches that failed. That keeps the search on the part of the list that does not fit.
     */
    private @Nullable Pair choose(BinPacking problem, List<Level> used) {
        Map<Pair, Double> shared = new LinkedHashMap<>();
        for (Level level : used) {
            int[] bin = level.bin();
            for (int first = 0; first < bin.length; first++) {
                for (int second = first + 1; second < bin.length; second++) {
                    shared.merge(new Pair(bin[first], bin[second]), level.value(), Double::sum);
                }
            }
        }
        double[] blame = new double[problem.items()];
        Arrays.setAll(
                blame,
                item -> 2
                        + problem.rows(item)
                                .mapToDouble(row -> failures[row])
                                .max()
                                .orElse(0));
        context.steps.add(200L * shared.size() + 100L * blame.length);
        return shared.entrySet().stream()
                .max(Comparator.comparingDouble(each -> {
                    int first = each.getKey().first();
                    int second = each.getKey().second();
                    return (WHOLE + Math.abs(each.getValue() - Math.rint(each.getValue())))
                            * (double) Math.min(problem.weight[first], problem.weight[second])
                            * blame[first]
                            * blame[second];
                }))
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** The bins with a new item in place of a pair, and as they were. */
    private static List<Level> joined(List<Level> levels, Pair pair, int item) {
        List<Level> all = new ArrayList<>();
        for (Level level : levels) {
            int[] bin = new int[level.bin().length + 1];
            int length = 0;
            boolean first = false;
            boolean second = false;
            for (int member : level.bin()) {
                if (!first && member == pair.first()) {
                    first = true;
                } else if (!second && member == pair.second()) {
                    second = true;
                } else {
                    bin[length++] = member;
                }
            }
            if (first && second) {
                bin[length] = item;
                all.add(new Level(Arrays.copyOf(bin, length + 1), level.value(), level.reducedCost(), level.basic()));
            }
            all.add(level);
        }
        return all;
    }
}
