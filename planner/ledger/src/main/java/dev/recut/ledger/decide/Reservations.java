package dev.recut.ledger.decide;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Kind;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Sets stock aside for a project, or frees it. */
final class Reservations {
    private Reservations() {}

    /** A part of a line gets a line of its own, or joins that of an earlier part. Once it is as the rest again, it rejoins that. */
    static Fact.StockMoved of(Change.StockReserved reserved, BookState state) {
        StockLine line = state.stock(reserved.stockId());
        Stock goods = line.stock().toBuilder().reservedFor(reserved.project()).build();
        String whole = Deliveries.wholeOf(line.stock());
        BigDecimal part = reserved.quantity() == null ? line.free() : BigDecimal.valueOf(reserved.quantity());
        if (part == null
                || state.rules().kind() == Kind.SHEETER
                || goods.equals(line.stock())
                || (line.holds(part) && whole.equals(goods.id()))) {
            return new Fact.StockMoved(List.of(line.withStock(goods)));
        }
        Predicate<String> takes = name -> {
            StockLine held = state.stock().get(name);
            return held == null
                    || (held.free() != null
                            && held.isOnOrder() == line.isOnOrder()
                            && Objects.equals(held.stock().availableAt(), goods.availableAt())
                            && held.stock().mayShareLineWith(goods));
        };
        boolean rejoins = (reserved.project() == null || state.stock().containsKey(whole)) && takes.test(whole);
        String id = rejoins ? whole : Deliveries.firstFree(whole + Deliveries.partFor(reserved.project()), takes);
        StockLine aside = state.stock()
                .getOrDefault(
                        id,
                        new StockLine(state.nextLine(), goods.toBuilder().id(id).build(), BigDecimal.ZERO)
                                .onOrder(line.isOnOrder()));
        Stock joined = Deliveries.joined(
                aside, goods.toBuilder().quantity(part.longValueExact()).build(), state.rules());
        return new Fact.StockMoved(
                List.of(line.plus(part.negate()), aside.withStock(joined).plus(part)));
    }
}
