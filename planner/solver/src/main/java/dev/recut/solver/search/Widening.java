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
import org.jspecify.annotations.Nullable;

/**
 * The heart of a warm start: it gives up some announced pieces of stock, and plans them again with all that is new. It
 * gives up ever more until a draft is good enough, and from then on fewer than that draft does. Most turns choose them
 * by chance. In the others a linear program chooses, in which announced layouts get a bonus that falls from turn to turn.
 */
final class Widening implements Move {
    private static final double[] BONUSES = {0.1, 0.03, 0.01, 0.003, 0.0006};
    private static final int GUIDED_EVERY = 4;
    private static final int MOST_USES = 16;
    private static final long WORK = 30 * Steps.MILLISECOND;

    private final Lane lane;
    private final @Nullable Root root;
    private final Incumbent incumbent;
    private final List<Use> announced;
    private final LongSupplier givenUp;
    private final Patch patch;
    private final Map<Integer, List<Use>> held = new HashMap<>();
    private final long pieces;

    /** The pieces of stock that the first draft adds: the size of the change. */
    private final long added;

    private int turns;

    /** @param givenUp the announced pieces of stock that a draft must give up fewer than, to be of use */
    Widening(Lane lane, @Nullable Root root, Incumbent incumbent, List<Use> announced, LongSupplier givenUp) {
        this.lane = lane;
        this.root = root;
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
        if (root != null && root.bounded() && turns % GUIDED_EVERY == 0) {
            int level = (turns / GUIDED_EVERY - 1) % BONUSES.length;
            if (!held.containsKey(level)) {
                held.put(level, hold(root, BONUSES[level]));
            }
            List<Use> guided = Objects.requireNonNull(held.get(level));
            if (pieces - count(guided) <= most) {
                holding = guided;
                wanted = (double) Math.min(most - (pieces - count(guided)), lane.random.nextInt(4));
            }
        }
        long copies = 1 + (long) (wanted / 12);
        int uses = (int) Math.min(MOST_USES, Math.ceil(2 * wanted / (double) (1 + copies)));
        incumbent.offer(patch.solve(Selection.of(lane, holding, uses, copies).kept(), List.of(), true));
        return true;
    }

    private static long count(List<Use> uses) {
        return uses.stream().mapToLong(Use::repeat).sum();
    }

    /** The announced repeats that the program holds on to at this bonus, as a share of their stock's cost. */
    private List<Use> hold(Root root, double bonus) {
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
