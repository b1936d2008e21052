package dev.recut.solver;

import dev.recut.model.InvalidInputException;
import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Validation;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Verifier;
import dev.recut.solver.alternatives.WeightedSumFront;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.kind.Kinds;
import dev.recut.solver.mip.OrTools;
import dev.recut.solver.outcome.Outcome;
import dev.recut.solver.pins.AroundPins;
import dev.recut.solver.portfolio.ParallelSearch;
import dev.recut.solver.portfolio.PhaseClock;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.portfolio.SearchOptions;
import dev.recut.solver.portfolio.Tuning;
import dev.recut.solver.schedule.ScheduleSearch;
import dev.recut.solver.stochastic.RecoursePlans;
import dev.recut.solver.stochastic.ScenarioPlanning;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/**
 * Turns a problem into a plan. It needs no Kafka, keeps no state, and may be called from several threads.
 *
 * <pre>{@code
 * Problem problem = ProblemJson.read(Files.readString(Path.of("bars.json")));
 * Plan plan = Solver.solve(problem, SolveOptions.within(Duration.ofSeconds(2))).plan();
 * }</pre>
 */
public final class Solver {
    private Solver() {}

    /**
     * The best plan found within the options' limits. There always is one: what cannot be cut is its shortfall. It has
     * passed the verifier.
     *
     * @throws InvalidInputException if the problem has faults, or one of its pinned jobs cannot be cut
     */
    public static Solution solve(Problem given, SolveOptions options) {
        PhaseClock clock = start(given, options);
        Problem problem = given.priced();
        ProblemKind kind = Kinds.of(problem.material().kind());
        AroundPins pins = AroundPins.of(problem, kind, options.warmStart);
        Outcome outcome = search(kind, pins, searchOptions(options, pins, clock), clock);
        Candidate candidate = outcome.candidate();
        Figures figures = Verifier.figures(problem, outcome.jobs());
        Double bound = LowerBounds.checked(outcome.bound() + pins.cost(), figures.cost(), candidate);
        double gap = outcome.gap(figures, pins.cost());
        boolean proven = bound != null
                && outcome.proven()
                && figures.cost() <= Math.max(bound, candidate.cost() + pins.cost()) + outcome.rounding(figures);
        double settled = options.warmStart.isEmpty() || options.settledGap == 0
                ? Math.ceil(Math.min(1, gap) * 1e6) / 1e6
                : options.settledGap;
        Plan plan = outcome.plan(problem, figures)
                .withBound(bound)
                .withSettledGap(settled > 0 ? Double.valueOf(settled) : null)
                .withOutlooks(RecoursePlans.of(kind, problem, figures));
        return new Solution(plan.withMillis(clock.elapsed().toMillis()), clock.record(), proven, gap);
    }

    /**
     * Plans that trade the cost of stock against distinct layouts: the cheapest in stock first, and each next one with
     * fewer layouts. The time limit is for all together.
     *
     * @throws InvalidInputException if the problem has faults, or one of its pinned jobs cannot be cut
     */
    public static List<Plan> alternatives(Problem problem, SolveOptions options) {
        PhaseClock clock = start(problem, options);
        ProblemKind kind = Kinds.of(problem.material().kind());
        AroundPins pins = AroundPins.of(problem.priced(), kind, List.of());
        return new WeightedSumFront(kind, pins, searchOptions(options, pins, clock), clock).front();
    }

    /** Names this build of the solver: a digest of its code. A recorded solve repeats itself only on the same one. */
    public static String build() {
        return BuildDigest.NAME;
    }

    /** Loads OR-Tools now, so that no solve has to wait for it. */
    public static void preload() {
        OrTools.load();
    }

    private static Outcome search(ProblemKind kind, AroundPins pins, SearchOptions options, PhaseClock clock) {
        Problem problem = pins.rest();
        if (problem.scenarios().isEmpty() || !problem.machines().isEmpty()) {
            return ScheduleSearch.run(
                    kind,
                    problem,
                    pins.work(),
                    options,
                    clock,
                    problem.material().maxWaste() != null ? Tuning.MAX_WASTE_SHARE : 1);
        }
        ParallelSearch search = ParallelSearch.of(kind, problem, options, clock);
        Candidate firm = search.search(Tuning.FIRM_ORDERS_SHARE);
        return Outcome.of(search, new ScenarioPlanning(search).plan(firm));
    }

    private static SearchOptions searchOptions(SolveOptions options, AroundPins pins, PhaseClock clock) {
        return new SearchOptions(
                options.seed,
                options.threads,
                options.nativeCode,
                options.wasteLast,
                pins.warmStart(),
                options.settledGap,
                (candidate, bound) -> options.progress.accept(new Progress(
                        clock.elapsed(),
                        candidate.cost() + pins.cost(),
                        Objects.requireNonNullElse(
                                        LowerBounds.checked(bound, candidate.cost(), candidate),
                                        Double.NEGATIVE_INFINITY)
                                + pins.cost(),
                        candidate.shortfall() == 0)));
    }

    private static PhaseClock start(Problem problem, SolveOptions options) {
        // Kept back for turning the result into a verified plan.
        Duration reserve = Duration.ofNanos(
                2_000_000 + 40_000L * (problem.orders().size() + problem.stock().size() / 4));
        PhaseClock clock = new PhaseClock(
                options.timeLimit.minus(reserve), options.overtime, options.patience, options.stop, options.steps);
        InvalidInputException.throwIfAny(Validation.of(problem));
        return clock;
    }
}
