package dev.recut.ingest.sync;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.importer.ListedMaterial;
import dev.recut.ingest.importer.RowIdentity;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Change;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Kind;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The changes that make one material's stock agree with a count. */
final class StockCount {
    private final Intent intent;
    private final ChangeCollector.Of changes;
    private final Baseline held;
    private final Kind kind;

    StockCount(Intent intent, ChangeCollector.Of changes) {
        this.intent = intent;
        this.changes = changes;
        this.held = changes.held;
        this.kind = changes.rules.kind();
    }

    void reconcile(ListedMaterial material) {
        boolean complete = intent.complete().contains(ListType.STOCK);
        var matcher = new StockMatcher(material, held, complete);
        matcher.doubts().forEach(changes::fault);
        Set<String> withRows = new HashSet<>(matcher.ids);
        IntStream.range(0, matcher.ids.size())
                .forEach(row -> matcher.parts(row)
                        .forEach(part -> withRows.add(part.stock().id())));
        changes.stockWithRows.addAll(withRows);
        if (complete) {
            withdrawLeftOut(withRows);
        }
        for (int index = 0; index < matcher.ids.size(); index++) {
            Stock line = besideParts(
                    matcher.listed.get(index).toBuilder()
                            .id(matcher.ids.get(index))
                            .build(),
                    matcher.parts(index));
            RowIdentity row = material.stock().get(index);
            StockLine before = held.stock().get(line.id());
            if (before != null
                    && held.purchases().contains(line.id())
                    && !row.columns().has(Field.AVAILABLE_AT)) {
                countBesidePurchase(line, before);
                continue;
            }
            checkCuts(line, before);
            if (before != null) {
                update(AbsentColumns.keep(line, row, before, changes.rules), row, before, matcher.lacksMarks(index));
            } else if (!Objects.equals(line.quantity(), 0L)) {
                refill(line, row);
                changes.newStock.add(new DoubleCheck.NewRow<>(row, line));
            }
        }
    }

    /** What a row leaves for its own line. Its parts are the last to be counted down. */
    private Stock besideParts(Stock row, List<StockLine> parts) {
        Long left = row.quantity();
        long flaws = parts.stream()
                .map(part -> part.stock().defects())
                .filter(defects -> !defects.isEmpty())
                .distinct()
                .count();
        if (left != null && left > 0 && left < flaws) {
            changes.fault(
                    "a count of " + left + " for " + Fault.quote(row.id())
                            + " does not say which of its bars with defects are left. Add a column Defects, or list them by their ids.");
        }
        for (StockLine part : parts) {
            Stock present = part.current(kind);
            if (row.location() != null && !row.location().equals(present.location())) {
                changes.add(Change.StockAmended.to(
                        present.toBuilder()
                                .quantity(null)
                                .location(row.location())
                                .build(),
                        present));
            }
            if (left != null && part.free() != null) {
                long counted = Math.min(left, part.free().longValueExact());
                if (counted < part.free().longValueExact()) {
                    changes.add(new Change.StockCounted(part.stock().id(), counted));
                }
                left -= counted;
            }
        }
        return row.toBuilder().quantity(left).build();
    }

    /** A row without a date counts the rack, which has nothing of that name. It is no correction of what was bought. */
    private void countBesidePurchase(Stock line, StockLine purchase) {
        if (!Objects.equals(line.quantity(), 0L) && !purchase.holds(line.supply(kind))) {
            changes.fault("stock " + Fault.quote(line.id()) + " is on order for "
                    + purchase.stock().availableAt()
                    + ", and none is booked as in the rack. Book what has come with --delivery first. To change what is"
                    + " on order, add a column for its arrival.");
        }
    }

    /** A line that has run empty is still the line, with all that the row has no column for. Its defects have gone with it. */
    private void refill(Stock listed, RowIdentity row) {
        StockLine emptied = held.emptiedAs(listed);
        Stock line = emptied == null
                ? listed
                : AbsentColumns.keep(listed, row, emptied, changes.rules).withDefects(listed.defects());
        if (emptied != null && emptied.isOnOrder()) {
            update(line, row, emptied, false);
        } else {
            changes.add(new Change.StockReceived(line, line.quantity() == null && kind != Kind.SHEETER), row.marks());
        }
    }

    /** A list cannot know of offcuts and purchases that only Recut has booked, so it does not leave them out. */
    private void withdrawLeftOut(Set<String> listed) {
        new TreeMap<>(held.stock()).forEach((id, line) -> {
            boolean knowable =
                    held.stockOrigins().containsKey(id) || (line.stock().parent() == null && !line.isOnOrder());
            if (!listed.contains(id)
                    && !held.purchases().contains(id)
                    && (intent.source() == null ? knowable : isOwn(id))) {
                changes.add(new Change.StockWithdrawn(id, null));
            }
        });
        if (!listed.isEmpty()) {
            List<String> leftOut = held.stock().keySet().stream()
                    .filter(id -> !listed.contains(id) && !held.purchases().contains(id))
                    .toList();
            TakeOver.offer(
                    intent, changes, ListType.STOCK, leftOut, id -> changes.add(new Change.StockWithdrawn(id, null)));
        }
    }

    /** A count that is above the book by no more than the saw has taken may well be from before that. */
    private void checkCuts(Stock line, @Nullable StockLine before) {
        BigDecimal drawn = held.drawn().get(line.id());
        BigDecimal counted = line.supply(kind);
        BigDecimal free = before == null ? BigDecimal.ZERO : before.free();
        if (drawn != null
                && counted != null
                && free != null
                && counted.compareTo(free) > 0
                && counted.compareTo(free.add(drawn)) <= 0) {
            changes.undoesCuts(
                    intent,
                    "stock " + Fault.quote(line.id()) + " would go from " + Decimals.text(free) + " to "
                            + Decimals.text(counted) + ", though cutters have taken " + Decimals.text(drawn)
                            + " since its last count.");
        }
    }

    private void update(Stock line, RowIdentity row, StockLine before, boolean lacksMarks) {
        Stock present = before.current(kind);
        Long quantity = line.quantity();
        Stock bare = line.toBuilder().quantity(null).build();
        boolean counted = !Objects.equals(quantity, present.quantity());
        boolean adopted = intent.source() != null && !isOwn(line.id());
        if (!differsInCountAlone(present, line) || (!counted && (adopted || lacksMarks))) {
            changes.add(Change.StockAmended.to(bare, present), row.marks());
        }
        if (counted) {
            changes.add(
                    quantity == null
                            ? new Change.StockReceived(bare, true)
                            : new Change.StockCounted(line.id(), quantity),
                    row.marks());
        } else if (quantity != null && held.drawn().containsKey(line.id())) {
            // The count knows of the cuts so far, so the next one need not be doubted for them.
            changes.confirm(new Change.StockCounted(line.id(), quantity), row.marks());
        }
    }

    private boolean isOwn(String id) {
        Baseline.Listing origin = held.stockOrigins().get(id);
        return origin != null && origin.source().equals(intent.source());
    }

    private static boolean differsInCountAlone(Stock one, Stock other) {
        return one.toBuilder()
                .quantity(other.quantity())
                .parent(other.parent())
                .build()
                .equals(other);
    }
}
