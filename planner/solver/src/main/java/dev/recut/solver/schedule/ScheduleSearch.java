package dev.recut.solver.schedule;

import dev.recut.model.Job;
import dev.recut.model.Problem;
import dev.recut.model.check.PinnedWork;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.lns.ReservedFirst;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.LotPremium;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.jobs.JobBuilder;
import dev.recut.solver.outcome.Outcome;
import dev.recut.solver.portfolio.ParallelSearch;
import dev.recut.solver.portfolio.PhaseClock;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.portfolio.Ripeness;
import dev.recut.solver.portfolio.SearchOptions;
import dev.recut.solver.portfolio.Tuning;
import dev.recut.solver.shortfall.ShortfallReasons;
import dev.recut.solver.steps.Exchange;
import dev.recut.solver.steps.StepCounter;
import dev.recut.solver.wastelast.DatedJobs;
import dev.recut.solver.wastelast.WasteLast;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a problem with machines. A cold solve first searches without them, for a plan to start from and a bound. Then each
 * {@link ScheduleThread} chooses layouts, machines and days together.
 */
public final class ScheduleSearch {
    private final Problem problem;
    private final PinnedWork pinned;
    private final ParallelSearch plain;
    private final SearchOptions options;
    private final PhaseClock clock;
    /** Of the time that the search for the least cost leaves. */
    private final double wasteLastShare;

    private @Nullable Schedule reported;

    private ScheduleSearch(
            ProblemKind kind,
            Problem problem,
            PinnedWork pinned,
            SearchOptions options,
            PhaseClock clock,
            double wasteLastShare) {
        this.wasteLastShare = wasteLastShare;
        this.options = options;
        this.clock = clock;
        this.problem = problem;
        this.pinned = pinned;
        plain = ParallelSearch.of(kind, MachineLimits.applied(problem), options.silent(), clock);
    }

    /**
     * Searches for a share of the time that is left, with machines if the problem has any.
     *
     * @param problem without the stock and demand of its pinned work
     */
    public static Outcome run(
            ProblemKind kind,
            Problem problem,
            PinnedWork pinned,
            SearchOptions options,
            PhaseClock clock,
            double share) {
        boolean dated = options.wasteLast() && WasteLast.suits(problem);
        double forCost = share * (dated ? clock.shareLeaving(Tuning.WASTE_LAST, Tuning.WASTE_LAST_SHARE) : 1);
        if (problem.machines().isEmpty()) {
            ParallelSearch search = ParallelSearch.of(kind, problem, options, clock);
            Outcome outcome = Outcome.of(search, search.search(forCost));
            return dated ? DatedJobs.withWasteLast(search, outcome, share) : outcome;
        }
        return new ScheduleSearch(kind, problem, pinned, options, clock, dated ? share : 0).search(forCost);
    }

    private Outcome search(double share) {
        ScheduleProblem whole = ScheduleProblem.of(plain.residual, plain.announced, pinned, options.warmStart());
        boolean oneWidth = plain.instance.rules.singleWidth();
        if (!whole.announced().uses.isEmpty() && !oneWidth) {
            return race(whole, whole.announced().uses, new LowerBounds(plain.residual, plain.pricer)::of, true, share);
        }
        Candidate layouts = plain.search(share
                * (plain.kind.continuousDemand()
                        ? Tuning.CONTINUOUS_WITHOUT_MACHINES_SHARE
                        : Tuning.WITHOUT_MACHINES_SHARE));
        if (!plain.proves(layouts) && machinesCostNothing(whole, layouts)) {
            layouts = plain.search(share * Tuning.IDLE_MACHINES_SHARE);
        }
        ScheduleProblem problem =
                oneWidth ? ScheduleProblem.of(ofWidth(layouts), plain.announced, pinned, options.warmStart()) : whole;
        return race(problem, layouts.uses(), plain::bound, !oneWidth, share);
    }

    /** Whether the plan without machines can be given days at next to no cost, so that it is the one to improve. */
    private boolean machinesCostNothing(ScheduleProblem problem, Candidate layouts) {
        SearchContext context = plain.kind.context(plain.instance, StepCounter.unlimited(), 0);
        Timetable table = new Timetable(problem, context.steps);
        boolean whole = new ListScheduling(context, table).add(layouts.uses());
        Schedule schedule = table.schedule();
        return whole && schedule.lateness() == 0 && schedule.timing() <= 1e-3 * layouts.stockCost();
    }

    private Outcome race(
            ScheduleProblem problem,
            List<ColumnUse> layouts,
            ToDoubleFunction<Candidate> bound,
            boolean relaxes,
            double share) {
        ScheduleThread[] threads = new ScheduleThread[options.threads()];
        List<ScheduleProof> proofs = Stream.generate(() -> new ScheduleProof(problem, plain.residual, bound))
                .limit(threads.length)
                .toList();
        Exchange<Schedule> exchange = new Exchange<>(threads.length);
        List<Consumer<StepCounter>> tasks = IntStream.range(0, threads.length)
                .<Consumer<StepCounter>>mapToObj(thread -> steps -> {
                    SearchContext context = plain.kind.context(plain.instance, steps, options.seedOf(thread));
                    ScheduleProof proof = proofs.get(thread);
                    threads[thread] = new ScheduleThread(
                            context,
                            problem,
                            proof,
                            options.nativeCode(),
                            schedule -> report(problem, schedule, proof));
                    try (Exchange<Schedule>.Member member = exchange.join(thread, steps, threads[thread]::best)) {
                        threads[thread].run(
                                layouts,
                                relaxes && thread == 0,
                                options.settledGap(),
                                new Ripeness(steps, plain.kind.weights().quiet(), options.settledGap()),
                                member::read);
                    }
                })
                .toList();
        int winner = clock.phase(share, tasks);
        // A thread that lost was stopped by the clock, so its plans would differ from run to run.
        List<Integer> counted =
                winner < 0 ? IntStream.range(0, threads.length).boxed().toList() : List.of(winner);
        Schedule best = reservedFirst(
                problem,
                counted.stream()
                        .map(thread -> threads[thread].best())
                        .reduce((first, second) -> second.beats(first, 0) ? second : first)
                        .orElseThrow());
        double proven = counted.stream()
                .mapToDouble(thread -> proofs.get(thread).bound(best))
                .max()
                .orElseThrow();
        ShortfallReasons reasons = new ShortfallReasons(
                plain,
                best.layouts(),
                new MachineShortfall(plain, this.problem, new Timetable(problem, StepCounter.unlimited(), best))
                        ::reason);
        double ofPins = problem.pinned().leastTiming();
        return new Outcome(
                jobs(problem, wasteLastShare > 0 ? withWasteLast(problem, best) : best),
                best.layouts().dearerBy(best.timing() + ofPins),
                LotPremium.addedTo(proven, plain.residual, best.layouts()) + ofPins,
                proven + ofPins,
                counted.stream().anyMatch(thread -> proofs.get(thread).proves(best)),
                reasons);
    }

    private Schedule reservedFirst(ScheduleProblem problem, Schedule schedule) {
        if (!plain.instance.eligibility.reserves()) {
            return schedule;
        }
        SearchContext context = plain.kind.context(plain.instance, StepCounter.unlimited(), options.seedOf(0));
        ScheduleReplacement days = new ScheduleReplacement(context, problem, schedule);
        new ReservedFirst(context, problem.residual(), schedule.layouts(), problem.announced().uses, days::replace)
                .improve();
        return days.schedule();
    }

    private Schedule withWasteLast(ScheduleProblem problem, Schedule first) {
        AtomicReference<Schedule> best = new AtomicReference<>(first);
        boolean patient = clock.ranOut();
        clock.alone(wasteLastShare, steps -> {
            SearchContext context = plain.kind.context(plain.instance, steps, options.seedOf(0));
            ScheduleReplacement days = new ScheduleReplacement(context, problem, first);
            new WasteLast(context, problem.residual(), problem.announced().uses, days)
                    .improve(first.layouts(), patient, better -> {
                        best.set(days.schedule());
                        clock.gained();
                    });
        });
        return Objects.requireNonNull(best.get());
    }

    private List<Job> jobs(ScheduleProblem problem, Schedule schedule) {
        MachineDays days = problem.days();
        List<JobBuilder.Run> runs = schedule.repeats().entrySet().stream()
                .map(each -> new JobBuilder.Run(
                        each.getKey().column(),
                        each.getValue(),
                        days.name(each.getKey().machine()),
                        LocalDate.ofEpochDay(each.getKey().day())))
                .toList();
        return JobBuilder.ofRuns(
                plain.instance, runs, problem.pinned().placed(days, schedule), plain.announced, options.warmStart());
    }

    private synchronized void report(ScheduleProblem problem, Schedule schedule, ScheduleProof proof) {
        if (reported == null || schedule.beats(reported, 0)) {
            reported = schedule;
            clock.gained();
            double ofPins = problem.pinned().leastTiming();
            options.progress()
                    .accept(schedule.layouts().dearerBy(schedule.timing() + ofPins), proof.bound(schedule) + ofPins);
        }
    }

    /** The whole problem on rolls as wide as a plan's. */
    private ResidualProblem ofWidth(Candidate layouts) {
        long width = layouts.uses().stream()
                .mapToLong(use -> plain.instance.supply(use.column().supply).width())
                .findFirst()
                .orElse(0);
        return plain.residual.view(
                plain.residual.rows,
                Arrays.stream(plain.residual.supplies)
                        .filter(supply -> plain.instance.supply(supply).width() == width)
                        .toArray());
    }
}
