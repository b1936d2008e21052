package dev.recut.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.Encoder;

/**
 * Turns plain JSON into Avro and back by walking the schema, so that the two forms of a record cannot drift apart.
 * Unions are optional fields: null, then one other type.
 */
final class Transcoding {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Transcoding() {}

    static void write(Schema schema, JsonNode json, Encoder out) throws IOException {
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    writeField(field, json.path(field.name()), out);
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

    private static void writeField(Schema.Field field, JsonNode value, Encoder out) throws IOException {
        Schema.Type type = field.schema().getType();
        if (isAbsent(value) && type != Schema.Type.UNION && type != Schema.Type.ARRAY) {
            throw new IllegalArgumentException("the field " + field.name() + " is missing");
        }
        write(field.schema(), value, out);
    }

    private static boolean isAbsent(JsonNode json) {
        return json.isMissingNode() || json.isNull();
    }

    /** {@code limit} is the size of the whole input: a damaged length is refused before memory is taken for it. */
    static ObjectNode readRecord(Schema schema, Decoder in, int limit) throws IOException {
        ObjectNode record = NODES.objectNode().put("type", schema.getName());
        return readFields(schema, in, limit, record);
    }

    private static ObjectNode readFields(Schema schema, Decoder in, int limit, ObjectNode record) throws IOException {
        for (Schema.Field field : schema.getFields()) {
            JsonNode value = read(field.schema(), in, limit);
            if (!value.isNull()) {
                record.set(field.name(), value);
            }
        }
        return record;
    }

    private static JsonNode read(Schema schema, Decoder in, int limit) throws IOException {
        return switch (schema.getType()) {
            case RECORD -> readFields(schema, in, limit, NODES.objectNode());
            case UNION -> read(schema.getTypes().get(in.readIndex()), in, limit);
            case ARRAY -> {
                ArrayNode items = NODES.arrayNode();
                for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
                    for (long item = 0; item < block; item++) {
                        items.add(read(schema.getElementType(), in, limit));
                    }
                }
                yield items;
            }
            case NULL -> NODES.nullNode();
            case ENUM -> NODES.textNode(schema.getEnumSymbols().get(in.readEnum()));
            case STRING ->
                NODES.textNode(StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes(in, limit)))
                        .toString());
            case BOOLEAN -> NODES.booleanNode(in.readBoolean());
            case INT -> NODES.numberNode(in.readInt());
            case LONG ->
                schema.getLogicalType() == null
                        ? NODES.numberNode(in.readLong())
                        : NODES.textNode(Instant.ofEpochMilli(in.readLong()).toString());
            case DOUBLE -> {
                double value = in.readDouble();
                yield Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : NODES.textNode("" + value);
            }
            case BYTES ->
                schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
                        ? plain(new BigDecimal(new BigInteger(bytes(in, 32)), decimal.getScale()))
                        : NODES.binaryNode(bytes(in, limit));
            default -> throw new IllegalArgumentException(schema.getType() + " has no JSON form");
        };
    }

    private static JsonNode plain(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return DecimalNode.valueOf(stripped.scale() < 0 ? stripped.setScale(0) : stripped);
    }

    private static byte[] bytes(Decoder in, int limit) throws IOException {
        long length = in.readLong();
        if (length < 0 || length > limit) {
            throw new IOException("a length of " + length);
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }
}
