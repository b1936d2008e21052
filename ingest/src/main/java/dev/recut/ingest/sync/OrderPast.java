package dev.recut.ingest.sync;

import dev.recut.ingest.importer.RowNames;
import dev.recut.ledger.entry.OrderLine;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What lists need to know of an order beyond its material's book.
 *
 * @param closed as it last left the book; null if it never has
 */
public record OrderPast(String id, @Nullable OrderLine closed, Lineage lineage) {
    private static final Pattern FAMILY = Pattern.compile("(?s)((?!#|~| remake).){0,30}");

    /** Where they are kept. There may be millions, so a list reads only the families of its rows. */
    public interface Archive {
        Optional<OrderPast> get(String id);

        void put(OrderPast order);

        Collection<OrderPast> family(String key);
    }

    /** A key of 8 characters. It is the same for a row's name, and for every id that is numbered, shortened or remade from it. */
    public static String familyOf(String name) {
        return RowNames.digest(
                FAMILY.matcher(name).results().findFirst().orElseThrow().group().strip(), 8);
    }

    /** An archive in memory, which asks for each family's past when it first needs that. */
    public static Archive inMemory(Function<String, List<OrderPast>> earlier) {
        Map<String, Map<String, OrderPast>> families = new HashMap<>();
        return new Archive() {
            @Override
            public Optional<OrderPast> get(String id) {
                return Optional.ofNullable(members(familyOf(id)).get(id));
            }

            @Override
            public void put(OrderPast order) {
                members(familyOf(order.id())).put(order.id(), order);
            }

            @Override
            public Collection<OrderPast> family(String key) {
                return members(key).values();
            }

            private Map<String, OrderPast> members(String key) {
                return families.computeIfAbsent(
                        key,
                        absent -> earlier.apply(key).stream().collect(Collectors.toMap(OrderPast::id, order -> order)));
            }
        };
    }
}
