package dev.recut.solver.master;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Prices, in the problem's own money.
 *
 * @param rows by row, for one unit of amount
 * @param stock by supply, for one unit drawn; below 0 where it is scarce
 * @param tallies for each piece of stock that a limited tally counts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
public record Duals(double[] rows, double[] stock, Map<Tally, Double> tallies) {
    /** The point this share of the way from these prices to others, with the others' tallies. */
    Duals towards(Duals other, double share, Room room) {
        double[] mixedRows = new double[rows.length];
        double[] mixedStock = new double[stock.length];
        Map<Tally, Double> mixedTallies = new LinkedHashMap<>();
        for (int row : room.rows) {
            mixedRows[row] = rows[row] + share * (other.rows[row] - rows[row]);
        }
        for (int supply : room.supplies) {
            mixedStock[supply] = stock[supply] + share * (other.stock[supply] - stock[supply]);
        }
        other.tallies.forEach((tally, price) ->
                mixedTallies.put(tally, tallies.getOrDefault(tally, 0.0) * (1 - share) + share * price));
        return new Duals(mixedRows, mixedStock, mixedTallies);
    }

    /** By supply: what one more unit of it would save. */
    public double[] scarcity() {
        return Arrays.stream(stock).map(dual -> Math.max(0, -dual)).toArray();
    }

    public double reducedCost(Instance instance, Column column) {
        return -column.gain(rows)
                - stock[column.supply] * column.drawn
                - (tallies.isEmpty()
                        ? 0
                        : counted(column.supply, instance.row(column.rows[0]).group()));
    }

    /** The tallies' price for one piece of a supply that is cut for a group. */
    double counted(int supply, int group) {
        double sum = 0;
        for (Map.Entry<Tally, Double> tally : tallies.entrySet()) {
            sum += tally.getKey().counts(supply, group) ? tally.getValue() : 0;
        }
        return sum;
    }
}
