package dev.recut.ingest;

import dev.recut.ingest.Columns.Column;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.DecimalMark;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Fault;
import dev.recut.model.Moment;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of one row. A cell that cannot be read is reported with its place, and reads as absent. */
final class Line {
    private static final Numbers STORED = Numbers.writtenWith(DecimalMark.POINT);

    private final Listing listing;
    private final Row row;
    private final Set<Field> faulty = EnumSet.noneOf(Field.class);

    Line(Listing listing, Row row) {
        this.listing = listing;
        this.row = row;
    }

    static Numbers numbersFor(Cell cell, Listing listing) {
        return cell.type() == Cell.Type.NUMBER ? STORED : listing.numbers;
    }

    Row row() {
        return row;
    }

    Listing listing() {
        return listing;
    }

    boolean isEmpty(Field field) {
        Column column = listing.columns.get(field);
        return column == null || row.cell(column.index()).isEmpty();
    }

    /** Reports the first fault of a field. */
    void fault(Field field, String message) {
        if (faulty.add(field)) {
            Column column = listing.columns.get(field);
            listing.fault(row.number(), column == null ? field.text : column.header(), message);
        }
    }

    <T> @Nullable T value(Field field, Function<String, T> reader) {
        return read(field, field.text, cell -> reader.apply(cell.text()));
    }

    @Nullable
    String text(Field field) {
        return value(field, text -> text);
    }

    @Nullable
    String text(Field field, String meaning) {
        return read(field, meaning, Cell::text);
    }

    <T> @Nullable T number(Field field, BiFunction<Numbers, String, T> reader) {
        return read(field, field.text, cell -> reader.apply(numbers(cell), cell.text()));
    }

    @Nullable
    Moment moment(Field field) {
        return value(field, text -> {
            try {
                return Moment.parse(listing.dates.parse(text).toString());
            } catch (DateTimeException outOfRange) {
                throw new Unreadable("is not in the years 1 to 9999.");
            }
        });
    }

    /** The dimension in the target unit, or zero if it is absent. */
    BigDecimal dimension(Field field, String meaning, Unit target) {
        BigDecimal value = read(field, meaning, cell -> {
            Measurement typed = Measurement.parse(cell.text(), numbers(cell));
            Unit stated = typed.unit() != null ? typed.unit() : impliedUnit(field, target);
            if (stated != null) {
                listing.stated.add(stated);
            } else if (field.isSide()) {
                rememberPlain(field, cell, typed);
            }
            return typed.in(target, stated != null ? stated : target);
        });
        return value != null ? value : BigDecimal.ZERO;
    }

    /** The unit that the cell or its header names. */
    @Nullable
    Unit unitOf(Field field) {
        Column column = listing.columns.get(field);
        Measurement found = number(field, (numbers, text) -> Measurement.parse(text, numbers));
        Unit typed = found == null ? null : found.unit();
        return typed != null || column == null ? typed : column.unit();
    }

    private @Nullable Unit impliedUnit(Field field, Unit target) {
        Column column = listing.columns.get(field);
        if (column != null && column.unit() != null) {
            return column.unit();
        }
        String remark = column == null ? "" : column.heading().remark();
        if (!remark.isEmpty()
                && remark.length() <= 4
                && !remark.equalsIgnoreCase(target.symbol())
                && !remark.matches("(?i)[lwhtxyz]|cut|net")) {
            throw new Unreadable("is in " + Fault.quote(remark) + ", which is not a known unit. Give it with --unit.");
        }
        Column units = listing.columns.get(Field.UNIT);
        Unit inRow = units == null ? null : Unit.known(row.cell(units.index()).text());
        if (units != null && inRow != null && inRow.family() == target.family()) {
            listing.columns.use(units, Field.UNIT.text);
            return inRow;
        }
        Unit inTitle = listing.titleUnit;
        return inTitle != null && target.family() == Unit.Family.AREA ? inTitle.squared() : inTitle;
    }

    private void rememberPlain(Field field, Cell cell, Measurement typed) {
        if (listing.firstPlain == null || (typed.fraction() && listing.firstPlainFraction == null)) {
            Column column = listing.columns.get(field);
            var plain = new Fault(
                    listing.place(row.number(), column == null ? "" : column.header()), Fault.quote(cell.text()));
            listing.firstPlain = listing.firstPlain == null ? plain : listing.firstPlain;
            listing.firstPlainFraction = typed.fraction() ? plain : null;
        }
    }

    private Numbers numbers(Cell cell) {
        if (cell.type() == Cell.Type.DATE) {
            throw new Unreadable(
                    "is a date: the spreadsheet has converted what was typed. Type it again as a decimal.");
        }
        return numbersFor(cell, listing);
    }

    private <T> @Nullable T read(Field field, String meaning, Function<Cell, T> reader) {
        Column column = listing.columns.get(field);
        if (column == null) {
            return null;
        }
        listing.columns.use(column, meaning);
        Cell cell = row.cell(column.index());
        try {
            if (cell.type() == Cell.Type.ERROR) {
                throw new Unreadable("is not a usable value. Mend it, let the spreadsheet calculate, and save again.");
            }
            return cell.isEmpty() ? null : reader.apply(cell);
        } catch (Unreadable unreadable) {
            fault(field, Fault.quote(cell.text()) + " " + unreadable.complaint());
            return null;
        }
    }
}
