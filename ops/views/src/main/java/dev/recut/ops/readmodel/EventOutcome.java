package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.model.json.Json;
import dev.recut.model.json.ModelBinder;
import org.jspecify.annotations.Nullable;

/**
 * What the ledger made of an event or a batch.
 *
 * @param reason empty unless it was rejected or refused
 * @param answer its record on the plans or rejections topic, if it has one; for a pin, the job as the jobs topic has it
 */
public record EventOutcome(
        String eventId,
        State state,
        String reason,
        @Nullable ObjectNode answer) {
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

    public ObjectNode toJson(@Nullable String correlationId) {
        JsonNode record = answer == null ? Json.object() : answer;
        return ModelBinder.BINDER.write(
                new Answers.Outcome(eventId, state, reason, record.get("job"), record.get("booked"), correlationId));
    }
}
