package dev.recut.solver.schedule;

import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one thread has proven about plans with machines: the bound of the problem without them, and a {@link ScheduleBound}. */
final class ScheduleProof {
    private final ScheduleProblem problem;
    private final ToDoubleFunction<Candidate> withoutMachines;
    private final LowerBounds byMeasure;
    private final long firstDay;
    private @Nullable ScheduleBound lagrangian;
    private @Nullable Schedule judged;
    private boolean proven;

    /** @param anyStock the whole problem, also where the plan has had to keep to one roll width */
    ScheduleProof(ScheduleProblem problem, ResidualProblem anyStock, ToDoubleFunction<Candidate> withoutMachines) {
        byMeasure = LowerBounds.undated(anyStock);
        this.problem = problem;
        this.withoutMachines = withoutMachines;
        MachineDays days = problem.days();
        long first = IntStream.range(0, days.count())
                .mapToLong(machine -> days.next(machine, days.today, 1, 0))
                .min()
                .orElseThrow();
        firstDay = first == MachineDays.NEVER ? days.today : first;
    }

    void raise(ScheduleBound bound, Schedule best) {
        if (lagrangian == null || bound.of(best) > lagrangian.of(best)) {
            lagrangian = bound;
            judged = null;
        }
    }

    /** No plan that is at most as short on every row, and at most as late where that comes first, costs less. */
    double bound(Schedule schedule) {
        double bound = Math.max(
                withoutMachines.applyAsDouble(schedule.layouts()),
                byMeasure.of(schedule.layouts()) + unavoidable(schedule, problem.dates()::cost));
        return lagrangian == null ? bound : Math.max(bound, rounded(lagrangian.of(schedule)));
    }

    /** Whether no plan is better. It is never claimed for one that is short, or later than an idle machine would make it. */
    @SuppressWarnings("ReferenceEquality") // Only saves judging the same object twice.
    boolean proves(Schedule schedule) {
        if (schedule != judged) {
            judged = schedule;
            proven = schedule.layouts().shortfall() == 0
                    && schedule.lateness() <= unavoidable(schedule, problem.dates()::lateness) * (1 + 1e-11)
                    && schedule.cost()
                            <= bound(schedule) + 20 * problem.instance().costs.tolerance(schedule.cost());
        }
        return proven;
    }

    private double rounded(double bound) {
        Instance instance = problem.instance();
        return instance.rules.holdingCost().signum() == 0
                        && instance.rules.lateCost().signum() == 0
                ? instance.costs.roundUp(bound)
                : bound;
    }

    private interface Figure {
        double of(int row, long day);
    }

    /** The figure if each piece that the schedule must cut had the machines to itself. */
    private double unavoidable(Schedule schedule, Figure figure) {
        ResidualProblem whole = problem.residual();
        ResidualProblem rest = whole.after(schedule.layouts().uses());
        return Arrays.stream(whole.rows)
                .mapToDouble(row -> (whole.missing(row) - rest.missing(row))
                        * figure.of(row, problem.dates().best(row, firstDay, MachineDays.NEVER)))
                .sum();
    }
}
