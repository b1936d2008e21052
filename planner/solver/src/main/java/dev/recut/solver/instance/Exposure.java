package dev.recut.solver.instance;

import java.util.Arrays;

/**
 * How much of a layout's waste is likely to be lost for good. A piece of stock is cut when the first of its pieces is
 * due. Until then new orders may fill it, so its waste weighs less with each due day that comes before its own, and
 * less if it is large enough to be worth planning again.
 */
public final class Exposure {
    /** The weight of a due day, as a share of that of the due day before. */
    private static final double FADING = 0.8;
    /** What is taken off the weight of an empty piece of stock's waste; off that of a half empty one, half as much. */
    private static final double GATHERING = 0.5;

    private final Instance instance;
    private final double[] weights;

    /** @param instance has a due day for each row, and not only for its first order */
    public Exposure(Instance instance) {
        this.instance = instance;
        long[] days = instance.rows.stream()
                .mapToLong(DemandRow::due)
                .distinct()
                .sorted()
                .toArray();
        weights = instance.rows.stream()
                .mapToDouble(row -> Math.pow(FADING, Arrays.binarySearch(days, row.due())))
                .toArray();
    }

    /** Of a row's due day: 1 for the first. */
    public double weight(int row) {
        return weights[row];
    }

    /** Of the day on which a column has to be cut. */
    public double weight(Column column) {
        double weight = 0;
        for (int row : column.rows) {
            weight = Math.max(weight, weights[row]);
        }
        return weight;
    }

    /** Of one repeat, in the unit of costs. */
    public double of(Column column) {
        double loss = column.cost;
        for (int k = 0; k < column.rows.length; k++) {
            loss -= column.amounts[k] * share(column.rows[k], column.supply);
        }
        return of(weight(column), loss, column.stockCost);
    }

    /** Of a layout whose day has this weight, and which loses so much of the cost of its stock. */
    public static double of(double weight, double loss, double stockCost) {
        return weight * loss * (1 - GATHERING * (loss > 0 ? Math.min(1, loss / stockCost) : 0));
    }

    /** The part of a layout's cost that one unit of a row's amount accounts for. The rest is its loss. */
    public double share(int row, int supply) {
        Supply stock = instance.supply(supply);
        return instance.costs.piece(row, supply)
                + stock.newCost() * instance.row(row).measure() / stock.measure();
    }
}
