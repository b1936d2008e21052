package dev.recut.ingest.table;

import java.util.List;

/** Holds one file, with all its sheets, to the limits on rows, columns and cells. */
final class RowBudget {
    private int rows;
    private int cells;

    /** Adds the row unless it is empty. */
    void add(List<Row> table, Row row) {
        if (row.cells().isEmpty()) {
            return;
        }
        if (row.cells().size() > Table.MAX_COLUMNS) {
            throw tooWide(row.number());
        }
        cells += row.cells().size();
        if (++rows > Table.MAX_ROWS || cells > Table.MAX_CELLS) {
            throw new UnreadableFile("it is over the limit of " + Table.MAX_ROWS + " rows or " + Table.MAX_CELLS
                    + " cells. Split it into several files.");
        }
        table.add(row);
    }

    static UnreadableFile tooWide(int row) {
        return new UnreadableFile("row " + row + " is over the limit of " + Table.MAX_COLUMNS
                + " columns. Remove the columns that are not needed.");
    }
}
