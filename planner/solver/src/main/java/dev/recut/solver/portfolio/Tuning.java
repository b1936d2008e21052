package dev.recut.solver.portfolio;

import dev.recut.solver.steps.StepCounter;
import java.time.Duration;

/**
 * Every weight and budget of the portfolio. A weight is a move's share of the steps, relative to the other moves that
 * are due. Budgets are in steps. Limits inside one algorithm, such as a knapsack's nodes, stand in its own class.
 */
public final class Tuning {
    private static final long MS = StepCounter.MILLISECOND;

    /**
     * The weights that depend on how well a kind can be priced.
     *
     * @param rootBound the relaxation that only gives a bound: an earlier proof, for fewer cuttable columns
     * @param lns large neighbourhood search: small sure gains, for fewer dives that may find large ones
     * @param firstThreadLns the factor on that for the first of several threads, if that one works on the bound
     * @param valueCorrection fresh plans that need no linear program, for fewer turns of the moves that use one
     * @param quiet the steps without a large gain after which a plan has {@link Ripeness}: fewer poor plans, for later ones
     */
    public record Weights(
            double rootBound,
            double lns,
            double firstThreadLns,
            double valueCorrection,
            long quiet,
            WarmWeights warm) {}

    /**
     * The same for a warm start.
     *
     * @param bound it cannot end without one: an earlier end, for less repair
     * @param widening early repair: more jobs kept, for a slower fall in cost
     * @param guidedEvery one repair in so many is guided by a linear program, which chooses better and takes longer
     * @param lns large neighbourhood search, which keeps most jobs too
     * @param smallChange the share of the plan that a small change may cost, by the {@link ChangeLimit}; 1 for no limit
     * @param diving whether repairs within that limit dive, and so wait for duals, or correct values
     */
    public record WarmWeights(
            double bound, double widening, int guidedEvery, double lns, double smallChange, boolean diving) {}

    /** Pricing finds the best cuttable layout, so the linear program is a sure guide. */
    public static final Weights EXACT_PRICING =
            new Weights(0, 0.5, 1, 0.15, 50 * MS, new WarmWeights(40, 30, 4, 0.5, 1, true));

    /** Cuttable layouts come from a heuristic and the bound from a relaxation, so local search gains more. */
    public static final Weights HEURISTIC_PRICING =
            new Weights(2, 1.5, 1, 0.7, 250 * MS, new WarmWeights(4, 30, 2, 2, 0.1, false));

    /** The same where a piece's worth depends much on the stock that it is cut from, which only duals tell. */
    public static final Weights HEURISTIC_PRICING_BY_DUALS =
            new Weights(2, 1.5, 1, 0.7, 400 * MS, new WarmWeights(3, 30, 2, 15, 0.1, true));

    /** Rounding the linear program does poorly, so groups are planned apart and the program only prices the stock. */
    public static final Weights DECOMPOSITION =
            new Weights(8, 3, 1.0 / 6, 0, 900 * MS, new WarmWeights(6, 5, 0, 3, 0.25, true));

    // Weights of the moves that build on column generation.

    /** High, because the other moves wait for its columns and duals. */
    static final double COLUMN_GENERATION = 8;

    /** With one supply, diving is the main source of plans. */
    static final double DIVING = 4;

    /** With several, branching on their counts dives too, and from better points. */
    static final double DIVING_BESIDE_BRANCHING = 1;

    /** Closes most of the gap among a few supplies. */
    static final double STOCK_COUNT_BRANCHING = 4;

    /** Beyond {@link #FEW_SUPPLIES} the tree grows too wide to repay more. */
    static final double WIDE_STOCK_COUNT_BRANCHING = 0.5;

    static final int FEW_SUPPLIES = 30;

    /** Bars of one size: settles what dives leave open, and proves it. */
    public static final double PAIR_BRANCHING = 8;

    /** The first of several threads leaves the dives to the others. */
    public static final double FIRST_THREAD_PAIR_BRANCHING = 40;

    /** Proves small problems, and withdraws from large ones after one turn. */
    static final double ENUMERATION = 1.5;

    /** For each thread, and all spent by the last. It finds plans that dives miss, in turns that cannot be cut short. */
    static final double MIP = 1;

    /** Improves only the reported bound of a plan that is short, and never the plan. */
    public static final double SHORTFALL_BOUND = 0.5;

    /** Fewer set-ups, for less work on the cost of stock. */
    static final double SETUP_REDUCTION = 4;

    /** The bounding program, while repairs wait for its duals and columns. */
    static final double AWAITED_BOUND = 200;

    /** Repair after {@link #EARLY_WARM_START}: by then a plan that keeps many jobs is unlikely to be good enough. */
    static final double LATE_WIDENING = 2;

    // Weights of the moves for boards.

    /** Emptying the worst board into the others saves the last board of most small lists. */
    public static final double EMPTYING = 30;

    /** The first of several threads leaves that to the others, and generates columns. */
    public static final double FIRST_THREAD_EMPTYING = 3;

    /** In a warm start it has few boards to work on. */
    public static final double WARM_EMPTYING = 12;

    /** With three stages, a plan built board by board is the best start for emptying on long lists. */
    static final double STAGED_VALUE_CORRECTION = 4;

    /** On long lists it gains far more than any other move, until it withdraws. */
    public static final double REFILLING = 300;
    /** With fewer rows, a board has too few pieces to choose from. */
    public static final int FEWEST_REFILLED_ROWS = 150;
    /** Fewer cuts and blocks, for less work on the cost. */
    public static final double HANDLING = 1;

    // Weights of the moves for a large yard.

    /** High, because any other plan for it is far worse than the first dive's. */
    static final double YARD_PRICING = 400;
    /** On the first of several threads, which has no good plan to improve. */
    static final double YARD_BOUND = 100;
    /** A single thread needs its time for the plan. */
    static final double YARD_BOUND_ALONE = 5;
    /** Further dives differ little, so local search gets most of the steps after the first. */
    static final double YARD_DIVING = 10;

    // Weights of the moves for many rows.

    /** High while finer masters raise the bound, because the dive goes by its duals. */
    static final double RISING_AGGREGATED_BOUND = 20;

    /** After that they seldom do, and only the first thread goes on. */
    static final double AGGREGATED_BOUND = 1.5;

    /** Its plans are far better than those that local search reaches. */
    static final double ROLLING_DIVE = 8;

    // Weights of the moves of a decomposition by group.

    /** Replanning single groups gains soon, and levels off above what annealing reaches. */
    public static final double FIX_AND_OPTIMISE = 6;

    /** Annealing all groups gives the best plans, late, and keeps no job; so a warm start leaves it out. */
    public static final double LAGRANGIAN_ANNEALING = 20;

    /** The factor on those two for the first of several threads: a better bound, for fewer plans. */
    public static final double FIRST_THREAD_PLANNING = 0.06;

    /** The first thread's work on the bound, with one tree for each group. */
    public static final double LAGRANGIAN_DECOMPOSITION = 12;

    /** One tree for all groups closes what their own trees leave open, but grows too fast beyond {@link #FEW_GROUPS}. */
    public static final double JOINT_TREE = 5;

    public static final int FEW_GROUPS = 7;

    /** Where groups may share a layout nothing decomposes, and cuttable columns have to serve. */
    public static final double MIXED_GROUP_COLUMN_GENERATION = 4;

    /** Low, because these dives round poorly and only give local search a start. */
    public static final double MIXED_GROUP_DIVING = 1;

    // Weights of the moves with machines.

    /** Days alone: quick, and soon spent. */
    public static final double INTERCHANGE = 0.3;

    /** Other days for the pinned jobs that have none: less lateness around them, for less work on the layouts. */
    public static final double MOVING_PINS = 3;

    /** Where pricing is exact, dives on a few days find most gains. */
    public static final double EXACT_SCHEDULE_DIVING = 10;

    /** Elsewhere they are slow, and value correction does more in their time. */
    public static final double SCHEDULE_DIVING = 1;

    public static final double DUE_DATE_CORRECTION = 8;
    public static final double EXACT_DUE_DATE_CORRECTION = 0.5;

    /** Exact, and slow: it settles small problems, and gains little on others. */
    public static final double SCHEDULE_MIP = 1;

    /** A repair that ignores days gains only where machines have time to spare. */
    public static final double SAVING_STOCK = 0.7;

    /** Where pricing is exact, a dive on all days gives local search its start. Elsewhere it has not repaid its time. */
    public static final double WHOLE_SCHEDULE_DIVING = 2;

    /** On the first thread only: an earlier bound, for less search. */
    public static final double SCHEDULE_BOUND = 5;

    /** How much dearer than the best a plan that the search goes on from may be, as a share of a piece of stock. */
    public static final double SCHEDULE_DEVIATION = 0.03;

    // How a gain shifts the weights.

    /** The factor on the weight of a move that has just improved the plan: quicker descent, for less variety. */
    static final double REWARD = 3;

    /** The reward lasts for the steps so far divided by this, so a late gain counts for longer. */
    static final double REWARD_DIVISOR = 10;

    // Budgets.

    /** Above so many rows the program of the whole problem takes seconds, so the search begins with smaller ones. */
    static final int MOST_LP_ROWS = 600;

    /** Up to so many flawed bars the simplex does better than the moves for a yard, and can prove a plan. */
    public static final int MOST_FLAWED_SUPPLIES = 300;

    /** As {@link #MOST_LP_ROWS} with machines, where supplies and periods have rows too and each period is priced apart. */
    public static final int MOST_SCHEDULE_ROWS = 400;

    /** A warm start with machines ends after so long without a gain, if it is about as near its bound as the settled plan. */
    public static final long QUIET_SCHEDULE = 60 * MS;

    /** One turn of column generation. Longer turns restart the simplex less often, and keep the other moves waiting. */
    static final long ROOT_TURN = 40 * MS;

    /** The same in a warm start, which often needs only a rough bound. */
    static final long WARM_ROOT_TURN = 8 * MS;

    /** Where pricing is slow, local search comes first on all threads but one: it settles most short lists in this time. */
    static final long LOCAL_HEAD_START = 60 * MS;
    /** After this the moves that need duals start, converged or not: earlier plans, from worse duals. */
    static final long ROOT_PATIENCE = 700 * MS;

    /** The same for the prices on stock that a decomposition needs. */
    public static final long DECOMPOSITION_PATIENCE = 600 * MS;

    /** One turn of branching. Longer turns work out the tree's bound less often, and keep the other moves waiting. */
    static final long BRANCHING_TURN = 5 * MS;

    /** No branching on pairs before this, since the first dives settle most lists sooner. */
    public static final long PAIR_BRANCHING_DELAY = 100 * MS;

    /** No integer program before this, so that an easy solve never waits for the native library to load. */
    public static final long MIP_DELAY = 250 * MS;

    /** Milliseconds for each row of the first annealing run. A short run gives a plan soon, and a long one a better. */
    public static final double FIRST_ANNEALING_MILLIS = 3;

    /** Each run is this much longer than the last, so little of any time limit is lost in an unfinished run. */
    public static final double ANNEALING_GROWTH = 1.5;

    /** Beyond this, restarts are preferred to slower cooling. */
    public static final double LONGEST_ANNEALING_MILLIS = 16;

    /** After a proof, the search for a plan of the same cost with each order in fewer jobs. It delays every answer. */
    static final long TIDYING = 2 * MS;

    /** The same for a plan of boards with fewer cuts and blocks. */
    public static final long MOST_HANDLING = 40 * MS;

    /** For so long a warm start does little else than repair: more jobs kept, for a later rescue of a poor plan. */
    static final long EARLY_WARM_START = 400 * MS;

    /** The linear program that guides a repair: a better choice of jobs to give up, for fewer repairs. */
    static final long GUIDING = 20 * MS;

    /** Once a warm start is good enough, the search for one that keeps more jobs. It delays the answer. */
    static final long KEEPING_MORE = 15 * MS;

    /** A wider settled gap may hide a poor plan, so a warm start then searches for {@link #LEAST_WARM_SEARCH}. */
    public static final double TRUSTED_GAP = 0.004;

    /** Less drift in cost over many revisions, for a slower answer to each. */
    static final long LEAST_WARM_SEARCH = 180 * MS;

    // Shares of the time limit.

    /** With scenarios: the plan for the firm orders. The rest goes to layouts that also serve the scenarios. */
    public static final double FIRM_ORDERS_SHARE = 0.35;

    /** With several due days: kept for putting the waste last, which so often needs no more. */
    public static final Duration WASTE_LAST = Duration.ofMillis(550);
    /** The most of a short limit that it may take from the search for the least cost. */
    public static final double WASTE_LAST_SHARE = 0.6;
    /** The weight of the move that ends a shortfall under a limit on waste. */
    public static final double LEVELLING = 0.5;
    /** With a limit on waste: the plan. The rest goes to finding the limit that would end a shortfall. */
    public static final double MAX_WASTE_SHARE = 0.8;

    /** Among alternatives: the cheapest plan, which users compare with a plain solve. The others share the rest. */
    public static final double CHEAPEST_ALTERNATIVE_SHARE = 0.4;

    /** With machines: the search without them, which gives a start and a bound. */
    public static final double WITHOUT_MACHINES_SHARE = 0.1;

    /** The same where pieces have any size, since dives round those poorly. */
    public static final double CONTINUOUS_WITHOUT_MACHINES_SHARE = 0.5;

    /** Of the rest, if that plan can be given days at no cost: more of the same search. */
    public static final double IDLE_MACHINES_SHARE = 0.85;

    private Tuning() {}
}
