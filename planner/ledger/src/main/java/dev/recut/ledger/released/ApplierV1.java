package dev.recut.ledger.released;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Applier;
import dev.recut.model.Kind;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import dev.recut.model.json.ProblemJson;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/** The facts that releases 0.1.0 and 0.2.0 wrote. */
public final class ApplierV1 implements Applier {
    @Override
    public boolean isOnOrder(Stock line, ZoneId zone, Instant at) {
        return false;
    }

    @Override
    public boolean joins(Change.StockReceived delivery) {
        return delivery.join();
    }

    @Override
    public boolean pricesAtMean() {
        return false;
    }

    @Override
    public boolean tellsOfReopenedOrder() {
        return false;
    }

    @Override
    public boolean keepsRackLine() {
        return false;
    }

    @Override
    public boolean keepsEventTimes() {
        return false;
    }

    @Override
    public boolean countsTimeOfDay() {
        return false;
    }

    @Override
    public boolean countsClaimsAsLate() {
        return false;
    }

    @Override
    public boolean ordersByPriority() {
        return false;
    }

    /** A missing {@code dueFirst} was false, and a missing cost the line's measure. */
    @Override
    public ObjectNode write(Problem problem, List<StockLine> booked) {
        Kind kind = problem.material().kind();
        ObjectNode json = ProblemJson.write(problem.withStock(
                booked.stream().map(line -> line.current(kind)).toList()));
        if (!problem.material().dueFirst()) {
            json.withObjectProperty("material").remove("dueFirst");
        }
        return json;
    }
}
