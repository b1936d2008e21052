package dev.recut.solver.warmstart;

import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.lns.RepairByDiving;
import dev.recut.solver.heuristic.lns.RepairByValueCorrection;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The large neighbourhood search of a warm start while its {@link ChangeLimit} holds. Each turn gives up the worst
 * announced pieces of stock, up to the limit, and plans them again with all new demand. A turn costs one repair.
 */
public final class LimitedRepair {
    /** More in one turn would leave too few turns. */
    private static final int MOST_FREED = 80;
    /** A turn frees at least this share of what it may. */
    private static final double LEAST_SHARE = 0.4;

    private final SearchContext context;
    private final Incumbent incumbent;
    private final List<ColumnUse> announced;
    private final ChangeLimit limit;
    private final LongSupplier givenUp;
    private final @Nullable RootRelaxation guide;
    private List<Column> columns = List.of();

    /**
     * @param givenUp the announced pieces of stock that a candidate must give up fewer than, to be of use
     * @param guide the program whose columns a dive starts from; null to repair by value correction
     */
    public LimitedRepair(
            SearchContext context,
            Incumbent incumbent,
            List<ColumnUse> announced,
            ChangeLimit limit,
            LongSupplier givenUp,
            @Nullable RootRelaxation guide) {
        this.context = context;
        this.incumbent = incumbent;
        this.announced = announced;
        this.limit = limit;
        this.givenUp = givenUp;
        this.guide = guide;
    }

    public boolean turn() {
        long most = Math.min(MOST_FREED, Math.min(givenUp.getAsLong() - 1, limit.most()));
        long count = Math.round((double) most * context.random.nextDouble(LEAST_SHARE, 1));
        List<ColumnUse> kept = limit.worst(announced, count).kept();
        incumbent.offer(
                guide == null
                        ? RepairByValueCorrection.solve(context, incumbent.residual, kept)
                        : new RepairByDiving(context, incumbent.residual, count > 10 ? 3 : 1)
                                .solve(kept, List.of(), true, columns(guide)));
        return true;
    }

    /** Those of the bounding program, as far as they can be cut. */
    private List<Column> columns(RootRelaxation root) {
        if (columns.isEmpty() && root.roughlyBounded()) {
            columns = root.bounding.master.columns().stream()
                    .map(column -> context.pricer.build(incumbent.residual.clip(column.pattern)))
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
        }
        return columns;
    }
}
