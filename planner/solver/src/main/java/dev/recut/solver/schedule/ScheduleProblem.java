package dev.recut.solver.schedule;

import dev.recut.model.Job;
import dev.recut.model.check.PinnedWork;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import dev.recut.solver.warmstart.AnnouncedJobs;
import java.util.List;

/**
 * All that the threads of a search with machines share. None of it changes.
 *
 * @param reserved where each loose pin stands on a timetable that has no other work yet
 */
record ScheduleProblem(
        ResidualProblem residual,
        MachineDays days,
        DueDates dates,
        AnnouncedSchedule announced,
        SchedulePins pinned,
        List<Slot> reserved) {
    static ScheduleProblem of(ResidualProblem residual, AnnouncedJobs jobs, PinnedWork work, List<Job> earlier) {
        MachineDays days = new MachineDays(residual.instance);
        DueDates dates = new DueDates(residual.instance, days.today);
        AnnouncedSchedule announced = new AnnouncedSchedule(days, residual, jobs);
        SchedulePins pinned = SchedulePins.of(residual.instance.problem, work, days, earlier);
        List<Slot> feasible = pinned.loose().stream().map(pin -> pin.feasible).toList();
        ScheduleProblem problem = new ScheduleProblem(residual, days, dates, announced, pinned, feasible);
        Timetable table = Timetable.withoutPins(problem, StepCounter.unlimited());
        return new PinPlacement(table).reserve()
                ? new ScheduleProblem(residual, days, dates, announced, pinned, table.slots())
                : problem;
    }

    List<LoosePin> pins() {
        return pinned.loose();
    }

    Instance instance() {
        return residual.instance;
    }
}
