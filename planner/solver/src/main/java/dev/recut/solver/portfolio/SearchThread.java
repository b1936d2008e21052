package dev.recut.solver.portfolio;

import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.heuristic.lns.LargeNeighbourhoodSearch;
import dev.recut.solver.heuristic.lns.RepairByDiving;
import dev.recut.solver.heuristic.setups.SetupReduction;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.Exchange;
import dev.recut.solver.warmstart.AnnouncedJobs;
import dev.recut.solver.warmstart.ChangeLimit;
import dev.recut.solver.warmstart.CostStabilityFront;
import dev.recut.solver.warmstart.LimitedRepair;
import dev.recut.solver.warmstart.WarmStartGoal;
import dev.recut.solver.warmstart.WideningRepair;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's search: a first plan at once, then moves in turn until the plan is good enough or the steps run out. */
public final class SearchThread {
    final SearchContext context;
    final LowerBounds bounds;
    final CostStabilityFront front;

    private final ProblemKind kind;
    private final SearchTask task;
    private final WarmStartGoal goal;
    private final BiConsumer<Candidate, LowerBounds> onBetter;
    private @Nullable Candidate reported;

    /** @param onBetter hears of each better candidate, on the search's thread */
    public SearchThread(
            ProblemKind kind, SearchContext context, SearchTask task, BiConsumer<Candidate, LowerBounds> onBetter) {
        this.kind = kind;
        this.context = context;
        this.task = task;
        this.onBetter = onBetter;
        bounds = new LowerBounds(task.residual(), context.pricer);
        front = new CostStabilityFront(context.instance, task.start().announced());
        goal = new WarmStartGoal(
                context,
                bounds,
                front,
                task.start().settledGap(),
                task.start().settledGap() <= Tuning.TRUSTED_GAP ? 0 : Tuning.LEAST_WARM_SEARCH);
    }

    /**
     * Searches until it has finished, or until {@link StepCounter.Stop} is thrown.
     *
     * @param needed whether it must leave a candidate, however soon it is stopped
     */
    public void run(boolean needed) {
        run(needed, new Exchange<>(1));
    }

    /** The same beside other threads. */
    void run(boolean needed, Exchange<News> exchange) {
        try (Exchange<News>.Member member = exchange.join(
                task.thread(), context.steps, () -> new News(reported, bounds.proven(), context.takeRecent()))) {
            search(needed, member);
        }
    }

    private void search(boolean needed, Exchange<News>.Member member) {
        ResidualProblem residual = task.residual();
        Incumbent incumbent = needed ? context.steps.uninterruptible(this::firstPlan) : firstPlan();
        if (residual.rows.length == 0) {
            return;
        }
        Ripeness ripeness =
                new Ripeness(context.steps, kind.weights().quiet(), task.start().settledGap());
        ripeness.judge(incumbent.best(), bounds.of(incumbent.best()));
        if (task.warm()) {
            incumbent.offer(
                    new RepairByDiving(context, residual).solve(task.start().announced(), List.of(), true));
        } else if (residual.rows.length > Tuning.MOST_LP_ROWS / 2 && task.thread() == 0) {
            incumbent.offer(new SequentialValueCorrection(context, residual).pass(PricingMode.QUICK));
        }
        if (context.instance.setups.anyPaid()) {
            repeatPins(incumbent);
        }
        RootRelaxation root = kind.suitsSimplex(residual)
                ? new RootRelaxation(context, incumbent, bounds, Tuning.ROOT_TURN, Tuning.ROOT_PATIENCE)
                : null;
        ChangeLimit limit =
                new ChangeLimit(context, task.start(), kind.weights().warm().smallChange(), incumbent, root);
        SearchState state = new SearchState(
                context,
                task,
                kind.weights(),
                incumbent,
                bounds,
                limit,
                new MovePortfolio(context.steps, incumbent::improvements));
        WideningRepair widening = task.warm() ? addWarmStartMoves(state, root) : null;
        if (root != null) {
            kind.addMoves(state, root);
        }
        kind.addLocalMoves(state);
        addHeuristics(state, root != null);
        boolean going = true;
        while (going && !bounds.proves(incumbent.best()) && !(task.warm() && goal.metBy(incumbent.best()))) {
            ripeness.judge(incumbent.best(), bounds.of(incumbent.best()));
            going = state.portfolio().next();
            member.read().forEach(news -> learn(news, incumbent, root));
        }
        context.steps.insist(false);
        if (widening == null) {
            tidy(incumbent);
            kind.tidy(state);
        } else {
            keepMore(widening);
        }
    }

    private void learn(News news, Incumbent incumbent, @Nullable RootRelaxation root) {
        bounds.raise(news.bounds());
        if (news.best() != null && news.best().compareCost(incumbent.best(), true) < 0) {
            incumbent.offer(news.best().uses());
        }
        for (Column column : news.columns()) {
            if (context.adopt(column) && root != null && !root.ready() && !context.pricer.hasRelaxation()) {
                root.cuttable.master.add(column);
            }
        }
        context.steps.add(50L * news.columns().size());
    }

    private Incumbent firstPlan() {
        List<ColumnUse> uses = new ArrayList<>(task.start().announced());
        uses.addAll(new SequentialValueCorrection(context, task.residual().after(uses)).first());
        return new Incumbent(task.residual(), context.steps, uses, false, this::record);
    }

    /** Offers a plan that cuts the pinned layouts as often again as it can, since they need no set-up. */
    private void repeatPins(Incumbent incumbent) {
        List<Job> again = context.instance.problem.pinned().stream()
                .map(pin -> pin.withRepeat(Limits.QUANTITY))
                .toList();
        List<ColumnUse> uses = new AnnouncedJobs(context.instance, context.pricer, again).within(task.residual());
        if (!uses.isEmpty()) {
            incumbent.offer(new RepairByDiving(context, task.residual()).solve(uses, List.of(), true));
        }
    }

    private WideningRepair addWarmStartMoves(SearchState state, @Nullable RootRelaxation root) {
        Tuning.WarmWeights weights = state.weights().warm();
        Incumbent incumbent = state.incumbent();
        MovePortfolio portfolio = state.portfolio();
        ChangeLimit limit = state.limit();
        if (root != null) {
            Move bound = () -> root.bound(goal.sufficientBound(incumbent.best()), Tuning.WARM_ROOT_TURN);
            BooleanSupplier awaited = () -> weights.diving() && limit.holds() && !root.roughlyBounded();
            portfolio.add(bound, Tuning.AWAITED_BOUND, awaited);
            portfolio.add(bound, weights.bound(), () -> !awaited.getAsBoolean());
        }
        LimitedRepair limited = new LimitedRepair(
                context, incumbent, task.start().announced(), limit, goal::givenUp, weights.diving() ? root : null);
        portfolio.add(limited::turn, weights.widening(), limit::holds);
        WideningRepair widening = new WideningRepair(
                context,
                root == null ? 0 : weights.guidedEvery(),
                Tuning.GUIDING,
                incumbent,
                task.start().announced(),
                goal::givenUp);
        portfolio.add(widening::turn, weights.widening(), () -> state.early() && !limit.holds());
        portfolio.add(widening::turn, Tuning.LATE_WIDENING, () -> !state.early());
        return widening;
    }

    /** The moves that every kind has, at any size. */
    private void addHeuristics(SearchState state, boolean small) {
        Tuning.Weights weights = state.weights();
        Incumbent incumbent = state.incumbent();
        MovePortfolio portfolio = state.portfolio();
        portfolio.add(
                new LargeNeighbourhoodSearch(context, incumbent, state.limit()::movable)::turn,
                (task.warm() ? weights.warm().lns() : weights.lns())
                        * (task.firstOfSeveral() ? weights.firstThreadLns() : 1),
                state::gapOpen);
        if (small && !task.warm()) {
            SequentialValueCorrection correction = new SequentialValueCorrection(context, task.residual());
            Move pass = () -> {
                incumbent.offer(correction.pass(PricingMode.THOROUGH));
                return true;
            };
            boolean staged = context.instance.rules.stages() > Limits.LEAST_STAGES;
            portfolio.add(pass, staged ? Tuning.STAGED_VALUE_CORRECTION : weights.valueCorrection(), state::gapOpen);
        }
        if (context.instance.setupCost > 0) {
            portfolio.add(
                    new SetupReduction(context, incumbent, kind.fixedRepeatSearch())::turn,
                    Tuning.SETUP_REDUCTION,
                    () -> true);
        }
    }

    /** Among plans of the best cost, looks briefly for one with its orders in fewer jobs. */
    private void tidy(Incumbent incumbent) {
        long end = context.steps.done() + Tuning.TIDYING;
        SetupReduction reduction = new SetupReduction(context, incumbent, kind.fixedRepeatSearch());
        while (context.steps.done() < end && incumbent.best().uses().size() > 1 && !context.pricer.hasRelaxation()) {
            reduction.turn();
        }
    }

    /** Once the cost is good enough, looks for a while for a plan that gives up fewer announced pieces of stock. */
    private void keepMore(WideningRepair widening) {
        long end = context.steps.done() + Tuning.KEEPING_MORE;
        while (context.steps.done() < end && goal.givenUp() > 1) {
            widening.turn();
        }
    }

    private void record(Candidate candidate) {
        front.offer(candidate);
        if (reported == null || candidate.compareCost(reported, true) < 0) {
            reported = candidate;
            onBetter.accept(candidate, bounds);
        }
    }
}
