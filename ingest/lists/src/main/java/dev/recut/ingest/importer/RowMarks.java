package dev.recut.ingest.importer;

import static java.util.Objects.requireNonNull;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The texts of a stock row that tell it from others of its name: a heat number, a rack. They are
 * journalled as digests, {@code COLUMN:VALUE,COLUMN:VALUE}.
 */
public final class RowMarks {
    /** The column of a heat, lot or batch, whatever its header. Rows that differ in it are never one line. */
    public static final String LOT = "lot";

    private static final int MOST_COLUMNS = 6;
    private static final int DIGITS = 10;

    /** Running numbers would match rows by their position, and weights and values change with the count. */
    private static final Pattern AMOUNT = Pattern.compile("\\d{1,4}|[\\d' ]*[.,][\\d.,]*");

    private final List<Column> lots;
    private final List<Column> others;

    RowMarks(TableBlock block) {
        Columns columns = block.columns;
        Map<Boolean, List<Column>> unread = Stream.of(
                        columns.all(Field.ID).stream().skip(1),
                        columns.all(Field.LABEL).stream(),
                        columns.unknown().stream(),
                        columns.all(Field.LOCATION).stream(),
                        columns.all(Field.IGNORE).stream()
                                .filter(column -> !column.heading().chosen()))
                .flatMap(Function.identity())
                .collect(Collectors.partitioningBy(column -> block.file.vocabulary.isIn(Term.LOT, column.header())));
        lots = Stream.concat(columns.all(Field.LOT).stream(), requireNonNull(unread.get(true)).stream())
                .toList();
        others = requireNonNull(unread.get(false)).stream().limit(MOST_COLUMNS).toList();
    }

    String of(ListRow line) {
        Map<String, String> marks = new TreeMap<>();
        lots.stream()
                .map(column -> Spelling.plain(line.row().cell(column.index()).text()))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .ifPresent(text -> marks.put(LOT, text));
        for (Column column : others) {
            String text = line.row().cell(column.index()).text();
            if (!text.isEmpty() && !AMOUNT.matcher(text).matches()) {
                marks.put(RowNames.digest(Vocabulary.key(column.header()), 4), Spelling.plain(text));
            }
        }
        return marks.entrySet().stream()
                .map(mark -> mark.getKey() + ":" + RowNames.digest(mark.getValue(), DIGITS))
                .collect(Collectors.joining(","));
    }

    /** The mark of a row that has this lot. */
    public static String ofLot(String lot) {
        return RowNames.digest(Spelling.plain(lot), DIGITS);
    }

    /** The values by column, the lot first. */
    public static Map<String, String> parse(String text) {
        Map<String, String> marks = new TreeMap<>(
                Comparator.comparing((String column) -> !column.equals(LOT)).thenComparing(Comparator.naturalOrder()));
        Stream.of(text.split(",", -1))
                .map(mark -> mark.split(":", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> marks.put(parts[0], parts[1]));
        return marks;
    }
}
