package dev.recut.ingest;

import dev.recut.ingest.Columns.Column;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.Answers;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Unreadable;
import dev.recut.model.Fault;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Parts the rows that list something from totals, remarks, repeated headers and rows that are switched off. */
final class RowSieve {
    private static final String TOTAL =
            "(?iu)(?:grand |sub ?-?)?(?:totals?|sum|summe|gesamt\\p{L}*|zwischensumme|totale|totaal|σ)";
    private static final Pattern TOTAL_ALONE = Pattern.compile(TOTAL + " ?:?");
    private static final Pattern TOTAL_WITHIN = Pattern.compile("(?:.* )?" + TOTAL + "(?:[ :(].*)?");
    private static final Pattern OTHER_INPUT = Pattern.compile("(?i)input (?:labou?r|hardware|edging|group)");
    private static final int LONGEST_TOTAL = 60;
    private static final int ROWS_NAMED = 8;

    private final Listing listing;
    private final boolean separated;
    private final List<Column> sides = new ArrayList<>();
    private final List<Column> numeric = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final Map<String, List<Integer>> skipped = new LinkedHashMap<>();

    /** The sums of the numeric columns over the first {@code summed} lines, and as they were at the last total. */
    private final BigDecimal[] sums;

    private BigDecimal[] atLastTotal;
    private int summed;

    RowSieve(Listing listing, boolean separated) {
        this.listing = listing;
        this.separated = separated;
        listing.columns.all().forEach((field, column) -> {
            if (field.isNumeric()) {
                numeric.add(column);
            }
            if (field.isSide() && field != Field.WEIGHT) {
                sides.add(column);
            }
        });
        Column weight = listing.columns.get(Field.WEIGHT);
        if (sides.isEmpty() && weight != null) {
            sides.add(weight);
        }
        sums = numeric.stream().map(column -> BigDecimal.ZERO).toArray(BigDecimal[]::new);
        atLastTotal = sums.clone();
    }

    List<Line> sift(List<Row> rows) {
        for (Row row : rows) {
            var line = new Line(listing, row);
            String reason = listing.json ? switchedOff(line) : reasonToSkip(line);
            if (reason != null) {
                skipped.computeIfAbsent(reason, key -> new ArrayList<>()).add(row.number());
            } else if (separated
                    && row.cells().size() > listing.columns.header().cells().size()) {
                listing.fault(
                        row.number(),
                        "",
                        Fault.quote(row.cell(row.cells().size() - 1).text()) + " stands beyond the last header. Put"
                                + " values that contain the separator in quotes, or give the column a header.");
            } else {
                lines.add(line);
            }
        }
        skipped.forEach((reason, numbers) -> listing.report.note(listing.name + ": left out "
                + (numbers.size() == 1 ? "row " : "rows ")
                + numbers.stream().limit(ROWS_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
                + (numbers.size() > ROWS_NAMED ? " and " + (numbers.size() - ROWS_NAMED) + " more" : "")
                + " (" + reason + ")."));
        return lines;
    }

    private @Nullable String reasonToSkip(Line line) {
        Row row = line.row();
        if (row.cells().equals(listing.columns.header().cells())) {
            return "the header again";
        } else if (isRemark(row)) {
            return "no dimensions and no quantity";
        } else if (isTotal(row)) {
            atLastTotal = sums.clone();
            return "a total";
        }
        Column type = listing.columns.get(Field.TYPE);
        if (type != null && OTHER_INPUT.matcher(row.cell(type.index()).text()).matches()) {
            return "not a panel";
        }
        return switchedOff(line);
    }

    private static @Nullable String switchedOff(Line line) {
        return Boolean.FALSE.equals(line.value(Field.ENABLED, Answers::yes)) ? "not enabled" : null;
    }

    /** A rule of dashes, a heading, or words in a lone cell. A row that lacks only some numbers is a fault instead. */
    private boolean isRemark(Row row) {
        if (numeric.stream().allMatch(column -> isBlank(row.cell(column.index())))) {
            // A row in another separator lands in one cell, and is an order all the same.
            return row.cells().size() > 1 || !row.cell(0).text().matches("[^#].*\\d ?[;|, ] ?\\d+ ?[;|, ] ?\\d+");
        }
        if (row.cells().stream().allMatch(cell -> cell.text().chars().noneMatch(Character::isLetterOrDigit))) {
            // Signs alone, as in a row of units that has only "-" and "$". A lone ½ is a dimension.
            return sides.stream().allMatch(side -> magnitude(row, side) == null);
        }
        return row.cells().size() == 1 && row.cell(0).text().matches("#.*|\\p{L}{3}.*") && numeric.size() > 1;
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
                && TOTAL_WITHIN.matcher(first.text()).matches()) {
            if (measured == 0 || addsUp(row, sides)) {
                return true;
            }
            if (TOTAL_ALONE.matcher(first.text()).matches()) {
                Column quantity = listing.columns.get(Field.QUANTITY);
                if (quantity != null && (magnitude(row, quantity) == null || addsUp(row, List.of(quantity)))) {
                    return true;
                }
                listing.fault(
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
        boolean named = row.cells().stream()
                .anyMatch(cell -> TOTAL_ALONE.matcher(cell.text()).matches());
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
                    : Measurement.parse(cell.text(), Line.numbersFor(cell, listing))
                            .value();
        } catch (Unreadable unreadable) {
            return cell.text().chars().anyMatch(Character::isDigit) ? BigDecimal.ZERO : null;
        }
    }
}
