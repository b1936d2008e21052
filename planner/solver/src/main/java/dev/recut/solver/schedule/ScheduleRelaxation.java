package dev.recut.solver.schedule;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Column generation for the bound with machines, a turn at a time. It asks only for what the best plan achieves. */
final class ScheduleRelaxation {
    private static final long TURN = 20 * StepCounter.MILLISECOND;

    private final SearchContext context;
    private final ScheduleProof proof;
    private final Supplier<Schedule> best;
    private final ScheduleMaster master;
    private final SchedulePricing pricing;
    private @Nullable Schedule asked;
    private boolean converged;
    private double highest;

    ScheduleRelaxation(
            SearchContext context,
            ScheduleProblem problem,
            List<Period> periods,
            ScheduleProof proof,
            Supplier<Schedule> best) {
        this.context = context;
        this.proof = proof;
        this.best = best;
        Timetable table = Timetable.withoutPins(problem, context.steps);
        master = new ScheduleMaster(context, table, table.rest, periods, true);
        pricing = new SchedulePricing(context, master);
    }

    /** Whether it has work to do. */
    boolean due() {
        Schedule last = asked;
        return !converged || last == null || best.get().beats(last, Double.POSITIVE_INFINITY);
    }

    boolean turn() {
        Schedule schedule = best.get();
        if (asked == null || schedule.beats(asked, Double.POSITIVE_INFINITY)) {
            ResidualProblem whole = master.table.problem.residual();
            ResidualProblem rest = whole.after(schedule.layouts().uses());
            for (int row : whole.rows) {
                master.part.least[row] = whole.least[row] - rest.missing(row);
            }
            schedule.layouts().uses().forEach(use -> master.addEverywhere(use.column()));
            master.restrict(schedule.lateness());
            asked = schedule;
            highest = Double.NEGATIVE_INFINITY;
        }
        converged = pricing.generate(TURN, bound -> {
            context.steps.add(300L * schedule.repeats().size());
            proof.raise(bound, schedule);
            double before = highest;
            highest = Math.max(highest, bound.of(schedule));
            return highest > before;
        });
        return true;
    }
}
