package dev.recut.solver.kind.panel;

import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SupplyShortlist;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills one board after the other with the best layout of a random sample of the pieces. Pieces of about one shape have one
 * price, which a subgradient step after each board moves so that all shapes run out together. Else the pieces that fit
 * anywhere would go first, and leave the last boards half empty. Its time is linear in the boards.
 */
final class PacedFilling {
    /** Sides within this ratio count as one shape. */
    private static final double RATIO = 1.3;
    /** A piece starts with a price that grows by this power of its area more than in proportion. */
    private static final double SIZE_BIAS = 0.07;
    /** The share by which a shape's price rises when it has fallen a whole board behind. */
    private static final double STEP = 0.03;

    private static final int SUPPLIES = 3;

    private final SearchContext context;
    private final Instance instance;
    private final ResidualProblem rest;
    /** By row. */
    private final int[] shapeOf;

    private final double[] prices;
    /** By shape: the logarithm of the factor on its price, and the area that is still to be cut. */
    private final double[] premium;

    private final double[] left;
    /** The rows that may still be short, up to {@link #open}. */
    private final int[] rows;

    private int open;

    /** @param rest what is cut is taken from it */
    PacedFilling(SearchContext context, ResidualProblem rest) {
        this.context = context;
        this.rest = rest;
        instance = context.instance;
        rows = rest.shortRows();
        open = rows.length;
        shapeOf = new int[rest.least.length];
        prices = new double[rest.least.length];
        Map<List<Long>, Integer> shapes = new HashMap<>();
        for (int row : rows) {
            shapeOf[row] = shapes.computeIfAbsent(shape(instance.row(row)), unused -> shapes.size());
        }
        premium = new double[shapes.size()];
        left = new double[shapes.size()];
        for (int row : rows) {
            rest.most[row] = rest.least[row];
            left[shapeOf[row]] += rest.least[row] * instance.row(row).measure();
        }
    }

    /** Cuts the rows' minima, or stops at the first sample that finds no stock. */
    List<ColumnUse> plan(int window) {
        List<ColumnUse> uses = new ArrayList<>();
        for (Column column = best(sample(window)); column != null; column = best(sample(window))) {
            rest.take(column, 1);
            uses.add(new ColumnUse(column, 1));
            pace(column);
        }
        return uses;
    }

    private int[] sample(int size) {
        int taken = 0;
        while (taken < Math.min(size, open)) {
            int at = context.random.nextInt(taken, open);
            int row = rows[at];
            if (rest.missing(row) > 0) {
                rows[at] = rows[taken];
                rows[taken++] = row;
            } else {
                rows[at] = rows[--open];
            }
        }
        return Arrays.copyOf(rows, taken);
    }

    /** The layout that costs least for the worth of its pieces. */
    private @Nullable Column best(int[] window) {
        if (window.length == 0) {
            return null;
        }
        List<Column> found = new ArrayList<>();
        for (int supply :
                SupplyShortlist.of(context, rest, window[0], Arrays.stream(left).sum(), SUPPLIES, 0, null)) {
            double rate = 8
                    * instance.costs.scale()
                    / Math.pow(instance.supply(supply).measure(), 1 + SIZE_BIAS);
            for (int row : window) {
                prices[row] = rate * worth(row) + instance.costs.piece(row, supply);
            }
            context.pricer.price(new PricingProblem(
                    supply,
                    rest.view(window, rest.supplies),
                    prices,
                    Double.NEGATIVE_INFINITY,
                    0,
                    PricingMode.THOROUGH,
                    found::add));
        }
        return found.stream()
                .filter(column -> rest.maxRepeat(column) > 0)
                .min(Comparator.comparingDouble(column -> (column.stockCost + 1e-9 * instance.costs.scale())
                        / IntStream.range(0, column.rows.length)
                                .mapToDouble(k -> column.amounts[k] * worth(column.rows[k]))
                                .sum()))
                .orElse(null);
    }

    private double worth(int row) {
        return Math.pow(instance.row(row).measure(), 1 + SIZE_BIAS) * Math.exp(premium[shapeOf[row]]);
    }

    private void pace(Column column) {
        double board = instance.supply(column.supply).measure();
        double pace = instance.measureOf(column) / Arrays.stream(left).sum();
        for (int shape = 0; shape < left.length; shape++) {
            premium[shape] += STEP * pace * left[shape] / board;
        }
        for (int k = 0; k < column.rows.length; k++) {
            double area = column.amounts[k] * instance.row(column.rows[k]).measure();
            premium[shapeOf[column.rows[k]]] -= STEP * area / board;
            left[shapeOf[column.rows[k]]] -= area;
        }
    }

    private static List<Long> shape(DemandRow row) {
        long length = (long) (Math.log((double) row.length()) / Math.log(RATIO));
        long width = (long) (Math.log((double) row.width()) / Math.log(RATIO));
        return row.rotatable() ? List.of(Math.max(length, width), Math.min(length, width), 0L) : List.of(length, width);
    }
}
