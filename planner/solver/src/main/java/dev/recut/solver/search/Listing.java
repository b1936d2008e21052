package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Room;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For a small room: lists every layout, and searches them exhaustively with ever more work. */
public final class Listing implements Move {
    private static final int MOST_COLUMNS = 15_000;

    private final Lane lane;
    private final Incumbent incumbent;
    private final Bounds bounds;
    private @Nullable List<Column> columns;
    private @Nullable Master master;
    private long work = 10 * Steps.MILLISECOND;

    Listing(Lane lane, Incumbent incumbent, Bounds bounds) {
        this.lane = lane;
        this.incumbent = incumbent;
        this.bounds = bounds;
    }

    /** All layouts of a room, or null if there are too many. */
    public static @Nullable List<Column> all(Lane lane, Room room, int limit) {
        List<Column> all = new ArrayList<>();
        for (int supply : room.supplies) {
            List<Column> some =
                    room.stock[supply] < 1 ? List.of() : lane.generator.enumerate(supply, room, limit - all.size());
            if (some == null) {
                return null;
            }
            all.addAll(some);
        }
        return all;
    }

    /** Every layout, once they have been listed. */
    @Nullable
    List<Column> columns() {
        return columns;
    }

    @Override
    public boolean turn() {
        if (master == null) {
            columns = all(lane, incumbent.room, MOST_COLUMNS);
            if (columns == null) {
                return false;
            }
            master = Master.over(lane, incumbent.room, columns);
            bounds.raise(
                    master.solve(incumbent.room, Double.POSITIVE_INFINITY, 0).bound());
        }
        boolean exhausted = !bounds.provesRunCost(incumbent.cheapest())
                && new Dive(lane, master, incumbent, incumbent.room, 0, work).run(Dive.EXHAUSTIVE);
        if (exhausted) {
            bounds.raise(incumbent.cheapest().penalised());
        }
        work *= 2;
        return !bounds.provesRunCost(incumbent.cheapest()) && work < 1000 * Steps.MILLISECOND;
    }
}
