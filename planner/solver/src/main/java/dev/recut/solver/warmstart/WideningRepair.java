package dev.recut.solver.warmstart;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.heuristic.lns.RepairByDiving;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;

/**
 * The large neighbourhood search of a warm start. Each turn gives up some announced pieces of stock, and plans them
 * again with all new demand. It gives up ever more until a plan is good enough, and from then on fewer than that plan
 * does.
 *
 * <p>Most turns choose the pieces by {@link Destroy}. In the others a linear program chooses, in which announced
 * layouts get a bonus that falls from turn to turn. The announced uses must be cuttable together. A turn costs one
 * {@link RepairByDiving}.
 */
public final class WideningRepair {
    private static final double[] BONUSES = {0.1, 0.03, 0.01, 0.003, 0.0006};

    private static final int MOST_USES = 16;

    private final SearchContext context;
    private final int guidedEvery;
    private final long guidingWork;
    private final Incumbent incumbent;
    private final List<ColumnUse> announced;
    private final LongSupplier givenUp;
    private final RepairByDiving repair;
    private final Map<Integer, List<ColumnUse>> held = new HashMap<>();
    private final long pieces;

    /** The pieces of stock that the first candidate adds: the size of the change. */
    private final long added;

    private List<Column> columns = List.of();
    private int turns;

    /**
     * @param guidedEvery a linear program chooses in one turn of so many; 0 for never
     * @param guidingWork the steps that this program may take
     * @param givenUp the announced pieces of stock that a candidate must give up fewer than, to be of use
     */
    public WideningRepair(
            SearchContext context,
            int guidedEvery,
            long guidingWork,
            Incumbent incumbent,
            List<ColumnUse> announced,
            LongSupplier givenUp) {
        this.context = context;
        this.guidedEvery = guidedEvery;
        this.guidingWork = guidingWork;
        this.incumbent = incumbent;
        this.announced = announced;
        this.givenUp = givenUp;
        repair = new RepairByDiving(context, incumbent.residual);
        pieces = ColumnUse.count(announced);
        added = Math.max(2, incumbent.best().count() - pieces);
    }

    public boolean turn() {
        long most = givenUp.getAsLong() - 1;
        turns++;
        List<ColumnUse> holding = announced;
        double wanted =
                Math.min((double) most, (double) added * (2 + turns / 4.0)) * (0.3 + 0.7 * context.random.nextDouble());
        if (guidedEvery > 0 && turns % guidedEvery == 0) {
            int level = (turns / guidedEvery - 1) % BONUSES.length;
            List<ColumnUse> advised = held.containsKey(level) ? Objects.requireNonNull(held.get(level)) : hold(level);
            if (pieces - ColumnUse.count(advised) <= most) {
                holding = advised;
                wanted = (double) Math.min(most - (pieces - ColumnUse.count(advised)), context.random.nextInt(4));
            }
        }
        long copies = 1 + (long) (wanted / 12);
        int uses = (int) Math.min(MOST_USES, Math.ceil(2 * wanted / (double) (1 + copies)));
        incumbent.offer(
                repair.solve(Destroy.related(context, holding, uses, copies).kept(), List.of(), true, columns));
        return true;
    }

    /** The announced repeats that the program holds on to at this bonus, as a share of their stock's cost. */
    private List<ColumnUse> hold(int level) {
        double bonus = BONUSES[level];
        ColumnGeneration generation = ColumnGeneration.cuttable(context, incumbent.residual)
                .seeded(incumbent.cheapest().uses());
        columns.forEach(generation.master::add);
        announced.forEach(use -> generation.master.favour(
                use, bonus * Math.max(use.column().stockCost, context.instance.costs.scale() / 100)));
        boolean settled = generation
                .solve(incumbent.residual, Double.POSITIVE_INFINITY, guidingWork)
                .converged();
        columns = generation.master.columns();
        Map<Column, Double> levels = new HashMap<>();
        generation.master.solution().forEach(cut -> levels.merge(cut.column(), cut.value(), Double::sum));
        List<ColumnUse> holding = announced.stream()
                .map(use -> new ColumnUse(use.column(), Math.min(use.repeat(), (long)
                        (levels.getOrDefault(use.column(), 0.0) + 1e-6))))
                .filter(use -> use.repeat() > 0)
                .toList();
        if (settled) {
            held.put(level, holding);
        }
        return holding;
    }
}
