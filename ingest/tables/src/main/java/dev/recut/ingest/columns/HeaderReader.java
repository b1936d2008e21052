package dev.recut.ingest.columns;

import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.value.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads header cells by the user's choices and the vocabulary. */
public final class HeaderReader {

    private final Map<String, List<Field>> chosen;
    private final Vocabulary vocabulary;
    private final List<String> columns;
    private final HeaderAnswers answers;
    private Map<String, Heading> byWords = Map.of();

    /** @param columns choices of the form {@code length=Lengde} */
    public HeaderReader(List<String> columns, Vocabulary vocabulary) {
        this(columns, vocabulary, new HeaderAnswers());
    }

    public HeaderReader(List<String> columns, Vocabulary vocabulary, HeaderAnswers answers) {
        this.columns = columns;
        this.answers = answers;
        this.chosen = TableOptions.chosen(columns);
        this.vocabulary = vocabulary;
    }

    /** A reader that knows the answers for this header row too. */
    public HeaderReader of(Row header) {
        List<String> all = answers.isEmpty() ? columns : answers.over(HeaderAnswers.keyOf(header), columns);
        return all.equals(columns) ? this : new HeaderReader(all, vocabulary).knowing(byWords);
    }

    /** For a table with no known header: a reader that takes this row's headers by their words, where no other claims the field. */
    public HeaderReader byWordsOf(Row header) {
        Map<String, Heading> found = new HashMap<>();
        List<Field> claimed = new ArrayList<>();
        for (Cell cell : header.cells()) {
            Heading known = of(header).read(cell.text());
            Heading heading = known != null ? known : Heading.byAWord(cell.text(), vocabulary);
            if (heading != null) {
                claimed.add(heading.field());
                found.put(cell.text(), heading);
            }
        }
        found.values()
                .removeIf(heading -> Collections.frequency(claimed, heading.field()) > 1
                        || (heading.field() == Field.SIZE
                                && (claimed.contains(Field.LENGTH) || claimed.contains(Field.WIDTH))));
        return new HeaderReader(columns, vocabulary, answers).knowing(found);
    }

    private HeaderReader knowing(Map<String, Heading> headings) {
        byWords = headings;
        return this;
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public @Nullable Heading read(String text) {
        Heading known = Heading.of(text, chosen, vocabulary);
        return known != null ? known : byWords.get(text);
    }

    /** All that a header means: one thing, unless the user has chosen it for several. */
    List<Heading> readAll(String text) {
        Heading heading = read(text);
        return heading == null
                ? List.of()
                : chosen.getOrDefault(Vocabulary.key(text), List.of(heading.field())).stream()
                        .map(heading::as)
                        .toList();
    }

    /** "28 inches" is one, and "1st priority" is none. */
    private static boolean isNumber(Cell cell) {
        return cell.startsWithDigit()
                && (cell.text().length() < 6
                        || Vocabulary.words(cell.text()).stream()
                                .noneMatch(word -> word.length() > 3
                                        && Character.isLetter(word.charAt(0))
                                        && Unit.known(word) == null));
    }

    /** How many fields a row names, or 0 if it cannot be a header. */
    public int score(Row row) {
        // A row of data may hold an "x" or an "L" too, but it holds numbers beside them.
        long numbers = row.cells().stream().filter(HeaderReader::isNumber).count();
        if (row.cells().size() <= 3 * numbers) {
            return 0;
        }
        Set<Field> fields = EnumSet.noneOf(Field.class);
        HeaderReader reader = of(row);
        for (Cell cell : row.cells()) {
            Heading heading = reader.read(cell.text());
            if (heading != null) {
                fields.add(heading.field());
            }
        }
        return fields.stream().anyMatch(Field::isSide) && fields.size() > 2 * numbers ? fields.size() : 0;
    }
}
