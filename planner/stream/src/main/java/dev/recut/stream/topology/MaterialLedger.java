package dev.recut.stream.topology;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.schemas.Codec;
import dev.recut.schemas.Topics;
import dev.recut.stream.journal.HashChain;
import dev.recut.stream.journal.JournalWriter;
import dev.recut.stream.journal.PublishedRecords;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/** A material's ledger within a stream task: it turns each decision into rows of the store and outgoing records. */
final class MaterialLedger {
    private final Topics topics;
    private final StoredBook stored;
    private final Ledger ledger;
    private final PlannerMetrics meters;
    private final String material;
    private final JournalWriter journal;
    private final List<KeyValue<String, OutgoingRecord>> outgoing = new ArrayList<>();

    MaterialLedger(
            String material,
            StoredBook stored,
            List<Object> values,
            Topics topics,
            WindowTiming pace,
            PlannerMetrics meters) {
        this.material = material;
        this.stored = stored;
        this.topics = topics;
        this.meters = meters;
        journal = new JournalWriter(
                material,
                values.stream()
                        .filter(HashChain.class::isInstance)
                        .map(HashChain.class::cast)
                        .findAny()
                        .orElse(HashChain.START));
        ledger = new Ledger(Book.restore(material, stored, values), pace, this::decided);
    }

    long nextTick(long now) {
        ledger.advance(now);
        return ledger.nextTick();
    }

    /** Makes one decision, and returns its records. If that throws, nothing was stored and this instance is spoiled. */
    List<KeyValue<String, OutgoingRecord>> decide(Consumer<Ledger> decision) {
        decision.accept(ledger);
        journal.finish().forEach(entry -> send(topics.journal(), material, Codec.encode(entry)));
        publishJobs();
        List<KeyValue<String, OutgoingRecord>> records = List.copyOf(outgoing);

        outgoing.clear();
        return records;
    }

    /** Stores the decision just made. */
    void commit() {
        stored.commit(journal.chain());
    }

    private void decided(Fact fact, long at) {
        Book book = ledger.book();
        PublishedRecords.onPlans(fact, journal.add(fact, at), at, book)
                .forEach(record -> send(topics.plans(), material, record));
        if (fact instanceof Fact.SolveRequested requested) {
            SolveMessages.pack(requested.request(), SolveRequest.of(book))
                    .forEach(part -> send(topics.solveRequests(), material, part));
        } else if (fact instanceof Fact.Rejected rejected) {
            send(
                    topics.rejections(),
                    material,
                    PublishedRecords.rejection(
                            material,
                            rejected.eventId(),
                            at,
                            rejected.receipt().origin(),
                            rejected.reason(),
                            rejected.start()));
        }
        meters.record(fact, at, book);
    }

    private void publishJobs() {
        Book book = ledger.book();
        Set<String> jobs = new LinkedHashSet<>();
        for (StoredBook.Row row : stored.changedRows()) {
            if (row.table() == StoreTable.JOB) {
                jobs.add(row.id());
            } else if (row.table() == StoreTable.CLAIM) {
                send(
                        topics.jobs(),
                        PublishedRecords.key(material, "claim", row.id()),
                        book.claim(row.id())
                                .map(claim -> PublishedRecords.openClaim(material, claim))
                                .orElse(null));
            }
        }
        for (String id : jobs) {
            send(
                    topics.jobs(),
                    PublishedRecords.key(material, "job", id),
                    book.job(id)
                            .map(job -> PublishedRecords.openJob(material, job))
                            .orElse(null));
        }
    }

    private void send(String topic, String key, byte @Nullable [] value) {
        if (value != null && value.length > Topics.MAX_RECORD_BYTES - 4096) {
            // The producer would fail the whole stream thread on it, again and again.
            throw new IllegalStateException("a record of " + value.length + " bytes is too large for " + topic);
        }
        outgoing.add(KeyValue.pair(key, new OutgoingRecord(topic, value)));
    }
}
