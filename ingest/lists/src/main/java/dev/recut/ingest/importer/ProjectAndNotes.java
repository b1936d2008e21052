package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Columns.Column;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.OrderOptions;
import dev.recut.ingest.columns.Term;
import dev.recut.ingest.columns.Vocabulary;
import dev.recut.ingest.table.Cell;
import dev.recut.model.Limits;
import dev.recut.model.json.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The texts of one block that travel with its pieces. They do not change what is cut, so a table is never refused for them. */
final class ProjectAndNotes {
    private final TableBlock block;
    private final OrderOptions options;

    /** The best first. */
    private final List<Column> projects;

    private final List<Column> notes;

    ProjectAndNotes(TableBlock block, OrderOptions options) {
        this.block = block;
        this.options = options;
        Columns columns = block.columns;
        Vocabulary vocabulary = block.file.vocabulary;
        projects = Stream.of(Field.PROJECT, Field.REFERENCE, Field.ID)
                .flatMap(field -> columns.all(field).stream())
                .filter(column ->
                        column.heading().field() == Field.PROJECT || vocabulary.mayMean(column.header(), Field.PROJECT))
                .sorted(Comparator.comparingInt(column -> column.heading().field() == Field.PROJECT
                        ? column.heading().rank()
                        : vocabulary.rank(column.header(), Field.PROJECT)))
                .toList();
        // Row numbers and the day of an export change from one list to the next, and would amend every order.
        Predicate<Column> lasting = column -> options.allNotes()
                || vocabulary.isIn(Term.NOTE, column.header())
                || block.lines.stream()
                        .map(line -> text(line, column))
                        .anyMatch(text -> !text.isEmpty() && !Character.isDigit(text.charAt(0)));
        Stream<Column> spare = Stream.of(
                        columns.unknown().stream(),
                        columns.all(Field.REFERENCE).stream(),
                        Stream.of(Field.ID, Field.LABEL)
                                .flatMap(field -> columns.all(field).stream().skip(1)),
                        Stream.of(Field.TYPE, Field.FINISH).flatMap(field -> columns.all(field).stream()),
                        Stream.of(Field.IGNORE, Field.NUMBER)
                                .flatMap(field -> columns.all(field).stream())
                                .filter(lasting))
                .flatMap(Function.identity())
                .filter(column -> !block.file.json
                        && !column.heading().chosen()
                        && !column.header().isEmpty()
                        && !projects.contains(column))
                .sorted(Comparator.comparing(column -> !vocabulary.isIn(Term.NOTE, column.header())));
        notes = block.file.listType == ListType.STOCK
                ? List.of()
                : Stream.concat(columns.all(Field.NOTES).stream(), spare).toList();
    }

    boolean hasProjects() {
        return !projects.isEmpty();
    }

    Set<String> noteHeaders() {
        return notes.stream().map(Column::header).collect(Collectors.toSet());
    }

    /** All that the row could mean as its project, the one that it gets first. */
    List<String> projects(ListRow line) {
        return Stream.concat(
                        Stream.ofNullable(options.project()), projects.stream().map(column -> text(line, column)))
                .filter(name -> !name.isBlank())
                .map(name -> RowNames.within(Limits.ID_LENGTH, name))
                .toList();
    }

    @Nullable
    String project(ListRow line) {
        if (options.project() == null) {
            projects.stream()
                    .filter(column -> !text(line, column).isBlank())
                    .findFirst()
                    .ifPresent(column -> block.columns.useAlso(column, Field.PROJECT));
        } else {
            block.file.note("all rows belong to the project " + options.project() + ".");
        }
        return projects(line).stream().findFirst().orElse(null);
    }

    /** By their headers. JSON has them as one object, which is taken as it is. */
    Map<String, String> notes(ListRow line) {
        Map<String, String> found = new TreeMap<>();
        if (block.file.json) {
            Json.parse(Objects.requireNonNullElse(line.text(Field.NOTES), "{}"))
                    .properties()
                    .forEach(note -> found.put(note.getKey(), note.getValue().asText()));
            return found;
        }
        int room = Limits.NOTES_LENGTH;
        for (Column column : notes) {
            block.columns.useAlso(column, Field.NOTES);
            String text = line.row().cell(column.index()).isDash() ? "" : text(line, column);
            int left = room - column.header().length() - "; ".length();
            if (!text.isEmpty() && text.length() > left) {
                block.file.warn(
                        0,
                        column.header(),
                        "some notes are cut short, since an order's have at most " + Limits.NOTES_LENGTH
                                + " characters.");
            }
            if (!text.isEmpty() && left > 1) {
                String kept = RowNames.shortened(left, text);
                found.merge(column.header(), kept, (one, other) -> one + "; " + other);
                room = left - kept.length();
            }
        }
        return found;
    }

    private static String text(ListRow line, Column column) {
        Cell cell = line.row().cell(column.index());
        return cell.type() == Cell.Type.ERROR ? "" : cell.text();
    }
}
