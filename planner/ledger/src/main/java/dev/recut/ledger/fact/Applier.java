package dev.recut.ledger.fact;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/**
 * All that the effect of a fact depends on its version for. A released applier never changes, so that a journal means for
 * good what it meant when it was written. To correct an effect after a release, name it here and add a version.
 */
public interface Applier {
    /** Whether a line that gets its {@code availableAt} at this moment is on order. */
    boolean isOnOrder(Stock line, ZoneId zone, Instant at);

    /** Whether a delivery joins the stock of its name, whatever its price and date. */
    boolean joins(Change.StockReceived delivery);

    /** Whether stock without a cost is worth its measure at the mean price, and not its bare measure. */
    boolean pricesAtMean();

    /** Whether the cutters of a cancelled order hear that it is placed again. */
    boolean tellsOfReopenedOrder();

    /** Whether the {@code at} of an event about an order or a stock line is kept, so that an earlier one is stale. */
    boolean keepsEventTimes();

    /** Whether a line that has run empty keeps its name from a purchase, and a purchase without a price takes the line's. */
    boolean keepsRackLine();

    /** Whether the minutes of today that have passed are lost to a machine, and its work is kept with its time. */
    boolean countsTimeOfDay();

    /** Whether an order is late also by the jobs that are claimed. */
    boolean countsClaimsAsLate();

    /** Whether, of two jobs that are due together, the cutting order has the one with the higher priority first. */
    boolean ordersByPriority();

    /** A book's problem as the releases of this version gave it out. {@code booked} is its stock as it is in the book. */
    ObjectNode write(Problem problem, List<StockLine> booked);
}
