package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Fault;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parts the rows that list something from totals, remarks and rows that are switched off. */
final class RowFilter {
    static final String REMARK = "no dimensions and no quantity";

    static final String HIDDEN = "hidden in the workbook";
    private static final Pattern ZERO = Pattern.compile("0+(?:[.,]0+)? ?[\\p{L}\"]{0,3}");
    private static final int LONGEST_TOTAL = 60;

    private final TableBlock block;
    private final ListFile file;
    private final boolean separated;
    private final List<Column> sides = new ArrayList<>();
    private final List<Column> numeric = new ArrayList<>();
    private final List<ListRow> lines;

    /** The sums of the numeric columns over the first {@code summed} lines, and as they were at the last total. */
    private final BigDecimal[] sums;

    private BigDecimal[] atLastTotal;
    private int summed;

    RowFilter(TableBlock block, boolean separated) {
        this.block = block;
        this.file = block.file;
        this.lines = block.lines;
        this.separated = separated;
        for (Field field : Field.values()) {
            Column column = block.columns.get(field);
            if (column != null && field.isNumeric()) {
                numeric.add(column);
            }
            if (column != null && field.isSide() && field != Field.WEIGHT) {
                sides.add(column);
            }
        }
        Column weight = block.columns.get(Field.WEIGHT);
        if (sides.isEmpty() && weight != null) {
            sides.add(weight);
        }
        sums = numeric.stream().map(column -> BigDecimal.ZERO).toArray(BigDecimal[]::new);
        atLastTotal = sums.clone();
    }

    /** Adds the row to its block and its file, or says why it is left out. */
    @Nullable
    String take(Row row, ListRow.Title title) {
        var line = new ListRow(block, row, title);
        String reason = file.json ? switchedOff(line) : reasonToSkip(line);
        if (reason != null) {
            return reason;
        } else if (separated
                && row.cells().size() > block.columns.header().cells().size()) {
            line.fault(Fault.quote(row.cell(row.cells().size() - 1).text()) + " stands beyond the last header. Put"
                    + " values that contain the separator in quotes, or give the column a header.");
        } else {
            lines.add(line);
            file.lines.add(line);
        }
        return null;
    }

    /** Whether the row has a number under each side, and one under the quantity. */
    boolean isWhole(Row row) {
        Column quantity = block.columns.get(Field.QUANTITY);
        return quantity != null
                && row.cell(quantity.index()).text().matches("(?i)[x×]? ?\\d{1,7}(?:[.,]0+)? ?[\\p{L}×]{0,6}")
                && sides.stream()
                        .allMatch(side -> Objects.requireNonNullElse(magnitude(row, side), BigDecimal.ZERO)
                                        .signum()
                                > 0);
    }

    /** Whether the row has words, and no digits, over each column of numbers. */
    boolean isLikeAHeader(Row row) {
        return numeric.size() > 1
                && numeric.stream()
                        .allMatch(column -> row.cell(column.index()).text().matches("\\p{L}\\D*"));
    }

    private @Nullable String reasonToSkip(ListRow line) {
        Row row = line.row();
        boolean unmeasured = sides.stream().allMatch(side -> magnitude(row, side) == null);
        if (isRemark(row) || (unmeasured && row.cells().stream().anyMatch(this::isPageNumber))) {
            return REMARK;
        }
        boolean summary =
                unmeasured && file.vocabulary.isIn(Term.TOTAL, line.title().text());
        if (summary || isTotal(row)) {
            atLastTotal = sums.clone();
            if (!summary) {
                file.totals.check(line);
            }
            return "a total";
        } else if (isUnused(row)) {
            return "unused";
        }
        boolean hardware = block.columns.all(Field.TYPE).stream()
                .anyMatch(type ->
                        file.vocabulary.is(Term.NOT_CUT, row.cell(type.index()).text()));
        String reason = row.hidden() ? HIDDEN : hardware ? "hardware or the like" : switchedOff(line);
        if (reason != null) {
            file.totals.noteRowLeftOut();
        }
        return reason;
    }

    private boolean isPageNumber(Cell cell) {
        return cell.text().matches("\\p{L}+:? ?\\d.{0,12}") && file.vocabulary.isIn(Term.PAGE, cell.text());
    }

    /** A form's spare line has nothing but zeros and dashes for its sizes and its quantity. */
    private boolean isUnused(Row row) {
        List<Cell> filled = Stream.concat(sides.stream(), Stream.ofNullable(block.columns.get(Field.QUANTITY)))
                .map(column -> row.cell(column.index()))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !filled.isEmpty()
                && filled.stream()
                        .allMatch(cell ->
                                cell.isDash() || ZERO.matcher(cell.text()).matches());
    }

    private @Nullable String switchedOff(ListRow line) {
        return Boolean.FALSE.equals(line.value(Field.ENABLED, this::isEnabled)) ? "not enabled" : null;
    }

    private boolean isEnabled(String text) {
        boolean ofStock = file.listType == ListType.STOCK;
        Predicate<Term> says = term -> file.vocabulary.is(term, text);
        if (says.test(Term.OPEN) || (ofStock && says.test(Term.AT_HAND))) {
            return true;
        }
        return !says.test(Term.CLOSED) && !(ofStock && says.test(Term.SPOKEN_FOR)) && file.vocabulary.yes(text);
    }

    /** A rule of dashes, a heading, or words in a lone cell. A row that lacks only some numbers is a fault instead. */
    boolean isRemark(Row row) {
        if (numeric.stream().allMatch(column -> isBlank(row.cell(column.index())))) {
            // A row in another separator lands in one cell, and is an order all the same.
            return row.cells().size() > 1 || !row.cell(0).text().matches("[^#].*\\d ?[;|, ] ?\\d+ ?[;|, ] ?\\d+");
        }
        if (row.cells().stream().allMatch(cell -> cell.text().chars().noneMatch(Character::isLetterOrDigit))) {
            // Signs alone, as in a row of units that has only "-" and "$". A lone ½ is a dimension.
            return sides.stream().allMatch(side -> magnitude(row, side) == null);
        }
        List<Cell> filled = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        return filled.size() == 1
                && filled.get(0).type() == Cell.Type.TEXT
                && filled.get(0).text().matches("#.*|\\p{L}{3}.*")
                && numeric.size() > 1;
    }

    private static boolean isBlank(Cell cell) {
        return cell.isEmpty()
                || (cell.text().length() > 2 && cell.text().chars().allMatch(each -> "-=_".indexOf(each) >= 0));
    }

    private boolean isTotal(Row row) {
        long measured =
                sides.stream().filter(side -> magnitude(row, side) != null).count();
        Cell first =
                row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse(Cell.EMPTY);
        if (first.text().length() <= LONGEST_TOTAL
                && !first.startsWithDigit()
                && file.vocabulary.isIn(Term.TOTAL, first.text())) {
            Column quantity = block.columns.get(Field.QUANTITY);
            boolean uncounted = quantity != null && magnitude(row, quantity) == null;
            // The length of a profile's pieces is held to their sum later.
            if (measured == 0 || addsUp(row, sides) || (uncounted && !block.has(Field.WIDTH))) {
                return true;
            }
            if (file.vocabulary.is(Term.TOTAL, first.text())) {
                if (uncounted || (quantity != null && addsUp(row, List.of(quantity)))) {
                    return true;
                }
                file.fault(
                        row.number(),
                        "",
                        Fault.quote(first.text()) + " has dimensions, and does not add up the rows above. Remove the"
                                + " row if it is a total, or give it another name.");
                return true;
            }
            return false;
        }
        if (measured > 0) {
            return false;
        }
        boolean named = row.cells().stream().anyMatch(cell -> file.vocabulary.is(Term.TOTAL, cell.text()));
        boolean onlyNumbers =
                row.cells().stream().noneMatch(cell -> cell.text().chars().anyMatch(Character::isLetter));
        return named || (onlyNumbers && addsUp(row, numeric));
    }

    /** Whether one of the columns holds the sum of all lines above, or of those since the last total. */
    private boolean addsUp(Row row, List<Column> candidates) {
        for (; summed < lines.size(); summed++) {
            for (int index = 0; index < sums.length; index++) {
                BigDecimal value = magnitude(lines.get(summed).row(), numeric.get(index));
                sums[index] = value == null ? sums[index] : sums[index].add(value);
            }
        }
        for (Column column : candidates) {
            int index = numeric.indexOf(column);
            BigDecimal value = magnitude(row, column);
            if (value != null
                    && !lines.isEmpty()
                    && (value.compareTo(sums[index]) == 0
                            || value.compareTo(sums[index].subtract(atLastTotal[index])) == 0)) {
                return true;
            }
        }
        return false;
    }

    private @Nullable BigDecimal magnitude(Row row, Column column) {
        Cell cell = row.cell(column.index());
        try {
            return cell.isEmpty()
                    ? null
                    : Measurement.parse(cell.text(), ListRow.numbersFor(cell, file))
                            .value();
        } catch (Unreadable unreadable) {
            return cell.text().chars().anyMatch(Character::isDigit) ? BigDecimal.ZERO : null;
        }
    }
}
