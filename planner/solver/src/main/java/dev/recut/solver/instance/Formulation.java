package dev.recut.solver.instance;

import dev.recut.model.Job;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import java.math.BigDecimal;
import java.util.List;

/**
 * How one kind of material is stated as rows, supplies and columns, and how a column becomes a job again. The defaults
 * suit a kind whose orders and stock are both counted in pieces.
 */
public interface Formulation {
    /** Whether demand is a quantity of which one piece gives any part, such as an area, and not a count of pieces. */
    default boolean continuousDemand() {
        return false;
    }

    /** Whether a layout draws only the length that it needs from its stock, and not one whole piece. */
    default boolean divisibleStock() {
        return false;
    }

    /** Whether orders of one shape, price and priority can stand in for each other, and so share a row. */
    default boolean mergesOrders() {
        return true;
    }

    /** The row for some orders, given the one that counts their pieces. */
    default DemandRow row(DemandRow byPiece) {
        return byPiece;
    }

    /** The supply for some stock lines, given the one that is cut in whole pieces. */
    default Supply supply(Rules rules, Supply byPiece) {
        return byPiece;
    }

    /** What one piece in a strip of this size gives its row. */
    default double amount(DemandRow row, long stripSize) {
        return 1;
    }

    /** What one repeat of a pattern draws from its supply. */
    default double drawn(CuttingPattern pattern) {
        return 1;
    }

    /** A stock line's {@link Stock#supply} in the unit of {@link #drawn}. */
    default double stockAmount(BigDecimal supply) {
        return supply.doubleValue();
    }

    /** A stock line of which only so much is left. */
    default Stock withSupply(Stock line, BigDecimal left) {
        return line.toBuilder().quantity(left.longValue()).build();
    }

    /** The job, as yet without an id, that cuts a pattern whose pieces have gone to orders as in these strips. */
    Job job(CuttingPattern pattern, String stock, long repeat, List<Strip> strips);
}
