package dev.recut.ingest.sync;

import dev.recut.ingest.importer.Specification;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.model.Rules;
import dev.recut.model.Scenario;
import dev.recut.model.Stock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a running planner has of one material, as far as a list can speak of it.
 *
 * @param rules null if the material is not defined
 * @param orders those in its book, and the closed ones that were asked for, by id
 * @param closed the ids of those that are filled or cancelled
 * @param stock what is in the rack, by id
 * @param delivered the lines of deliveries, by the ids of the events that booked them
 * @param undoneDeliveries the ids of such events whose stock was taken back
 * @param undivided whether Recut 0.1.0 filled it from tables
 */
public record Holdings(
        @Nullable Rules rules,
        Map<String, OrderLine> orders,
        Set<String> closed,
        Map<String, Origin> orderOrigins,
        Map<String, Stock> stock,
        Map<String, Origin> stockOrigins,
        Map<String, Stock> delivered,
        Set<String> undoneDeliveries,
        List<Scenario> forecast,
        Specification specification,
        boolean undivided) {
    public static final Holdings NONE = new Holdings(
            null,
            Map.of(),
            Set.of(),
            Map.of(),
            Map.of(),
            Map.of(),
            Map.of(),
            Set.of(),
            List.of(),
            Specification.NONE,
            false);

    /**
     * The list that an order or stock line comes from. One that was typed in, or sent as an event, has none.
     *
     * @param source the name that owns it, or empty
     * @param row the {@link dev.recut.ingest.importer.RowIdentity#tag} of its row, or empty
     * @param firstRelease whether Recut 0.1.0 named it
     */
    public record Origin(String source, String row, boolean firstRelease) {}

    boolean isOpen(String order) {
        return orders.containsKey(order) && !closed.contains(order);
    }
}
