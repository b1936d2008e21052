package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.decide.Ledger;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Limits;
import dev.recut.stream.journal.PublishedRecords;
import java.nio.ByteBuffer;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Keys each input by the material in its payload, since producers in other languages hash keys differently. What
 * names no material becomes a rejection, with no key.
 */
final class KeyByMaterial extends ContextualProcessor<byte[], byte[], String, byte[]> {
    static final String ORIGIN = "recut.origin";

    private final PlannerMetrics meters;

    KeyByMaterial(PlannerMetrics meters) {
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        super.init(context);
        context.schedule(CommitPolicy.TICK, PunctuationType.WALL_CLOCK_TIME, now -> CommitPolicy.requestIfDue(context));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        String origin = context()
                .recordMetadata()
                .map(from -> from.topic() + "/" + from.partition() + "@" + from.offset())
                .orElse("");
        byte[] bytes = record.value() == null ? new byte[0] : record.value();
        long now = context().currentSystemTimeMs();
        String material = null;
        String eventId = null;
        String fault = "material: is missing or not a name. Give the material's id, in 1 to " + Limits.ID_LENGTH
                + " characters.";
        try {
            JsonNode json = InputDecoder.json(bytes);
            material = InputDecoder.name(json, "material");
            eventId = InputDecoder.name(json, "eventId");
        } catch (InvalidInputException unreadable) {
            fault = String.valueOf(unreadable.getMessage());
        }
        // The sender's headers are dropped: they could be of any size.
        if (material != null) {
            context()
                    .forward(new Record<>(
                            material, bytes, now, new RecordHeaders().add(ORIGIN, origin.getBytes(UTF_8))));
        } else {
            meters.unreadable();
            ByteBuffer start = ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, Ledger.START_BYTES));
            context()
                    .forward(new Record<String, byte[]>(
                            null, PublishedRecords.rejection(null, eventId, now, origin, fault, start), now));
        }
        CommitPolicy.worked();
    }
}
