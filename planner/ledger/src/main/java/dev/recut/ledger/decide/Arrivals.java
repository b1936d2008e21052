package dev.recut.ledger.decide;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.book.BookState;
import dev.recut.ledger.book.StoreTable;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Kind;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves stock that has come from its line on order into the rack. The rack keeps the stock's name, and what is still to
 * come is named for its day, so that a delivery in parts ends as one line.
 */
final class Arrivals {
    private final BookState state;
    private final Map<String, StockLine> lines = new LinkedHashMap<>();
    private long nextNumber;

    private Arrivals(BookState state) {
        this.state = state;
        nextNumber = state.nextLine();
    }

    /** The line on order that an arrival is of, also if claims have emptied it; null if there is none. */
    static @Nullable StockLine lineOf(String id, BookState state) {
        StockLine open = state.stock().get(id);
        if (open == null
                && state.stored(StoreTable.EMPTIED_STOCK, id) instanceof StockLine emptied
                && emptied.isOnOrder()
                && requireNonNull(emptied.awaited()).signum() > 0) {
            return emptied;
        }
        ZoneId zone = state.rules().timeZone();
        LocalDate today = state.now().day(zone);
        List<StockLine> awaited = new ArrayList<>(state.stock().values());
        // The store is asked only by id, so each day that can still be awaited is tried.
        for (int back = 0; back <= Deliveries.AWAITED_DAYS; back++) {
            String dated = Deliveries.namedFor(id, today.minusDays(back));
            if (!state.stock().containsKey(dated)
                    && state.stored(StoreTable.EMPTIED_STOCK, dated) instanceof StockLine taken
                    && Deliveries.awaitsBooking(taken, today, zone)) {
                awaited.add(taken);
            }
        }
        return Deliveries.onOrderAs(id, awaited, zone).orElse(null);
    }

    /** What cutters have claimed of the line has come too, so it counts first. A roll or an unlimited line comes whole. */
    static Fact.StockMoved of(StockLine line, Change.StockArrived arrived, BookState state) {
        Stock goods = new Change.StockAmended(line.stock().toBuilder()
                        .lot(arrived.lot())
                        .location(arrived.location())
                        .build())
                .over(line.stock());
        if (line.free() == null || state.rules().kind() == Kind.SHEETER) {
            return new Fact.StockMoved(List.of(inRack(line.withStock(goods))));
        }
        BigDecimal come = BigDecimal.valueOf(arrived.quantity());
        BigDecimal claimed = come.min(requireNonNull(line.claimedOnOrder()));
        return toRack(line.plusClaimed(claimed.negate()), goods, come.subtract(claimed), state);
    }

    /** Moves so much of what is free on a line on order, as these goods. */
    static Fact.StockMoved toRack(StockLine line, Stock goods, BigDecimal amount, BookState state) {
        var arrivals = new Arrivals(state);
        arrivals.move(line, goods, amount);
        return new Fact.StockMoved(List.copyOf(arrivals.lines.values()));
    }

    private void move(StockLine ordered, Stock goods, BigDecimal amount) {
        put(ordered.plus(amount.negate()));
        if (amount.signum() == 0) {
            return;
        }
        String name = nameInRack(ordered.stock(), goods);
        StockLine held = line(name);
        if (held != null && held.isOnOrder() && !held.isEmpty()) {
            setAside(held);
        }
        Stock come = goods.toBuilder().availableAt(null).id(name).build();
        put(
                held == null || held.isOnOrder()
                        ? new StockLine(held == null ? nextNumber++ : held.number(), come, amount)
                        : held.withStock(Deliveries.joined(
                                        held,
                                        come.toBuilder()
                                                .quantity(amount.longValueExact())
                                                .build(),
                                        state.rules()))
                                .plus(amount));
    }

    private String nameInRack(Stock ordered, Stock goods) {
        String name = Deliveries.nameOf(ordered.id());
        Predicate<String> takes = id -> {
            StockLine held = line(id);
            return held == null || (held.free() != null && held.stock().mayShareLineWith(goods));
        };
        if (goods.mayShareLineWith(ordered) && takes.test(name)) {
            return name;
        }
        StockLine named = line(name);
        boolean apart = !goods.mayShareLineWith(ordered)
                || (named != null && named.free() != null && named.stock().isSameGoodsAs(goods));
        return apart ? Deliveries.namedApart(name, goods, takes) : ordered.id();
    }

    /** Frees a name for the rack: what is on order under it gets a line that is named for its day. */
    private void setAside(StockLine ordered) {
        Stock stock = ordered.stock();
        LocalDate day = requireNonNull(stock.availableAt()).day(state.rules().timeZone());
        String id = Deliveries.namedFor(stock.id(), day);
        while (line(id) != null) {
            day = day.plusDays(1);
            id = Deliveries.namedFor(stock.id(), day);
        }
        put(new StockLine(nextNumber++, stock.toBuilder().id(id).build(), ordered.free(), ordered.claimedOnOrder()));
    }

    private static StockLine inRack(StockLine line) {
        return line.withStock(line.stock().toBuilder().availableAt(null).build())
                .onOrder(false);
    }

    private @Nullable StockLine line(String id) {
        return lines.getOrDefault(id, state.stock().get(id));
    }

    private void put(StockLine line) {
        lines.put(line.stock().id(), line);
    }
}
