package dev.recut.ingest.table;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A row that is not empty, without the empty cells at its end.
 *
 * @param number as a spreadsheet counts it, from 1
 */
public record Row(int number, List<Cell> cells) {
    public Row {
        int used = cells.size();
        while (used > 0 && cells.get(used - 1).isEmpty()) {
            used--;
        }
        cells = List.copyOf(cells.subList(0, used));
    }

    public Cell cell(int column) {
        return column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    /** The cells that have something in them, joined by spaces. */
    public String text() {
        return cells.stream().filter(cell -> !cell.isEmpty()).map(Cell::text).collect(Collectors.joining(" "));
    }
}
