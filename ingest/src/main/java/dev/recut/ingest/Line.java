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
            Unit own = typed.unit() != null ? typed.unit() : cell.unit();
            Unit stated = own != null ? own : impliedUnit(field, target);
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
        if (typed != null || column == null) {
            return typed;
        }
        Unit shown = row.cell(column.index()).unit();
        return shown != null ? shown : column.unit();
    }

    /** A number of pieces. Metres or kilograms of goods under a quantity's header must not pass for one. */
    @Nullable
    Long count(Field field, BiFunction<Numbers, String, Long> reader) {
        Column column = listing.columns.get(field);
        return read(field, field.text, cell -> {
            Unit unit = column == null || column.heading().chosen() ? null : unitOfAmount(column, cell);
            if (column != null && unit != null) {
                throw new Unreadable("is in " + unit.symbol() + ", and a quantity counts pieces. Write how many, or"
                        + " if it does count them, give --column " + Fault.quote(field.text + "=" + column.header())
                        + ".");
            }
            return reader.apply(numbers(cell), cell.text());
        });
    }

    /** A unit column is the quantity's where it cannot be that of the dimensions. */
    private @Nullable Unit unitOfAmount(Column column, Cell cell) {
        Unit own = cell.unit() != null ? cell.unit() : column.unit();
        Column units = listing.columns.get(Field.UNIT);
        Unit inRow = units == null ? null : Unit.known(row.cell(units.index()).text());
        if (own != null || inRow == null || inRow.family() == Unit.Family.LENGTH) {
            return own;
        }
        boolean ofAnother = inRow.family() == Unit.Family.WEIGHT
                ? listing.has(Field.WEIGHT) || listing.has(Field.SIZE)
                : listing.has(Field.MIN_AREA);
        return ofAnother ? null : inRow;
    }

    /** An amount of money for one piece. A header such as "Price (€/m²)" gives it for a unit of the piece's measure. */
    @Nullable
    BigDecimal price(Field field, BigDecimal measure, Unit measuredIn) {
        Column column = listing.columns.get(field);
        Unit per = column == null ? null : column.heading().per();
        return number(field, (numbers, text) -> {
            BigDecimal amount = numbers.amount(text);
            if (per == null) {
                return amount;
            } else if (per.family() != measuredIn.family()) {
                throw new Unreadable("is for each " + per.symbol() + ", which does not follow from the dimensions."
                        + " Give the price of one piece, or leave the column out with --column ignore=HEADER.");
            }
            return measuredIn.convert(amount.multiply(measure), per);
        });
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
