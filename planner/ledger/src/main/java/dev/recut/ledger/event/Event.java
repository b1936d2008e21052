package dev.recut.ledger.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that the outside tells a material's ledger.
 *
 * @param eventId unique within the material
 * @param at when the sender says that it happened
 */
public record Event(
        String eventId, String material, @Nullable Instant at, Change change) {
    public static Event of(String eventId, String material, Change change) {
        return new Event(eventId, material, null, change);
    }

    /** The name of its type, such as {@code OrderPlaced}. */
    public String type() {
        return change.getClass().getSimpleName();
    }
}
