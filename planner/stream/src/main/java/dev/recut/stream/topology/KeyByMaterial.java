package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Limits;
import dev.recut.schemas.Codec;
import dev.recut.schemas.Topics;
import dev.recut.schemas.avro.Rejection;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.RegistryWaitNotice;
import dev.recut.stream.cluster.SenderHeader;
import dev.recut.stream.registry.SchemaId;
import dev.recut.stream.registry.SchemaRegistry;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Keys each input by the material in its payload, since producers in other languages hash keys differently. What
 * names no material becomes a rejection, with no key. All events of machines get one key, the allotter's.
 */
final class KeyByMaterial extends ContextualProcessor<byte[], byte[], String, OutgoingRecord> {
    static final String ORIGIN = "recut.origin";

    /** So that a long backlog cannot outlast a transaction. */
    private static final int RELEASED_AT_ONCE = 500;

    private final Topics topics;
    private final SchemaRegistry registry;
    private final PlannerMetrics meters;

    /** Null with the built-in registry, which never keeps an input waiting. */
    private @Nullable HeldInputs held;

    /** Below any count, since an earlier owner of the partition may have left another. */
    private long announced = -1;

    KeyByMaterial(Topics topics, SchemaRegistry registry, PlannerMetrics meters) {
        this.topics = topics;
        this.registry = registry;
        this.meters = meters;
    }

    static boolean needsStore(SchemaRegistry registry) {
        return !registry.equals(SchemaRegistry.BUILT_IN);
    }

    @Override
    public void init(ProcessorContext<String, OutgoingRecord> context) {
        super.init(context);
        held = needsStore(registry) ? new HeldInputs(context.getStateStore(HeldInputs.STORE)) : null;

        context.schedule(CommitPolicy.TICK, PunctuationType.WALL_CLOCK_TIME, now -> {
            if (held != null) {
                held.release(input -> pass(input.value().array(), input.origin(), input.sender()), RELEASED_AT_ONCE);
                announce(held.size(), now);
            }
            CommitPolicy.requestIfDue(context);
        });
    }

    @Override
    public void close() {
        CommitPolicy.closed();
    }

    private void announce(long waiting, long now) {
        if (waiting != announced) {
            announced = waiting;
            var notice = new OutgoingRecord(
                    InternalTopics.setAside(topics), StoredJson.bytes(new RegistryWaitNotice(waiting)));
            context()
                    .forward(new Record<>(
                            RegistryWaitNotice.KEY_START + context().taskId().partition(), notice, now));
            CommitPolicy.worked(context());
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata from = context().recordMetadata().orElseThrow();
        String origin = from.topic() + "/" + from.partition() + "@" + from.offset();
        byte[] bytes = record.value() == null ? new byte[0] : record.value();
        try {
            bytes = InputDecoder.framed(bytes, record.headers());
        } catch (InvalidInputException unreadable) {
            reject(bytes, origin, null, null, String.valueOf(unreadable.getMessage()));
            return;
        }
        String sender = SenderHeader.read(record.headers());
        if (held == null) {
            pass(bytes, origin, sender);
            return;
        }
        String queue = from.topic() + "/" + Arrays.hashCode(record.key());
        if ((held.holds(queue) && bytes.length <= Topics.MAX_EVENT_BYTES) || !pass(bytes, origin, sender)) {
            held.add(new HeldInputs.Input(queue, origin, sender, ByteBuffer.wrap(bytes)));
        }
    }

    /** Passes an input on or rejects it, unless the registry has yet to say what its schema is. */
    private boolean pass(byte[] input, String origin, @Nullable String sender) {
        byte[] bytes = input;
        String material = null;
        String eventId = null;
        String correlationId = null;
        String fault = "material: is missing or not a name. Give the material's id, in 1 to " + Limits.ID_LENGTH
                + " characters.";
        try {
            SchemaId id = SchemaId.read(input).orElse(null);
            if (id != null && input.length <= Topics.MAX_EVENT_BYTES) {
                CompletableFuture<Optional<Schema>> schema = registry.schema(id);
                if (!schema.isDone()) {
                    return false;
                }
                bytes = InputDecoder.unframe(input, id, schema.join().orElse(null));
            }
            JsonNode json = InputDecoder.head(bytes);
            material = InputDecoder.ledgerOf(json, bytes);
            eventId = InputDecoder.name(json, "eventId");
            correlationId = InputDecoder.name(json, "correlationId");
        } catch (InvalidInputException unreadable) {
            fault = String.valueOf(unreadable.getMessage());
        }
        if (material == null) {
            reject(input, origin, eventId, correlationId, fault);
            return true;
        }
        // The record's other headers are dropped: they could be of any size.
        Headers headers = new RecordHeaders().add(ORIGIN, origin.getBytes(UTF_8));
        SenderHeader.write(headers, sender);
        var event = new OutgoingRecord(InternalTopics.repartition(topics), bytes);
        context().forward(new Record<>(material, event, context().currentSystemTimeMs(), headers));
        CommitPolicy.worked(context());
        return true;
    }

    private void reject(
            byte[] input, String origin, @Nullable String eventId, @Nullable String correlationId, String fault) {
        long now = context().currentSystemTimeMs();
        meters.unreadable();
        ByteBuffer start = ByteBuffer.wrap(input, 0, Math.min(input.length, Ledger.START_BYTES));
        byte[] rejection = Codec.encode(
                new Rejection(null, eventId, Instant.ofEpochMilli(now), origin, fault, start, correlationId));
        context()
                .forward(new Record<String, OutgoingRecord>(
                        null, new OutgoingRecord(topics.rejections(), rejection), now));
        CommitPolicy.worked(context());
    }
}
