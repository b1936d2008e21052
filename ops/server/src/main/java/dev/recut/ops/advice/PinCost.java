package dev.recut.ops.advice;

import dev.recut.model.Job;
import dev.recut.model.Problem;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Layout;
import dev.recut.model.check.Ranking;
import dev.recut.model.check.Verifier;
import dev.recut.solver.SolveOptions;
import dev.recut.solver.Solver;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a plan would gain if its pins were taken out.
 *
 * @param saving in the plan's cost; 0 if no cheaper plan was found
 * @param share the saving against the cost of the plan's stock
 * @param lessShort whether orders would be less short, which counts before the cost
 * @param lessLate the same for late ones
 */
public record PinCost(double saving, double share, boolean lessShort, boolean lessLate) {
    /** More would not be solved well in the time. */
    public static final int MOST_PINS = 200;

    /** Of the other jobs, so many may change. Any more, and what the search gains on them would be blamed on the pins. */
    private static final int NEIGHBOURS = 48;

    private static final PinCost NOTHING = new PinCost(0, 0, false, false);

    /**
     * Solves twice: with the pins, and from that plan on without them. So what is gained with them in place is not their cost.
     *
     * @param frozen the ids of jobs that stay in both
     */
    static PinCost of(Problem problem, List<Job> jobs, Collection<String> frozen, SolveOptions options) {
        List<Job> pins = jobs.stream().filter(Job::pinned).toList();
        Set<String> served = pins.stream().flatMap(job -> job.orders().stream()).collect(Collectors.toSet());
        Figures inForce = Verifier.figures(problem, jobs);
        Set<String> near = inForce.layouts().stream()
                .filter(layout ->
                        !layout.job().pinned() && !frozen.contains(layout.job().id()))
                .sorted(Comparator.comparing((Layout layout) ->
                                Collections.disjoint(served, layout.job().orders()))
                        .thenComparing(layout -> layout.pieceMeasure().subtract(layout.stockMeasure())))
                .limit(NEIGHBOURS)
                .map(layout -> layout.job().id())
                .collect(Collectors.toSet());
        List<Job> outside = jobs.stream()
                .filter(job -> !job.pinned() && !near.contains(job.id()))
                .toList();
        Problem free = problem.withScenarios(List.of())
                .withMaterial(problem.material().toBuilder()
                        .stability(BigDecimal.ZERO)
                        .build())
                .withPinned(outside);
        Problem held = free.withPinned(
                Stream.concat(outside.stream(), problem.pinned().stream()).toList());
        List<Job> with = Solver.solve(held, options.withWarmStart(jobs)).plan().jobs();
        List<Job> without = Solver.solve(
                        free,
                        options.withWarmStart(with.stream().map(Job::withoutPin).toList()))
                .plan()
                .jobs();
        if (holds(without, problem.pinned())) {
            return NOTHING;
        }
        Figures before = Verifier.figures(problem, with);
        Figures after = Verifier.figures(problem, without);
        var ranking = new Ranking(problem);
        int order = ranking.compare(after, before);
        boolean lessShort = ranking.compareShortfall(after, before) < 0;
        double saving = before.cost() - after.cost();
        return order != 0
                ? new PinCost(0, 0, lessShort, order < 0 && !lessShort)
                : saving <= inForce.stockCost() * 1e-9
                        ? NOTHING
                        : new PinCost(saving, inForce.stockCost() > 0 ? saving / inForce.stockCost() : 0, false, false);
    }

    private static boolean holds(List<Job> jobs, List<Job> pins) {
        Map<Job, List<Job>> byCuts = jobs.stream().collect(Collectors.groupingBy(Job::cuts));
        return pins.stream()
                .allMatch(pin -> byCuts.getOrDefault(pin.cuts(), List.of()).stream()
                        .anyMatch(job -> job.repeat() >= pin.repeat()
                                && (pin.machine() == null || pin.machine().equals(job.machine()))
                                && (pin.cutOn() == null || pin.cutOn().equals(job.cutOn()))));
    }
}
