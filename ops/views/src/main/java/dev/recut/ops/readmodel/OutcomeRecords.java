package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Receipt;
import dev.recut.ledger.fact.Fact;
import dev.recut.ops.readmodel.EventOutcome.State;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import dev.recut.stream.journal.PlanRecords;
import dev.recut.stream.journal.PublishedRecords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What became of each of a material's inputs. */
final class OutcomeRecords implements JournalReplay.Observer {
    private static final String SELECT =
            "SELECT event, state, reason, record FROM outcomes LEFT JOIN answers ON answer = id WHERE material = ? AND ";

    private final Database db;
    private final Book book;
    /** The pins that the revision to come publishes, with the id of the job of each. */
    private final Map<Fact.Accepted, String> pins = new LinkedHashMap<>();

    OutcomeRecords(Database db, Book book) {
        this.db = db;
        this.book = book;
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        if (fact instanceof Fact.Accepted accepted) {
            Change change = accepted.event().change();
            note(
                    accepted.event().eventId(),
                    accepted.receipt(),
                    change instanceof Change.JobClaimed ? State.GRANTED : State.ACCEPTED,
                    "",
                    change instanceof Change.OfFloor ? PlanHistory.published(fact, entry, book) : null);
            if (change instanceof Change.JobPinned pin) {
                pins.put(
                        accepted,
                        pin.jobId() != null
                                ? pin.jobId()
                                : book.state().counters().jobId(1));
            }
        } else if (fact instanceof Fact.Revised) {
            pins.forEach((pin, job) -> PlanRecords.openJob(book, job)
                    .ifPresent(open -> note(pin.event().eventId(), pin.receipt(), State.ACCEPTED, "", open.json())));
            pins.clear();
        } else if (fact instanceof Fact.BatchTaken batch) {
            note(batch.id(), batch.receipt(), State.ACCEPTED, "", null);
        } else if (fact instanceof Fact.Deferred deferred) {
            note(deferred.event().eventId(), deferred.receipt(), State.WAITING, "", null);
        } else if (fact instanceof Fact.ClaimRefused refused) {
            note(
                    refused.event().eventId(),
                    refused.receipt(),
                    State.REFUSED,
                    refused.reason(),
                    PlanHistory.published(fact, entry, book));
        } else if (fact instanceof Fact.Rejected rejected) {
            ObjectNode record = Codec.toJson(PublishedRecords.rejection(
                    book.material(), rejected, entry.getAt().toEpochMilli()));
            if (rejected.eventId() != null) {
                note(rejected.eventId(), rejected.receipt(), State.REJECTED, rejected.reason(), record);
            }
            db.update(
                    "INSERT INTO rejections VALUES (?, ?, ?)",
                    book.material(),
                    entry.getSequence(),
                    record.deepCopy().put("sequence", entry.getSequence()));
        }
    }

    private void note(String event, Receipt receipt, State state, String reason, @Nullable ObjectNode answer) {
        if (answer != null) {
            db.update("INSERT INTO answers (record) VALUES (?)", answer);
        }
        db.update(
                "REPLACE INTO outcomes VALUES (?, ?, ?, ?, ?, iif(?, last_insert_rowid(), NULL))",
                book.material(),
                event,
                receipt.digest(),
                state.name(),
                reason,
                answer != null);
    }

    Optional<EventOutcome> of(Sent input) {
        return db.first(
                SELECT + "event = ? AND digest = ?", OutcomeRecords::read, book.material(), input.id(), input.digest());
    }

    List<EventOutcome> startingWith(String id) {
        return db.query(
                SELECT + "event BETWEEN ? AND ? ORDER BY event",
                OutcomeRecords::read,
                book.material(),
                id,
                id + Database.LAST);
    }

    private static EventOutcome read(ResultSet row) throws SQLException {
        State state = State.valueOf(row.getString(2));
        ObjectNode answer = Database.json(row, 4, ObjectNode.class);
        return new EventOutcome(
                row.getString(1),
                state,
                row.getString(3),
                answer == null || state == State.REJECTED ? answer : PublishedRecords.json(answer));
    }

    List<JsonNode> rejections(long after, int most) {
        return db.query(
                "SELECT record FROM rejections WHERE material = ? AND entry > ? ORDER BY entry LIMIT ?",
                Database.json(JsonNode.class),
                book.material(),
                after,
                most);
    }
}
