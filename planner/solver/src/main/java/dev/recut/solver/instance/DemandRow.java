package dev.recut.solver.instance;

import dev.recut.model.Order;
import java.util.List;

/**
 * Orders that are interchangeable in a layout. Dimensions are in ticks; amounts are pieces, or area for a coil.
 *
 * @param orders earliest due first
 * @param measure of one unit of amount
 * @param smallest the amount of its smallest piece
 * @param slack a difference in amount below this is a rounding error
 * @param due the day that its first order is due, if it has one
 */
public record DemandRow(
        List<Order> orders,
        long size,
        long length,
        long width,
        long thickness,
        double measure,
        double smallest,
        double least,
        double most,
        double slack,
        double revenue,
        double priority,
        int group,
        boolean rotatable,
        long due) {
    /** Stands for a date that is not given. */
    public static final long NO_DAY = Long.MAX_VALUE;

    /** This row with its demand in another unit. */
    public DemandRow withAmounts(double measure, double smallest, double least, double most, double slack) {
        return new DemandRow(
                orders, size, length, width, thickness, measure, smallest, least, most, slack, revenue, priority, group,
                rotatable, due);
    }

    public Order first() {
        return orders.get(0);
    }

    /** The extent along the strip of a piece whose length lies along it, or not. */
    public long along(boolean lengthAlong) {
        return lengthAlong ? length : width;
    }

    public long across(boolean lengthAlong) {
        return lengthAlong ? width : length;
    }
}
