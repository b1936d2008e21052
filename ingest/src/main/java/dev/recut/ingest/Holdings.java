package dev.recut.ingest;

import dev.recut.ledger.OrderLine;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a running planner has of one material, as far as a list can speak of it.
 *
 * @param rules null if the material is not defined
 * @param orders the open ones, by id
 * @param closed orders that were filled or cancelled, by id
 * @param stock what is in the rack, by id
 * @param deliveries the references that are booked
 */
public record Holdings(
        @Nullable Rules rules,
        Map<String, OrderLine> orders,
        Map<String, OrderLine> closed,
        Map<String, Stock> stock,
        Set<String> deliveries) {
    public static final Holdings NONE = new Holdings(null, Map.of(), Map.of(), Map.of(), Set.of());
}
