package dev.recut.solver.master;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Room;

/**
 * Prices, in the problem's own money.
 *
 * @param rows by row, for one unit of amount
 * @param stock by supply, for one unit drawn; below 0 where it is scarce
 * @param count for each piece of stock, whichever it is
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
public record Duals(double[] rows, double[] stock, double count) {
    /** The point this share of the way from these prices to others. */
    Duals towards(Duals other, double share, Room room) {
        double[] mixedRows = new double[rows.length];
        double[] mixedStock = new double[stock.length];
        for (int row : room.rows) {
            mixedRows[row] = rows[row] + share * (other.rows[row] - rows[row]);
        }
        for (int supply : room.supplies) {
            mixedStock[supply] = stock[supply] + share * (other.stock[supply] - stock[supply]);
        }
        return new Duals(mixedRows, mixedStock, count + share * (other.count - count));
    }

    public double reducedCost(Column column) {
        return -column.gain(rows) - stock[column.supply] * column.drawn - count;
    }
}
