package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNullElse;

import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.importer.ListedMaterial;
import dev.recut.ingest.importer.RowIdentity;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Origin;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The changes that add a delivery to one material's stock, once for each reference. */
final class DeliveryBooking {
    private final ChangeCollector.Of changes;
    private final Holdings held;
    private final ZoneId zone;
    private final boolean roll;
    private final Instant now = Instant.now();

    /** The lines on order that no row has been the arrival of. */
    private final Map<String, StockLine> ordered = new HashMap<>();

    DeliveryBooking(ChangeCollector.Of changes) {
        this.changes = changes;
        this.held = changes.held;
        zone = changes.rules.timeZone();
        roll = changes.rules.kind() == Kind.SHEETER;
        held.onOrder().forEach(line -> ordered.put(line.stock().id(), line));
    }

    void book(ListedMaterial material, String reference, String file) {
        List<Stock> listed = material.problem().stock();
        String digest = SentFiles.digest(listed.stream().map(SentFiles::delivered));
        String booked = held.sent().deliveries().get(Origins.deliveryName(reference));
        if (listed.isEmpty()) {
            return;
        } else if (digest.equals(booked)) {
            changes.note("delivery " + Fault.quote(reference) + " is already booked.");
            return;
        } else if (booked != null) {
            changes.fault(
                    "delivery " + Fault.quote(reference)
                            + " is already booked, with other lines. Undo it first, give a new reference, or correct the stock with a count.");
        }
        changes.deliver(reference, new Origin.File(ListType.STOCK.text(), file, digest));
        List<String> ids = new StockMatcher(material, held, false).ids;
        for (int index = 0; index < listed.size(); index++) {
            Stock.Builder line = listed.get(index).toBuilder().id(ids.get(index));
            Moment date = listed.get(index).availableAt();
            if (date != null && !date.instant(zone).isAfter(now)) {
                line.availableAt(null);
            }
            Stock known = held.current(ids.get(index));
            if (known != null && listed.get(index).trims().equals(Trims.NONE)) {
                line.trims(known.trims());
            }
            book(line.build(), material.stock().get(index));
        }
    }

    /** What has come of stock that is on order is that stock. Only the rest is more. */
    private void book(Stock line, RowIdentity row) {
        StockLine awaited = Stream.of(line.id(), row.name())
                .flatMap(name -> Deliveries.onOrderAs(name, ordered.values(), zone).stream())
                .filter(found -> line.availableAt() == null
                        && found.stock()
                                .shape()
                                .equals(StockLine.withoutAmount(line, changes.rules.kind())
                                        .shape()))
                .findFirst()
                .orElse(null);
        if (awaited == null) {
            receive(line, row);
            return;
        }
        String id = awaited.stock().id();
        ordered.remove(id);
        Long quantity = line.quantity();
        BigDecimal most = roll ? BigDecimal.ONE : awaited.awaited();
        long come = Math.min(
                requireNonNullElse(quantity, most == null ? 1L : most.longValue()),
                most == null ? Long.MAX_VALUE : most.longValue());
        if (come > 0) {
            changes.note(come + " of stock " + Fault.quote(id) + " were on order, and are booked as arrived.");
            changes.add(new Change.StockArrived(id, come));
        }
        if (!roll && most != null && (quantity == null || quantity > come)) {
            Stock more = line.toBuilder()
                    .id(Deliveries.nameOf(id))
                    .quantity(quantity == null ? null : quantity - come)
                    .build();
            changes.add(new Change.StockReceived(more, quantity == null, true), row.marks());
        }
    }

    /** A new price or date joins the line, or opens one for its day. The event names that line, so that undo finds it. */
    private void receive(Stock line, RowIdentity row) {
        StockLine known = held.stock().get(line.id());
        if (known != null
                && (roll
                        || !known.stock().shape().equals(line.shape())
                        || !known.stock().trims().equals(line.trims()))) {
            changes.fault("stock " + Fault.quote(line.id()) + " is in the book "
                    + (roll ? "as another roll" : "with other dimensions or trims")
                    + ". Give the delivered line a name of its own.");
        }
        StockLine named = known == null ? held.emptiedAs(line) : known;
        String id = named == null ? line.id() : Deliveries.lineId(named, line, zone, now);
        Stock.Builder goods = line.toBuilder().id(id);
        if (named != null && !id.equals(line.id())) {
            if (line.cost() == null) {
                goods.cost(named.stock().cost()).newCost(named.stock().newCost());
            }
            changes.note("stock " + Fault.quote(line.id()) + " is delivered for another day, and is booked as "
                    + Fault.quote(id) + ".");
        }
        changes.add(new Change.StockReceived(goods.build(), line.quantity() == null && !roll, !roll), row.marks());
    }
}
