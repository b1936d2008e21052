package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;

/**
 * The heart of a warm start: it gives up some announced pieces of stock, and plans them again with all that is new. It
 * gives up ever more until a draft is good enough, and from then on fewer than that draft does. Most turns choose them
 * by chance. In the others a linear program chooses, in which announced layouts get a bonus that falls from turn to turn.
 */
final class Widening implements Move {
    private static final double[] BONUSES = {0.1, 0.03, 0.01, 0.003, 0.0006};

    private static final int MOST_USES = 16;
    private static final long WORK = 20 * Steps.MILLISECOND;

    private final Lane lane;
    private final boolean guided;
    private final int every;
    private final Incumbent incumbent;
    private final List<Use> announced;
    private final LongSupplier givenUp;
    private final Patch patch;
    private final Map<Integer, List<Use>> held = new HashMap<>();
    private final long pieces;

    /** The pieces of stock that the first draft adds: the size of the change. */
    private final long added;

    private List<Column> columns = List.of();
    private int turns;

    /**
     * @param guided whether the room is small enough for a linear program
     * @param givenUp the announced pieces of stock that a draft must give up fewer than, to be of use
     */
    Widening(Lane lane, boolean guided, Incumbent incumbent, List<Use> announced, LongSupplier givenUp) {
        this.lane = lane;
        this.guided = guided;
        every = lane.generator.hasRelaxation() ? 2 : 4;
        this.incumbent = incumbent;
        this.announced = announced;
        this.givenUp = givenUp;
        patch = new Patch(lane, incumbent.room);
        pieces = count(announced);
        added = Math.max(2, incumbent.best().count() - pieces);
    }

    @Override
    public boolean turn() {
        long most = givenUp.getAsLong() - 1;
        turns++;
        List<Use> holding = announced;
        double wanted =
                Math.min((double) most, (double) added * (2 + turns / 4.0)) * (0.3 + 0.7 * lane.random.nextDouble());
        if (guided && turns % every == 0) {
            int level = (turns / every - 1) % BONUSES.length;
            List<Use> advised = held.containsKey(level) ? Objects.requireNonNull(held.get(level)) : hold(level);
            if (pieces - count(advised) <= most) {
                holding = advised;
                wanted = (double) Math.min(most - (pieces - count(advised)), lane.random.nextInt(4));
            }
        }
        long copies = 1 + (long) (wanted / 12);
        int uses = (int) Math.min(MOST_USES, Math.ceil(2 * wanted / (double) (1 + copies)));
        incumbent.offer(patch.solve(Selection.of(lane, holding, uses, copies).kept(), List.of(), true, columns));
        return true;
    }

    private static long count(List<Use> uses) {
        return uses.stream().mapToLong(Use::repeat).sum();
    }

    /** The announced repeats that the program holds on to at this bonus, as a share of their stock's cost. */
    private List<Use> hold(int level) {
        double bonus = BONUSES[level];
        Master master =
                Master.cutting(lane, incumbent.room).seeded(incumbent.cheapest().uses());
        columns.forEach(master.program::add);
        announced.forEach(use -> master.program.favour(
                use, bonus * Math.max(use.column().stockCost, lane.instance.costs.scale() / 100)));
        boolean settled =
                master.solve(incumbent.room, Double.POSITIVE_INFINITY, WORK).settled();
        columns = master.program.columns();
        Map<Column, Double> levels = new HashMap<>();
        master.program.levels().forEach(cut -> levels.merge(cut.column(), cut.value(), Double::sum));
        List<Use> holding = announced.stream()
                .map(use -> new Use(use.column(), Math.min(use.repeat(), (long)
                        (levels.getOrDefault(use.column(), 0.0) + 1e-6))))
                .filter(use -> use.repeat() > 0)
                .toList();
        if (settled) {
            held.put(level, holding);
        }
        return holding;
    }
}
