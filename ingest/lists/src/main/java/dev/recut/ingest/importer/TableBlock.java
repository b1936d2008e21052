package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.HeaderReader;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.TableReading;
import dev.recut.ingest.columns.TableReading.Answer;
import dev.recut.ingest.columns.TableReading.Question;
import dev.recut.ingest.table.Cell;
import dev.recut.ingest.table.Row;
import dev.recut.model.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a list that stand under one header, or under repeats of it. */
final class TableBlock {
    final ListFile file;
    final Columns columns;
    final List<Row> rows;

    /** The rows that list something. */
    final List<ListRow> lines = new ArrayList<>();

    final String key;
    /** Whether only the length's header, as "Grain length", says that the pieces may not turn. */
    final boolean grainIsInHeader;

    private final Map<String, Question> questions = new LinkedHashMap<>();

    /** @param key of the header row as the file has it */
    TableBlock(ListFile file, String key, Row header, List<Row> rows, HeaderReader reader) {
        this.file = file;
        this.key = key;
        this.rows = rows;
        this.columns = new Columns(
                header,
                rows,
                file.listType,
                reader,
                message -> file.fault(header.number(), "", message),
                question -> ask(header, question));
        Column length = columns.get(Field.LENGTH);
        grainIsInHeader = length != null
                && Stream.of(Field.GRAIN, Field.ROTATABLE, Field.ORIENTED).noneMatch(columns::has)
                && file.vocabulary.namesTheGrain(length.header());
    }

    void settle(Column column, Field field, String reason) {
        columns.settle(column, field);
        file.note(Fault.quote(column.header()) + " is the " + field.text + ", since " + reason + ".");
    }

    /** Refuses the file until the user has given one of the answers. */
    void ask(String finding, Answer... answers) {
        ask(columns.header(), new Question(finding, List.of(answers)));
    }

    /** The same, where the column has one of these meanings or none that changes what is cut. */
    void askWhat(Column column, String finding, Field... meanings) {
        ask(
                Fault.quote(column.header()) + " " + finding,
                Stream.concat(
                                Stream.of(meanings),
                                Stream.of(file.listType == ListType.ORDERS ? Field.NOTES : Field.IGNORE))
                        .map(column::answer)
                        .toArray(Answer[]::new));
    }

    private void ask(Row header, Question question) {
        // One question about a column is enough.
        String column = question.answers().get(0).header();
        if (questions.putIfAbsent(column, question) == null) {
            file.fault(header.number(), "", question.refusal());
        }
    }

    String describe() {
        return file.place(file.blocks.size() > 1 ? columns.header().number() : 0, "") + ": " + columns.describe() + ".";
    }

    TableReading reading() {
        List<String> headers = columns.header().cells().stream().map(Cell::text).toList();
        return new TableReading(
                file.listType,
                file.name,
                key,
                headers,
                IntStream.range(0, headers.size()).mapToObj(columns::meaning).toList(),
                (lines.isEmpty() ? rows.stream() : lines.stream().map(ListRow::row))
                        .limit(TableReading.ROWS_SHOWN)
                        .toList(),
                List.copyOf(questions.values()),
                file.hidesRows);
    }

    boolean has(Field field) {
        return columns.has(field);
    }

    /** Reports a fault of its header. */
    void fault(String message) {
        file.fault(columns.header().number(), "", message);
    }

    /** The blocks that these lines are of. */
    static List<TableBlock> of(List<ListRow> lines) {
        return lines.stream().map(ListRow::block).distinct().toList();
    }
}
