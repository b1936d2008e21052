package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import java.util.ArrayList;
import java.util.List;

/** Plans a room with given layouts alone; pieces that would be too many are left uncut. */
public final class Reuse {
    private Reuse() {}

    public static List<Use> cover(Lane lane, Room room, List<Column> layouts, long work) {
        Room loose = room.copy();
        for (int row : room.rows) {
            loose.most[row] = ample(room, row, layouts);
        }
        Incumbent incumbent = new Incumbent(loose, lane.steps, List.of(), false, draft -> {});
        Master master = Master.over(lane, loose, layouts);
        new Dive(lane, master, incumbent, loose, 0, work).run(1);
        new Dive(lane, master, incumbent, loose, 0, work).run(Dive.EXHAUSTIVE);
        Room rest = room.copy();
        List<Use> uses = new ArrayList<>();
        incumbent.best().uses().forEach(use -> uses.addAll(lane.generator.cut(rest, use.column(), use.repeat())));
        return Draft.of(room, uses).uses();
    }

    /** So much of a row that its maximum never keeps a layout from being cut for another row. */
    private static double ample(Room room, int row, List<Column> layouts) {
        double most = room.most[row];
        for (Column column : layouts) {
            for (int k = 0; k < column.rows.length; k++) {
                most += column.rows[k] == row ? column.amounts[k] * (double) room.toFinish(column) : 0;
            }
        }
        return most;
    }
}
