package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's search: a first plan at once, then moves in turn until the plan is proven or the steps run out. */
public final class Search {
    /** Beyond this size a dense program of the whole room is too slow, and only parts are planned again. */
    private static final int MOST_ROWS = 600;

    private static final long NATIVE_DELAY = 250 * Steps.MILLISECOND;
    private static final long PRICING = 600 * Steps.MILLISECOND;
    /** With so few groups, one tree for all closes what their trees apart leave open. */
    private static final int FEW_GROUPS = 7;

    private static final long TIDYING = 2 * Steps.MILLISECOND;

    /** For so long a warm start does little else than widen. */
    private static final long WIDENING = 400 * Steps.MILLISECOND;

    private static final long SPARING = 15 * Steps.MILLISECOND;

    /** A wider settled gap may hide a poor plan, so a warm start then searches for a least amount of work. */
    private static final double TELLING_GAP = 0.004;

    private static final long LEAST_SEARCH = 180 * Steps.MILLISECOND;

    private final Lane lane;
    private final Instance instance;
    private final Brief brief;
    private final Bounds bounds;
    private final Keeping keeping;
    private final BiConsumer<Draft, Bounds> onBetter;
    private @Nullable Draft reported;

    /** @param onBetter hears of each better draft, on the search's thread */
    public Search(Lane lane, Brief brief, BiConsumer<Draft, Bounds> onBetter) {
        this.lane = lane;
        this.brief = brief;
        this.onBetter = onBetter;
        instance = lane.instance;
        bounds = new Bounds(brief.room());
        keeping = new Keeping(instance, brief.announced());
    }

    public Bounds bounds() {
        return bounds;
    }

    public Keeping drafts() {
        return keeping;
    }

    public List<Column> pool() {
        return lane.pool();
    }

    /**
     * Searches until it has finished, or until {@link Steps.Stop} is thrown.
     *
     * @param needed whether it must leave a draft, however soon it is stopped
     */
    public void run(boolean needed) {
        Room room = brief.room();
        Supplier<Incumbent> start = () -> {
            List<Use> first = new ArrayList<>(brief.announced());
            first.addAll(new Greedy(lane, room.after(first)).first());
            return new Incumbent(room, lane.steps, first, false, this::see);
        };
        Incumbent incumbent = needed ? lane.steps.shielded(start) : start.get();
        if (room.rows.length == 0) {
            return;
        }
        boolean warm = !brief.announced().isEmpty();
        if (warm) {
            incumbent.offer(new Patch(lane, room).solve(brief.announced(), List.of(), true));
        }
        if (!warm && room.rows.length > MOST_ROWS / 2 && brief.role() == 0) {
            incumbent.offer(new Greedy(lane, room).pass(Effort.QUICK));
        }
        Root root = room.rows.length <= MOST_ROWS ? new Root(lane, incumbent, bounds) : null;
        Widening widening = warm
                ? new Widening(lane, root != null && !instance.byArea(), incumbent, brief.announced(), this::givenUp)
                : null;
        Turns turns = turns(incumbent, root, widening);
        boolean going = true;
        while (going && !bounds.proves(incumbent.best()) && !(warm && goodEnough(incumbent.best()))) {
            going = turns.next();
        }
        if (widening == null) {
            tidy(incumbent);
        } else {
            spare(widening);
        }
    }

    private Turns turns(Incumbent incumbent, @Nullable Root root, @Nullable Widening widening) {
        Room room = brief.room();
        boolean warm = widening != null;
        Turns turns = new Turns(lane.steps, incumbent);
        BooleanSupplier open = () -> !bounds.provesRunCost(incumbent.cheapest());
        boolean hard = lane.generator.hasRelaxation();
        if (root != null && warm) {
            turns.add(
                    () -> root.bound(
                            incumbent.best().penalised()
                                    - (brief.settledGap() <= TELLING_GAP ? allowance(incumbent.best()) : 0),
                            8 * Steps.MILLISECOND),
                    lane.generator.hasRelaxation() ? 6 : 40,
                    () -> true);
        }
        if (widening != null) {
            turns.add(widening, instance.byArea() ? 5 : 30, () -> lane.steps.done() < WIDENING);
            turns.add(widening, 2, () -> lane.steps.done() >= WIDENING);
        }
        if (root != null && instance.byArea()) {
            addGroupMoves(turns, incumbent, root, open, warm);
        } else if (root != null) {
            addProgramMoves(turns, incumbent, root, open, warm);
        }
        turns.add(
                new Neighbourhood(lane, incumbent),
                instance.byArea() ? (brief.alone() || brief.role() > 0 ? 3 : 0.5) : hard ? (warm ? 6 : 1.5) : 0.5,
                open);
        Greedy greedy = new Greedy(lane, room);
        Move correcting = () -> {
            incumbent.offer(greedy.pass(Effort.GOOD));
            return true;
        };
        turns.add(correcting, warm || instance.byArea() || room.rows.length > MOST_ROWS ? 0 : hard ? 0.7 : 0.15, open);
        turns.add(new Merging(lane, incumbent), instance.setupCost > 0 ? 4 : 0, () -> true);
        return turns;
    }

    private void addProgramMoves(Turns turns, Incumbent incumbent, Root root, BooleanSupplier open, boolean warm) {
        Room room = brief.room();
        BooleanSupplier ready = () -> root.ready() && open.getAsBoolean();
        boolean several = room.supplies.length > 1 && !instance.byLength();

        boolean hard = lane.generator.hasRelaxation();
        BooleanSupplier free = () -> !warm || lane.steps.done() >= WIDENING || (!hard && root.bounded());
        turns.add(root::generate, 8, () -> free.getAsBoolean() && open.getAsBoolean());
        turns.add(() -> root.bound(incumbent.cutoff()), hard ? 2 : 0, () -> free.getAsBoolean() && open.getAsBoolean());
        turns.add(new Diving(lane, root, incumbent, brief.role()), several ? 1 : 4, ready);
        turns.add(root::boundShortfall, 0.5, ready);
        if (several) {
            turns.add(new Counting(lane, root.cutting, incumbent, bounds), room.supplies.length <= 30 ? 4 : 0.5, ready);
        }
        Listing listing = new Listing(lane, incumbent, bounds);
        turns.add(listing, 1.5, root::ready);
        if (brief.nativeCode() && (brief.alone() || brief.role() > 0)) {
            turns.add(
                    new Recombining(lane, root, listing, incumbent, bounds),
                    brief.alone() ? 1 : 2,
                    () -> root.ready() && lane.steps.done() > NATIVE_DELAY);
        }
    }

    /** For demand by area, where rounding a program's layouts does poorly. One thread leans to the bound, one to the plan. */
    private void addGroupMoves(Turns turns, Incumbent incumbent, Root root, BooleanSupplier open, boolean warm) {
        boolean bounding = brief.role() == 0;
        double planning = bounding && !brief.alone() ? 0.06 : 1;
        BooleanSupplier priced =
                () -> (root.bounded() || (!warm && lane.steps.done() > PRICING)) && open.getAsBoolean();
        turns.add(() -> root.bound(incumbent.cutoff()), 8, open);
        turns.add(root::boundShortfall, 0.5, priced);
        if (instance.maxGroups == 1 || brief.room().byGroup().size() == 1) {
            turns.add(new GroupPlans(lane, incumbent, root, warm), 6 * planning, priced);
            turns.add(
                    new Bargaining(lane, incumbent, root),
                    warm ? 0 : 20 * planning,
                    () -> priced.getAsBoolean() && incumbent.cheapest().shortfall() == 0);

            turns.add(new GroupBound(lane, brief.room(), bounds, root::scarcity), bounding ? 12 : 0, priced);
        }
        if (instance.maxGroups == 1 && brief.room().byGroup().size() <= FEW_GROUPS) {
            CountTree tree = new CountTree(
                    lane, Master.bounding(lane, brief.room(), new double[brief.room().stock.length]), brief.room());
            turns.add(
                    () -> {
                        boolean more = tree.deepen(20, incumbent.cutoff());
                        bounds.raise(tree.bound());
                        return more;
                    },
                    bounding ? 5 : 0,
                    priced);
        }
        if (instance.maxGroups > 1) {
            turns.add(root::generate, 4, open);
            turns.add(new Diving(lane, root, incumbent, brief.role()), 1, () -> root.ready() && open.getAsBoolean());
        }
    }

    /** Among plans of the best cost, looks briefly for one with its orders in fewer jobs. */
    private void tidy(Incumbent incumbent) {
        long end = lane.steps.done() + TIDYING;
        Merging merging = new Merging(lane, incumbent);
        while (lane.steps.done() < end && incumbent.best().uses().size() > 1 && !lane.generator.hasRelaxation()) {
            merging.turn();
        }
    }

    /** Once the cost is good enough, looks for a while for a draft that gives up fewer announced pieces of stock. */
    private void spare(Widening widening) {
        long end = lane.steps.done() + SPARING;
        while (lane.steps.done() < end && givenUp() > 1) {
            widening.turn();
        }
    }

    /** The announced pieces of stock that the draft to publish gives up; without limit while none is good enough. */
    private long givenUp() {
        Draft best = keeping.best();
        return goodEnough(best) || bounds.proves(best)
                ? keeping.lost(keeping.choice(attainable(best)))
                : Long.MAX_VALUE;
    }

    private double attainable(Draft draft) {
        return bounds.relaxed(draft) + brief.settledGap() * draft.stockCost();
    }

    private boolean goodEnough(Draft draft) {
        boolean telling = brief.settledGap() <= TELLING_GAP || lane.steps.done() > LEAST_SEARCH;
        return telling && draft.shortfall() == 0 && draft.cost() - bounds.relaxed(draft) <= allowance(draft);
    }

    private double allowance(Draft draft) {
        return (brief.settledGap() + instance.rules.stability().doubleValue()) * draft.stockCost();
    }

    private void see(Draft draft) {
        keeping.see(draft);
        if (reported == null || draft.compareCost(reported, true) < 0) {
            reported = draft;

            onBetter.accept(draft, bounds);
        }
    }
}
