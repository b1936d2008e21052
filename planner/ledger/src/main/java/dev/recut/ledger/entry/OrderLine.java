package dev.recut.ledger.entry;

import dev.recut.model.Decimals;
import dev.recut.model.Demand;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shortfall;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * An order and its progress. Amounts are pieces, or area for a coil.
 *
 * @param number its place in the book
 * @param cut good pieces only
 * @param cancelled a cancelled order stays in the book while a claim has pieces of it
 * @param explained the solver's last word on why it is short
 */
public record OrderLine(
        long number,
        Order order,
        BigDecimal cut,
        BigDecimal claimed,
        boolean cancelled,
        @Nullable Shortfall explained) {
    private static final Demand NOTHING = new Demand(BigDecimal.ZERO, BigDecimal.ZERO);

    public OrderLine {
        cut = Decimals.normal(cut);
        claimed = Decimals.normal(claimed);
    }

    /** What is still to be planned. */
    public Demand open(Rules rules) {
        return cancelled ? NOTHING : order.demand(rules).minus(taken());
    }

    public BigDecimal taken() {
        return cut.add(claimed);
    }

    public OrderLine plus(BigDecimal moreCut, BigDecimal moreClaimed) {
        return new OrderLine(number, order, cut.add(moreCut), claimed.add(moreClaimed), cancelled, explained);
    }

    public OrderLine withExplained(@Nullable Shortfall shortfall) {
        return new OrderLine(number, order, cut, claimed, cancelled, shortfall);
    }

    public OrderLine asCancelled() {
        return new OrderLine(number, order, cut, claimed, true, null);
    }
}
