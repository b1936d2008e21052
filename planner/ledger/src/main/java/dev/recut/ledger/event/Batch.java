package dev.recut.ledger.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Events of one material that take effect together or not at all, and only if the book is as their sender saw it.
 *
 * @param id if it has one, it is taken or rejected under that; else each of its events gets the outcome
 * @param origin null for the events of a program
 */
public record Batch(
        String material, @Nullable String id, @Nullable Origin origin, List<Expectation> expects, List<Item> items) {
    /** The start of the reason for which a batch is rejected if an expectation fails. Its sender may look again. */
    public static final String MOVED = "The book has changed meanwhile: ";

    /** An event, with its {@link Origin#row}. */
    public record Item(Event event, String row) {}

    /** Events of one material, which each get the outcome. */
    public static Batch of(List<Event> events, @Nullable Origin origin, List<Expectation> expects) {
        return new Batch(
                events.get(0).material(),
                null,
                origin,
                expects,
                events.stream().map(event -> new Item(event, "")).toList());
    }

    /** What the receipt of a batch that has an id says. It is known by that id alone. */
    public String digest() {
        return Digests.of(requireNonNull(id).getBytes(UTF_8));
    }

    public List<Event> events() {
        return items.stream().map(Item::event).toList();
    }
}
