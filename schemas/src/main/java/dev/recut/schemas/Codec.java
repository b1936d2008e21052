package dev.recut.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.schemas.avro.ClaimGranted;
import dev.recut.schemas.avro.ClaimRefused;
import dev.recut.schemas.avro.ClaimUpdated;
import dev.recut.schemas.avro.Exported;
import dev.recut.schemas.avro.ForecastSet;
import dev.recut.schemas.avro.Job;
import dev.recut.schemas.avro.JobClaimed;
import dev.recut.schemas.avro.JobCompleted;
import dev.recut.schemas.avro.JobReleased;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.schemas.avro.MaterialDefined;
import dev.recut.schemas.avro.OpenClaim;
import dev.recut.schemas.avro.OpenJob;
import dev.recut.schemas.avro.OrderAmended;
import dev.recut.schemas.avro.OrderCancelled;
import dev.recut.schemas.avro.OrderPlaced;
import dev.recut.schemas.avro.PlanRevised;
import dev.recut.schemas.avro.Rejection;
import dev.recut.schemas.avro.ReportReversed;
import dev.recut.schemas.avro.StockAmended;
import dev.recut.schemas.avro.StockCounted;
import dev.recut.schemas.avro.StockReceived;
import dev.recut.schemas.avro.StockWithdrawn;
import dev.recut.schemas.wire.AvroToJson;
import dev.recut.schemas.wire.JsonToAvro;
import dev.recut.schemas.wire.SchemaVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * Avro's single-object encoding for every record on the topics: two marker bytes, the schema's fingerprint, then
 * the record. The fingerprint tells the record's type, so no schema registry is needed. Safe for any thread.
 */
public final class Codec {
    private static final int HEADER_BYTES = 10;
    private static final short MARKER = 0x01C3;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Type(
            Schema schema,
            byte[] header,
            SpecificDatumReader<SpecificRecord> reader,
            SpecificDatumWriter<SpecificRecord> writer) {}

    private static final List<Schema> SCHEMAS = List.of(
            MaterialDefined.getClassSchema(),
            ForecastSet.getClassSchema(),
            OrderPlaced.getClassSchema(),
            OrderAmended.getClassSchema(),
            OrderCancelled.getClassSchema(),
            StockReceived.getClassSchema(),
            StockAmended.getClassSchema(),
            StockCounted.getClassSchema(),
            StockWithdrawn.getClassSchema(),
            JobClaimed.getClassSchema(),
            JobCompleted.getClassSchema(),
            JobReleased.getClassSchema(),
            ReportReversed.getClassSchema(),
            PlanRevised.getClassSchema(),
            ClaimGranted.getClassSchema(),
            ClaimRefused.getClassSchema(),
            ClaimUpdated.getClassSchema(),
            OpenJob.getClassSchema(),
            OpenClaim.getClassSchema(),
            Rejection.getClassSchema(),
            JournalEntry.getClassSchema(),
            Exported.getClassSchema());

    private static final Map<String, Type> BY_NAME = new HashMap<>();
    private static final Map<Long, Type> BY_FINGERPRINT = new HashMap<>();

    static {
        // Avro builds only classes that it was told to trust. This adds the generated package and nothing else.
        String generated = Job.class.getPackageName();
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getPackageName().equals(generated)));
        for (Schema schema : SCHEMAS) {
            long fingerprint = SchemaNormalization.parsingFingerprint64(schema);
            SpecificData data = SpecificData.getForSchema(schema);
            Type type = new Type(
                    schema,
                    header(fingerprint),
                    new SpecificDatumReader<>(schema, schema, data),
                    new SpecificDatumWriter<>(schema, data));
            BY_NAME.put(schema.getName(), type);
            BY_FINGERPRINT.put(fingerprint, type);
        }
    }

    private Codec() {}

    /** The schema of each generated class: the first version of its record. */
    public static List<Schema> schemas() {
        return SCHEMAS;
    }

    /** Whether the bytes start as single-object encoding does. JSON never does. */
    public static boolean isAvro(byte[] bytes) {
        return bytes.length >= 2 && littleEndian(bytes).getShort() == MARKER;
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
     * Decodes to one of the generated records.
     *
     * @throws UnreadableRecordException also for a later type or version, which a reader may skip
     */
    public static SpecificRecord decode(byte[] bytes) {
        long fingerprint = fingerprint(bytes);
        Type type = BY_FINGERPRINT.get(fingerprint);
        if (type == null) {
            throw unknown(fingerprint);
        }
        BinaryDecoder decoder =
                DecoderFactory.get().binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null);
        try {
            SpecificRecord record = type.reader().read(null, decoder);
            if (!decoder.isEnd()) {
                throw new IOException("bytes follow the record");
            }
            return record;
        } catch (IOException | RuntimeException damage) {
            throw damaged(type.schema(), damage);
        }
    }

    /**
     * Encodes the record that {@code json} describes: its field {@code type} names the schema. Of that it takes the
     * oldest version that has all the fields given, so that as many readers as can be understand it.
     */
    public static byte[] fromJson(JsonNode json) {
        String name = json.path("type").asText();
        Type first = BY_NAME.get(name);
        if (first != null && JsonToAvro.fieldsLeftOut(first.schema(), json) == 0) {
            return fromJson(name, json);
        }
        SchemaVersion version = Collections.min(
                SchemaVersion.of(name), Comparator.comparingInt(each -> JsonToAvro.fieldsLeftOut(each.schema(), json)));
        return JsonToAvro.encode(header(version.fingerprint()), version.schema(), json);
    }

    /** Encodes {@code json} in the first version of the type. Fields that this lacks are left out. */
    public static byte[] fromJson(String typeName, JsonNode json) {
        Type type = named(typeName);
        return JsonToAvro.encode(type.header(), type.schema(), json);
    }

    /** A record of any version as plain JSON: its schema's name as {@code type}, decimals as numbers, no null fields. */
    public static ObjectNode toJson(byte[] bytes) {
        long fingerprint = fingerprint(bytes);
        Type first = BY_FINGERPRINT.get(fingerprint);
        Schema schema = first != null
                ? first.schema()
                : SchemaVersion.all()
                        .filter(version -> version.fingerprint() == fingerprint)
                        .findAny()
                        .orElseThrow(() -> unknown(fingerprint))
                        .schema();
        try {
            return AvroToJson.decode(schema, bytes, HEADER_BYTES);
        } catch (IOException damage) {
            throw damaged(schema, damage);
        }
    }

    private static Type named(String name) {
        Type type = BY_NAME.get(name);
        if (type == null) {
            throw new IllegalArgumentException("\"" + name + "\" is not a record that goes on a topic");
        }
        return type;
    }

    private static byte[] header(long fingerprint) {
        return littleEndian(new byte[HEADER_BYTES])
                .putShort(MARKER)
                .putLong(fingerprint)
                .array();
    }

    private static long fingerprint(byte[] bytes) {
        if (bytes.length < HEADER_BYTES || !isAvro(bytes)) {
            throw new UnreadableRecordException("The record is not in Avro's single-object encoding.");
        }
        return littleEndian(bytes).getLong(2);
    }

    private static UnreadableRecordException unknown(long fingerprint) {
        return new UnreadableRecordException("No schema has the fingerprint " + Long.toHexString(fingerprint)
                + ". Encode with one of Recut's schemas, unchanged.");
    }

    private static UnreadableRecordException damaged(Schema schema, Exception cause) {
        return new UnreadableRecordException(
                "The Avro record is cut short or damaged: it does not fit its schema, " + schema.getName() + ".",
                cause);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
