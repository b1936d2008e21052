package dev.recut.ops.readmodel;

import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Decimals;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;

/**
 * A share of the cost of stock. What a job's stock costs, less the value of the offcuts that it leaves, is divided among
 * its pieces by their measure, so that an offcut is paid for once, by whoever cuts it.
 *
 * @param unpriced the repeats that are left out, since their stock has no price
 */
public record StockShare(double cost, long unpriced) {
    public static final StockShare NONE = new StockShare(0, 0);

    /** An order's share of so many repeats, cut as planned. */
    public static StockShare of(String order, Rules rules, Layout layout, long repeats) {
        double offcuts = layout.remainders().stream()
                .mapToDouble(remainder -> remainder.value() * (double) remainder.count())
                .sum();
        double share = layout.measures().getOrDefault(order, BigDecimal.ZERO).doubleValue()
                / layout.pieceMeasure().doubleValue();
        return of(layout.stock(), rules.kind(), repeats, (layout.stockCost() - offcuts) * (double) repeats * share);
    }

    /** Each order's share of what a report has used up, spoiled pieces too. */
    static Map<String, StockShare> of(DetailedJob cutting, Completion done, long repeats) {
        Rules rules = cutting.rules();
        Kind kind = rules.kind();
        Layout layout = cutting.layout();
        double rate = cutting.stock().newCostAs(kind).doubleValue()
                / layout.stockMeasure().doubleValue();
        double cost = layout.stockCost() * (double) repeats;
        for (Completion.Offcut offcut : done.offcuts()) {
            BigDecimal measure = kind.measure(offcut.shape());
            cost -= rate
                    * measure.multiply(offcut.share(rules))
                            .multiply(offcut.count())
                            .doubleValue();
        }
        double pieces = done.measure(done::cut).doubleValue();
        Map<String, StockShare> shares = new HashMap<>();
        for (Order order : cutting.orders()) {
            double own = done.cut(order.id())
                    .multiply(kind == Kind.COIL ? BigDecimal.ONE : order.measure(rules))
                    .doubleValue();
            shares.put(order.id(), own == 0 ? NONE : of(cutting.stock(), kind, repeats, cost * own / pieces));
        }
        return shares;
    }

    private static StockShare of(Stock stock, Kind kind, long repeats, double cost) {
        return stock.hasPrice(kind) ? new StockShare(Math.max(0, cost), 0) : new StockShare(0, repeats);
    }

    public StockShare plus(StockShare other, int sign) {
        return new StockShare(Math.max(0, cost + sign * other.cost), unpriced + sign * other.unpriced);
    }

    public String text() {
        String money =
                BigDecimal.valueOf(cost).setScale(2, RoundingMode.HALF_UP).toPlainString();
        return unpriced == 0 ? money : cost == 0 ? "not priced" : "at least " + money;
    }

    /** To four places, which hides the rounding of shares. */
    public BigDecimal rounded() {
        return Decimals.normal(BigDecimal.valueOf(cost).setScale(4, RoundingMode.HALF_UP));
    }
}
