package dev.recut.solver.kind.panel;

import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prices one sheet by ruin and recreate under simulated annealing: it removes a few subtrees of a {@link SlicingTree},
 * and fills the spaces greedily with blinks. Unlike a knapsack it keeps to the demand and values offcuts in full, at any
 * number of stages, and it proves nothing. The rows must be allowed to share a layout. A trial is linear in the rows.
 */
final class SheetAnnealing {
    /** The first temperature, as a share of a mean piece's value. */
    private static final double HOTTEST = 0.02;

    /** A row that fits is passed over once in two to so many times, so that a trial does not restore what it removed. */
    private static final int RAREST_SKIP = 9;

    /** A sheet that could hold more pieces is left to the knapsacks. */
    private static final int MOST_PIECES = 150;

    private final PanelPricer pricer;
    private final Instance instance;
    private final PricingProblem pricing;
    private final PieceSizes sizes;
    private final SplittableRandom random;
    private final Blinks blinks;
    private final SlicingTree.Insertion insertion = new SlicingTree.Insertion();
    private final int[] rows;

    /** The rows in several orders of preference. */
    private final int[][] orders;

    /** By row: what a piece gains, and how many more may be cut. */
    private final double[] value;

    private final int[] left;
    private SlicingTree current;
    private SlicingTree trial;
    private final SlicingTree best;

    SheetAnnealing(PanelPricer pricer, OrientedSheet sheet, PricingProblem pricing, int[] candidates) {
        this.pricer = pricer;
        this.pricing = pricing;
        instance = sheet.instance;
        random = pricer.random;
        blinks = new Blinks(random, 10);
        value = new double[instance.rows.size()];
        left = new int[value.length];
        for (int row : candidates) {
            value[row] = pricing.value(row) + sheet.creditAbove(row);
        }
        rows = Arrays.stream(candidates).filter(row -> value[row] > 0).toArray();
        sizes = new PieceSizes(instance, candidates, 0);
        double rate = Arrays.stream(rows).mapToDouble(row -> value[row]).sum()
                / Arrays.stream(rows).mapToDouble(sizes::area).sum();
        orders = new int[][] {
            sorted(row -> value[row]),
            sorted(row -> value[row] / sizes.area(row)),
            sorted(row -> value[row] - 0.9 * rate * sizes.area(row))
        };
        current = new SlicingTree(sizes, sheet);
        trial = new SlicingTree(sizes, sheet);
        best = new SlicingTree(sizes, sheet);
        pricer.steps.add(400L * candidates.length + 4L * value.length + 1000);
    }

    /** The best layout that so many trials lead to from one within the demand, or null if that one is too large. */
    @Nullable
    Column improve(Column start, int trials) {
        double pieces = Arrays.stream(start.amounts).sum();
        if (pieces > MOST_PIECES || rows.length == 0) {
            return null;
        }
        current.clear(pricer.sheet(start.supply, start.pattern.lengthwise()));
        SlicingTrees.load(current, start.pattern.strips(), 1);
        current.measure();
        for (int row : rows) {
            left[row] = pricing.residual().pieces(row);
        }
        double now = count(current, -1);
        double highest = now;
        double hottest = HOTTEST * Math.abs(now) / pieces;
        best.copy(current);
        for (int done = 0; done < trials; done++) {
            trial.copy(current);
            for (int removed = done == 0 ? 0 : 1 + random.nextInt(3); removed > 0 && trial.nodes > 1; removed--) {
                trial.remove(1 + random.nextInt(trial.nodes - 1));
            }
            if (trial.nodes == 1) {
                continue;
            }
            trial.measure();
            count(current, 1);
            count(trial, -1);
            fill();
            double then = count(trial, 0);
            if (trial.pieces > 0
                    && then >= now + hottest * (1 - (double) done / trials) * Math.log(random.nextDouble())) {
                SlicingTree spare = current;
                current = trial;
                trial = spare;
                now = then;
            } else {
                count(trial, 1);
                count(current, -1);
            }
            if (now > highest) {
                highest = now;
                best.copy(current);
            }
        }
        return pricer.build(SlicingTrees.pattern(best));
    }

    private void fill() {
        long work = 3L * rows.length + 50L * trial.nodes;
        int[] order = orders[random.nextInt(orders.length)];
        int skip = random.nextInt(2, RAREST_SKIP + 1);
        int from = random.nextBoolean() ? random.nextInt(order.length) : -1;
        for (int at = from < 0 ? 0 : -1; at < order.length && trial.largestSpace > 0; at++) {
            int row = order[at < 0 ? from : at];
            while (left[row] > 0 && sizes.area(row) <= trial.largestSpace && trial.pieces < MOST_PIECES) {
                insertion.score = Double.NEGATIVE_INFINITY;
                work += trial.bid(row, 0, 1, 0, blinks, insertion);
                if (insertion.score == Double.NEGATIVE_INFINITY || random.nextInt(skip) == 0) {
                    break;
                }
                trial.insert(insertion.node, insertion.item);
                trial.measure();
                left[row]--;
                work += 20L * trial.nodes;
            }
        }
        pricer.steps.add(work);
    }

    /** Changes what is left by a tree's pieces, and returns what the tree gains. */
    private double count(SlicingTree tree, int sign) {
        double sum = sign > 0 ? 0 : tree.credit();
        for (int node = 1; node < tree.nodes; node++) {
            if (tree.item[node] != SlicingTree.INNER) {
                left[StripRun.row(tree.item[node])] += sign;
                sum += value[StripRun.row(tree.item[node])];
            }
        }
        return sum;
    }

    private int[] sorted(IntToDoubleFunction merit) {
        return Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -merit.applyAsDouble(row)))
                .mapToInt(row -> row)
                .toArray();
    }
}
