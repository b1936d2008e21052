package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ingest.sync.BaselineTracker;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.fact.Fact;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.Decision;
import dev.recut.stream.journal.JournalReplay;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a material's book does not keep, written to the tables as its journal is replayed. */
public final class MaterialHistory {
    final Book book;
    final OrderRecords orderRecords;
    final StockRecords stockRecords;
    final JobRecords jobRecords;
    final ListRecords listRecords;
    final OutcomeRecords outcomes;
    final BaselineTracker baselines;
    final PlanHistory plans;

    private final JournalReplay replay;
    private final boolean ofConsole;
    private final JournalReplay.Observer observer;

    MaterialHistory(
            Database db,
            JournalReplay replay,
            BaselineTracker.Stored lists,
            PlanHistory.Stored latest,
            boolean ofConsole) {
        this.replay = replay;
        this.ofConsole = ofConsole;
        book = replay.book();
        orderRecords = new OrderRecords(db, book);
        stockRecords = new StockRecords(db, book);
        jobRecords = new JobRecords(db, book);
        listRecords = new ListRecords(db, book);
        outcomes = new OutcomeRecords(db, book);
        baselines = new BaselineTracker(book, lists, orderRecords);
        plans = new PlanHistory(db, replay, latest);
        List<JournalReplay.Observer> parts = new ArrayList<>(List.of(
                orderRecords, stockRecords, new LotRecords(db, book.material()), jobRecords, listRecords, outcomes));
        if (ofConsole) {
            parts.add(plans);
        }
        observer = new JournalReplay.Observer() {
            @Override
            public void before(Fact fact, JournalEntry entry) {
                baselines.note(fact, entry.getAt());
                parts.forEach(part -> part.before(fact, entry));
            }

            @Override
            public void after(Fact fact, JournalEntry entry) {
                parts.forEach(part -> part.after(fact, entry));
                if (fact instanceof Fact.RoundBegan round) {
                    round.materials()
                            .forEach(material ->
                                    db.update("REPLACE INTO rounds VALUES (?, ?)", material, round.round()));
                }
            }
        };
    }

    void accept(Decision decision, boolean catchingUp) {
        plans.catchingUp = catchingUp;
        long revision = book.revision();
        replay.accept(decision, observer);
        if (ofConsole && book.revision() > revision) {
            plans.revisedAt(decision.offset());
        }
    }

    /** The first rejections after an entry of the journal, oldest first. */
    public List<JsonNode> rejections(long after, int most) {
        return outcomes.rejections(after, most);
    }

    /** The grant that the event with this id made, or reported on. */
    public Optional<Grant> grantOfEvent(String id) {
        return jobRecords.grant(id).or(() -> jobRecords.grantOfReport(id));
    }

    /** The latest since a moment, newest first. */
    public List<LostPin> lostPins(Instant since) {
        return jobRecords.lostPins(since);
    }

    /** How many of a job's repeats were ever granted. */
    public long granted(String job) {
        return jobRecords.granted(job);
    }

    /** An order in any state, as it stands at this moment. The caller holds the material's lock. */
    Optional<OrderStatus> status(String id, Instant now) {
        return orderRecords
                .line(id)
                .map(line -> OrderStatus.of(line, orderRecords.cut(id), orderRecords.rules(), book, now));
    }
}
