package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.event.EventValidation;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.json.Json;
import dev.recut.schemas.Codec;
import dev.recut.schemas.Topics;
import dev.recut.schemas.UnreadableRecordException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a record of an input topic, which may be Avro, JSON or neither. */
public final class InputDecoder {
    private InputDecoder() {}

    /** @throws InvalidInputException if the bytes are neither a known Avro record nor JSON */
    public static JsonNode json(byte[] bytes) {
        if (bytes.length > Topics.MAX_EVENT_BYTES) {
            throw invalid(
                    "The record has " + bytes.length + " bytes. An event may have " + Topics.MAX_EVENT_BYTES + ".");
        }
        try {
            return Codec.isAvro(bytes)
                    ? Codec.toJson(bytes)
                    : Json.parse(
                            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (UnreadableRecordException unreadable) {
            throw invalid(String.valueOf(unreadable.getMessage()));
        } catch (CharacterCodingException notText) {
            throw invalid("The record is neither Avro in single-object encoding nor JSON in UTF-8.");
        }
    }

    /** The field's text, if it can be an id. */
    static @Nullable String name(JsonNode json, String field) {
        JsonNode value = json.path(field);
        return value.isTextual() && EventValidation.isName(value.textValue()) ? value.textValue() : null;
    }

    static InvalidInputException invalid(String message) {
        return new InvalidInputException(List.of(new Fault("", message)));
    }
}
