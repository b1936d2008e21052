package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.HeaderReader;
import dev.recut.ingest.columns.Heading;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves the remarks behind sizes, as in {@code 90 mm (notched)}, to a column of notes beside them. */
final class SizeRemarks {
    private static final int LONGEST = 200;
    private static final Pattern GAP = Pattern.compile("(?: ?[(,;] ?| [-–—] | )(?=(\\p{L}++)(?<![ \\d][xX×х]))");
    private static final Pattern STARTS_AS_A_SIZE = Pattern.compile("~? ?\\.?\\p{N}");
    private static final Pattern NUMBER = Pattern.compile("\\d[\\d.,/]*+ ?(°|\\p{L}*)");

    private SizeRemarks() {}

    /** @param table a header and its rows */
    static List<Row> apart(List<Row> table, HeaderReader reader) {
        List<@Nullable Heading> headings = new ArrayList<>();
        table.get(0).cells().forEach(cell -> headings.add(reader.read(cell.text())));
        // Beside a length, a size such as "2x4 pine" names the bar.
        boolean hasLength = headings.stream().anyMatch(heading -> heading != null && heading.field() == Field.LENGTH);
        List<Row> rows = table;
        for (int index = headings.size() - 1; index >= 0; index--) {
            Heading heading = headings.get(index);
            if (heading != null
                    && (heading.field() == Field.SIZE
                            ? !hasLength
                            : heading.field().isSide() || heading.field() == Field.THICKNESS)) {
                rows = apart(rows, index, heading, reader.vocabulary());
            }
        }
        return rows;
    }

    private static List<Row> apart(List<Row> table, int column, Heading heading, Vocabulary vocabulary) {
        int[] starts = table.stream()
                .mapToInt(row -> row.cells().size() == 1 ? 0 : remarkIn(row.cell(column), heading, vocabulary))
                .toArray();
        if (IntStream.of(starts).skip(1).allMatch(start -> start == 0)) {
            return table;
        }
        List<Row> rows = new ArrayList<>();
        for (Row row : table) {
            int start = starts[rows.size()];
            String text = row.cell(column).text();
            List<Cell> cells = new ArrayList<>(row.cells());
            if (rows.isEmpty()) {
                cells.add(column + 1, Cell.of("Remarks on " + heading.field().text));
            } else if (start > 0) {
                cells.set(column, Cell.of(text.substring(0, start)));
                cells.add(column + 1, Cell.of(text.substring(start).replaceAll("^\\P{L}+|\\)$", "")));
            } else if (cells.size() > column) {
                cells.add(column + 1, Cell.EMPTY);
            }
            rows.add(row.with(cells));
        }
        return rows;
    }

    /** Where the remark starts, or 0. Text that may be an unknown unit, another size or a count is none, and so is refused. */
    private static int remarkIn(Cell cell, Heading heading, Vocabulary vocabulary) {
        String text = cell.text();
        Matcher gap = GAP.matcher(text);
        while (cell.type() == Cell.Type.TEXT
                && STARTS_AS_A_SIZE.matcher(text).lookingAt()
                && text.length() <= LONGEST
                && gap.find()) {
            if (Unit.known(gap.group(1)) == null) {
                String remark = text.substring(gap.end());
                boolean hasUnit = heading.unit() != null || !Character.isDigit(text.charAt(gap.start() - 1));
                boolean harmless = remark.length() > 3
                        && (hasUnit || (gap.group().contains("(") && remark.contains(" ")))
                        && Vocabulary.words(remark).stream().allMatch(word -> Unit.known(word) == null)
                        && NUMBER.matcher(remark)
                                .results()
                                .map(number -> number.group(1))
                                .allMatch(word -> word.equals("°")
                                        || (word.length() > 3
                                                && !vocabulary.mentions(word, Field.QUANTITY, Field.SETS)
                                                && !vocabulary.is(Term.PIECES, word)));
                return harmless ? gap.start() : 0;
            }
        }
        return 0;
    }
}
