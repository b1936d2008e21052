package dev.recut.solver.portfolio;

import dev.recut.solver.branch.BranchAndPriceTree;
import dev.recut.solver.branch.LayoutEnumeration;
import dev.recut.solver.branch.RestrictedMasterMip;
import dev.recut.solver.branch.StockCountBranching;
import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.heuristic.dive.RepeatedDiving;
import dev.recut.solver.heuristic.lns.LargeNeighbourhoodSearch;
import dev.recut.solver.heuristic.lns.RepairByDiving;
import dev.recut.solver.heuristic.setups.SetupReduction;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.kind.coil.AnnealingRestarts;
import dev.recut.solver.kind.coil.FixAndOptimise;
import dev.recut.solver.kind.coil.LagrangianDecomposition;
import dev.recut.solver.steps.StepCounter;
import dev.recut.solver.warmstart.CostStabilityFront;
import dev.recut.solver.warmstart.WideningRepair;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's search: a first plan at once, then moves in turn until the plan is proven or the steps run out. */
public final class SearchThread {
    /** Beyond this size a dense program of the whole room is too slow, and only parts are planned again. */
    private static final int MOST_ROWS = 600;

    private static final long NATIVE_DELAY = 250 * StepCounter.MILLISECOND;
    private static final long PRICING = 600 * StepCounter.MILLISECOND;
    /** With so few groups, one tree for all closes what their trees apart leave open. */
    private static final int FEW_GROUPS = 7;

    private static final long TIDYING = 2 * StepCounter.MILLISECOND;

    /** For so long a warm start does little else than widen. */
    private static final long WIDENING = 400 * StepCounter.MILLISECOND;

    private static final long SPARING = 15 * StepCounter.MILLISECOND;

    /** A wider settled gap may hide a poor plan, so a warm start then searches for a least amount of work. */
    private static final double TELLING_GAP = 0.004;

    private static final long LEAST_SEARCH = 180 * StepCounter.MILLISECOND;

    private final SearchContext context;
    private final Instance instance;
    private final SearchTask task;
    private final LowerBounds bounds;
    private final CostStabilityFront front;
    private final BiConsumer<Candidate, LowerBounds> onBetter;
    private @Nullable Candidate reported;

    /** @param onBetter hears of each better draft, on the search's thread */
    public SearchThread(SearchContext context, SearchTask task, BiConsumer<Candidate, LowerBounds> onBetter) {
        this.context = context;
        this.task = task;
        this.onBetter = onBetter;
        instance = context.instance;
        bounds = new LowerBounds(task.residual());
        front = new CostStabilityFront(instance, task.announced());
    }

    public LowerBounds bounds() {
        return bounds;
    }

    public CostStabilityFront front() {
        return front;
    }

    public List<Column> pool() {
        return context.pool();
    }

    /**
     * Searches until it has finished, or until {@link StepCounter.Stop} is thrown.
     *
     * @param needed whether it must leave a draft, however soon it is stopped
     */
    public void run(boolean needed) {
        ResidualProblem residual = task.residual();
        Supplier<Incumbent> start = () -> {
            List<ColumnUse> first = new ArrayList<>(task.announced());
            first.addAll(new SequentialValueCorrection(context, residual.after(first)).first());
            return new Incumbent(residual, context.steps, first, false, this::see);
        };
        Incumbent incumbent = needed ? context.steps.uninterruptible(start) : start.get();
        if (residual.rows.length == 0) {
            return;
        }
        boolean warm = !task.announced().isEmpty();
        if (warm) {
            incumbent.offer(new RepairByDiving(context, residual).solve(task.announced(), List.of(), true));
        }
        if (!warm && residual.rows.length > MOST_ROWS / 2 && task.thread() == 0) {
            incumbent.offer(new SequentialValueCorrection(context, residual).pass(PricingMode.QUICK));
        }
        RootRelaxation root = residual.rows.length <= MOST_ROWS ? new RootRelaxation(context, incumbent, bounds) : null;
        WideningRepair widening = warm
                ? new WideningRepair(context, root != null && !instance.continuousDemand(), incumbent, task.announced(), this::givenUp)
                : null;
        MovePortfolio portfolio = turns(incumbent, root, widening);
        boolean going = true;
        while (going && !bounds.proves(incumbent.best()) && !(warm && goodEnough(incumbent.best()))) {
            going = portfolio.next();
        }
        if (widening == null) {
            tidy(incumbent);
        } else {
            spare(widening);
        }
    }

    private MovePortfolio turns(Incumbent incumbent, @Nullable RootRelaxation root, @Nullable WideningRepair widening) {
        ResidualProblem residual = task.residual();
        boolean warm = widening != null;
        MovePortfolio portfolio = new MovePortfolio(context.steps, incumbent);
        BooleanSupplier open = () -> !bounds.provesRunCost(incumbent.cheapest());
        boolean hard = context.pricer.hasRelaxation();
        if (root != null && warm) {
            portfolio.add(
                    () -> root.bound(
                            incumbent.best().penalised()
                                    - (task.settledGap() <= TELLING_GAP ? allowance(incumbent.best()) : 0),
                            8 * StepCounter.MILLISECOND),
                    context.pricer.hasRelaxation() ? 6 : 40,
                    () -> true);
        }
        if (widening != null) {
            portfolio.add(widening, instance.continuousDemand() ? 5 : 30, () -> context.steps.done() < WIDENING);
            portfolio.add(widening, 2, () -> context.steps.done() >= WIDENING);
        }
        if (root != null && instance.continuousDemand()) {
            addGroupMoves(portfolio, incumbent, root, open, warm);
        } else if (root != null) {
            addProgramMoves(portfolio, incumbent, root, open, warm);
        }
        portfolio.add(
                new LargeNeighbourhoodSearch(context, incumbent),
                instance.continuousDemand() ? (task.alone() || task.thread() > 0 ? 3 : 0.5) : hard ? (warm ? 6 : 1.5) : 0.5,
                open);
        SequentialValueCorrection valueCorrection = new SequentialValueCorrection(context, residual);
        Move correcting = () -> {
            incumbent.offer(valueCorrection.pass(PricingMode.THOROUGH));
            return true;
        };
        portfolio.add(correcting, warm || instance.continuousDemand() || residual.rows.length > MOST_ROWS ? 0 : hard ? 0.7 : 0.15, open);
        portfolio.add(new SetupReduction(context, incumbent), instance.setupCost > 0 ? 4 : 0, () -> true);
        return portfolio;
    }

    private void addProgramMoves(MovePortfolio portfolio, Incumbent incumbent, RootRelaxation root, BooleanSupplier open, boolean warm) {
        ResidualProblem residual = task.residual();
        BooleanSupplier ready = () -> root.ready() && open.getAsBoolean();
        boolean several = residual.supplies.length > 1 && !instance.divisibleStock();

        boolean hard = context.pricer.hasRelaxation();
        BooleanSupplier free = () -> !warm || context.steps.done() >= WIDENING || (!hard && root.bounded());
        portfolio.add(root::generate, 8, () -> free.getAsBoolean() && open.getAsBoolean());
        portfolio.add(() -> root.bound(incumbent.cutoff()), hard ? 2 : 0, () -> free.getAsBoolean() && open.getAsBoolean());
        portfolio.add(new RepeatedDiving(context, root, incumbent, task.thread()), several ? 1 : 4, ready);
        portfolio.add(root::boundShortfall, 0.5, ready);
        if (several) {
            portfolio.add(new StockCountBranching(context, root.cuttable, incumbent, bounds), residual.supplies.length <= 30 ? 4 : 0.5, ready);
        }
        LayoutEnumeration enumeration = new LayoutEnumeration(context, incumbent, bounds);
        portfolio.add(enumeration, 1.5, root::ready);
        if (task.nativeCode() && (task.alone() || task.thread() > 0)) {
            portfolio.add(
                    new RestrictedMasterMip(context, root, enumeration, incumbent, bounds),
                    task.alone() ? 1 : 2,
                    () -> root.ready() && context.steps.done() > NATIVE_DELAY);
        }
    }

    /** For demand by area, where rounding a program's layouts does poorly. One thread leans to the bound, one to the plan. */
    private void addGroupMoves(MovePortfolio portfolio, Incumbent incumbent, RootRelaxation root, BooleanSupplier open, boolean warm) {
        boolean bounding = task.thread() == 0;
        double planning = bounding && !task.alone() ? 0.06 : 1;
        BooleanSupplier priced =
                () -> (root.bounded() || (!warm && context.steps.done() > PRICING)) && open.getAsBoolean();
        portfolio.add(() -> root.bound(incumbent.cutoff()), 8, open);
        portfolio.add(root::boundShortfall, 0.5, priced);
        if (instance.maxGroups == 1 || task.residual().byGroup().size() == 1) {
            portfolio.add(new FixAndOptimise(context, incumbent, root, warm), 6 * planning, priced);
            portfolio.add(
                    new AnnealingRestarts(context, incumbent, root),
                    warm ? 0 : 20 * planning,
                    () -> priced.getAsBoolean() && incumbent.cheapest().shortfall() == 0);

            portfolio.add(new LagrangianDecomposition(context, task.residual(), bounds, root::shadowPrices), bounding ? 12 : 0, priced);
        }
        if (instance.maxGroups == 1 && task.residual().byGroup().size() <= FEW_GROUPS) {
            BranchAndPriceTree tree = new BranchAndPriceTree(
                    context, ColumnGeneration.bounding(context, task.residual(), new double[task.residual().stock.length]), task.residual());
            portfolio.add(
                    () -> {
                        boolean more = tree.deepen(20, incumbent.cutoff());
                        bounds.raise(tree.bound());
                        return more;
                    },
                    bounding ? 5 : 0,
                    priced);
        }
        if (instance.maxGroups > 1) {
            portfolio.add(root::generate, 4, open);
            portfolio.add(new RepeatedDiving(context, root, incumbent, task.thread()), 1, () -> root.ready() && open.getAsBoolean());
        }
    }

    /** Among plans of the best cost, looks briefly for one with its orders in fewer jobs. */
    private void tidy(Incumbent incumbent) {
        long end = context.steps.done() + TIDYING;
        SetupReduction reduction = new SetupReduction(context, incumbent);
        while (context.steps.done() < end && incumbent.best().uses().size() > 1 && !context.pricer.hasRelaxation()) {
            reduction.turn();
        }
    }

    /** Once the cost is good enough, looks for a while for a draft that gives up fewer announced pieces of stock. */
    private void spare(WideningRepair widening) {
        long end = context.steps.done() + SPARING;
        while (context.steps.done() < end && givenUp() > 1) {
            widening.turn();
        }
    }

    /** The announced pieces of stock that the draft to publish gives up; without limit while none is good enough. */
    private long givenUp() {
        Candidate best = front.best();
        return goodEnough(best) || bounds.proves(best)
                ? front.lost(front.choice(attainable(best)))
                : Long.MAX_VALUE;
    }

    private double attainable(Candidate candidate) {
        return bounds.relaxed(candidate) + task.settledGap() * candidate.stockCost();
    }

    private boolean goodEnough(Candidate candidate) {
        boolean telling = task.settledGap() <= TELLING_GAP || context.steps.done() > LEAST_SEARCH;
        return telling && candidate.shortfall() == 0 && candidate.cost() - bounds.relaxed(candidate) <= allowance(candidate);
    }

    private double allowance(Candidate candidate) {
        return (task.settledGap() + instance.rules.stability().doubleValue()) * candidate.stockCost();
    }

    private void see(Candidate candidate) {
        front.offer(candidate);
        if (reported == null || candidate.compareCost(reported, true) < 0) {
            reported = candidate;

            onBetter.accept(candidate, bounds);
        }
    }
}
