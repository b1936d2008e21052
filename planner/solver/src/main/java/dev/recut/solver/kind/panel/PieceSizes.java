package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;

/** The sides of some rows' pieces in ticks, each with one kerf, where a hot loop can read them. */
final class PieceSizes {
    final boolean exact;

    /** The area from which a remainder counts as large. */
    final double largeArea;

    final double shortestSide;
    final double smallestArea;

    /** By item: its extent along the stock's length. That of the same row the other way round is its extent across. */
    private final double[] sides;

    private final boolean[] turns;

    PieceSizes(Instance instance, int[] rows, double largeArea) {
        this.largeArea = largeArea;
        turns = new boolean[instance.rows.size()];
        exact = instance.rules.exact();
        sides = new double[2 * instance.rows.size()];
        double shortest = Double.POSITIVE_INFINITY;
        double smallest = Double.POSITIVE_INFINITY;
        for (int row : rows) {
            sides[StripRun.item(row, false)] = (double) (instance.row(row).length() + instance.kerf);
            sides[StripRun.item(row, true)] = (double) (instance.row(row).width() + instance.kerf);
            turns[row] = instance.row(row).rotatable() && sides[2 * row] != sides[2 * row + 1];
            shortest = Math.min(shortest, Math.min(sides[2 * row], sides[2 * row + 1]));
            smallest = Math.min(smallest, area(row));
        }
        shortestSide = shortest;
        smallestArea = smallest;
    }

    /** An item's extent along strips that run lengthwise, or not. */
    double along(int item, boolean lengthwise) {
        return sides[lengthwise ? item : item ^ 1];
    }

    double across(int item, boolean lengthwise) {
        return along(item, !lengthwise);
    }

    /** Whether a row may be turned, and that makes a difference. */
    boolean turns(int row) {
        return turns[row];
    }

    double area(int row) {
        return sides[2 * row] * sides[2 * row + 1];
    }
}
