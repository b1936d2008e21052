package dev.recut.solver.schedule;

import dev.recut.solver.heuristic.construct.Urgency;

/**
 * Builds a plan in the order of its due dates. A row that is due after the lead is worth less for each day between them,
 * and nothing if cutting it that early is not allowed.
 *
 * @param discount the share of its worth that a row loses with each of those days; with 1, days are not mixed
 */
record DueDateUrgency(ScheduleProblem problem, double discount) implements Urgency {
    /** Even a row without a due date is worth filling a gap with. */
    private static final double LEAST_SHARE = 0.05;

    @Override
    public boolean byDueDate() {
        return true;
    }

    @Override
    public double share(int row, int lead) {
        long leads = day(lead);
        if (problem.dates().earliest(row) > leads) {
            return 0;
        }
        return day(row) <= leads
                ? 1
                : Math.max(Math.min(LEAST_SHARE, 1 - discount), Math.pow(1 - discount, (double) (day(row) - leads)));
    }

    @Override
    public double delay(int row, int supply) {
        long arrival = problem.instance().supply(supply).day();
        DueDates dates = problem.dates();
        return arrival <= day(row)
                ? 0
                : dates.latePrice * (dates.lateness(row, arrival) - dates.lateness(row, day(row)));
    }

    private long day(int row) {
        return Math.max(problem.days().today, problem.instance().row(row).due());
    }
}
