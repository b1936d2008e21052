package dev.recut.solver.portfolio;

import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.model.Problem;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.heuristic.lns.ReservedFirst;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.jobs.JobBuilder;
import dev.recut.solver.steps.Exchange;
import dev.recut.solver.steps.StepCounter;
import dev.recut.solver.warmstart.AnnouncedJobs;
import dev.recut.solver.warmstart.CostStabilityFront;
import dev.recut.solver.warmstart.WarmStart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Races any number of {@link SearchThread}s on a problem, and joins their plans and bounds. */
public final class ParallelSearch {
    /** Added to the seeds of a second search, so that it does not repeat the first. */
    private static final long AGAIN = 1L << 40;

    public final ProblemKind kind;
    public final Instance instance;
    public final Pricer pricer;
    public final ResidualProblem residual;
    public final SearchOptions options;
    public final PhaseClock clock;
    public final AnnouncedJobs announced;
    private final CostStabilityFront front;
    /** For each part of the plans that was searched apart: what each of its threads has proven. */
    private final List<List<LowerBounds>> bounds = new ArrayList<>();

    private final List<SearchThread> searches = new ArrayList<>();
    private @Nullable Candidate reported;
    private boolean shortfallInDoubt;
    private int searched;

    /**
     * Ranks matter only to a plan that is short. Rationing takes more rows and steeper penalties, so it begins only if the
     * first plan without it leaves something out.
     */
    public static ParallelSearch of(ProblemKind kind, Problem problem, SearchOptions options, PhaseClock clock) {
        ParallelSearch search = new ParallelSearch(kind, new Instance(problem, kind), options, clock);
        return search.instance.ranking.ranks() > 1 && search.mayRunShort()
                ? new ParallelSearch(kind, search.instance.rationed(), options, clock)
                : search;
    }

    private ParallelSearch(ProblemKind kind, Instance instance, SearchOptions options, PhaseClock clock) {
        this.kind = kind;
        this.options = options;
        this.clock = clock;
        this.instance = instance;
        SearchContext context = kind.context(instance, StepCounter.unlimited(), 0);
        pricer = context.pricer;
        residual = context.wholeProblem();
        announced = new AnnouncedJobs(instance, pricer, options.warmStart());
        front = new CostStabilityFront(instance, announced.within(residual));
    }

    /** Searches for a share of the time that is left, and returns the candidate to publish. It may be called again. */
    public Candidate search(double share) {
        List<ResidualProblem> parts = parts();
        bounds.clear();
        for (int done = 0; done < parts.size(); done++) {
            race(parts.get(done), share / (parts.size() - done), parts.size() == 1);
        }
        searched++;
        if (front.best().shortfall() > 0 && instance.shortfall.favoursUrgent() && proves(front.best())) {
            confirmShortfall(share);
        }
        Candidate best = front.best();
        return front.choice(relaxedBound(best) + options.settledGap() * best.stockCost());
    }

    /** A candidate that is as good, with as much on reserved stock as a short search finds. */
    public Candidate reservedFirst(Candidate candidate) {
        return !instance.eligibility.reserves()
                ? candidate
                : new ReservedFirst(
                                kind.context(instance, StepCounter.unlimited(), options.seedOf(0)),
                                residual,
                                candidate,
                                announced.within(residual),
                                (freed, fresh) -> true)
                        .improve();
    }

    public List<Job> jobs(List<ColumnUse> uses) {
        return JobBuilder.of(instance, uses, announced, options.warmStart());
    }

    /** The cuttable columns that the search has come across. */
    public List<Column> pool() {
        return searches.stream()
                .flatMap(search -> search.context.pool().stream())
                .distinct()
                .toList();
    }

    public double bound(Candidate candidate) {
        return weakest(proof -> proof.of(candidate));
    }

    public double relaxedBound(Candidate candidate) {
        return weakest(proof -> proof.relaxed(candidate));
    }

    public boolean proves(Candidate candidate) {
        return !shortfallInDoubt
                && bounds.stream().allMatch(part -> part.stream().anyMatch(proof -> proof.proves(candidate)));
    }

    /**
     * A due date may only break ties in shortfall, but in a linear program it has to weigh something. So a proof for a
     * short plan counts only once a second search, without due dates in its penalties, has proven the same shortfall.
     */
    private void confirmShortfall(double share) {
        ParallelSearch plain = new ParallelSearch(kind, instance.withoutUrgency(), options.silent(), clock);
        List<ColumnUse> uses = plain.search(share).uses();
        shortfallInDoubt = !plain.proves(plain.front.best());
        Candidate found = Candidate.of(residual, uses);
        front.offer(found);
        report(found, Double.NEGATIVE_INFINITY);
    }

    /** Makes the plan that the first thread will start from. */
    private boolean mayRunShort() {
        return parts().stream().allMatch(part -> {
            ResidualProblem rest = part.after(announced.within(part));
            SearchContext context = kind.context(instance, StepCounter.unlimited(), options.seedOf(0));
            return rest.after(new SequentialValueCorrection(context, rest).first())
                            .shortRows()
                            .length
                    > 0;
        });
    }

    private double weakest(ToDoubleFunction<LowerBounds> bound) {
        return bounds.stream()
                .mapToDouble(part -> part.stream().mapToDouble(bound).max().orElseThrow())
                .min()
                .orElseThrow();
    }

    /** The whole problem, or one for each roll width if the plan must keep to one: the widest first, which most orders fit. */
    private List<ResidualProblem> parts() {
        if (!instance.rules.singleWidth() || residual.supplies.length == 0) {
            return List.of(residual);
        }
        Map<Long, List<Integer>> byWidth = Arrays.stream(residual.supplies)
                .boxed()
                .collect(Collectors.groupingBy(
                        supply -> instance.supply(supply).width(),
                        () -> new TreeMap<>(Comparator.<Long>reverseOrder()),
                        Collectors.toList()));
        return byWidth.values().stream()
                .map(supplies -> residual.view(
                        residual.rows,
                        supplies.stream().mapToInt(supply -> supply).toArray()))
                .toList();
    }

    private void race(ResidualProblem part, double share, boolean whole) {
        List<ColumnUse> kept = announced.within(part);
        long earlier = options.warmStart().stream()
                .mapToLong(job -> Math.min(job.repeat(), Limits.QUANTITY))
                .sum();
        WarmStart start = new WarmStart(kept, earlier, options.settledGap());
        SearchThread[] threads = new SearchThread[options.threads()];
        Exchange<News> exchange = new Exchange<>(threads.length);
        List<Consumer<StepCounter>> tasks = IntStream.range(0, threads.length)
                .<Consumer<StepCounter>>mapToObj(thread -> steps -> {
                    SearchTask task = new SearchTask(part, start, thread, threads.length == 1, options.nativeCode());
                    threads[thread] = new SearchThread(
                            kind,
                            kind.context(instance, steps, options.seedOf(thread) + AGAIN * searched),
                            task,
                            (candidate, proof) ->
                                    report(candidate, whole ? proof.of(candidate) : Double.NEGATIVE_INFINITY));
                    threads[thread].run(bounds.isEmpty() || !kept.isEmpty(), exchange);
                })
                .toList();
        int winner = clock.phase(share, tasks);
        // A thread that lost was stopped by the clock, so its candidates would differ from run to run.
        List<SearchThread> counted = winner < 0 ? List.of(threads) : List.of(threads[winner]);
        counted.forEach(search -> search.front.candidates().forEach(front::offer));
        bounds.add(counted.stream().map(search -> search.bounds).toList());
        searches.addAll(counted);
    }

    private synchronized void report(Candidate candidate, double bound) {
        if (reported == null || candidate.compareCost(reported, true) < 0) {
            reported = candidate;
            clock.gained();
            options.progress().accept(candidate, bound);
        }
    }
}
