package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;

/** A count of the pieces of stock that are cut from a range of supplies, for one group or for any. */
public record StockCount(int group, int first, int last) {
    public static final int ANY_GROUP = -1;
    public static final StockCount ALL = new StockCount(ANY_GROUP, 0, Integer.MAX_VALUE);

    public static StockCount of(int supply) {
        return new StockCount(ANY_GROUP, supply, supply);
    }

    /** The count of all supplies up to one. It never equals {@link #of}, so the master gives it a row of its own. */
    public static StockCount upTo(int group, int last) {
        return new StockCount(group, -1, last);
    }

    boolean counts(int supply, int columnGroup) {
        return first <= supply && supply <= last && (group == ANY_GROUP || group == columnGroup);
    }

    public boolean counts(Instance instance, Column column) {
        return counts(
                column.supply,
                group == ANY_GROUP ? group : instance.row(column.rows[0]).group());
    }
}
