package dev.recut.solver.warmstart;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.heuristic.lns.RepairByDiving;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * The large neighbourhood search of a warm start. Each turn gives up some announced pieces of stock, chosen by {@link
 * Destroy}, and plans them again with all new demand. It gives up ever more until a plan is good enough, and from then
 * on fewer than that plan does.
 *
 * <p>The announced uses must be cuttable together. A turn costs one {@link RepairByDiving}.
 */
public final class WideningRepair {
    private static final int MOST_USES = 16;

    private final SearchContext context;

    private final Incumbent incumbent;
    private final List<ColumnUse> announced;
    private final LongSupplier givenUp;
    private final RepairByDiving repair;

    /** The pieces of stock that the first candidate adds: the size of the change. */
    private final long added;

    private int turns;

    /** @param givenUp a candidate is of use only if it gives up fewer announced pieces of stock than this */
    public WideningRepair(SearchContext context, Incumbent incumbent, List<ColumnUse> announced, LongSupplier givenUp) {
        this.context = context;

        this.incumbent = incumbent;
        this.announced = announced;
        this.givenUp = givenUp;
        repair = new RepairByDiving(context, incumbent.residual);
        long pieces = announced.stream().mapToLong(ColumnUse::repeat).sum();
        added = Math.max(2, incumbent.best().count() - pieces);
    }

    public boolean turn() {
        long most = givenUp.getAsLong() - 1;
        turns++;
        double wanted =
                Math.min((double) most, (double) added * (2 + turns / 4.0)) * (0.3 + 0.7 * context.random.nextDouble());

        long copies = 1 + (long) (wanted / 12);
        int uses = (int) Math.min(MOST_USES, Math.ceil(2 * wanted / (double) (1 + copies)));
        incumbent.offer(
                repair.solve(Destroy.related(context, announced, uses, copies).kept(), List.of(), true));
        return true;
    }
}
