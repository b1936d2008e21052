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
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows the facts of one material for what its book does not show: closed orders, deliveries, and which list sent what. */
public final class HoldingsTally {
    private final Book book;
    private final Map<String, OrderLine> closed = new HashMap<>();
    private final Origins orderOrigins = new Origins();
    private final Origins stockOrigins = new Origins();
    private final Map<String, Stock> delivered = new HashMap<>();
    private final Set<String> undoneDeliveries = new HashSet<>();

    /** The specification that each sending gave, unless it was undone. */
    private final Map<String, Specification> specified = new LinkedHashMap<>();

    private boolean undivided;

    /** The origins of lines, and how each stood before the last sending that changed it, for when that is undone. */
    private static final class Origins {
        private record Earlier(String sending, @Nullable Origin origin) {}

        final Map<String, Origin> present = new HashMap<>();
        private final Map<String, Earlier> earlier = new HashMap<>();

        void note(String line, SendingEventId id) {
            Origin old = present.get(line);
            Earlier before = earlier.get(line);
            if (id.type() == SendingEventId.Type.LIST) {
                var next = new Origin(
                        id.tags().getOrDefault(SendingEventId.SOURCE, old == null ? "" : old.source()),
                        id.tags().getOrDefault(SendingEventId.ROW, old == null ? "" : old.row()),
                        old == null ? id.isFromFirstRelease() : old.firstRelease());
                if (!next.equals(old)) {
                    earlier.put(line, new Earlier(id.sending(), old));
                    present.put(line, next);
                }
            } else if (id.type() == SendingEventId.Type.UNDO && before != null && before.sending.equals(id.sending())) {
                present.compute(line, (key, undone) -> before.origin);
                earlier.remove(line);
            }
        }
    }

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
            orderOrigins.note(change.subject(), id);
        } else if (change instanceof Change.OfStock) {
            stockOrigins.note(change.subject(), id);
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

    public Holdings holdings() {
        Snapshot snapshot = book.snapshot();
        Problem problem = snapshot.problem();
        if (problem == null) {
            return Holdings.NONE;
        }
        Map<String, OrderLine> orders = new HashMap<>(closed);
        Set<String> closedIds = new HashSet<>(closed.keySet());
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
                Map.copyOf(orderOrigins.present),
                problem.stock().stream().collect(Collectors.toMap(Stock::id, line -> line)),
                Map.copyOf(stockOrigins.present),
                Map.copyOf(delivered),
                Set.copyOf(undoneDeliveries),
                problem.scenarios(),
                specified.values().stream().reduce(Specification.NONE, Specification::plus),
                undivided);
    }
}
