package dev.recut.ledger.decide;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a delivery, count, amendment, reservation or withdrawal of stock cannot take effect; null if it can. */
final class StockRules {
    /** Leaves room below {@link Limits#STOCK_LINES} for offcuts, which cannot be refused. */
    private static final int DELIVERED_LINES = Limits.STOCK_LINES * 8 / 10;

    private final BookState state;

    StockRules(BookState state) {
        this.state = state;
    }

    @Nullable
    String toDelivery(Change.StockReceived received, long at) {
        Kind kind = state.rules().kind();
        Stock stock = received.stock();
        String name = Fault.quote(stock.id());
        StockLine named = state.stock().get(stock.id());
        StockLine line = state.stock().get(state.lineFor(received, at));
        if (named != null && kind == Kind.SHEETER) {
            return "Roll " + name + " is already in stock. Give each roll its own id, or send StockAmended.";
        }
        if (Stream.of(named, line)
                .filter(Objects::nonNull)
                .map(StockLine::stock)
                .anyMatch(held -> !held.isSameGoodsAs(stock))) {
            return "Stock " + name + " is in the book with other dimensions, trims or defects. "
                    + "Give this delivery its own id, or correct the line with StockAmended.";
        }
        if (line == null) {
            return state.stock().size() < DELIVERED_LINES
                    ? null
                    : "The material has " + state.stock().size() + " stock lines, and takes no more. Withdraw some.";
        }

        if (line.isOnOrder() && !line.isEmpty() && stock.availableAt() == null) {
            return "Stock " + Fault.quote(line.stock().id())
                    + " is on order. If this is that delivery, send StockArrived. Else give it its own id.";
        }

        if (line.free() != null
                && stock.quantity() != null
                && line.free().longValue() + stock.quantity() > Limits.QUANTITY) {
            return "Stock " + name + " would have more than " + Limits.QUANTITY + " pieces. Make it unlimited.";
        }
        return null;
    }

    @Nullable
    String toArrival(Change.StockArrived arrived) {
        StockLine line = Arrivals.lineOf(arrived.stockId(), state);
        if (line == null) {
            return "No stock " + Fault.quote(arrived.stockId()) + " is on order. Book a delivery with StockReceived.";
        }
        BigDecimal awaited = state.rules().kind() == Kind.SHEETER ? BigDecimal.ONE : line.awaited();
        return awaited != null && arrived.quantity() > awaited.longValue()
                ? "Only " + awaited + " of stock " + Fault.quote(line.stock().id()) + " are on order, not "
                        + arrived.quantity() + ". Book any more as a delivery."
                : null;
    }

    @Nullable
    String toReservation(Change.StockReserved reserved) {
        String name = Fault.quote(reserved.stockId());
        StockLine line = state.stock().get(reserved.stockId());
        Long quantity = reserved.quantity();
        if (line == null) {
            return "There is no stock " + name + " left to reserve.";
        } else if (quantity == null) {
            return null;
        } else if (line.free() == null || state.rules().kind() == Kind.SHEETER) {
            return "Stock " + name + " is " + (line.free() == null ? "unlimited" : "one roll")
                    + ". Reserve it without a quantity.";
        }
        return quantity > line.free().longValue()
                ? "Only " + line.free() + " of stock " + name + " are free, not " + quantity + "."
                : null;
    }

    @Nullable
    String toCorrection(Change.OfStock change) {
        String name = Fault.quote(change.subject());
        StockLine line = state.stock().get(change.subject());
        if (line == null) {
            line = (StockLine) state.stored(StoreTable.EMPTIED_STOCK, change.subject());
        }
        if (line == null) {
            return "There is no stock " + name + ". Book it with StockReceived first.";
        }
        Long quantity = change instanceof Change.StockCounted counted
                ? Long.valueOf(counted.quantity())
                : change instanceof Change.StockWithdrawn withdrawn ? withdrawn.quantity() : null;
        if (quantity == null) {
            return null;
        }
        if (state.rules().kind() == Kind.SHEETER) {
            return quantity > (line.isEmpty() ? 0 : 1)
                    ? "Stock " + name + " is one roll, or none once it is used up. Set its length with StockAmended."
                    : null;
        }
        if (change instanceof Change.StockCounted) {
            return null;
        }
        if (line.free() == null) {
            return "Stock " + name + " is unlimited. Withdraw it without a quantity, or count it first.";
        }
        return quantity > line.free().longValue()
                ? "Only " + line.free() + " of stock " + name + " are free, not " + quantity
                        + ". Count it to correct that."
                : null;
    }
}
