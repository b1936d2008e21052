package dev.recut.stream.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.fact.Encoding;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Publication;
import dev.recut.model.json.Binder;
import dev.recut.model.json.Json;
import dev.recut.model.json.ModelBinder;
import dev.recut.schemas.Codec;
import dev.recut.schemas.Topics;
import dev.recut.schemas.avro.Rejection;
import dev.recut.schemas.wire.AvroToJson;
import dev.recut.schemas.wire.JsonToAvro;
import dev.recut.schemas.wire.RegistryFraming;
import dev.recut.schemas.wire.SchemaVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The bytes on the output topics. The planner publishes them, and the audit expects them. */
public final class PublishedRecords {
    /** How the plans and jobs topics themselves are written. */
    public static final Publication AVRO = new Publication(Encoding.AVRO, SchemaVersion.CURRENT, "", 0, 0);

    /** Writes a record that holds jobs or claims, with those just as the JSON topics have them. */
    public static final Binder BINDER = Binder.PLAIN
            .finishing(
                    Published.OpenClaim.class, (claim, json) -> json.removeAll().setAll(json(claim.json())))
            .finishing(
                    CompleteJob.class,
                    (job, json) -> json.removeAll()
                            .setAll(json(new Published.OpenJob("", job).json()).withObjectProperty("job")));

    /** A revision above this size is split, so that clients with default limits can pass its parts on. */
    private static final int PART_BYTES = 900_000;

    /** Leaves room for a record's key and framing. */
    private static final int MOST_BYTES = Topics.MAX_RECORD_BYTES - 4096;

    /** What a piece can be cut without. The ledger adopts only jobs that fit a record without these. */
    private static final List<String> DESCRIPTIONS = List.of("notes", "project", "banding");

    private static final List<String> LISTS =
            List.of("withdrawn", "changed", "added", "shortfall", "late", "causes", "cuttingOrder");

    /** Takes one value of a plans topic, with the record that it is, or is a part of. */
    public interface Receiver {
        void accept(Publication publication, Published record, byte[] value);
    }

    private PublishedRecords() {}

    /** What goes on the plans topics for a fact that the book has just applied, from journal entry {@code sequence}. */
    public static void onPlans(Fact fact, long sequence, long at, Book book, Receiver receiver) {
        if (fact instanceof Fact.PublicationsSet
                && book.revision() > 0
                && book.rules().isPresent()) {
            Published whole = PlanRecords.wholePlan(sequence, at, book);
            begun(book).forEach(publication -> onPlans(publication, whole, receiver));
        }
        for (Published record : PlanRecords.of(fact, sequence, at, book)) {

            book.publications().forEach(publication -> onPlans(publication, record, receiver));
        }
    }

    /** The publications that the fact just applied has started. */
    public static List<Publication> begun(Book book) {
        return book.publications().stream()
                .filter(each -> !book.formerPublications().contains(each))
                .toList();
    }

    /** The value of an open job or claim on a jobs topic. */
    public static byte[] onJobs(Publication publication, Published record) {
        return plain(publication, record)
                .orElseGet(() -> fitted(
                        record.json(),
                        job -> encode(publication, SchemaVersion.ANY_ON_JOBS, publication.jobsSchemaId(), job)));
    }

    /** Empty unless the record is wanted in single-object Avro, and needs neither splitting nor shortening. Those work on its JSON. */
    private static Optional<byte[]> plain(Publication publication, Published record) {
        return publication.encoding() != Encoding.AVRO
                ? Optional.empty()
                : Optional.of(RecordToAvro.encode(
                                SchemaVersion.of(record.getClass().getSimpleName(), publication.version()), record))
                        .filter(value -> value.length <= PART_BYTES);
    }

    /** The record, less as many of the {@link #DESCRIPTIONS} as keep a topic from taking it. */
    private static byte[] fitted(ObjectNode record, Function<ObjectNode, byte[]> encoder) {
        byte[] value = encoder.apply(record);
        for (int shed = 1; shed <= DESCRIPTIONS.size() && value.length > MOST_BYTES; shed++) {
            value = encoder.apply(withoutOnPieces(record.deepCopy(), DESCRIPTIONS.subList(0, shed)));
        }
        return value;
    }

    private static <T extends JsonNode> T withoutOnPieces(T json, List<String> fields) {
        json.path("pieces").forEach(piece -> ((ObjectNode) piece).remove(fields));
        json.forEach(child -> withoutOnPieces(child, fields));
        return json;
    }

    /** The record as a reader of its current version in JSON gets it, with every list and default. */
    public static ObjectNode json(ObjectNode record) {
        return withBlocksAmongPieces(json(record, SchemaVersion.CURRENT));
    }

    /** The value on the rejections topic. {@code material} is null for an input about a machine. */
    public static byte[] rejection(@Nullable String material, Fact.Rejected rejected, long at) {
        return Codec.encode(new Rejection(
                material,
                rejected.eventId(),
                Instant.ofEpochMilli(at),
                rejected.receipt().origin(),
                rejected.reason(),
                rejected.start(),
                rejected.correlationId()));
    }

    private static void onPlans(Publication publication, Published record, Receiver receiver) {
        plain(publication, record)
                .map(List::of)
                .orElseGet(() -> parts(
                        record.json(),
                        part -> encode(publication, SchemaVersion.ANY_ON_PLANS, publication.plansSchemaId(), part)))
                .forEach(value -> receiver.accept(publication, record, value));
    }

    private static byte[] encode(Publication publication, String topicsType, int schemaId, ObjectNode record) {
        return switch (publication.encoding()) {
            case AVRO -> SchemaVersion.of(type(record), publication.version()).encode(record);
            case JSON ->
                Json.text(withBlocksAmongPieces(json(record, publication.version())))
                        .getBytes(UTF_8);
            case REGISTRY ->
                JsonToAvro.encode(
                        RegistryFraming.header(schemaId),
                        SchemaVersion.of(topicsType, publication.version()).schema(),
                        json(record, publication.version()));
        };
    }

    private static ObjectNode json(ObjectNode record, int version) {
        Schema schema = SchemaVersion.of(type(record), version).schema();
        try {
            return AvroToJson.decode(schema, JsonToAvro.encode(new byte[0], schema, record), 0);
        } catch (IOException justWritten) {
            throw new UncheckedIOException(justWritten);
        }
    }

    /** JSON has a strip's blocks where plans have them: at the end of its pieces. */
    public static <T extends JsonNode> T withBlocksAmongPieces(T json) {
        json.forEach(PublishedRecords::withBlocksAmongPieces);
        if (json instanceof ObjectNode strip) {
            ModelBinder.putBlocksAmongPieces(strip);
        }
        return json;
    }

    /** The values that a record comes as: one, or for a large revision several. */
    public static List<byte[]> parts(ObjectNode record, Function<ObjectNode, byte[]> encoder) {
        byte[] single = encoder.apply(record);
        if (single.length <= PART_BYTES) {
            return List.of(single);
        } else if (!record.has("revision")) {
            return List.of(fitted(record, encoder));
        }
        List<Map.Entry<String, JsonNode>> items = new ArrayList<>();
        LISTS.forEach(list -> record.path(list).forEach(item -> items.add(Map.entry(list, item))));
        ObjectNode common = Json.object().setAll(record);
        List<ObjectNode> parts = new ArrayList<>();
        split(common.without(LISTS), items, encoder, parts);
        return IntStream.range(0, parts.size())
                .mapToObj(
                        index -> fitted(parts.get(index).put("part", index + 1).put("parts", parts.size()), encoder))
                .toList();
    }

    private static void split(
            ObjectNode common,
            List<Map.Entry<String, JsonNode>> items,
            Function<ObjectNode, byte[]> encoder,
            List<ObjectNode> parts) {
        ObjectNode part = common.deepCopy();
        items.forEach(item -> part.withArray(item.getKey()).add(item.getValue()));
        if (items.size() <= 1 || encoder.apply(part).length <= PART_BYTES) {
            parts.add(part);
        } else {
            split(common, items.subList(0, items.size() / 2), encoder, parts);
            split(common, items.subList(items.size() / 2, items.size()), encoder, parts);
        }
    }

    private static String type(ObjectNode record) {
        return record.path("type").asText();
    }
}
