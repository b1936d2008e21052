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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A row changes only what its list has a column for. An empty cell clears a value, and an absent column keeps it. */
final class AbsentColumns {
    private AbsentColumns() {}

    static Stock keep(Stock listed, RowIdentity row, StockLine before, Rules rules) {
        Stock old = before.current(rules.kind());
        Stock.Builder line = listed.toBuilder();
        keep(row, Field.COST, old.cost(), line::cost);
        keep(row, Field.AVAILABLE_AT, old.availableAt(), line::availableAt);
        keep(row, Field.PARENT, old.parent(), line::parent);
        BigDecimal cost = line.build().cost();
        if (old.newCost() != null && (cost == null || cost.compareTo(old.newCost()) <= 0)) {
            keep(row, Field.NEW_COST, old.newCost(), line::newCost);
        }
        if (rules.kind() == Kind.SHEETER) {
            keep(
                    row,
                    Field.LENGTH,
                    Shape.of(old.shape().length(), listed.shape().width()),
                    line::shape);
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
            keep(row, Field.LABEL, old.label(), order::label);
        }
        if (listed.project() == null) {
            keep(row, Field.PROJECT, old.project(), order::project);
        }
        keep(row, Field.DUE, old.due(), order::due);
        keep(row, Field.PRIORITY, old.priority(), order::priority);
        keep(row, Field.REVENUE, old.revenue(), order::revenue);
        keep(row, Field.GROUP, old.group(), order::group);
        keep(row, Field.ROTATABLE, old.rotatable(), order::rotatable);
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
            keep(row, Field.WEIGHT_TOLERANCE, old.weightTolerance(), order::weightTolerance);
        } else {
            long more = listed.quantity() - old.quantity();
            Long least = old.minQuantity();
            Long most = old.maxQuantity();
            if (least != null) {
                keep(row, Field.MIN_QUANTITY, least == 0 ? 0 : Math.max(0, least + more), order::minQuantity);
            }
            if (most != null) {
                keep(row, Field.MAX_QUANTITY, Math.max(0, most + more), order::maxQuantity);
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

    private static <T extends @Nullable Object> void keep(RowIdentity row, Field field, T value, Consumer<T> setter) {
        if (!row.columns().has(field)) {
            setter.accept(value);
        }
    }
}
