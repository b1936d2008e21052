package dev.recut.ops.audit.released;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.json.Json;
import dev.recut.schemas.wire.SchemaVersion;
import dev.recut.stream.journal.PlanRecords;
import dev.recut.stream.journal.Published;
import dev.recut.stream.journal.PublishedRecords;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The plans topic as releases 0.1.0 and 0.2.0 wrote it: each record in its first version, and no job that requires a
 * feature, which that version cannot state.
 */
public final class FirstVersionRecords {
    private FirstVersionRecords() {}

    /** Gives each value that followed from a fact which the book has just applied, with its record. */
    public static void onPlans(Fact fact, long sequence, long at, Book book, BiConsumer<ObjectNode, byte[]> receiver) {
        for (Published published : PlanRecords.of(fact, sequence, at, book)) {
            ObjectNode record = published.json();
            if (!record.path("job").has("requires")) {
                SchemaVersion first = SchemaVersion.of(record.path("type").asText(), 1);
                PublishedRecords.parts(withPlainJobs(record, book), first::encode)
                        .forEach(value -> receiver.accept(record, value));
            }
        }
    }

    private static ObjectNode withPlainJobs(ObjectNode record, Book book) {
        ObjectNode plain = Json.object().setAll(record);
        for (String list : List.of("added", "changed", "cuttingOrder")) {
            plain.putArray(list)
                    .addAll(record.path(list)
                            .valueStream()
                            .filter(job -> book.job((job.isTextual() ? job : job.path("id")).asText())
                                    .orElseThrow()
                                    .requires()
                                    .isEmpty())
                            .toList());
        }
        return plain;
    }
}
