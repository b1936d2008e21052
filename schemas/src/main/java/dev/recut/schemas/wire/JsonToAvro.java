package dev.recut.schemas.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.internal.Accessor;

/** Writes plain JSON as Avro by walking a schema of Recut's, where a union is null and then one other type. */
public final class JsonToAvro {
    /** Writes a record's fields. */
    public interface Content {
        void writeTo(Encoder out) throws IOException;
    }

    private JsonToAvro() {}

    /** The header, then the record in Avro's binary encoding. Fields that the schema lacks are left out. */
    public static byte[] encode(byte[] header, Schema schema, JsonNode json) {
        return encode(header, out -> write(schema, json, out));
    }

    public static byte[] encode(byte[] header, Content content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        bytes.writeBytes(header);
        try {
            Encoder out = EncoderFactory.get().binaryEncoder(bytes, null);
            content.writeTo(out);
            out.flush();
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return bytes.toByteArray();
    }

    /** Writes what stands for a field that has no value. */
    public static void writeAbsent(Schema.Field field, Encoder out) throws IOException {
        write(field.schema(), valueOrDefault(field, MissingNode.getInstance()), out);
    }

    public static void write(Schema schema, JsonNode json, Encoder out) throws IOException {
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    write(field.schema(), valueOrDefault(field, json.path(field.name())), out);
                }
            }
            case UNION -> {
                out.writeIndex(isAbsent(json) ? 0 : 1);
                if (!isAbsent(json)) {
                    write(schema.getTypes().get(1), json, out);
                }
            }
            case ARRAY -> {
                out.writeArrayStart();
                out.setItemCount(json.size());
                for (JsonNode item : json) {
                    out.startItem();
                    write(schema.getElementType(), item, out);
                }
                out.writeArrayEnd();
            }
            case MAP -> {
                out.writeMapStart();
                out.setItemCount(json.size());
                for (Map.Entry<String, JsonNode> entry : json.properties()) {
                    out.startItem();
                    out.writeString(entry.getKey());
                    write(schema.getValueType(), entry.getValue(), out);
                }
                out.writeMapEnd();
            }
            case ENUM -> out.writeEnum(schema.getEnumOrdinal(json.asText()));
            case STRING -> out.writeString(json.asText());
            case BOOLEAN -> out.writeBoolean(json.booleanValue());
            case INT -> out.writeInt(json.decimalValue().intValueExact());
            case LONG ->
                out.writeLong(
                        json.isTextual()
                                ? Instant.parse(json.asText()).toEpochMilli()
                                : json.decimalValue().longValueExact());
            case DOUBLE -> out.writeDouble(json.doubleValue());
            case BYTES ->
                out.writeBytes(
                        schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
                                ? json.decimalValue()
                                        .setScale(decimal.getScale())
                                        .unscaledValue()
                                        .toByteArray()
                                : json.binaryValue());
            default -> throw new IllegalArgumentException(schema.getType() + " has no JSON form");
        }
    }

    private static JsonNode valueOrDefault(Schema.Field field, JsonNode value) {
        if (!isAbsent(value) || field.schema().isUnion() || field.schema().getType() == Schema.Type.ARRAY) {
            return value;
        } else if (!field.hasDefaultValue()) {
            throw new IllegalArgumentException("the field " + field.name() + " is missing");
        }
        return Accessor.defaultValue(field);
    }

    private static boolean isAbsent(JsonNode json) {
        return json.isMissingNode() || json.isNull();
    }
}
