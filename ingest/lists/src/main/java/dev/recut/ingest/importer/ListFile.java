package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.TableOptions;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.value.Dates;
import dev.recut.ingest.value.DecimalMark;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One list of orders or stock: its blocks, its way of writing numbers and dates, and the rows that count. */
final class ListFile {
    final String name;
    final ListType listType;
    final Vocabulary vocabulary;
    final ImportReport report;

    /** Whether it came from JSON, where a field that is left out has its default. */
    final boolean json;

    final List<TableBlock> blocks = new ArrayList<>();
    final List<ListRow> lines = new ArrayList<>();

    final Totals totals = new Totals(this);

    /** Whether the spreadsheet hides some rows, which are left out. */
    boolean hidesRows;

    Numbers numbers = Numbers.writtenWith(DecimalMark.POINT);
    Dates dates = Dates.settledBy(List.of());

    /** The units that its dimensions were given in. */
    final Set<Unit> stated = new LinkedHashSet<>();

    /** The first dimension that has no unit, and the first such that is a fraction. */
    @Nullable
    Fault firstPlain;

    @Nullable
    Fault firstPlainFraction;

    ListFile(String name, ListType listType, boolean json, Vocabulary vocabulary, ImportReport report) {
        this.name = name;
        this.listType = listType;
        this.json = json;
        this.vocabulary = vocabulary;
        this.report = report;
    }

    /** Takes the decimal mark and the order of dates from the options, or else from all blocks together. */
    void settleNotation(TableOptions options, boolean commaSeparated) {
        numbers = options.decimal() != null
                ? Numbers.writtenWith(options.decimal())
                : Numbers.settledBy(typed(Field::isNumeric), typed(Field::isCount), commaSeparated);
        dates = options.dates() != null ? Dates.writtenIn(options.dates()) : Dates.settledBy(typed(Field::isDate));
    }

    /**
     * Where only the stock can say what {@code 58.250} is: the other reading is larger than all stock, or less than a hundredth of it.
     */
    void settleNumbersBy(ListFile stock, Unit unit) {
        Numbers unsettled = numbers;

        List<Supplier<@Nullable BigDecimal>> unclear =
                sides(unit).filter(side -> side.get() == null).toList();
        if (unclear.isEmpty()) {
            return;
        }
        BigDecimal longest = stock.sides(unit)
                .map(Supplier::get)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(BigDecimal.ZERO);
        for (DecimalMark mark : DecimalMark.values()) {
            numbers = Numbers.preferring(mark);
            List<BigDecimal> sizes = unclear.stream()
                    .map(Supplier::get)
                    .filter(Objects::nonNull)
                    .sorted()
                    .toList();
            if (!sizes.isEmpty()
                    && sizes.get(0).movePointRight(3).compareTo(longest) > 0
                    && sizes.get(sizes.size() - 1).compareTo(longest) <= 0
                    && sizes.get(sizes.size() - 1).movePointRight(2).compareTo(longest) >= 0) {
                report.note(name + ": the decimal mark is a " + mark.name().toLowerCase(Locale.ROOT)
                        + ", since only that reading suits the stock.");
                return;
            }
        }
        numbers = unsettled;
    }

    private Stream<Supplier<@Nullable BigDecimal>> sides(Unit unit) {
        return lines.stream()
                .flatMap(line -> Stream.of(Field.SIZE, Field.LENGTH, Field.WIDTH)
                        .filter(side -> !line.isEmpty(side))
                        .map(side -> () -> line.dimensionIn(
                                Objects.requireNonNull(line.block().columns.get(side)), unit)));
    }

    /** A form has no name and no rows, so there the field alone is the place. */
    String place(int row, String header) {
        if (name.isEmpty()) {
            return header;
        }
        String where = row == 0 ? name : name + (json ? ", entry " : ", row ") + row;
        return header.isEmpty() ? where : where + ", " + header;
    }

    void note(String message) {
        report.note(name + ": " + message);
    }

    void warn(String message) {
        report.warn(name + ": " + message);
    }

    void warn(int row, String header, String message) {
        report.warn(place(row, header) + ": " + message);
    }

    void fault(int row, String header, String message) {
        report.fault(listType, row, new Fault(place(row, header), message));
    }

    private List<String> typed(Predicate<Field> wanted) {
        return blocks.stream()
                .flatMap(block -> Stream.of(Field.values())
                        .filter(wanted)
                        .flatMap(field -> Stream.ofNullable(block.columns.get(field)))
                        .flatMap(column -> block.rows.stream().map(row -> row.cell(column.index()))))
                .filter(cell -> cell.type() == Cell.Type.TEXT)
                .map(Cell::text)
                .toList();
    }
}
