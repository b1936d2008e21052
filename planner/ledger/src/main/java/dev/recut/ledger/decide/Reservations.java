package dev.recut.ledger.decide;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.List;

/** Sets stock aside for a project, or frees it. */
final class Reservations {
    private Reservations() {}

    /** A part of a line gets a line of its own, or joins that of an earlier part. */
    static Fact.StockMoved of(Change.StockReserved reserved, BookState state) {
        StockLine line = state.stock(reserved.stockId());
        Stock goods = line.stock().toBuilder().reservedFor(reserved.project()).build();
        BigDecimal part = reserved.quantity() == null ? null : BigDecimal.valueOf(reserved.quantity());
        if (part == null || line.holds(part) || goods.equals(line.stock())) {
            return new Fact.StockMoved(List.of(line.withStock(goods)));
        }
        String id = Deliveries.firstFree(
                goods.id() + (reserved.project() == null ? " free" : " for " + reserved.project()), name -> {
                    StockLine held = state.stock().get(name);
                    return held == null
                            || (held.free() != null
                                    && held.isOnOrder() == line.isOnOrder()
                                    && held.stock()
                                            .equals(goods.toBuilder().id(name).build()));
                });
        StockLine aside = state.stock()
                .getOrDefault(
                        id,
                        new StockLine(state.nextLine(), goods.toBuilder().id(id).build(), BigDecimal.ZERO)
                                .onOrder(line.isOnOrder()));
        return new Fact.StockMoved(List.of(line.plus(part.negate()), aside.plus(part)));
    }
}
