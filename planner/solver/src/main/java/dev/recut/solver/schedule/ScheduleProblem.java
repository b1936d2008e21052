package dev.recut.solver.schedule;

import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.warmstart.AnnouncedJobs;

/** All that the threads of a search with machines share. None of it changes. */
record ScheduleProblem(ResidualProblem residual, MachineDays days, DueDates dates, AnnouncedSchedule announced) {
    static ScheduleProblem of(ResidualProblem residual, AnnouncedJobs jobs) {
        MachineDays days = new MachineDays(residual.instance);
        return new ScheduleProblem(
                residual,
                days,
                new DueDates(residual.instance, days.today),
                new AnnouncedSchedule(days, residual, jobs));
    }

    Instance instance() {
        return residual.instance;
    }
}
