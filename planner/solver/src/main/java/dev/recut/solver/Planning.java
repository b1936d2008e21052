package dev.recut.solver;

import dev.recut.model.Job;
import dev.recut.model.Problem;
import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Generator;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.jobs.Announced;
import dev.recut.solver.jobs.Handout;
import dev.recut.solver.search.Bounds;
import dev.recut.solver.search.Brief;
import dev.recut.solver.search.Keeping;
import dev.recut.solver.search.Search;
import dev.recut.solver.steps.Steps;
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

/** Runs the search's threads on one problem, and joins what they find. */
final class Planning {
    final Instance instance;
    final Generator generator;
    final Room room;
    private final SolveOptions options;
    private final Clock clock;
    private final Announced announced;
    private final Keeping drafts;
    /** For each part of the plans that was searched apart: what each of its threads has proven. */
    private final List<List<Bounds>> bounds = new ArrayList<>();

    private final List<Search> searches = new ArrayList<>();
    private @Nullable Draft reported;

    Planning(Problem problem, SolveOptions options, Clock clock) {
        this.options = options;
        this.clock = clock;
        instance = new Instance(problem);
        generator = Kinds.generator(instance);
        room = Room.of(instance, generator);
        announced = new Announced(instance, generator, options.warmStart);
        drafts = new Keeping(instance, announced.within(room));
    }

    /** Searches for a share of the time that is left, and returns the draft to publish. */
    Draft search(double share) {
        List<Room> parts = parts();
        for (int done = 0; done < parts.size(); done++) {
            race(parts.get(done), share / (parts.size() - done), parts.size() == 1);
        }
        Draft best = drafts.best();
        return drafts.choice(relaxedBound(best) + options.settledGap * best.stockCost());
    }

    List<Job> jobs(List<Use> uses) {
        return Handout.of(instance, uses, announced, options.warmStart);
    }

    /** The cuttable columns that the search has come across. */
    List<Column> pool() {
        return searches.stream()
                .flatMap(search -> search.pool().stream())
                .distinct()
                .toList();
    }

    double bound(Draft draft) {
        return weakest(proof -> proof.of(draft));
    }

    double relaxedBound(Draft draft) {
        return weakest(proof -> proof.relaxed(draft));
    }

    boolean proves(Draft draft) {
        return bounds.stream().allMatch(part -> part.stream().anyMatch(proof -> proof.proves(draft)));
    }

    private double weakest(ToDoubleFunction<Bounds> bound) {
        return bounds.stream()
                .mapToDouble(part -> part.stream().mapToDouble(bound).max().orElseThrow())
                .min()
                .orElseThrow();
    }

    /** The whole room, or one for each roll width if the plan must keep to one: the widest first, which most orders fit. */
    private List<Room> parts() {
        if (!instance.rules.singleWidth() || room.supplies.length == 0) {
            return List.of(room);
        }
        Map<Long, List<Integer>> byWidth = Arrays.stream(room.supplies)
                .boxed()
                .collect(Collectors.groupingBy(
                        supply -> instance.supply(supply).width(),
                        () -> new TreeMap<>(Comparator.<Long>reverseOrder()),
                        Collectors.toList()));
        return byWidth.values().stream()
                .map(supplies -> room.view(
                        room.rows, supplies.stream().mapToInt(supply -> supply).toArray()))
                .toList();
    }

    private void race(Room part, double share, boolean whole) {
        List<Use> kept = announced.within(part);
        Search[] threads = new Search[options.threads];
        List<Consumer<Steps>> tasks = IntStream.range(0, threads.length)
                .<Consumer<Steps>>mapToObj(role -> steps -> {
                    Brief brief =
                            new Brief(part, kept, options.settledGap, role, threads.length == 1, options.nativeCode);
                    threads[role] = new Search(
                            Kinds.lane(instance, steps, 2 * options.seed + role),
                            brief,
                            (draft, proof) -> report(draft, whole ? proof.of(draft) : Double.NEGATIVE_INFINITY));
                    threads[role].run(bounds.isEmpty() || !kept.isEmpty());
                })
                .toList();
        int winner = clock.phase(share, tasks);
        // A thread that lost was stopped by the clock, so its drafts would differ from run to run.
        List<Search> counted = winner < 0 ? List.of(threads) : List.of(threads[winner]);
        counted.forEach(search -> search.drafts().drafts().forEach(drafts::see));
        bounds.add(counted.stream().map(Search::bounds).toList());
        searches.addAll(counted);
    }

    private synchronized void report(Draft draft, double bound) {
        if (reported == null || draft.compareCost(reported, true) < 0) {
            reported = draft;
            clock.gained();
            options.progress.accept(
                    new Progress(clock.elapsed(), draft.cost(), Math.min(bound, draft.cost()), draft.shortfall() == 0));
        }
    }
}
