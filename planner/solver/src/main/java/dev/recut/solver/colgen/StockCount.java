package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;

/**
 * A count of the pieces of stock that are cut from a range of supplies, for one group or for any. With a row, it counts what
 * they give that row, in its smallest pieces.
 */
public record StockCount(int group, int row, int first, int last) {
    public static final int ANY_GROUP = -1;
    private static final int NO_ROW = -1;
    public static final StockCount ALL = new StockCount(ANY_GROUP, NO_ROW, 0, Integer.MAX_VALUE);

    public static StockCount of(int supply) {
        return new StockCount(ANY_GROUP, NO_ROW, supply, supply);
    }

    /** The count of all supplies up to one. It never equals {@link #of}, so the master gives it a row of its own. */
    public static StockCount upTo(int group, int last) {
        return new StockCount(group, NO_ROW, -1, last);
    }

    public static StockCount ofRow(int row, int first, int last) {
        return new StockCount(ANY_GROUP, row, first, last);
    }

    /** Whether it counts a piece of a supply that is cut for a group. */
    boolean countsStock(int supply, int columnGroup) {
        return row == NO_ROW && covers(supply) && (group == ANY_GROUP || group == columnGroup);
    }

    boolean countsRowOn(int supply) {
        return row != NO_ROW && covers(supply);
    }

    /** What one repeat of a column adds to it. */
    double of(Instance instance, Column column) {
        for (int k = 0; k < column.rows.length && countsRowOn(column.supply); k++) {
            if (column.rows[k] == row) {
                return column.amounts[k] / instance.row(row).smallest();
            }
        }
        return countsStock(
                        column.supply,
                        group == ANY_GROUP
                                ? group
                                : instance.row(column.rows[0]).group())
                ? 1
                : 0;
    }

    private boolean covers(int supply) {
        return first <= supply && supply <= last;
    }
}
