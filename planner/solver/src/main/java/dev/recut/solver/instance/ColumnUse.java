package dev.recut.solver.instance;

import java.util.List;

/** A column and how often it is cut. */
public record ColumnUse(Column column, long repeat) {
    /** The pieces of stock that these uses cut. */
    public static long count(List<ColumnUse> uses) {
        return uses.stream().mapToLong(ColumnUse::repeat).sum();
    }
}
