package dev.recut.ingest;

import dev.recut.ingest.Columns.Column;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.table.Table;
import dev.recut.ingest.value.Dates;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.model.Fault;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One list of orders or stock: its columns, its way of writing numbers and dates, and the rows that count. */
final class Listing {
    private static final Pattern UNIT_IN_TITLE = Pattern.compile(
            "(?i)(?:\\bin |\\bunits?: ?|\\beinheit: ?|[(\\[])(mm|cm|m|inch(?:es)?|in|feet|ft|(?:milli|centi)?met(?:er|re)s)(?![\\p{L}\\d²])");

    final String name;
    final Role role;
    final Columns columns;
    final Numbers numbers;
    final Dates dates;
    final Report report;

    /** Whether it came from JSON, where a field that is left out has its default. */
    final boolean json;

    /** The unit that a title row gives for all dimensions. */
    final @Nullable Unit titleUnit;

    /** The units that its dimensions were given in. */
    final Set<Unit> stated = new LinkedHashSet<>();

    /** The first dimension that has no unit, and the first such that is a fraction. */
    @Nullable
    Fault firstPlain;

    @Nullable
    Fault firstPlainFraction;

    private final List<Line> lines;

    Listing(String name, Role role, Table table, int headerIndex, TableOptions options, Report report) {
        Row header = table.rows().get(headerIndex);
        this.name = name;
        this.role = role;
        this.report = report;
        this.json = header.number() == 0;
        this.columns = new Columns(header, role, options.chosen(), message -> fault(header.number(), "", message));
        List<Row> body = table.rows().subList(headerIndex + 1, table.rows().size());
        columns.all().forEach((field, column) -> {
            boolean optional =
                    field == Field.MATERIAL || field == Field.THICKNESS || field == Field.ID || field.isSide();
            if (optional
                    && !body.isEmpty()
                    && body.stream().allMatch(row -> row.cell(column.index()).isEmpty())) {
                columns.drop(field);
            }
        });
        this.numbers = options.decimal() != null
                ? Numbers.writtenWith(options.decimal())
                : Numbers.settledBy(
                        typed(body, Field::isNumeric),
                        typed(body, Field::isCount),
                        table.separator().equals(","));
        this.dates = options.dates() != null
                ? Dates.writtenIn(options.dates())
                : Dates.settledBy(typed(body, Field::isDate));
        this.titleUnit = unitIn(table.rows().subList(0, headerIndex));
        this.lines = new RowSieve(this, !table.separator().isEmpty()).sift(body);
    }

    List<Line> lines() {
        return lines;
    }

    boolean has(Field field) {
        return columns.has(field);
    }

    String place(int row, String header) {
        String where = row == 0 ? name : name + (json ? ", entry " : ", row ") + row;
        return header.isEmpty() ? where : where + ", " + header;
    }

    void fault(int row, String header, String message) {
        report.fault(role, row, new Fault(place(row, header), message));
    }

    /** Without this, a quantity under an unknown header would silently become one piece, or unlimited stock. */
    void refuseHiddenQuantity() {
        if (has(Field.QUANTITY) || has(Field.MIN_QUANTITY) || lines.isEmpty()) {
            return;
        }
        for (int index : columns.unknown()) {
            if (lines.stream().allMatch(line -> line.row().cell(index).text().matches("\\d{1,7}(?:[.,]0+)?"))) {
                String header = columns.header().cell(index).text();
                fault(
                        columns.header().number(),
                        "",
                        "no column is known as the quantity, but " + Fault.quote(header) + " holds whole numbers. Give "
                                + "--column " + Fault.quote("quantity=" + header) + " or --column "
                                + Fault.quote("ignore=" + header) + ".");
            }
        }
    }

    private List<String> typed(List<Row> rows, Predicate<Field> wanted) {
        List<String> texts = new ArrayList<>();
        for (Field field : Field.values()) {
            Column column = columns.get(field);
            if (column != null && wanted.test(field)) {
                for (Row row : rows) {
                    Cell cell = row.cell(column.index());
                    if (cell.type() == Cell.Type.TEXT) {
                        texts.add(cell.text());
                    }
                }
            }
        }
        return texts;
    }

    private @Nullable Unit unitIn(List<Row> titles) {
        for (Row title : titles) {
            Matcher unit = UNIT_IN_TITLE.matcher(
                    String.join(" ", title.cells().stream().map(Cell::text).toList()));
            if (unit.find()) {
                report.note(place(title.number(), "") + ": dimensions without a unit are in " + unit.group(1) + ".");
                return Unit.known(unit.group(1));
            }
        }
        return null;
    }
}
