package dev.recut.ingest.columns;

import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.DecimalMark;
import dev.recut.ingest.value.Measurement;
import dev.recut.ingest.value.Numbers;
import dev.recut.ingest.value.Unit;
import dev.recut.ingest.value.Unreadable;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the cells under a header show of its meaning, in any language. */
final class ColumnValues {
    private static final Pattern METAL_GRADE = Pattern.compile(
            "(?i)([SQС][2-6]\\d[05]|B500|A(36|53|106|500|572|992)(?!\\d)|[56]\\d{3}-[TH]\\d)[\\w +.-]{0,8}");
    private static final Pattern SECTION =
            Pattern.compile("(?i)\\d{1,3}(\\.\\d+)?\"?( ?[x×] ?\\d{1,3}([./]\\d+)?\"?){1,2}( \\p{L}+)?");
    private static final Pattern UNIT_OF_LENGTH = Pattern.compile("[mc]?m|in|ft");
    private static final Numbers ROUGHLY = Numbers.preferring(DecimalMark.POINT);
    /** The same size in another unit is rounded, by up to this share. */
    private static final double ROUNDING = 0.005;

    private final List<Row> body;
    private final Vocabulary vocabulary;

    ColumnValues(List<Row> body, Vocabulary vocabulary) {
        this.body = body;
        this.vocabulary = vocabulary;
    }

    /** Gives their meaning to the columns that hold grades of metal, units, the sections of bars, or whether the grain matters. */
    void settle(Columns columns, ListType listType) {
        for (Column column : Stream.concat(columns.all(Field.FINISH).stream(), columns.unknown().stream())
                .toList()) {
            if (!columns.has(Field.GRADE) && !column.heading().chosen() && areSeveral(column, METAL_GRADE)) {
                columns.all(Field.FINISH).remove(column);
                columns.settle(column, Field.GRADE);
            }
        }
        for (Column column : listType == ListType.ORDERS ? List.copyOf(columns.unknown()) : List.<Column>of()) {
            if (!columns.has(Field.UNIT) && areSeveral(column, UNIT_OF_LENGTH)) {
                columns.settle(column, Field.UNIT);
            } else if (columns.has(Field.LENGTH)
                    && Stream.of(Field.WIDTH, Field.PROFILE, Field.DIAMETER, Field.MATERIAL)
                            .noneMatch(columns::has)
                    && !vocabulary.isIn(Term.NOTE, column.header())
                    && areSeveral(column, SECTION)) {
                columns.settle(column, Field.PROFILE);
            } else if (Stream.of(Field.GRAIN, Field.ROTATABLE, Field.ORIENTED).noneMatch(columns::has)
                    && vocabulary.namesTheGrain(column.header())
                    && values(column).allMatch(text -> vocabulary.is(Term.YES, text) || vocabulary.is(Term.NO, text))) {
                columns.settle(column, Field.GRAIN);
            }
        }
    }

    /** Whether two columns give each row one size, as in inches and again in feet and inches. */
    boolean areOneSize(Column one, Column other) {
        Unit plain = Stream.of(one.unit(), other.unit())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Unit.MILLIMETRE);
        try {
            return body.stream()
                            .filter(row -> row.cell(one.index()).startsWithDigit()
                                    || row.cell(other.index()).startsWithDigit())
                            .allMatch(row -> Math.abs(size(row, one, plain) / size(row, other, plain) - 1) <= ROUNDING)
                    && (!Objects.equals(one.unit(), other.unit())
                            || values(one).toList().equals(values(other).toList()));
        } catch (Unreadable noSize) {
            return false;
        }
    }

    private static double size(Row row, Column column, Unit plain) {
        return Measurement.parse(row.cell(column.index()).text(), ROUGHLY)
                .in(plain, Objects.requireNonNullElse(column.unit(), plain))
                .doubleValue();
    }

    /** Whether it has several values, and most of them are of this form. */
    private boolean areSeveral(Column column, Pattern form) {
        List<String> distinct = values(column).distinct().toList();
        long matching = distinct.stream().filter(form.asMatchPredicate()).count();
        return matching > 1 && 2 * matching > distinct.size();
    }

    private Stream<String> values(Column column) {
        return body.stream()
                .map(row -> row.cell(column.index()))
                .filter(cell -> !cell.isEmpty())
                .map(Cell::text);
    }
}
