package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.DecimalMark;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.Moment;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of one row. A cell that cannot be read is reported with its place, and reads as absent. */
final class ListRow {
    private static final Pattern DIAMETER_SIGNS = Pattern.compile("(?iu)^[ø⌀φ] ?| ?mm$");
    private static final Pattern COUNT_AND_WORD = Pattern.compile("(.*\\d) ?(\\p{L}+)\\.?");
    private static final Pattern ANY_COUNT =
            Pattern.compile("(?i)[x×]? ?(0|[1-9]\\d{0,6})(?:[.,]0+)? ?([\\p{L}×]*)\\.?");
    private static final Numbers STORED = Numbers.writtenWith(DecimalMark.POINT);

    /**
     * What stands over a row.
     *
     * @param text the last title or remark
     * @param unit of dimensions that name none
     * @param row of that title, or of the header if that is nearer
     */
    record Title(String text, @Nullable Unit unit, int row) {
        static final Title NONE = new Title("", null, 0);
    }

    private final TableBlock block;
    private final ListFile file;
    private final Row row;
    private final Title title;
    private final Set<Field> faulty = EnumSet.noneOf(Field.class);
    private Map<Field, String> inferred = Map.of();

    ListRow(TableBlock block, Row row, Title title) {
        this.block = block;
        this.file = block.file;
        this.row = row;
        this.title = title;
    }

    static Numbers numbersFor(Cell cell, ListFile file) {
        return cell.type() == Cell.Type.NUMBER ? STORED : file.numbers;
    }

    Row row() {
        return row;
    }

    TableBlock block() {
        return block;
    }

    ListFile file() {
        return file;
    }

    Title title() {
        return title;
    }

    String text(Column column) {
        return row.cell(column.index()).text();
    }

    /** The texts that say what the row is, the title last. */
    List<String> names() {
        return Stream.concat(
                        Stream.of(Field.ID, Field.LABEL, Field.TYPE, Field.MATERIAL)
                                .flatMap(field -> block.columns.all(field).stream())
                                .map(this::text),
                        Stream.of(title.text))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** Gives the row a material or a property that follows from its name or its title. */
    void infer(Field field, String value) {
        inferred = new HashMap<>(inferred);
        inferred.put(field, value);
    }

    /** The row's material or property, from all the columns for it; empty if it has none. */
    String property(Field field) {
        List<Column> columns = block.columns.all(field);
        if (!columns.isEmpty()
                && field != Field.FINISH
                && row.cell(columns.get(0).index()).type() == Cell.Type.ERROR) {
            text(field);
        }
        String text = columns.stream()
                .limit(field == Field.MATERIAL ? 1 : columns.size())
                .map(this::text)
                .filter(each -> !each.isEmpty())
                .collect(Collectors.joining(" "));
        return inferred.getOrDefault(
                field, field == Field.DIAMETER ? DIAMETER_SIGNS.matcher(text).replaceAll("") : text);
    }

    /** The thickness as text. Sawn timber goes by quarters of an inch, as in 5/4, which are a name and no measure. */
    String thickness(Unit target) {
        String text = text(Field.THICKNESS);
        return text != null && text.matches("(?:[4-9]|1\\d)/4")
                ? text
                : Decimals.text(dimension(Field.THICKNESS, Field.THICKNESS.text, target));
    }

    boolean isEmpty(Field field) {
        Column column = block.columns.get(field);
        return column == null || cell(column, field).isEmpty();
    }

    /** A dash is no size, price or date, and a count of 0. */
    private Cell cell(Column column, Field field) {
        Cell cell = row.cell(column.index());
        if (!cell.isDash() || !(field.isNumeric() || field.isDate())) {
            return cell;
        }
        return field == Field.QUANTITY ? Cell.of("0") : Cell.EMPTY;
    }

    /** Reports a fault of the whole row. */
    void fault(String message) {
        file.fault(row.number(), "", message);
    }

    /** Reports the first fault of a field. */
    void fault(Field field, String message) {
        if (faulty.add(field)) {
            Column column = block.columns.get(field);
            file.fault(row.number(), column == null ? field.text : column.header(), message);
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
                return Moment.parse(file.dates.parse(text).toString());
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
                file.stated.add(stated);
            } else if (field.isSide()) {
                rememberPlain(field, cell, typed);
            }
            BigDecimal size = typed.in(target, stated != null ? stated : target);
            // A formula's result may have any number of places.
            return file.json || size.scale() <= Unit.PLACES ? size : size.setScale(Unit.PLACES, RoundingMode.HALF_EVEN);
        });
        return value != null ? value : BigDecimal.ZERO;
    }

    /** A cell of any column as a dimension in the target unit; null if it is none. Reports nothing. */
    @Nullable
    BigDecimal dimensionIn(Column column, Unit target) {
        Cell cell = row.cell(column.index());
        Unit stated = Stream.of(cell.unit(), column.unit(), title.unit)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(target);
        try {
            return cell.isEmpty()
                    ? null
                    : Measurement.parse(cell.text(), numbers(cell)).in(target, stated);
        } catch (Unreadable notADimension) {
            return null;
        }
    }

    /** The number in a cell of any column, whatever its unit; NaN if there is none. Reports nothing. */
    double numberIn(@Nullable Column column) {
        Cell cell = column == null ? Cell.EMPTY : row.cell(column.index());
        try {
            return cell.isEmpty()
                    ? Double.NaN
                    : Measurement.parse(cell.text().replaceFirst(" ?\\p{L}{1,2}[²2]$", ""), numbers(cell))
                            .value()
                            .doubleValue();
        } catch (Unreadable notANumber) {
            return Double.NaN;
        }
    }

    /** A cell of any column as a count; null if it is none. Reports nothing. */
    @Nullable
    Long countIn(Column column) {
        Matcher count = ANY_COUNT.matcher(Numbers.narrow(text(column)));
        boolean counts = count.matches()
                && (count.group(2).matches("(?i)[x×]?") || file.vocabulary.is(Term.PIECES, count.group(2)));
        return counts ? Long.valueOf(count.group(1)) : null;
    }

    /** The unit that the cell or its header names. */
    @Nullable
    Unit unitOf(Field field) {
        Column column = block.columns.get(field);
        Measurement found = number(field, (numbers, text) -> Measurement.parse(text, numbers));
        Unit typed = found == null ? null : found.unit();
        if (typed != null || column == null) {
            return typed;
        }
        Unit shown = row.cell(column.index()).unit();
        return shown != null ? shown : column.unit();
    }

    /** That of the weight, also if it is in a column of units, or is a word in the header that is not known, such as "tons". */
    @Nullable
    Unit weightUnit() {
        Unit own = unitOf(Field.WEIGHT);
        Unit inRow = unitInRow();
        String remark =
                requireNonNull(block.columns.get(Field.WEIGHT)).heading().remark();
        if (own != null || !remark.isEmpty()) {
            return own != null ? own : Unit.of(remark);
        }
        return inRow != null && inRow.family() == Unit.Family.WEIGHT ? inRow : null;
    }

    private @Nullable Unit unitInRow() {
        Column units = block.columns.get(Field.UNIT);
        return units == null ? null : Unit.known(text(units));
    }

    /** A number of pieces. Metres or kilograms of goods under a quantity's header must not pass for one. */
    @Nullable
    Long count(Field field, BiFunction<Numbers, String, Long> reader) {
        Column column = block.columns.get(field);
        return read(field, field.text, cell -> {
            Unit unit = column == null || column.heading().chosen() ? null : unitOfAmount(column, cell);
            if (column != null && unit != null) {
                throw new Unreadable("is in " + unit.symbol() + ", and a quantity counts pieces. Write how many, or"
                        + " if it does count them, give " + column.as(field)
                        + ".");
            }
            Matcher worded = COUNT_AND_WORD.matcher(cell.text());
            boolean saysPieces = worded.matches() && file.vocabulary.is(Term.PIECES, worded.group(2));
            return reader.apply(numbers(cell), saysPieces ? worded.group(1) : cell.text());
        });
    }

    /** A unit column is the quantity's where it cannot be that of the dimensions. */
    private @Nullable Unit unitOfAmount(Column column, Cell cell) {
        Unit own = cell.unit() != null ? cell.unit() : column.unit();
        Unit inRow = unitInRow();
        if (own != null || inRow == null || inRow.family() == Unit.Family.LENGTH) {
            return own;
        }
        boolean ofAnother = inRow.family() == Unit.Family.WEIGHT
                ? block.has(Field.WEIGHT) || block.has(Field.SIZE)
                : block.has(Field.MIN_AREA);
        return ofAnother ? null : inRow;
    }

    /** An amount of money for one piece. A header such as "Price (€/m²)" gives it for a unit of the piece's measure. */
    @Nullable
    BigDecimal price(Field field, BigDecimal measure, Unit measuredIn) {
        Column column = block.columns.get(field);
        Unit per = column == null ? null : column.heading().per();
        return number(field, (numbers, text) -> {
            BigDecimal amount = numbers.amount(text);
            if (per == null) {
                return amount;
            } else if (per.family() != measuredIn.family()) {
                throw new Unreadable("is for each " + per.symbol() + ", which does not follow from the dimensions."
                        + " Give the price of one piece, or leave the column out with "
                        + requireNonNull(column).as(Field.IGNORE) + ".");
            }
            return measuredIn.convert(amount.multiply(measure), per);
        });
    }

    private @Nullable Unit impliedUnit(Field field, Unit target) {
        Column column = block.columns.get(field);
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
        Unit inRow = unitInRow();
        if (inRow != null && inRow.family() == target.family()) {
            block.columns.use(requireNonNull(block.columns.get(Field.UNIT)), Field.UNIT.text);
            return inRow;
        }
        Unit inTitle = title.unit;
        return inTitle != null && target.family() == Unit.Family.AREA ? inTitle.squared() : inTitle;
    }

    private void rememberPlain(Field field, Cell cell, Measurement typed) {
        if (file.firstPlain == null || (typed.fraction() && file.firstPlainFraction == null)) {
            Column column = block.columns.get(field);
            var plain = new Fault(
                    file.place(row.number(), column == null ? "" : column.header()), Fault.quote(cell.text()));
            file.firstPlain = file.firstPlain == null ? plain : file.firstPlain;
            file.firstPlainFraction = typed.fraction() ? plain : null;
        }
    }

    private Numbers numbers(Cell cell) {
        if (cell.type() == Cell.Type.DATE) {
            throw new Unreadable(
                    "is a date: the spreadsheet has converted what was typed. Type it again as a decimal.");
        }
        return numbersFor(cell, file);
    }

    private <T> @Nullable T read(Field field, String meaning, Function<Cell, T> reader) {
        Column column = block.columns.get(field);
        if (column == null) {
            return null;
        }
        block.columns.use(column, meaning);
        Cell cell = cell(column, field);
        try {
            if (cell.type() == Cell.Type.ERROR) {
                throw new Unreadable(
                        "is not a usable value. Mend it, let the spreadsheet calculate all formulas, and save again.");
            }
            return cell.isEmpty() ? null : reader.apply(cell);
        } catch (Unreadable unreadable) {
            fault(field, Fault.quote(cell.text()) + " " + unreadable.complaint());
            return null;
        }
    }
}
