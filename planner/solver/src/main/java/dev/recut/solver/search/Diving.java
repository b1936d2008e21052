package dev.recut.solver.search;

import dev.recut.solver.master.Lane;
import dev.recut.solver.steps.Steps;

/** Dives from the root again and again, with more backtracking and more work as it goes. */
final class Diving implements Move {
    private final Lane lane;
    private final Root root;
    private final Incumbent incumbent;
    private int dives;

    Diving(Lane lane, Root root, Incumbent incumbent, int first) {
        this.lane = lane;
        this.root = root;
        this.incumbent = incumbent;
        dives = first;
    }

    @Override
    public boolean turn() {
        long rows = incumbent.room.rows.length;
        long work = (10 + 2 * rows) * Steps.MILLISECOND;
        double noise = dives == 0 ? 0 : 0.02 + 0.3 * lane.random.nextDouble() * lane.random.nextDouble();
        root.cutting.seeded(incumbent.cheapest().uses());
        new Dive(lane, root.cutting, incumbent, incumbent.room, noise, work).run(Math.min(dives / 2, 1 + dives % 3));
        dives++;
        return true;
    }
}
