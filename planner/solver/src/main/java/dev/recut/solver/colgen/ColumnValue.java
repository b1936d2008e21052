package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A column and its value in a solution of the linear program. */
public record ColumnValue(Column column, double value) {
    /** The pieces of stock that a solution cuts, by supply. */
    public static NavigableMap<Integer, Double> bySupply(List<ColumnValue> solution) {
        NavigableMap<Integer, Double> counts = new TreeMap<>();
        solution.forEach(cut -> counts.merge(cut.column().supply, cut.value(), Double::sum));
        return counts;
    }
}
