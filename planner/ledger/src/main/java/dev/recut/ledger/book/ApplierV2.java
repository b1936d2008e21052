package dev.recut.ledger.book;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Applier;
import dev.recut.model.Moment;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import dev.recut.model.json.ProblemJson;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/** The facts that this release writes. */
final class ApplierV2 implements Applier {
    /** A date that is older than this when it is booked says since when stock is in the rack, and not when it is to come. */
    private static final Duration AWAITED = Duration.ofDays(Deliveries.AWAITED_DAYS);

    @Override
    public boolean isOnOrder(Stock line, ZoneId zone, Instant at) {
        Moment date = line.availableAt();
        return date != null && date.instant(zone).plus(AWAITED).isAfter(at);
    }

    @Override
    public boolean joins(Change.StockReceived delivery) {
        return true;
    }

    @Override
    public boolean pricesAtMean() {
        return true;
    }

    @Override
    public boolean tellsOfReopenedOrder() {
        return true;
    }

    @Override
    public boolean keepsRackLine() {
        return true;
    }

    @Override
    public boolean keepsEventTimes() {
        return true;
    }

    @Override
    public boolean countsTimeOfDay() {
        return true;
    }

    @Override
    public boolean countsClaimsAsLate() {
        return true;
    }

    @Override
    public boolean ordersByPriority() {
        return true;
    }

    @Override
    public ObjectNode write(Problem problem, List<StockLine> booked) {
        return ProblemJson.write(problem);
    }
}
