package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The heart of a warm start. A linear program in which announced layouts get a bonus says which of them to give up;
 * those and a few more are planned again. The bonus falls from turn to turn, so the first drafts keep most.
 */
final class Widening implements Move {
    private static final double[] BONUSES = {0.3, 0.05, 0.01, 0.002, 0.0004};
    private static final int TURNS_EACH = 4;
    private static final long WORK = 30 * Steps.MILLISECOND;

    private final Lane lane;
    private final Root root;
    private final Incumbent incumbent;
    private final List<Use> announced;
    private final Patch patch;
    private final Map<Integer, List<Use>> held = new HashMap<>();
    private int turns;

    Widening(Lane lane, Root root, Incumbent incumbent, List<Use> announced) {
        this.lane = lane;
        this.root = root;
        this.incumbent = incumbent;
        this.announced = announced;
        patch = new Patch(lane, incumbent.room);
    }

    @Override
    public boolean turn() {
        int level = turns / TURNS_EACH % BONUSES.length;
        List<Use> holding = held.get(level);
        if (holding == null) {
            holding = hold(BONUSES[level]);
            held.put(level, holding);
        }
        int more = turns % TURNS_EACH * (1 + turns / (TURNS_EACH * BONUSES.length) % 4);
        turns++;
        incumbent.offer(patch.solve(Selection.of(lane, holding, more, 2).kept(), List.of(), true));
        return true;
    }

    /** The announced repeats that the program holds on to at this bonus, as a share of their stock's cost. */
    private List<Use> hold(double bonus) {
        Master master =
                Master.cutting(lane, incumbent.room).seeded(incumbent.cheapest().uses());
        root.cutting.program.columns().forEach(master.program::add);
        announced.forEach(use -> master.program.favour(
                use, bonus * Math.max(use.column().stockCost, lane.instance.costs.scale() / 100)));
        master.solve(incumbent.room, Double.POSITIVE_INFINITY, WORK);
        Map<Column, Double> levels = new HashMap<>();
        master.program.levels().forEach(level -> levels.merge(level.column(), level.value(), Double::sum));
        return announced.stream()
                .map(use -> new Use(use.column(), Math.min(use.repeat(), (long)
                        (levels.getOrDefault(use.column(), 0.0) + 1e-6))))
                .filter(use -> use.repeat() > 0)
                .toList();
    }
}
