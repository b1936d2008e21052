package dev.recut.ops.readmodel;

import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** The lots that a material has had. What was cut from them is with its orders. */
final class LotRecords implements JournalReplay.Observer {
    private static final String CUTS =
            "SELECT lot, material, id, project, job, stock, good, spoiled, cutter, at FROM cuts CROSS JOIN orders USING (material, id) WHERE ";

    private final Database db;
    private final String material;

    LotRecords(Database db, String material) {
        this.db = db;
        this.material = material;
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        Change change =
                fact instanceof Fact.Accepted accepted ? accepted.event().change() : null;
        String lot = null;
        if (change instanceof Change.StockReceived received) {
            lot = received.stock().lot();
        } else if (change instanceof Change.StockAmended amended) {
            lot = amended.stock().lot();
        } else if (change instanceof Change.StockArrived arrived) {
            lot = arrived.lot();
        } else if (change instanceof Change.LotBlocked blocked) {
            lot = blocked.lot();
        }
        if (lot != null) {
            db.update(
                    "INSERT OR IGNORE INTO lots VALUES (?, ?, ?, 0, 0)",
                    lot,
                    material,
                    entry.getAt().toEpochMilli());
            new SearchIndex(db).addLot(lot);
        }
        if (change instanceof Change.OfLot decision) {
            db.update(
                    "UPDATE lots SET blocked = ?, decided = ? WHERE lot = ? AND material = ?",
                    decision instanceof Change.LotBlocked ? 1 : 0,
                    entry.getAt().toEpochMilli(),
                    decision.subject(),
                    material);
        }
    }

    /** Events that block a lot in the materials that have first had it since another blocked it. Each comes again with the same id. */
    static List<Event> lackingBlocks(Database db) {
        return db.query(
                "SELECT lot, later.material, max(earlier.decided) FROM lots earlier CROSS JOIN lots later USING (lot)"
                        + " WHERE earlier.blocked AND NOT later.blocked AND later.first_seen > earlier.decided AND later.decided < earlier.decided GROUP BY lot, later.material",
                row -> Event.of(
                        "block-"
                                + UUID.nameUUIDFromBytes(
                                        (row.getString(1) + " " + row.getLong(3)).getBytes(StandardCharsets.UTF_8)),
                        row.getString(2),
                        new Change.LotBlocked(row.getString(1), "it was blocked in another material before it came")));
    }

    /** By id. */
    static List<String> materialsOf(String lot, Database db) {
        return db.query("SELECT material FROM lots WHERE lot = ? ORDER BY material", row -> row.getString(1), lot);
    }

    static List<CutPieces> cutFrom(String lot, String material, Database db) {
        return db.query(CUTS + "lot = ? AND material = ?", LotRecords::read, lot, material);
    }

    static List<CutPieces> cutFor(String material, String order, Database db) {
        return CutPieces.joined(db.query(CUTS + "material = ? AND id = ?", LotRecords::read, material, order));
    }

    private static CutPieces read(ResultSet row) throws SQLException {
        return new CutPieces(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getString(5),
                row.getString(6),
                row.getLong(7),
                row.getLong(8),
                row.getString(9),
                Instant.ofEpochMilli(row.getLong(10)));
    }
}
