package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.json.Json;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the ledger made of an event.
 *
 * @param reason empty unless it was rejected or refused
 * @param job what a granted claim is to cut, complete in itself
 */
public record EventOutcome(
        String eventId,
        State state,
        String reason,
        @Nullable JsonNode job) {
    /** A claim is granted or refused; any other event is accepted, waits for its material's rules, or is rejected. */
    public enum State {
        ACCEPTED,
        WAITING,
        REJECTED,
        GRANTED,
        REFUSED
    }

    public boolean isDenied() {
        return state == State.REJECTED || state == State.REFUSED;
    }

    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("eventId", eventId)
                .put("outcome", state.name().toLowerCase(Locale.ROOT))
                .put("reason", reason);
        return job == null ? json : json.set("job", job);
    }

    static EventOutcome of(JsonNode json) {
        return new EventOutcome(
                json.path("eventId").asText(),
                State.valueOf(json.path("outcome").asText().toUpperCase(Locale.ROOT)),
                json.path("reason").asText(),
                json.get("job"));
    }
}
