package dev.recut.solver.warmstart;

import dev.recut.solver.colgen.Duals;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.steps.StepCounter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How many announced pieces of stock the search may give up early in a warm start. A small change may cost a share of
 * the plan, with what it takes by itself. A change that takes more than that, or a plan that has fallen far behind its
 * bound, is the time to put right what small changes have left: then several times as many may go.
 *
 * <p>The limit only narrows the search. It does not hold for a plan that is short, nor with a stability of 0.
 */
public final class ChangeLimit {
    /** No limit. */
    public static final long NONE = Long.MAX_VALUE;

    /** The factor on a large change: a cheaper plan, for fewer jobs kept. */
    private static final long WIDENING = 8;
    /** A plan is far behind if its gap is above the settled one by this share of its cost, and by so many pieces of stock. */
    private static final double FAR_SHARE = 0.01;

    private static final double FAR_PIECES = 0.6;
    /** A settled gap counts up to this, and half a piece of stock: a wider one may come from another book. */
    private static final double WIDEST_SETTLED = 0.05;
    /** After this, a solve is no longer one that somebody waits for. */
    private static final long DURATION = 1000 * StepCounter.MILLISECOND;
    /** Before this, no plan counts as far behind, since the first repairs gain most. */
    private static final long GRACE = 40 * StepCounter.MILLISECOND;

    private final SearchContext context;
    private final Incumbent incumbent;
    private final @Nullable RootRelaxation root;
    private final WarmStart start;
    private final Map<Column, Long> announced = new HashMap<>();
    private final long held;
    private final long small;
    private final long change;
    private final boolean applies;
    private boolean wide;

    /** @param share of the earlier plan, that a small change may cost; 1 for no limit */
    public ChangeLimit(
            SearchContext context, WarmStart start, double share, Incumbent incumbent, @Nullable RootRelaxation root) {
        this.context = context;
        this.start = start;
        this.incumbent = incumbent;
        this.root = root;
        start.announced().forEach(use -> announced.merge(use.column(), use.repeat(), Long::sum));
        held = ColumnUse.count(start.announced());
        small = Math.max(1, (long) (share * (double) start.earlier()));
        change = Math.max(start.earlier() - held, incumbent.best().count() - held);
        wide = start.earlier() - held > small;
        applies = share < 1 && held > 0 && context.instance.rules.stability().signum() > 0;
    }

    public boolean holds() {
        return applies && context.steps.done() < DURATION && incumbent.best().shortfall() == 0;
    }

    /** The pieces of stock that a candidate may give up now, of those that could be kept. */
    public long most() {
        if (!holds()) {
            return NONE;
        }
        wide |= context.steps.done() > GRACE && farBehind(incumbent.best());
        return wide ? WIDENING * Math.max(small, change) : small - (start.earlier() - held);
    }

    /** Frees all of a plan that is not announced, and its worst announced pieces of stock as far as the limit allows. */
    public Destroy movable(List<ColumnUse> uses) {
        if (!holds()) {
            return new Destroy(List.of(), uses);
        }
        Destroy fresh = Destroy.of(
                uses,
                at -> Math.max(
                        0,
                        uses.get(at).repeat()
                                - announced.getOrDefault(uses.get(at).column(), 0L)));
        Destroy more = worst(fresh.kept(), most() - (held - ColumnUse.count(fresh.kept())));
        return new Destroy(
                more.kept(),
                Stream.concat(fresh.freed().stream(), more.freed().stream()).toList());
    }

    /** Frees so many pieces of stock: those of the highest reduced cost once there are duals, and else the emptiest. */
    Destroy worst(List<ColumnUse> uses, long count) {
        Instance instance = context.instance;
        if (root == null || !root.roughlyBounded()) {
            return Destroy.worst(context, uses, count, column -> Destroy.waste(instance, column));
        }
        Duals duals = root.bounding.master.duals();
        return Destroy.worst(
                context, uses, count, column -> duals.reducedCost(instance, column) / instance.costs.scale());
    }

    private boolean farBehind(Candidate best) {
        double piece = 1 / (double) start.earlier();
        double allowed =
                Math.min(start.settledGap(), WIDEST_SETTLED + piece / 2) + Math.max(FAR_SHARE, FAR_PIECES * piece);
        return root != null && best.runCost() - root.ceiling() > allowed * best.stockCost();
    }
}
