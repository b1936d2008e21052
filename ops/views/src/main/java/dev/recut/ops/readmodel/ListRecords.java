package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ingest.sync.Origins;
import dev.recut.ingest.sync.SentList;
import dev.recut.ingest.sync.UndoLog;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The lists that a material has taken, and the steps by which each is undone. */
final class ListRecords implements JournalReplay.Observer, UndoLog.Archive {
    private static final int LISTED = 200;

    final UndoLog log;

    private final Database db;
    private final String material;

    ListRecords(Database db, Book book) {
        this.db = db;
        material = book.material();
        log = new UndoLog(book, this);
    }

    /** Of all materials, newest first. */
    static List<SentList> latest(Database db) {
        return db.query(
                """
            SELECT name, max(at), max(source), max(delivery), json_group_array(DISTINCT material), max(undone_at) >= max(at),
              (SELECT json_group_object(type, events)
               FROM (SELECT type, sum(events) AS events FROM lists WHERE name = list.name GROUP BY type)),
              (SELECT json_group_array(name) FROM list_files WHERE list_files.list = list.name)
            FROM lists AS list WHERE name IN (SELECT DISTINCT name FROM lists INDEXED BY lists_by_age ORDER BY at DESC LIMIT ?)
            GROUP BY name ORDER BY max(at) DESC""",
                row -> new SentList(
                        row.getString(1),
                        Instant.ofEpochMilli(row.getLong(2)),
                        row.getString(3),
                        row.getString(4),
                        new TreeSet<>(List.of(StoredJson.read(row.getBytes(8), String[].class))),
                        new TreeSet<>(List.of(StoredJson.read(row.getBytes(5), String[].class))),
                        StoredJson.read(row.getBytes(7), JsonNode.class)
                                .propertyStream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        count -> count.getValue().asLong(),
                                        Long::sum,
                                        TreeMap::new)),
                        row.getBoolean(6)),
                LISTED);
    }

    /** Those that have taken any of a list, by id. */
    static List<String> materialsOf(String list, Database db) {
        return db.query(
                "SELECT DISTINCT material FROM list_steps WHERE list = ? ORDER BY material",
                row -> row.getString(1),
                list);
    }

    @Override
    public void before(Fact fact, JournalEntry entry) {
        log.before(fact, entry.getAt());
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        log.after(fact);
        if (fact instanceof Fact.BatchTaken batch && batch.origin() != null) {
            Origin list = batch.origin();
            list.files()
                    .forEach(file -> db.update(
                            "REPLACE INTO list_files VALUES (?, ?)",
                            list.name(),
                            file.name().replaceFirst("(?s).*[/\\\\]", "")));
        } else if (fact instanceof Fact.Accepted accepted) {
            Origin list = Origins.ofList(accepted);
            long at = entry.getAt().toEpochMilli();
            if (list != null && list.action() == Origin.Action.UNDO) {
                db.update("UPDATE lists SET undone_at = ? WHERE name = ? AND material = ?", at, list.name(), material);
            } else if (list != null) {
                db.update("""
                    INSERT INTO lists VALUES (?1, ?2, ?3, 1, ?4, ?5, ?6, 0)
                    ON CONFLICT DO UPDATE SET events = events + 1, at = ?4, source = max(source, ?5), delivery = max(delivery, ?6)""", list.name(), material, accepted.event().type(), at, list.source(), list.delivery());
            }
        }
    }

    @Override
    public void add(String list, UndoLog.Step step) {
        db.update("INSERT INTO list_steps VALUES (?, ?, ?)", list, material, step);
    }

    @Override
    public List<UndoLog.Step> steps(String list) {
        return db.query(
                "SELECT step FROM list_steps WHERE list = ? AND material = ? ORDER BY rowid",
                Database.json(UndoLog.Step.class),
                list,
                material);
    }

    @Override
    public void count(String line, String list, long event) {
        db.update("REPLACE INTO stock_counts VALUES (?, ?, ?, ?)", material, line, list, event);
    }

    @Override
    public void takeBackCount(String line, String list) {
        db.update("DELETE FROM stock_counts WHERE material = ? AND line = ? AND list = ?", material, line, list);
    }

    @Override
    public boolean isCountedAfter(String line, long event) {
        return db.first(
                        "SELECT 1 FROM stock_counts WHERE material = ? AND line = ? AND event > ? LIMIT 1",
                        row -> true,
                        material,
                        line,
                        event)
                .isPresent();
    }

    @Override
    public BigDecimal drawn(String line) {
        return db.first(
                        "SELECT amount FROM stock_drawn WHERE material = ? AND line = ?",
                        row -> new BigDecimal(row.getString(1)),
                        material,
                        line)
                .orElse(BigDecimal.ZERO);
    }

    @Override
    public void draw(String line, BigDecimal amount) {
        db.later(() -> db.update(
                "REPLACE INTO stock_drawn VALUES (?, ?, ?)",
                material,
                line,
                drawn(line).add(amount).toString()));
    }
}
