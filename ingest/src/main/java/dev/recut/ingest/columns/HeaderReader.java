package dev.recut.ingest.columns;

import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads header cells by the user's choices and the vocabulary. */
public final class HeaderReader {
    private final Map<String, Field> chosen;
    private final Vocabulary vocabulary;

    /** @param columns choices of the form {@code length=Lengde} */
    public HeaderReader(List<String> columns, Vocabulary vocabulary) {
        this.chosen = TableOptions.chosen(columns);
        this.vocabulary = vocabulary;
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public @Nullable Heading read(String text) {
        return Heading.of(text, chosen, vocabulary);
    }

    /** How many fields a row names, or 0 if it cannot be a header. */
    public int score(Row row) {
        // A row of data may hold an "x" or an "L" too, but it holds numbers beside them.
        long numbers = row.cells().stream().filter(Cell::startsWithDigit).count();
        if (row.cells().size() <= 3 * numbers) {
            return 0;
        }
        Set<Field> fields = EnumSet.noneOf(Field.class);
        for (Cell cell : row.cells()) {
            Heading heading = read(cell.text());
            if (heading != null) {
                fields.add(heading.field());
            }
        }
        return fields.stream().anyMatch(Field::isSide) && fields.size() > 2 * numbers ? fields.size() : 0;
    }
}
