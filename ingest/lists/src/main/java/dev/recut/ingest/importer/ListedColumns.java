package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.ListType;
import dev.recut.ingest.columns.RecordFields;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the rows under one header can say.
 *
 * @param fields where several columns give one value, the first of {@link #ALIKE} stands for them
 * @param chosen those whose column the sender has named
 * @param notes the headers of the notes; null if they are given as a whole
 */
public record ListedColumns(
        Set<Field> fields, Set<Field> chosen, @Nullable Set<String> notes) {
    /** An entry of a problem file says all. */
    static final ListedColumns ALL = new ListedColumns(EnumSet.allOf(Field.class), Set.of(Field.ID), null);

    private static final List<List<Field>> ALIKE = List.of(
            List.of(Field.QUANTITY, Field.EACH, Field.SETS, Field.MIN_QUANTITY, Field.MAX_QUANTITY),
            List.of(Field.GROUP, Field.COLOUR),
            List.of(Field.ANGLE_START, Field.OFF_SQUARE_START),
            List.of(Field.ANGLE_END, Field.OFF_SQUARE_END),
            List.of(Field.ROTATABLE, Field.ORIENTED, Field.GRAIN),
            List.of(
                    Field.BAND_START,
                    Field.BAND_END,
                    Field.BAND_NEAR,
                    Field.BAND_FAR,
                    Field.FINISHED_LENGTH,
                    Field.FINISHED_WIDTH));

    /** Stored digests of sent files depend on this order, and never had the parent. A new text joins by itself. */
    private static final List<Field> CLEARING = Stream.of(
                    List.of(
                            Field.COST,
                            Field.NEW_COST,
                            Field.AVAILABLE_AT,
                            Field.LABEL,
                            Field.PROJECT,
                            Field.DUE,
                            Field.PRIORITY),
                    List.of(Field.REVENUE, Field.GROUP, Field.ROTATABLE, Field.MIN_QUANTITY, Field.MAX_QUANTITY),
                    List.of(Field.BAND_START, Field.NOTES, Field.LOTS, Field.GRADES),
                    RecordFields.ORDER.texts(),
                    RecordFields.STOCK.texts(),
                    List.of(Field.ANGLE_START, Field.ANGLE_END, Field.DEFECTS))
            .flatMap(Collection::stream)
            .filter(field -> field != Field.PARENT)
            .distinct()
            .toList();

    static ListedColumns of(TableBlock block, ProjectAndNotes texts) {
        Set<Field> fields = EnumSet.allOf(Field.class);
        fields.removeIf(field -> !block.has(field));
        ALIKE.stream().filter(alike -> alike.stream().anyMatch(block::has)).forEach(alike -> fields.add(alike.get(0)));
        if (block.file.listType == ListType.STOCK && block.columns.grade() != null) {
            fields.add(Field.GRADE);
        }
        if (texts.hasProjects()) {
            fields.add(Field.PROJECT);
        }
        Set<Field> chosen = EnumSet.allOf(Field.class);
        chosen.removeIf(field -> block.columns.all(field).stream()
                .noneMatch(column -> column.heading().chosen()));
        // A column of angles may have been a note before, which would now go stale.
        Set<String> notes = new HashSet<>(texts.noteHeaders());
        Stream.of(Field.ANGLE_START, Field.ANGLE_END, Field.OFF_SQUARE_START, Field.OFF_SQUARE_END)
                .flatMap(field -> block.columns.all(field).stream())
                .forEach(column -> notes.add(column.header()));
        return new ListedColumns(fields, chosen, block.file.json && block.has(Field.NOTES) ? null : notes);
    }

    public boolean has(Field field) {
        return fields.contains(field);
    }

    /** The columns whose empty cells clear a value, so that a list with one says more than a list without. */
    public List<String> clearing() {
        return CLEARING.stream()
                .filter(field -> field == Field.NOTES ? notes == null || !notes.isEmpty() : has(field))
                .map(field -> field.text)
                .toList();
    }

    public boolean hasNote(String header) {
        return notes == null || notes.contains(header);
    }
}
