package dev.recut.ingest.sync;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.RecordFields;
import dev.recut.ingest.importer.RowIdentity;
import dev.recut.ledger.entry.StockLine;
import dev.recut.model.Angles;
import dev.recut.model.Banding;
import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A row changes only what its list has a column for. An empty cell clears a value, and an absent column keeps it. */
final class AbsentColumns {
    /** What depends on other fields, or is never carried over. Any other field is simply kept. */
    private static final Set<Field> TREATED_APART = EnumSet.of(
            Field.ID,
            Field.QUANTITY,
            Field.MIN_QUANTITY,
            Field.MAX_QUANTITY,
            Field.WEIGHT,
            Field.WEIGHT_TOLERANCE,
            Field.MIN_LENGTH,
            Field.MAX_LENGTH,
            Field.MIN_AREA,
            Field.MAX_AREA,
            Field.NEW_COST,
            Field.NOTES);

    private AbsentColumns() {}

    private static Predicate<Field> absent(RowIdentity row) {
        return field -> !row.columns().has(field) && !TREATED_APART.contains(field);
    }

    static Stock keep(Stock listed, RowIdentity row, StockLine before, Rules rules) {
        Stock old = before.current(rules.kind());
        Stock.Builder line = RecordFields.STOCK.keeping(listed, old, absent(row)).toBuilder();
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
        // Stock that is in the rack keeps its date when the row has one that has passed.
        Moment date = listed.availableAt();
        if (date != null
                && !before.isOnOrder()
                && date.instant(rules.timeZone()).isBefore(Instant.now())) {
            line.availableAt(old.availableAt());
        }
        Stock kept = line.trims(listed.trims().or(old.trims())).build();
        return kept.withDefects(kept.defects()).repricedFrom(old, rules.kind());
    }

    static Order keep(Order listed, RowIdentity row, Order old) {
        if (listed.equals(old)) {
            return listed;
        }
        Order.Builder order = RecordFields.ORDER.keeping(listed, old, absent(row)).toBuilder();
        keepAmounts(listed, row, old, order);
        keepSides(listed, row, old, order);
        order.angles(new Angles(
                (row.columns().has(Field.ANGLE_START) ? listed : old).angles().start(),
                (row.columns().has(Field.ANGLE_END) ? listed : old).angles().end()));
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
