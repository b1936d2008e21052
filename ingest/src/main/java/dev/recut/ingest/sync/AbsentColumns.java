package dev.recut.ingest.sync;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.importer.RowIdentity;
import dev.recut.ledger.entry.StockLine;
import dev.recut.model.Banding;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** A row changes only what its list has a column for. An empty cell clears a value, and an absent column keeps it. */
final class AbsentColumns {
    private AbsentColumns() {}

    static Stock keep(Stock listed, RowIdentity row, StockLine before, Rules rules) {
        Stock old = before.current(rules.kind());
        Stock.Builder line = listed.toBuilder();
        unlessListed(row, Field.COST, () -> line.cost(old.cost()));
        unlessListed(row, Field.AVAILABLE_AT, () -> line.availableAt(old.availableAt()));
        unlessListed(row, Field.PARENT, () -> line.parent(old.parent()));
        BigDecimal cost = line.build().cost();
        if (old.newCost() != null && (cost == null || cost.compareTo(old.newCost()) <= 0)) {
            unlessListed(row, Field.NEW_COST, () -> line.newCost(old.newCost()));
        }
        if (rules.kind() == Kind.SHEETER) {
            unlessListed(
                    row,
                    Field.LENGTH,
                    () -> line.shape(
                            Shape.of(old.shape().length(), listed.shape().width())));
        }
        // A date that has passed tells nothing new of stock that is in the rack.
        Moment date = listed.availableAt();
        if (date != null
                && !before.isOnOrder()
                && date.instant(rules.timeZone()).isBefore(Instant.now())) {
            line.availableAt(old.availableAt());
        }
        return line.trims(listed.trims().or(old.trims())).build();
    }

    static Order keep(Order listed, RowIdentity row, Order old) {
        if (listed.equals(old)) {
            return listed;
        }
        Order.Builder order = listed.toBuilder();
        if (listed.label() == null) {
            unlessListed(row, Field.LABEL, () -> order.label(old.label()));
        }
        if (listed.project() == null) {
            unlessListed(row, Field.PROJECT, () -> order.project(old.project()));
        }
        unlessListed(row, Field.DUE, () -> order.due(old.due()));
        unlessListed(row, Field.PRIORITY, () -> order.priority(old.priority()));
        unlessListed(row, Field.REVENUE, () -> order.revenue(old.revenue()));
        unlessListed(row, Field.GROUP, () -> order.group(old.group()));
        unlessListed(row, Field.ROTATABLE, () -> order.rotatable(old.rotatable()));
        keepAmounts(listed, row, old, order);
        keepSides(listed, row, old, order);
        Map<String, String> notes = new TreeMap<>(listed.notes());
        old.notes().forEach((name, text) -> {
            if (!row.columns().hasNote(name)) {
                notes.putIfAbsent(name, text);
            }
        });
        return order.notes(notes).build();
    }

    /** A tolerance moves with the quantity. */
    private static void keepAmounts(Order listed, RowIdentity row, Order old, Order.Builder order) {
        if (!row.columns().has(Field.QUANTITY) && listed.weight() == null) {
            order.quantity(old.quantity())
                    .minQuantity(old.minQuantity())
                    .maxQuantity(old.maxQuantity())
                    .weight(old.weight())
                    .weightTolerance(old.weightTolerance());
        } else if (listed.weight() != null) {
            unlessListed(row, Field.WEIGHT_TOLERANCE, () -> order.weightTolerance(old.weightTolerance()));
        } else {
            long more = listed.quantity() - old.quantity();
            Long least = old.minQuantity();
            Long most = old.maxQuantity();
            if (least != null) {
                unlessListed(
                        row, Field.MIN_QUANTITY, () -> order.minQuantity(least == 0 ? 0 : Math.max(0, least + more)));
            }
            if (most != null) {
                unlessListed(row, Field.MAX_QUANTITY, () -> order.maxQuantity(Math.max(0, most + more)));
            }
        }
    }

    /** Bands and grain decide how the listed sizes become those that are cut. */
    private static void keepSides(Order listed, RowIdentity row, Order old, Order.Builder order) {
        Banding bands = old.banding();
        boolean keepsBands = !row.columns().has(Field.BAND_START);
        Shape asListed =
                keepsBands && bands.finished() != null && !listed.shape().equals(old.shape())
                        ? bands.finished()
                        : old.shape();
        boolean turned = !row.columns().has(Field.ROTATABLE)
                && Boolean.FALSE.equals(old.rotatable())
                && listed.shape().equals(asListed.turned());
        if (turned || (keepsBands && listed.shape().equals(asListed))) {
            order.shape(old.shape()).banding(bands);
        } else if (keepsBands) {
            order.banding(new Banding(bands.start(), bands.end(), bands.near(), bands.far(), null));
        }
    }

    private static void unlessListed(RowIdentity row, Field field, Runnable keeping) {
        if (!row.columns().has(field)) {
            keeping.run();
        }
    }
}
