package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.importer.Specification;
import dev.recut.ingest.sync.Holdings.Origin;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.OrderLine;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Problem;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Follows the facts of one material for what its book does not show: closed orders, deliveries, and which list sent what. */
public final class HoldingsTally {
    private final Book book;
    private final OrderPast.Archive archive;
    private final Map<String, Lineage> stockLineage;
    private final Map<String, Stock> delivered;
    private final Set<String> undoneDeliveries;

    /** The specification that each sending gave, unless it was undone. */
    private final Map<String, Specification> specified;

    private boolean undivided;

    /** All that a tally has beside its archive. */
    public record Stored(
            Map<String, Lineage> stock,
            Map<String, Stock> delivered,
            Set<String> undoneDeliveries,
            Map<String, Specification> specified,
            boolean undivided) {
        public static final Stored NOTHING = new Stored(Map.of(), Map.of(), Set.of(), Map.of(), false);
    }

    public HoldingsTally(Book book, Stored from, OrderPast.Archive archive) {
        this.book = book;
        this.archive = archive;
        stockLineage = new HashMap<>(from.stock());
        delivered = new HashMap<>(from.delivered());
        undoneDeliveries = new HashSet<>(from.undoneDeliveries());
        specified = new LinkedHashMap<>(from.specified());
        undivided = from.undivided();
    }

    public Stored stored() {
        return new Stored(
                Map.copyOf(stockLineage),
                Map.copyOf(delivered),
                Set.copyOf(undoneDeliveries),
                new LinkedHashMap<>(specified),
                undivided);
    }

    private OrderPast past(String order) {
        return archive.get(order).orElseGet(() -> new OrderPast(order, null, Lineage.NONE));
    }

    /** To be called just before the book applies the fact. */
    public void note(Fact fact) {
        if (fact instanceof Fact.OrderClosed closing) {
            book.order(closing.order())
                    .ifPresent(line -> archive.put(new OrderPast(
                            closing.order(),
                            new OrderLine(
                                    line.number(), line.order(), line.cut(), line.claimed(), closing.cancelled(), null),
                            past(closing.order()).lineage())));
        } else if (fact instanceof Fact.Accepted accepted) {
            SendingEventId id = SendingEventId.parse(accepted.event().eventId());
            if (id != null) {
                note(id, accepted.event());
            }
        }
    }

    private void note(SendingEventId id, Event event) {
        Change change = event.change();
        if (change instanceof Change.OrderSet || change instanceof Change.OrderCancelled) {
            OrderPast past = past(change.subject());
            archive.put(new OrderPast(past.id(), past.closed(), past.lineage().after(id)));
        } else if (change instanceof Change.OfStock) {
            stockLineage.put(
                    change.subject(),
                    stockLineage.getOrDefault(change.subject(), Lineage.NONE).after(id));
        }
        undivided |= id.isFromFirstRelease() && !(change instanceof Change.MaterialDefined);
        if (id.type() == SendingEventId.Type.UNDO) {
            specified.remove(id.sending());
            if (change instanceof Change.OfStock) {
                undoDelivery(id.sending(), change);
            }
        } else if (change instanceof Change.StockReceived received && id.type() == SendingEventId.Type.DELIVERY) {
            delivered.put(event.eventId(), received.stock());
        } else if (!id.tag(SendingEventId.SPECIFICATION).isEmpty()) {
            specified.putIfAbsent(id.sending(), new Specification(id.tag(SendingEventId.SPECIFICATION)));
        }
    }

    /** A line of a delivery may be booked again once all of it has been taken back. */
    private void undoDelivery(String sending, Change change) {
        BigDecimal free = book.stock(change.subject()).map(StockLine::free).orElse(null);
        for (Map.Entry<String, Stock> line : List.copyOf(delivered.entrySet())) {
            Long quantity = line.getValue().quantity();
            boolean whole = quantity == null
                    || free == null
                    || (change instanceof Change.StockCounted counted
                            && free.longValue() - counted.quantity() >= quantity);
            if (whole
                    && line.getValue().id().equals(change.subject())
                    && requireNonNull(SendingEventId.parse(line.getKey()))
                            .sending()
                            .equals(sending)) {
                undoneDeliveries.add(line.getKey());
                delivered.remove(line.getKey());
            }
        }
    }

    /** With the orders in the book, and the closed ones that a row or an order of one of these names could be. */
    public Holdings holdings(Collection<String> names) {
        Snapshot snapshot = book.snapshot();
        Problem problem = snapshot.problem();
        if (problem == null) {
            return Holdings.NONE;
        }
        Map<String, OrderLine> orders = new HashMap<>();
        Map<String, Origin> orderOrigins = new HashMap<>();
        Stream.concat(
                        names.stream()
                                .map(OrderPast::familyOf)
                                .distinct()
                                .flatMap(family -> archive.family(family).stream()),
                        snapshot.orders().stream().map(line -> past(line.order().id())))
                .forEach(past -> {
                    orders.compute(past.id(), (id, same) -> past.closed());
                    orderOrigins.compute(past.id(), (id, same) -> past.lineage().origin());
                });
        Map<String, Origin> stockOrigins = new HashMap<>();
        stockLineage.forEach((line, lineage) -> stockOrigins.compute(line, (id, none) -> lineage.origin()));
        Set<String> closedIds = new HashSet<>(orders.keySet());
        for (OrderLine line : snapshot.orders()) {
            orders.put(line.order().id(), line);
            if (line.cancelled()) {
                closedIds.add(line.order().id());
            } else {
                closedIds.remove(line.order().id());
            }
        }
        return new Holdings(
                problem.material(),
                orders,
                closedIds,
                orderOrigins,
                problem.stock().stream().collect(Collectors.toMap(Stock::id, line -> line)),
                stockOrigins,
                Map.copyOf(delivered),
                Set.copyOf(undoneDeliveries),
                problem.scenarios(),
                specified.values().stream().reduce(Specification.NONE, Specification::plus),
                undivided);
    }
}
