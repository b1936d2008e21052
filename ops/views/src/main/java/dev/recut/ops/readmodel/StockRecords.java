package dev.recut.ops.readmodel;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Stock;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stock that a material has bought, at its last price, and the offcuts that it has had. */
final class StockRecords implements JournalReplay.Observer {
    /** Coils and rolls each have a name of their own, so only the latest names are offered for buying. */
    private static final int NAMES_OFFERED = 1000;

    /** {@code job} left it, and is null for one from elsewhere. {@code at} is when it last came into the rack. */
    record Booked(Stock stock, @Nullable String job, long at) {}

    private final Database db;
    private final Book book;

    /** The job that the decision under way reports or releases. */
    private @Nullable String reported;

    StockRecords(Database db, Book book) {
        this.db = db;
        this.book = book;
    }

    @Override
    public void before(Fact fact, JournalEntry entry) {
        if (fact instanceof Fact.StockBooked booked && booked.stock().parent() != null) {
            addOffcut(booked.stock(), reported, entry);
        } else if (fact instanceof Fact.Accepted accepted) {
            Change change = accepted.event().change();
            if (change instanceof Change.StockReceived received) {
                receive(received, entry);
            } else if (change instanceof Change.StockAmended amended) {
                amend(amended.stock(), entry);
            } else if (change instanceof Change.OfFloor) {
                reported = book.claim(
                                change instanceof Change.ReportReversed
                                        ? book.report().claim()
                                        : change.subject())
                        .map(claim -> claim.cutting().job().id())
                        .orElse(null);
            }
        }
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {}

    private void receive(Change.StockReceived received, JournalEntry entry) {
        Stock stock = received.stock();
        if (stock.parent() != null) {
            addOffcut(stock, null, entry);
            return;
        }
        boolean keepsPrice = stock.cost() == null && book.state().applier().joins(received);
        db.later(() -> remember(
                keepsPrice
                        ? bought(stock.id())
                                .map(known -> withPriceOf(known, stock))
                                .orElse(stock)
                        : stock,
                entry));
    }

    /** A line's cost may be an average of its deliveries, so only a change of it is a new price. */
    private void amend(Stock stock, JournalEntry entry) {
        bought(stock.id()).ifPresent(known -> {
            Stock held = book.state().stock(stock.id()).stock();
            remember(withPriceOf(held, stock).equals(stock) ? withPriceOf(known, stock) : stock, entry);
        });
    }

    private static Stock withPriceOf(Stock priced, Stock stock) {
        return stock.toBuilder().cost(priced.cost()).newCost(priced.newCost()).build();
    }

    private void remember(Stock stock, JournalEntry entry) {
        db.update(
                "REPLACE INTO bought_stock VALUES (?, ?, ?, ?)",
                book.material(),
                stock.id(),
                entry.getSequence(),
                stock);
    }

    private Optional<Stock> bought(String id) {
        return db.first(
                "SELECT stock FROM bought_stock WHERE material = ? AND id = ?",
                Database.json(Stock.class),
                book.material(),
                id);
    }

    private void addOffcut(Stock stock, @Nullable String job, JournalEntry entry) {
        db.update(
                "REPLACE INTO offcuts VALUES (?, ?, ?, ?, ?)",
                book.material(),
                stock.id(),
                stock,
                job,
                entry.getAt().toEpochMilli());
        new SearchIndex(db).addOffcut(book.material(), stock.id());
    }

    /** Newest first. */
    List<Stock> bought() {
        return db.query(
                "SELECT stock FROM bought_stock WHERE material = ? ORDER BY entry DESC LIMIT ?",
                Database.json(Stock.class),
                book.material(),
                NAMES_OFFERED);
    }

    Optional<Booked> offcut(String id) {
        return db.first(
                "SELECT stock, job, at FROM offcuts WHERE material = ? AND id = ?",
                row -> new Booked(Database.json(Stock.class).read(row), row.getString(2), row.getLong(3)),
                book.material(),
                id);
    }
}
