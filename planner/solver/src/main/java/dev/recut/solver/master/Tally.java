package dev.recut.solver.master;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Instance;

/** A count of the pieces of stock that are cut from a range of supplies, for one group or for any. */
public record Tally(int group, int first, int last) {
    public static final int ANY_GROUP = -1;
    public static final Tally ALL = new Tally(ANY_GROUP, 0, Integer.MAX_VALUE);

    public static Tally of(int supply) {
        return new Tally(ANY_GROUP, supply, supply);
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
