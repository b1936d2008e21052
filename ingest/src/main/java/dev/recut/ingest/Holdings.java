package dev.recut.ingest;

import dev.recut.ledger.OrderLine;
import dev.recut.ledger.Snapshot;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Stock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a running planner has of one material, as far as a list can speak of it.
 *
 * @param rules null if the material is not defined
 * @param orders the open ones, by id
 * @param closed orders that were filled or cancelled, by id
 * @param stock what is in the rack, by id
 * @param delivered the lines of deliveries, by the ids of the events that booked them
 */
public record Holdings(
        @Nullable Rules rules,
        Map<String, OrderLine> orders,
        Map<String, OrderLine> closed,
        Map<String, Stock> stock,
        Map<String, Stock> delivered,
        List<Scenario> forecast) {
    public static final Holdings NONE = new Holdings(null, Map.of(), Map.of(), Map.of(), Map.of(), List.of());

    /** What is open, without the past. */
    public static Holdings of(Snapshot snapshot) {
        Problem problem = snapshot.problem();
        if (problem == null) {
            return NONE;
        }
        return new Holdings(
                problem.material(),
                snapshot.orders().stream()
                        .collect(Collectors.toMap(line -> line.order().id(), line -> line)),
                Map.of(),
                problem.stock().stream().collect(Collectors.toMap(Stock::id, line -> line)),
                Map.of(),
                problem.scenarios());
    }
}
