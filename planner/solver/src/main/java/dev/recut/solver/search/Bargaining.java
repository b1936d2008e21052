package dev.recut.solver.search;

import dev.recut.solver.master.Lane;
import dev.recut.solver.steps.Steps;

/** Lets all groups negotiate for the stock, from the best draft and the last prices, for longer each time. */
final class Bargaining implements Move {
    /** Milliseconds of work for each row. */
    private static final double FIRST = 3;

    private static final double LONGEST = 40;
    private static final double GROWTH = 1.5;

    private final Lane lane;
    private final Incumbent incumbent;
    private final Root root;
    private double[] prices = {};
    private double millisPerRow = FIRST;

    Bargaining(Lane lane, Incumbent incumbent, Root root) {
        this.lane = lane;
        this.incumbent = incumbent;
        this.root = root;
    }

    @Override
    public boolean turn() {
        if (prices.length == 0) {
            prices = root.scarcity();
        }
        long work = (long) (millisPerRow * incumbent.room.rows.length * Steps.MILLISECOND);
        millisPerRow = Math.min(LONGEST, millisPerRow * GROWTH);
        lane.generator.negotiate(incumbent.room, incumbent.cheapest().uses(), prices, work, incumbent::offer);
        return true;
    }
}
