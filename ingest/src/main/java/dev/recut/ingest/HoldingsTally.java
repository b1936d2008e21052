package dev.recut.ingest;

import dev.recut.ledger.Book;
import dev.recut.ledger.Change;
import dev.recut.ledger.Fact;
import dev.recut.ledger.OrderLine;
import dev.recut.model.Stock;
import java.util.HashMap;
import java.util.Map;

/** Follows the facts of one material for what its book no longer shows: closed orders and past deliveries. */
public final class HoldingsTally {
    private final Book book;
    private final Map<String, OrderLine> closed = new HashMap<>();
    private final Map<String, Stock> delivered = new HashMap<>();

    public HoldingsTally(Book book) {
        this.book = book;
    }

    /** To be called just before the book applies the fact. */
    public void note(Fact fact) {
        if (fact instanceof Fact.OrderClosed closing) {
            book.order(closing.order())
                    .ifPresent(line -> closed.put(
                            closing.order(),
                            new OrderLine(
                                    line.number(),
                                    line.order(),
                                    line.cut(),
                                    line.claimed(),
                                    closing.cancelled(),
                                    null)));
        } else if (fact instanceof Fact.Accepted accepted
                && accepted.event().change() instanceof Change.StockReceived received
                && Intent.isDelivery(accepted.event().eventId())) {
            delivered.put(accepted.event().eventId(), received.stock());
        }
    }

    public Holdings holdings() {
        Holdings open = Holdings.of(book.snapshot());
        return new Holdings(
                open.rules(), open.orders(), Map.copyOf(closed), open.stock(), Map.copyOf(delivered), open.forecast());
    }
}
