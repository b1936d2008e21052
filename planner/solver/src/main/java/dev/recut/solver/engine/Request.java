package dev.recut.solver.engine;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A question to a generator: which layouts of this supply gain more than the floor?
 *
 * @param prices by row, for one unit of amount
 * @param floor a layout is wanted if the price of its pieces less its cost is above this
 * @param rent what each tick of a roll's length costs on top, where stock is drawn by length
 * @param sink takes the layouts; some may lie below the floor
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
public record Request(
        int supply, Room room, double[] prices, double floor, double rent, Effort effort, Consumer<Column> sink) {
    /** What one unit of a row's amount gains on this supply. */
    public double value(int row) {
        return prices[row] - room.instance.costs.piece(row, supply);
    }

    public void offer(@Nullable Column column) {
        if (column != null) {
            sink.accept(column);
        }
    }
}
