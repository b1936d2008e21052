package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.importer.ListedMaterial;
import dev.recut.ingest.importer.RowIdentity;
import dev.recut.ingest.importer.RowMarks;
import dev.recut.ingest.importer.RowNames;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Origin;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The changes that add a delivery to one material's stock, once for each reference. */
final class DeliveryBooking {
    private final ChangeCollector.Of changes;
    private final Baseline held;
    private final ZoneId zone;
    private final boolean roll;
    private final Instant now = Instant.now();

    /** What is on order, less what rows have been the arrival of. */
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
        String digest = SentFiles.digest(
                listed.stream().map(line -> SentFiles.delivered(line) + Objects.toString(line.lot(), "")));
        String booked = held.sent().deliveries().get(Origins.deliveryName(reference));
        if (listed.isEmpty()) {
            return;
        } else if (digest.equals(booked)
                || SentFiles.digest(listed.stream().map(SentFiles::delivered)).equals(booked)) {
            changes.note("delivery " + Fault.quote(reference) + " is already booked.");
            return;
        } else if (booked != null) {
            changes.fault(
                    "delivery " + Fault.quote(reference)
                            + " is already booked, with other lines. Undo it first, give a new reference, or correct the stock with a count.");
        }
        changes.deliver(reference, new Origin.File(ListType.STOCK.text(), file, digest));
        var matcher = new StockMatcher(material, held, false);
        List<String> ids = matcher.ids;
        for (int index = 0; index < listed.size(); index++) {
            Stock come = matcher.listed.get(index);
            Stock.Builder line = come.toBuilder().id(ids.get(index));

            Stock known = held.current(ids.get(index));
            if (known != null && come.trims().equals(Trims.NONE)) {
                line.trims(known.trims());
            }
            RowIdentity row = material.stock().get(index);
            if (known != null && Objects.equals(known.lot(), come.lot())) {
                // A grade that tells materials apart is that of all this material's stock.
                line.grade(row.columns().has(Field.GRADES) ? come.grade() : known.grade());
                line.location(row.columns().has(Field.LOCATION) ? come.location() : known.location());
            }
            book(line.build(), row);
        }
    }

    /** What has come of stock that is on order is that stock, the earliest purchase first. Only the rest is more. */
    private void book(Stock line, RowIdentity row) {
        Moment date = line.availableAt();
        Stock here = line.toBuilder().availableAt(null).build();
        Baseline.Listing listing = held.stockOrigins().get(line.id());
        Stock known = held.current(line.id());
        if (((listing != null && hasLot(listing.row())) || (known != null && known.lot() != null))
                && !hasLot(row.marks())
                && line.lot() == null) {
            changes.fault("stock " + Fault.quote(line.id())
                    + " is of one heat or lot, and the delivery names none. Add that column.");
        }
        List<StockLine> awaited = date != null && date.instant(zone).isAfter(now) ? List.of() : awaited(line, row);
        if (awaited.isEmpty()) {
            receive(date != null && date.day(zone).isBefore(LocalDate.ofInstant(now, zone)) ? here : line, row);
            return;
        }
        Long left = line.quantity();
        for (StockLine purchase : awaited) {
            BigDecimal most = roll ? BigDecimal.ONE : purchase.awaited();
            long come = left == null
                    ? requireNonNullElse(most, BigDecimal.ONE).longValue()
                    : most == null ? left : Math.min(left, most.longValue());
            if (come > 0) {
                arrive(purchase, come, line);
            }
            if (roll || most == null) {
                return;
            }
            left = left == null ? null : Long.valueOf(left - come);
        }
        if (left == null || left > 0) {
            Stock more = here.toBuilder()
                    .id(Deliveries.nameOf(awaited.get(0).stock().id()))
                    .quantity(left)
                    .build();
            changes.add(new Change.StockReceived(more, left == null), row.marks());
        }
    }

    /** The purchases that a row may be. One that names a lot is of its own line, or of one that has none yet. */
    private List<StockLine> awaited(Stock line, RowIdentity row) {
        Shape shape = StockLine.withoutAmount(line, changes.rules.kind()).shape();
        return ordered.values().stream()
                .filter(purchase -> {
                    String id = purchase.stock().id();
                    Baseline.Listing listing = held.stockOrigins().get(id);
                    String name = Deliveries.nameOf(id);
                    return purchase.stock().shape().equals(shape)
                            && purchase.stock().defects().containsAll(line.defects())
                            && agree(purchase.stock().lot(), line.lot())
                            && agree(purchase.stock().grade(), line.grade())
                            && (id.equals(line.id())
                                    || name.equals(line.id())
                                    || (RowNames.withoutNumber(name).equals(row.name())
                                            && (listing == null || !hasLot(listing.row()))));
                })
                .sorted(Comparator.comparing((StockLine purchase) ->
                                requireNonNull(purchase.stock().availableAt()).instant(zone))
                        .thenComparingLong(StockLine::number))
                .toList();
    }

    private static boolean agree(@Nullable String one, @Nullable String other) {
        return one == null || other == null || one.equals(other);
    }

    /** It comes at the price of the delivery, where that has one. A purchase may come as several rows, one for each lot. */
    private void arrive(StockLine purchase, long come, Stock delivered) {
        Stock stock = purchase.stock();
        BigDecimal cost = delivered.cost();
        ordered.remove(stock.id());
        BigDecimal rest = purchase.free() == null || roll || delivered.lot() == null
                ? BigDecimal.ZERO
                : requireNonNull(purchase.awaited()).subtract(BigDecimal.valueOf(come));
        if (rest.signum() > 0) {
            ordered.put(stock.id(), new StockLine(purchase.number(), stock, rest, BigDecimal.ZERO));
        }
        if (cost != null && stock.newCost() == null && (stock.cost() == null || cost.compareTo(stock.cost()) != 0)) {
            changes.add(new Change.StockAmended(stock.toBuilder().cost(cost).build()));
        }
        changes.note(come + " of stock " + Fault.quote(stock.id()) + " were on order, and are booked as arrived.");
        changes.add(new Change.StockArrived(stock.id(), come, delivered.lot(), delivered.location()));
    }

    private static boolean hasLot(String marks) {
        return RowMarks.parse(marks).containsKey(RowMarks.LOT);
    }

    /** A new price or date joins the line, or opens one for its day. The event names that line, so that undo finds it. */
    private void receive(Stock line, RowIdentity row) {
        StockLine known = held.stock().get(line.id());
        if (known != null && (roll || !known.stock().isSameGoodsAs(line))) {
            changes.fault("stock " + Fault.quote(line.id()) + " is in the book "
                    + (roll ? "as another roll" : "with other dimensions, trims or defects")
                    + ". Give the delivered line a name of its own.");
        }
        StockLine named = known == null ? held.emptiedAs(line) : known;
        String id = named == null ? line.id() : Deliveries.lineId(named, line, line.availableAt() != null, zone, now);
        Stock.Builder goods = line.toBuilder().id(id);
        if (named != null && !id.equals(line.id())) {
            if (line.cost() == null) {
                goods.cost(named.stock().cost()).newCost(named.stock().newCost());
            }
            changes.note("stock " + Fault.quote(line.id()) + " is delivered for another day, and is booked as "
                    + Fault.quote(id) + ".");
        }
        changes.add(new Change.StockReceived(goods.build(), line.quantity() == null && !roll), row.marks());
    }
}
