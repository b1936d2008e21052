package dev.recut.ops.readmodel;

import dev.recut.ledger.fact.Fact;
import org.jspecify.annotations.Nullable;

/** What the ledger made of an event. {@code reason} is empty unless it was rejected, or was a claim and refused. */
public record EventOutcome(String eventId, State state, String reason) {
    public enum State {
        ACCEPTED,
        WAITING,
        REJECTED
    }

    /** Null if the fact is not about an event with an id. */
    static @Nullable EventOutcome of(Fact fact) {
        if (fact instanceof Fact.Accepted accepted) {
            return new EventOutcome(accepted.event().eventId(), State.ACCEPTED, "");
        } else if (fact instanceof Fact.Deferred deferred) {
            return new EventOutcome(deferred.event().eventId(), State.WAITING, "");
        } else if (fact instanceof Fact.ClaimRefused refused) {
            return new EventOutcome(refused.event().eventId(), State.REJECTED, refused.reason());
        }
        return fact instanceof Fact.Rejected rejected && rejected.eventId() != null
                ? new EventOutcome(rejected.eventId(), State.REJECTED, rejected.reason())
                : null;
    }
}
