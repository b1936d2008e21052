package dev.recut.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.schemas.avro.Recut;
import dev.recut.schemas.wire.AvroToJson;
import dev.recut.schemas.wire.GeneratedReader;
import dev.recut.schemas.wire.JsonToAvro;
import dev.recut.schemas.wire.SchemaVersion;
import dev.recut.schemas.wire.SingleObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.AvroTypeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Avro's single-object encoding for every record on the topics. A record's fingerprint names its schema, so no schema
 * registry is needed. Safe for any thread.
 */
public final class Codec {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Type(Schema schema, byte[] header, SpecificDatumWriter<SpecificRecord> writer) {}

    private static final List<Schema> SCHEMAS = SchemaVersion.SINGLE_OBJECTS.stream()
            .map(name -> Recut.PROTOCOL.getType(Recut.PROTOCOL.getNamespace() + "." + name))
            .toList();

    private static final Map<String, Type> BY_NAME = new HashMap<>();

    /** By fingerprint: the current schemas, and the others that a record has called for. */
    private static final Map<Long, Schema> WRITTEN_IN = new ConcurrentHashMap<>();

    private static final Map<Long, GeneratedReader<SpecificRecord>> READERS = new ConcurrentHashMap<>();

    static {
        for (Schema schema : SCHEMAS) {
            long fingerprint = SchemaNormalization.parsingFingerprint64(schema);
            WRITTEN_IN.put(fingerprint, schema);
            BY_NAME.put(
                    schema.getName(),
                    new Type(
                            schema,
                            SingleObject.header(fingerprint),
                            new SpecificDatumWriter<>(schema, GeneratedReader.DATA)));
        }
    }

    private Codec() {}

    /** The schema of each generated record that goes on a topic or into an export. */
    public static List<Schema> schemas() {
        return SCHEMAS;
    }

    /** Whether the bytes start as single-object encoding does. JSON never does. */
    public static boolean isAvro(byte[] bytes) {
        return SingleObject.isMarked(bytes);
    }

    /** The key of a record's schema on the topic {@link Topics#schemas}: its bytes 2 to 9 in hexadecimal. */
    public static String fingerprint(byte[] bytes) {
        return SingleObject.key(fingerprintOf(bytes));
    }

    /** Encodes one of the generated records. */
    public static byte[] encode(SpecificRecord record) {
        Type type = named(record.getSchema().getName());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        bytes.writeBytes(type.header());
        try {
            type.writer().write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return bytes.toByteArray();
    }

    /**
     * Decodes a record of this release or an earlier one.
     *
     * @throws UnreadableRecordException also for one of a later release
     */
    public static SpecificRecord decode(byte[] bytes) {
        return decode(bytes, fingerprint -> null);
    }

    /**
     * Decodes a record of any release. Fields that the generated class lacks are skipped, and those that the record lacks
     * get their defaults.
     *
     * @param published gives the JSON of the schema that has a {@link #fingerprint}, or null. It is asked once for each
     *     schema that this library does not hold
     * @throws UnreadableRecordException also for a type of record or a kind of material that came later. A reader may skip those
     */
    public static SpecificRecord decode(byte[] bytes, Function<String, @Nullable String> published) {
        Schema writer = writer(bytes, published);
        GeneratedReader<SpecificRecord> reader = READERS.computeIfAbsent(fingerprintOf(bytes), absent -> {
            Type type = BY_NAME.get(writer.getName());
            if (type == null) {
                throw new UnreadableRecordException(
                        writer.getName() + " is a type of record that a later Recut brought.");
            }
            return new GeneratedReader<>(writer, type.schema());
        });
        int start = SingleObject.HEADER_BYTES;
        BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
        try {
            SpecificRecord record = reader.read(null, decoder);
            if (!decoder.isEnd()) {
                throw new IOException("bytes follow the record");
            }
            return record;
        } catch (AvroTypeException unresolved) {
            throw new UnreadableRecordException(
                    "This " + writer.getName() + " has a value that a later Recut brought: " + unresolved.getMessage(),
                    unresolved);
        } catch (IOException | RuntimeException damage) {
            throw damaged(writer, damage);
        }
    }

    /** Encodes the record that {@code json} describes: its field {@code type} names the schema. */
    public static byte[] fromJson(JsonNode json) {
        return fromJson(json.path("type").asText(), json);
    }

    /** Encodes {@code json} as a record of this type. Fields that the type lacks are left out. */
    public static byte[] fromJson(String typeName, JsonNode json) {
        Type type = named(typeName);
        return JsonToAvro.encode(
                type.header(), type.schema(), json.has("job") ? withBlocksApart(json.deepCopy()) : json);
    }

    /** JSON has a strip's blocks among its pieces, where Avro cannot. */
    private static JsonNode withBlocksApart(JsonNode json) {
        if (json instanceof ObjectNode strip && strip.get("pieces") instanceof ArrayNode pieces) {
            pieces.valueStream()
                    .filter(part -> part.has("strips"))
                    .forEach(block -> strip.withArrayProperty("blocks").add(block));
            pieces.removeIf(part -> part.has("strips"));
        }
        json.forEach(Codec::withBlocksApart);
        return json;
    }

    /** A record as plain JSON: its schema's name as {@code type}, decimals as numbers, no null fields. */
    public static ObjectNode toJson(byte[] bytes) {
        return toJson(bytes, fingerprint -> null);
    }

    /** The same for a record of any release, with all the fields that it has. See {@link #decode(byte[], Function)}. */
    public static ObjectNode toJson(byte[] bytes, Function<String, @Nullable String> published) {
        Schema writer = writer(bytes, published);
        try {
            return AvroToJson.decode(writer, bytes, SingleObject.HEADER_BYTES);
        } catch (IOException damage) {
            throw damaged(writer, damage);
        }
    }

    private static Schema writer(byte[] bytes, Function<String, @Nullable String> published) {
        long fingerprint = fingerprintOf(bytes);
        Schema writer = WRITTEN_IN.get(fingerprint);
        if (writer == null) {
            writer = SchemaVersion.all()
                    .filter(version -> version.fingerprint() == fingerprint)
                    .map(SchemaVersion::schema)
                    .findAny()
                    .or(() -> Optional.ofNullable(published.apply(SingleObject.key(fingerprint)))
                            .map(Codec::parse))
                    .filter(schema -> SchemaNormalization.parsingFingerprint64(schema) == fingerprint)
                    .orElseThrow(() -> new UnreadableRecordException("No schema has the fingerprint "
                            + SingleObject.key(fingerprint) + ". Encode with one of Recut's schemas, unchanged."));
            WRITTEN_IN.put(fingerprint, writer);
        }
        return writer;
    }

    private static Schema parse(String json) {
        try {
            return new Schema.Parser().parse(json);
        } catch (AvroRuntimeException invalid) {
            throw new UnreadableRecordException(
                    "What is published under the record's fingerprint is no Avro schema.", invalid);
        }
    }

    private static Type named(String name) {
        Type type = BY_NAME.get(name);
        if (type == null) {
            throw new IllegalArgumentException("\"" + name + "\" is not a record that goes on a topic");
        }
        return type;
    }

    private static long fingerprintOf(byte[] bytes) {
        if (bytes.length < SingleObject.HEADER_BYTES || !isAvro(bytes)) {
            throw new UnreadableRecordException("The record is not in Avro's single-object encoding.");
        }
        return SingleObject.fingerprint(bytes);
    }

    private static UnreadableRecordException damaged(Schema schema, Exception cause) {
        return new UnreadableRecordException(
                "The Avro record is cut short or damaged: it does not fit its schema, " + schema.getName() + ".",
                cause);
    }
}
