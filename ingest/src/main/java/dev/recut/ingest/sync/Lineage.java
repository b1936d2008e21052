package dev.recut.ingest.sync;

import org.jspecify.annotations.Nullable;

/**
 * The origin of an order or a stock line, and how that stood before the last sending that changed it, for when that is undone.
 *
 * @param origin null if no list has sent it
 */
public record Lineage(
        Holdings.@Nullable Origin origin, @Nullable String sending, Holdings.@Nullable Origin before) {
    static final Lineage NONE = new Lineage(null, null, null);

    Lineage after(SendingEventId id) {
        if (id.type() == SendingEventId.Type.LIST) {
            var next = new Holdings.Origin(
                    id.tags().getOrDefault(SendingEventId.SOURCE, origin == null ? "" : origin.source()),
                    id.tags().getOrDefault(SendingEventId.ROW, origin == null ? "" : origin.row()),
                    origin == null ? id.isFromFirstRelease() : origin.firstRelease());
            return next.equals(origin) ? this : new Lineage(next, id.sending(), origin);
        }
        return id.type() == SendingEventId.Type.UNDO && id.sending().equals(sending)
                ? new Lineage(before, null, null)
                : this;
    }
}
