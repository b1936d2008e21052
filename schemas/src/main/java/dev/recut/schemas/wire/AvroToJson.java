package dev.recut.schemas.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads Avro as plain JSON by walking the writer's schema, which may be anyone's. A damaged length or count is refused
 * before memory is taken for it.
 */
public final class AvroToJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final int DEEPEST = 64;
    private static final int LONGEST_DECIMAL = 32;

    private final BinaryDecoder in;
    private final int size;
    /** Nulls and empty records take no bytes, so the size alone does not limit how many values there are. */
    private long valuesLeft;

    private AvroToJson(byte[] bytes, int offset) {
        in = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
        size = bytes.length;
        valuesLeft = 4L * size + 1000;
    }

    /**
     * The record from the offset on, with decimals as numbers and no null fields. Its {@code type} is the schema's name,
     * unless it has a field of that name.
     *
     * @throws IOException if the bytes are not exactly one such record
     */
    public static ObjectNode decode(Schema schema, byte[] bytes, int offset) throws IOException {
        try {
            var reader = new AvroToJson(bytes, offset);
            ObjectNode record = reader.fields(schema, 0, NODES.objectNode().put("type", schema.getName()));
            if (!reader.in.isEnd()) {
                throw new IOException("bytes follow the record");
            }
            return record;
        } catch (RuntimeException damage) {
            throw new IOException(damage);
        }
    }

    private ObjectNode fields(Schema schema, int depth, ObjectNode record) throws IOException {
        for (Schema.Field field : schema.getFields()) {
            JsonNode value = read(field.schema(), depth + 1);
            if (!value.isNull()) {
                record.set(field.name(), value);
            }
        }
        return record;
    }

    private JsonNode read(Schema schema, int depth) throws IOException {
        if (depth > DEEPEST || --valuesLeft < 0) {
            throw new IOException("too many values");
        }
        LogicalType logical = schema.getLogicalType();
        return switch (schema.getType()) {
            case RECORD -> fields(schema, depth, NODES.objectNode());
            case UNION -> read(schema.getTypes().get(in.readIndex()), depth);
            case ARRAY -> {
                ArrayNode items = NODES.arrayNode();
                for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
                    for (long item = 0; item < block; item++) {
                        items.add(read(schema.getElementType(), depth + 1));
                    }
                }
                yield items;
            }
            case MAP -> {
                ObjectNode entries = NODES.objectNode();
                for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
                    for (long item = 0; item < block; item++) {
                        entries.set(text(), read(schema.getValueType(), depth + 1));
                    }
                }
                yield entries;
            }
            case NULL -> NODES.nullNode();
            case ENUM -> NODES.textNode(schema.getEnumSymbols().get(in.readEnum()));
            case STRING -> NODES.textNode(text());
            case BOOLEAN -> NODES.booleanNode(in.readBoolean());
            case INT ->
                logical instanceof LogicalTypes.Date
                        ? NODES.textNode(LocalDate.ofEpochDay(in.readInt()).toString())
                        : NODES.numberNode(in.readInt());
            case LONG -> whole(in.readLong(), logical);
            // Jackson's digits are the same on every JDK, which those of Double.toString are not.
            case FLOAT -> floating(NumberOutput.toString(in.readFloat(), true));
            case DOUBLE -> floating(NumberOutput.toString(in.readDouble(), true));
            case BYTES, FIXED -> {
                long length = schema.getType() == Schema.Type.FIXED ? schema.getFixedSize() : in.readLong();
                yield logical instanceof LogicalTypes.Decimal decimal
                        ? plain(new BigDecimal(new BigInteger(bytes(length, LONGEST_DECIMAL)), decimal.getScale()))
                        : NODES.binaryNode(bytes(length, size));
            }
        };
    }

    private static JsonNode whole(long value, @Nullable LogicalType logical) {
        if (logical instanceof LogicalTypes.TimestampMillis) {
            return NODES.textNode(Instant.ofEpochMilli(value).toString());
        }
        return logical instanceof LogicalTypes.TimestampMicros
                ? NODES.textNode(Instant.EPOCH.plus(value, ChronoUnit.MICROS).toString())
                : NODES.numberNode(value);
    }

    private static JsonNode floating(String digits) {
        return digits.equals("NaN") || digits.endsWith("Infinity")
                ? NODES.textNode(digits)
                : plain(new BigDecimal(digits));
    }

    private static JsonNode plain(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return DecimalNode.valueOf(stripped.scale() < 0 ? stripped.setScale(0) : stripped);
    }

    private String text() throws IOException {
        return UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes(in.readLong(), size)))
                .toString();
    }

    private byte[] bytes(long length, int limit) throws IOException {
        if (length < 0 || length > limit) {
            throw new IOException("a length of " + length);
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }
}
