package dev.recut.ingest.importer;

import dev.recut.ingest.columns.Columns;
import dev.recut.ingest.columns.Field;
import dev.recut.ingest.columns.HeaderReader;
import dev.recut.ingest.table.Row;
import java.util.ArrayList;
import java.util.List;

/** The rows of a list that stand under one header, or under repeats of it. */
final class TableBlock {
    final ListFile file;
    final Columns columns;
    final List<Row> rows;

    /** The rows that list something. */
    final List<ListRow> lines = new ArrayList<>();

    TableBlock(ListFile file, Row header, List<Row> rows, HeaderReader reader) {
        this.file = file;
        this.rows = rows;
        this.columns =
                new Columns(header, rows, file.listType, reader, message -> file.fault(header.number(), "", message));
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
