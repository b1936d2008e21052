package dev.recut.ops.readmodel;

import static java.util.Objects.requireNonNullElse;

import dev.recut.ingest.sync.Lineage;
import dev.recut.ingest.sync.OrderPast;
import dev.recut.ingest.value.Names;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.Completion;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A material's orders, open or closed: their state, project and lineage, and what has been cut for each. */
final class OrderRecords implements JournalReplay.Observer, OrderPast.Archive {
    private static final String PAST = "SELECT id, closed, lineage FROM orders WHERE material = ? AND ";

    /**
     * What is booked as cut for an order.
     *
     * @param pieces the good ones, which a coil's book knows only by area
     * @param at of the latest report, in epoch milliseconds; 0 if there is none
     */
    record Cut(long pieces, StockShare share, long at, List<CutPieces> jobs) {}

    private final Database db;
    private final Book book;
    private final String material;

    OrderRecords(Database db, Book book) {
        this.db = db;
        this.book = book;
        material = book.material();
    }

    @Override
    public void before(Fact fact, JournalEntry entry) {
        if (fact instanceof Fact.OrderRecalled recalled) {
            setState(recalled.line().order().id(), recalled.line().cancelled() ? "cancelled" : "open");
        } else if (fact instanceof Fact.Accepted accepted) {
            note(
                    accepted.event().eventId(),
                    accepted.event().change(),
                    entry.getAt().toEpochMilli());
        }
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {}

    private void note(String id, Change change, long at) {
        if (change instanceof Change.OrderSet set) {
            set(book.order(set.subject()).orElse(null), set.order());
        } else if (change instanceof Change.OrderCancelled
                && book.order(change.subject())
                        .filter(line -> line.claimed().signum() > 0)
                        .isPresent()) {
            // Any other is closed in the same decision.
            setState(change.subject(), "cancelled");
        } else if (change instanceof Change.JobCompleted report) {
            CutPieces.of(report, book, Instant.ofEpochMilli(at))
                    .forEach(cut -> db.update(
                            "REPLACE INTO cuts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                            material,
                            cut.order(),
                            id,
                            cut.job(),
                            cut.cutter(),
                            at,
                            cut.lot(),
                            cut.stock(),
                            cut.count(),
                            cut.spoiled()));
            add(book.state().claimAsCut(report), report, 1, at);
        } else if (change instanceof Change.ReportReversed) {
            Claim claim =
                    book.state().claim(book.report().claim()).from(book.report().stock());
            claim.cutting()
                    .job()
                    .orders()
                    .forEach(order -> db.update(
                            "DELETE FROM cuts WHERE material = ? AND id = ? AND report = ?",
                            material,
                            order,
                            change.subject()));
            add(claim, book.report().completion(), -1, 0);
        } else if (change instanceof Change.PiecesSpoiled spoiled) {
            add(spoiled.orderId(), -spoiled.count(), StockShare.NONE, 1, 0);
        } else if (change instanceof Change.MaterialDefined defined) {
            db.update("REPLACE INTO last_rules VALUES (?, ?)", material, defined.rules());
        }
    }

    private void set(@Nullable OrderLine line, Order order) {
        Order before = line == null ? null : line.order();
        if (line == null || line.cancelled() || !Objects.equals(line.order().project(), order.project())) {
            String project = order.project() == null ? null : Names.key(order.project());
            if (project != null) {
                db.update("INSERT OR IGNORE INTO projects VALUES (?, ?)", project, order.project());
            }
            db.update(
                    "INSERT INTO orders (material, id, family, state, project) VALUES (?1, ?2, ?3, 'open', (SELECT name FROM projects WHERE key = ?4))"
                            + " ON CONFLICT DO UPDATE SET state = 'open', project = excluded.project",
                    material,
                    order.id(),
                    OrderPast.familyOf(order.id()),
                    project);
        }
        db.later(() -> new SearchIndex(db).amend(material, before, order));
    }

    private void setState(String id, String state) {
        db.update("UPDATE orders SET state = ? WHERE material = ? AND id = ?", state, material, id);
    }

    private void add(Claim claim, Change.JobCompleted report, int sign, long at) {
        var done = new Completion(claim, report);
        StockShare.of(claim.cutting(), done, claim.repeatsOf(report))
                .forEach((order, share) -> add(order, done.goodPieces(order), share, sign, at));
    }

    private void add(String order, long pieces, StockShare share, int sign, long at) {
        db.update(
                "UPDATE orders SET pieces = max(0, pieces + ?), cost = max(0, cost + ?), unpriced = unpriced + ?,"
                        + " cut_at = max(cut_at, ?) WHERE material = ? AND id = ?",
                sign * pieces,
                sign * share.cost(),
                sign * share.unpriced(),
                at,
                material,
                order);
    }

    Cut cut(String order) {
        List<CutPieces> jobs = LotRecords.cutFor(material, order, db);
        return db.first(
                        "SELECT pieces, cost, unpriced, cut_at FROM orders WHERE material = ? AND id = ?",
                        row -> new Cut(
                                row.getLong(1), new StockShare(row.getDouble(2), row.getLong(3)), row.getLong(4), jobs),
                        material,
                        order)
                .orElseThrow();
    }

    /** As it stands, or as it left the book. */
    Optional<OrderLine> line(String id) {
        return book.order(id).or(() -> get(id).map(OrderPast::closed));
    }

    /** The first orders after an id that are in one of the states, by id. */
    List<OrderProgress> page(Set<String> states, String after, int most) {
        // The open ones are few among many, so they have an index of their own.
        return db
                .query(
                        "SELECT id FROM orders "
                                + (states.equals(Set.of("open"))
                                        ? "INDEXED BY open_orders WHERE state = 'open' AND"
                                        : "WHERE")
                                + " material = ? AND instr(?, state) AND id > ? ORDER BY id LIMIT ?",
                        row -> row.getString(1),
                        material,
                        String.join(" ", states),
                        after,
                        most)
                .stream()
                .map(id -> OrderProgress.of(line(id).orElseThrow(), book))
                .toList();
    }

    /** The latest rules, also of a material that was removed. It must have had some. */
    Rules rules() {
        return book.rules()
                .or(() -> db.first(
                        "SELECT rules FROM last_rules WHERE material = ?", Database.json(Rules.class), material))
                .orElseThrow();
    }

    @Override
    public Optional<OrderPast> get(String id) {
        return db.first(PAST + "id = ?", OrderRecords::past, material, id);
    }

    @Override
    public Collection<OrderPast> family(String key) {
        return db.query(PAST + "family = ?", OrderRecords::past, material, key);
    }

    private static OrderPast past(ResultSet row) throws SQLException {
        return new OrderPast(
                row.getString(1),
                Database.json(row, 2, OrderLine.class),
                requireNonNullElse(Database.json(row, 3, Lineage.class), Lineage.NONE));
    }

    @Override
    public void setLineage(String id, Lineage lineage) {
        db.update(
                "INSERT INTO orders (material, id, family, lineage) VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET lineage = ?4",
                material,
                id,
                OrderPast.familyOf(id),
                lineage);
    }

    @Override
    public void setClosed(OrderLine line) {
        db.update(
                "UPDATE orders SET state = ?, closed = ? WHERE material = ? AND id = ?",
                line.cancelled() ? "cancelled" : "finished",
                line,
                material,
                line.order().id());
    }
}
