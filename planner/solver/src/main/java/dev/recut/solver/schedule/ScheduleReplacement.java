package dev.recut.solver.schedule;

import dev.recut.model.check.Ranking;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.wastelast.WasteLast;
import java.util.Comparator;
import java.util.List;

/** Lets {@link WasteLast} or a search like it change a schedule's layouts where the new ones find days on which nothing is later or dearer. */
final class ScheduleReplacement implements WasteLast.Admission {
    private final SearchContext context;
    private final ScheduleProblem problem;
    private Schedule schedule;

    ScheduleReplacement(SearchContext context, ScheduleProblem problem, Schedule schedule) {
        this.context = context;
        this.problem = problem;
        this.schedule = schedule;
    }

    Schedule schedule() {
        return schedule;
    }

    @Override
    public boolean replace(List<ColumnUse> freed, List<ColumnUse> fresh) {
        Timetable table = new Timetable(problem, context.steps, schedule);
        for (ColumnUse use : freed) {
            long left = use.repeat();
            for (Assignment place : lastFirst(table, use.column())) {
                long count = Math.min(left, table.repeat(place));
                table.assign(place, -count);
                left -= count;
            }
        }
        if (!new ListScheduling(context, table).add(fresh)) {
            return false;
        }
        new ScheduleRepair(context).interchange(table, schedule);
        Schedule next = table.schedule();
        boolean allowed =
                next.layouts().count() == schedule.layouts().count() - ColumnUse.count(freed) + ColumnUse.count(fresh)
                        && Ranking.compareLateness(next.lateness(), schedule.lateness()) <= 0
                        && next.cost() <= schedule.cost() + schedule.layouts().tolerance();
        schedule = allowed ? next : schedule;
        return allowed;
    }

    private static List<Assignment> lastFirst(Timetable table, Column column) {
        return table.assignments().stream()
                .filter(place -> place.column().equals(column))
                .sorted(Comparator.comparingLong(place -> -place.day()))
                .toList();
    }
}
