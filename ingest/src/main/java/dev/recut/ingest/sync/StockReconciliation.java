package dev.recut.ingest.sync;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.importer.RowIdentity;
import dev.recut.ingest.importer.RowNames;
import dev.recut.ledger.entry.Deliveries;
import dev.recut.ledger.event.Change;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The changes that make one material's stock agree with a count, or add a delivery to it. */
final class StockReconciliation {
    private final Intent intent;
    private final ChangeCollector.Of changes;
    private final Holdings held;
    private final Kind kind;

    StockReconciliation(Intent intent, ChangeCollector.Of changes) {
        this.intent = intent;
        this.changes = changes;
        this.held = changes.held;
        this.kind = changes.rules.kind();
    }

    void reconcile(List<Stock> listed, List<RowIdentity> identities) {
        Set<String> names = identities.stream().map(RowIdentity::name).collect(Collectors.toSet());
        var matcher = new RowMatcher(
                IntStream.range(0, listed.size())
                        .mapToObj(index -> new RowMatcher.Row(identities.get(index), says(listed.get(index))))
                        .toList(),
                held.stock().values().stream()
                        .map(line -> new RowMatcher.Line(
                                line.id(),
                                says(line),
                                RowMatcher.State.OPEN,
                                held.stockOrigins().get(line.id()),
                                names.contains(line.id())))
                        .toList());
        List<String> ids = matcher.ids(matcher.match(false), held.stock().keySet());
        List<Stock> lines = IntStream.range(0, ids.size())
                .mapToObj(index -> withKnownTrims(
                        listed.get(index).toBuilder().id(ids.get(index)).build()))
                .toList();
        if (intent.delivery() != null) {
            deliver(lines, intent.delivery());
            return;
        }
        if (intent.complete().contains(ListType.STOCK)) {
            withdrawLeftOut(new HashSet<>(ids));
        }
        lines.forEach(this::count);
    }

    /** A count that says nothing of trims leaves those that the line has. */
    private Stock withKnownTrims(Stock line) {
        Stock known = held.stock().get(line.id());
        return known == null || !line.trims().equals(Trims.NONE)
                ? line
                : line.toBuilder().trims(known.trims()).build();
    }

    private RowMatcher.Says says(Stock line) {
        Stock unnamed = line.toBuilder().id("").build();
        return new RowMatcher.Says(
                null,
                line.shape(),
                null,
                List.of(unnamed, unnamed.toBuilder().quantity(null).build()));
    }

    private void withdrawLeftOut(Set<String> listed) {
        List<Stock> gone = new TreeMap<>(held.stock())
                .values().stream()
                        .filter(line -> !listed.contains(line.id()) && (intent.source() == null || isOwn(line.id())))
                        .toList();
        gone.forEach(line -> changes.add(new Change.StockWithdrawn(line.id(), null)));
        long offcuts = gone.stream().filter(line -> line.parent() != null).count();
        if (offcuts > 0 && intent.source() == null) {
            changes.warn(
                    "materials that lose offcuts",
                    "the list leaves out " + offcuts
                            + " lines of offcuts, which are withdrawn. With --source, only what that source has sent is.");
        }
    }

    private void count(Stock line) {
        Stock before = held.stock().get(line.id());
        Long quantity = line.quantity();
        if (before == null && quantity != null && quantity == 0) {
            return;
        }
        Stock bare = line.toBuilder().quantity(null).build();
        boolean counted = before == null || !Objects.equals(quantity, before.quantity());
        boolean adopted = intent.source() != null && !isOwn(line.id()) && !counted;
        if (before != null && (!sameGoods(before, line, kind) || adopted)) {
            changes.add(new Change.StockAmended(bare));
        }
        if (counted && quantity == null) {
            changes.add(new Change.StockReceived(bare, kind != Kind.SHEETER));
        } else if (counted && quantity != null) {
            if (before == null) {
                changes.add(
                        new Change.StockReceived(line.toBuilder().quantity(0L).build(), false));
            }
            changes.add(new Change.StockCounted(line.id(), quantity));
        }
    }

    /** Books the lines that are not booked yet: all, none, or the rest of a sending that broke off. */
    private void deliver(List<Stock> listed, String reference) {
        List<Stock> lines = listed.stream()
                .sorted(Comparator.comparing(line -> line.toBuilder()
                        .id(RowNames.withoutNumber(line.id()))
                        .build()
                        .toString()))
                .toList();
        Map<String, Stock> booked = new HashMap<>(held.delivered());
        booked.keySet()
                .removeIf(eventId -> !requireNonNull(SendingEventId.parse(eventId))
                        .tag(SendingEventId.REFERENCE)
                        .equals(reference));
        boolean differs = false;
        boolean added = false;
        for (int index = 0; index < lines.size(); index++) {
            Stock line = lines.get(index);
            String eventId = SendingEventId.delivery(reference, index + 1, lines.size(), 1);
            for (int attempt = 2; held.undoneDeliveries().contains(eventId); attempt++) {
                eventId = SendingEventId.delivery(reference, index + 1, lines.size(), attempt);
            }
            Stock earlier = booked.remove(eventId);
            if (earlier == null) {
                deliver(eventId, line);
                added = true;
            } else {
                differs |= !sameGoods(earlier, line, kind) || !Objects.equals(earlier.quantity(), line.quantity());
            }
        }
        if (differs || (!booked.isEmpty() && !lines.isEmpty())) {
            changes.fault(
                    "delivery " + Fault.quote(reference)
                            + " is already booked, with other lines. Undo it first, give a new reference, or correct the stock with a count.");
        } else if (!added && !lines.isEmpty()) {
            changes.note("delivery " + Fault.quote(reference) + " is already booked.");
        }
    }

    /** A new price or date joins the line, or opens one for its day. The event names that line, so that undo finds it. */
    private void deliver(String eventId, Stock line) {
        boolean roll = kind == Kind.SHEETER;
        Stock inRack = held.stock().get(line.id());
        if (inRack != null
                && (roll
                        || !inRack.shape().equals(line.shape())
                        || !inRack.trims().equals(line.trims()))) {
            changes.fault("stock " + Fault.quote(line.id()) + " is in the book "
                    + (roll ? "as another roll" : "with other dimensions or trims")
                    + ". Give the delivered line a name of its own.");
        }
        Deliveries.onOrderAs(line, held.stock().values(), changes.rules.timeZone(), Instant.now())
                .ifPresent(ordered -> changes.warn(
                        "deliveries that may be on order",
                        "stock " + Fault.quote(ordered.id()) + " is on order for " + ordered.availableAt()
                                + ", and stays. If this is that delivery, withdraw that line, or it counts twice."));
        String id = inRack == null || Objects.equals(inRack.quantity(), 0L)
                ? line.id()
                : Deliveries.lineId(inRack, line, changes.rules.timeZone(), Instant.now());
        boolean joins = !roll && (inRack == null || !sameGoods(inRack, line, kind));
        if (!id.equals(line.id())) {
            changes.note("stock " + Fault.quote(line.id()) + " is delivered for another day, and is booked as "
                    + Fault.quote(id) + ".");
        }
        changes.addAs(
                eventId,
                new Change.StockReceived(line.toBuilder().id(id).build(), line.quantity() == null && !roll, joins));
    }

    private boolean isOwn(String id) {
        Holdings.Origin origin = held.stockOrigins().get(id);
        return origin != null && origin.source().equals(intent.source());
    }

    static boolean sameGoods(Stock one, Stock other, Kind kind) {
        return one.shape().equals(other.shape())
                && one.trims().equals(other.trims())
                && one.costAs(kind).compareTo(other.costAs(kind)) == 0
                && one.newCostAs(kind).compareTo(other.newCostAs(kind)) == 0
                && Objects.equals(one.availableAt(), other.availableAt());
    }
}
