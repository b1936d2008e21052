package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.HeaderAnswers;
import dev.recut.ingest.columns.HeaderReader;
import dev.recut.ingest.columns.Heading;
import dev.recut.ingest.columns.TableReading;
import dev.recut.ingest.columns.TableReading.Answer;
import dev.recut.ingest.columns.TableReading.Question;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.ingest.table.Table;
import dev.recut.ingest.table.UnreadableFile;
import dev.recut.model.Fault;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the row that is most like a header by its words, where no row is known as one, or else asks what its columns are. */
final class UnknownHeader {
    private final ListFile file;
    private final HeaderReader reader;
    private final Row header;
    private final List<Row> below;

    UnknownHeader(ListFile file, Table table, HeaderReader reader) {
        this.file = file;
        this.reader = reader;
        header = table.top().stream()
                .max(Comparator.comparingLong(row -> row.cells().stream()
                        .filter(cell -> !cell.isEmpty() && !cell.startsWithDigit())
                        .count()))
                .orElseThrow(() -> new UnreadableFile("it is empty."));
        below = table.top().stream()
                .filter(row -> row.number() > header.number())
                .toList();
    }

    /** The words count only if no column that stays unknown has larger numbers than the sides that they name. */
    HeaderReader readerByWords() {
        HeaderReader byWords = reader.byWordsOf(header);
        double side = 0;
        double unknown = 0;
        for (int column = 0; column < header.cells().size(); column++) {
            Heading heading = byWords.of(header).read(header.cell(column).text());
            if (heading == null) {
                unknown = Math.max(unknown, largest(column));
            } else if (heading.field().isSide()) {
                side = Math.max(side, largest(column));
            }
        }
        if (byWords.score(header) == 0 || unknown > side) {
            throw ask();
        }
        return byWords;
    }

    /** Counts and ids may be as large as they like. */
    private double largest(int column) {
        String name = header.cell(column).text();
        return (file.vocabulary.mentions(name, Field.QUANTITY, Field.REFERENCE, Field.COST)
                                || Vocabulary.words(name).contains("id"))
                        && !file.vocabulary.mentions(name, Field.LENGTH, Field.WIDTH, Field.SIZE)
                ? 0
                : below.stream()
                        .map(row -> row.cell(column).text().replaceFirst("(?s)\\D.*", ""))
                        .filter(digits -> !digits.isEmpty())
                        .mapToDouble(Double::parseDouble)
                        .max()
                        .orElse(0);
    }

    private UnreadableFile ask() {
        List<String> headers = header.cells().stream().map(Cell::text).toList();
        List<String> unknown = IntStream.range(0, headers.size())
                .filter(column ->
                        below.stream().anyMatch(row -> row.cell(column).startsWithDigit())
                                && !header.cell(column).isEmpty()
                                && !header.cell(column).startsWithDigit())
                .mapToObj(headers::get)
                .filter(name -> reader.of(header).read(name) == null)
                .toList();
        List<Question> questions = unknown.stream()
                .map(name -> new Question(
                        Fault.quote(name) + " holds numbers.",
                        Stream.of(Field.LENGTH, Field.WIDTH, Field.THICKNESS, Field.SIZE, Field.QUANTITY, Field.NOTES)
                                .map(field -> new Answer(field, name))
                                .toList()))
                .toList();
        file.report.unheaded.add(new TableReading(
                file.listType,
                file.name,
                HeaderAnswers.keyOf(header),
                headers,
                Collections.nCopies(headers.size(), ""),
                below.stream().limit(TableReading.ROWS_SHOWN).toList(),
                questions,
                false));
        return new UnreadableFile("no row at its top is a header with a length, width or size. Row " + header.number()
                + " has " + Quoted.first(12, headers)
                + (unknown.isEmpty()
                        ? ". Add a header."
                        : ". Say what the columns of numbers (" + Quoted.first(4, unknown)
                                + ") are, as in --column length=HEADER."));
    }
}
