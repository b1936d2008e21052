package dev.recut.solver.search;

import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Room;
import dev.recut.solver.master.Lane;
import java.util.Arrays;

/** Large neighbourhood search: plans a few layouts again, and moves on to any draft that is no worse. */
final class Neighbourhood implements Move {
    private final Lane lane;
    private final Incumbent incumbent;
    private final Patch patch;
    private Draft current;
    private int failures;

    Neighbourhood(Lane lane, Incumbent incumbent) {
        this.lane = lane;
        this.incumbent = incumbent;
        patch = new Patch(lane, incumbent.room);
        current = incumbent.cheapest();
    }

    @Override
    public boolean turn() {
        if (incumbent.cheapest().compareCost(current, false) < 0) {
            current = incumbent.cheapest();
        }
        int uses = current.uses().size();
        // Each move pays for a look at the whole draft, so a large draft gets large moves.
        int largest = Math.min(14, 4 + failures / 20) + Math.min(20, uses / 100);
        int[] lacking = current.shortfall() > 0 && lane.instance.byArea() && lane.random.nextInt(4) == 0
                ? lacking()
                : new int[0];
        Selection selection = lacking.length > 0
                ? Selection.ofRow(current.uses(), lacking[lane.random.nextInt(lacking.length)])
                : Selection.of(lane, current.uses(), 1 + lane.random.nextInt(largest), 3);
        Draft draft = incumbent.offer(patch.solve(selection.kept(), selection.freed(), false));
        int change = draft.compareCost(current, false);
        failures = change < 0 ? failures / 2 : failures + 1;
        if (change <= 0) {
            current = draft;
        }
        return true;
    }

    /** The short rows. Where pieces have any length, a row's own pieces may be what keeps it from its range. */
    private int[] lacking() {
        Room rest = incumbent.room.after(current.uses());
        return Arrays.stream(rest.rows).filter(row -> rest.missing(row) > 0).toArray();
    }
}
