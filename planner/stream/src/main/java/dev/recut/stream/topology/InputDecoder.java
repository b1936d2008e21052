package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.event.BatchRecord;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.event.EventValidation;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.json.Json;
import dev.recut.schemas.Codec;
import dev.recut.schemas.Topics;
import dev.recut.schemas.UnreadableRecordException;
import dev.recut.schemas.wire.AvroToJson;
import dev.recut.schemas.wire.RegistryFraming;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads a record of an input topic, which may be Avro, JSON or neither. */
public final class InputDecoder {
    private InputDecoder() {}

    /**
     * Reads single-object Avro or JSON.
     *
     * @throws InvalidInputException if the bytes are neither a known Avro record nor JSON
     */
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
            throw invalid("The record is neither Avro, in single-object or Confluent's encoding, nor JSON in UTF-8.");
        }
    }

    /** What names the record's material and id: the event, or the head of a batch. */
    static JsonNode head(byte[] bytes) {
        return BatchRecord.isOne(bytes) ? BatchRecord.head(bytes) : json(bytes);
    }

    /** The key of the ledger that a record is for; null if it names none. */
    static @Nullable String ledgerOf(JsonNode head, byte[] bytes) {
        boolean ofMachines = BatchRecord.isOne(bytes)
                ? Event.MACHINES.equals(head.path("material").textValue())
                : EventJson.isOfMachine(head);
        return ofMachines ? Event.MACHINES : name(head, "material");
    }

    /**
     * A record in Confluent's wire format as the text of JSON, which needs no registry further on.
     *
     * @param schema what the registry has under the record's id
     * @throws InvalidInputException if it has nothing, or the record does not fit
     */
    static byte[] unframe(byte[] bytes, @Nullable Schema schema) {
        int id = RegistryFraming.id(bytes);
        if (schema == null || schema.getType() != Schema.Type.RECORD) {
            throw invalid(
                    "The registry has no Avro record under the schema id " + id
                            + ". Use the registry that the planner uses: its --schema-registry, or else the console's /registry.");
        }
        try {
            return Json.text(AvroToJson.decode(schema, bytes, RegistryFraming.HEADER_BYTES))
                    .getBytes(UTF_8);
        } catch (IOException damage) {
            throw invalid("The Avro record is cut short or damaged: it does not fit schema " + id + ", "
                    + schema.getName() + ".");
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
