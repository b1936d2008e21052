package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Dual prices, in the problem's own money.
 *
 * @param rows by row, for one unit of amount
 * @param stock by supply, for one unit drawn; below 0 where it is scarce
 * @param counts for each piece of stock that a limited stock count counts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
public record Duals(double[] rows, double[] stock, Map<StockCount, Double> counts) {
    /** Each piece at the price of the cheapest stock with no waste: close to the optimum in most problems. */
    static Duals noWaste(SearchContext context, ResidualProblem residual) {
        Instance instance = context.instance;
        double rate = Arrays.stream(residual.supplies)
                .mapToObj(instance::supply)
                .mapToDouble(supply -> supply.cost() / supply.measure())
                .min()
                .orElse(0);
        double[] least = context.pricer.leastCosts();
        double[] rows = new double[residual.least.length];
        for (int row : residual.rows) {
            double price = least != null
                    ? least[row]
                    : rate * instance.row(row).measure() - instance.row(row).revenue();
            rows[row] = residual.missing(row) > 0 ? price : Math.min(0, price);
        }
        return new Duals(rows, new double[residual.stock.length], Map.of());
    }

    /** The point this share of the way from these prices to others, with the others' stock counts. */
    Duals towards(Duals other, double share, ResidualProblem residual) {
        double[] mixedRows = new double[rows.length];
        double[] mixedStock = new double[stock.length];
        Map<StockCount, Double> mixedCounts = new LinkedHashMap<>();
        for (int row : residual.rows) {
            mixedRows[row] = rows[row] + share * (other.rows[row] - rows[row]);
        }
        for (int supply : residual.supplies) {
            mixedStock[supply] = stock[supply] + share * (other.stock[supply] - stock[supply]);
        }
        other.counts.forEach((stockCount, price) ->
                mixedCounts.put(stockCount, counts.getOrDefault(stockCount, 0.0) * (1 - share) + share * price));
        return new Duals(mixedRows, mixedStock, mixedCounts);
    }

    /** By supply: what one more unit of it would save. */
    public double[] shadowPrices() {
        return Arrays.stream(stock).map(dual -> Math.max(0, -dual)).toArray();
    }

    public double reducedCost(Instance instance, Column column) {
        double cost = -column.gain(rows) - stock[column.supply] * column.drawn;
        for (Map.Entry<StockCount, Double> tally : counts.entrySet()) {
            cost -= tally.getValue() * tally.getKey().of(instance, column);
        }
        return cost;
    }

    /** The stock counts' price for one piece of a supply that is cut for a group. */
    double counted(int supply, int group) {
        double sum = 0;
        for (Map.Entry<StockCount, Double> tally : counts.entrySet()) {
            sum += tally.getKey().countsStock(supply, group) ? tally.getValue() : 0;
        }
        return sum;
    }

    /** The rows' prices on one supply, with those of the counts of rows. */
    double[] rowsOn(Instance instance, int supply) {
        double[] prices = counts.isEmpty() ? rows : rows.clone();
        counts.forEach((count, price) -> {
            if (count.countsRowOn(supply)) {
                prices[count.row()] += price / instance.row(count.row()).smallest();
            }
        });
        return prices;
    }
}
