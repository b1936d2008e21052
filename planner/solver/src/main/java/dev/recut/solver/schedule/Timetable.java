package dev.recut.solver.schedule;

import dev.recut.model.Limits;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A schedule that is being built: what is assigned, and the demand, stock and machine time that are left. */
final class Timetable {
    final ScheduleProblem problem;
    final ResidualProblem rest;
    private final MachineDays days;
    private final StepCounter steps;
    private final Map<Assignment, Long> repeats = new LinkedHashMap<>();

    /** By machine and day. */
    private final Map<Long, Long> busy = new HashMap<>();

    Timetable(ScheduleProblem problem, StepCounter steps) {
        this.problem = problem;
        this.steps = steps;
        days = problem.days();
        rest = problem.residual().copy();
        steps.add(2L * rest.least.length + rest.stock.length);
    }

    Timetable(ScheduleProblem problem, StepCounter steps, Schedule start) {
        this(problem, steps);
        start.repeats().forEach(this::assign);
    }

    Schedule schedule() {
        steps.add(500L * repeats.size() + 5L * rest.least.length);
        return Schedule.of(problem, repeats);
    }

    List<Assignment> assignments() {
        return new ArrayList<>(repeats.keySet());
    }

    long repeat(Assignment place) {
        return repeats.getOrDefault(place, 0L);
    }

    long free(int machine, long day) {
        return days.minutes(machine, day) - busy.getOrDefault(key(machine, day), 0L);
    }

    /** How many more repeats the machine has time for on that day; none if it may not cut the column then. */
    long room(Assignment place) {
        Column column = place.column();
        steps.add(100);
        if (days.minutes(place.machine(), place.day()) == 0
                || !days.takes(place.machine(), column)
                || place.day() < problem.dates().earliest(column)) {
            return 0;
        }
        long time = free(place.machine(), place.day()) - (repeats.containsKey(place) ? 0 : days.setup(place.machine()));
        long once = days.once(place.machine(), column);
        return time < 0 ? 0 : once == 0 ? Long.MAX_VALUE : time / once;
    }

    /** Whether some machine takes a supply, and has time for one piece of it on a day or later. */
    boolean hasDayFor(int supply, long from) {
        long first = Math.max(from, rest.instance.supply(supply).day());
        for (int machine = 0; machine < days.count(); machine++) {
            long needed = days.onePiece(machine);
            long day = days.takes(machine, supply, 0) ? days.next(machine, first, 1, needed) : MachineDays.NEVER;
            for (; day != MachineDays.NEVER; day = days.next(machine, day + 1, 1, needed)) {
                steps.add(30);
                if (free(machine, day) >= needed) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Adds repeats for which there is room, demand and stock; or with a negative count takes some away. */
    void assign(Assignment place, long count) {
        if (count == 0) {
            return;
        }
        long before = repeat(place);
        int setups = Long.signum(before + count) - Long.signum(before);
        if (before + count == 0) {
            repeats.remove(place);
        } else {
            repeats.put(place, before + count);
        }
        busy.merge(
                key(place.machine(), place.day()),
                count * days.once(place.machine(), place.column()) + setups * days.setup(place.machine()),
                Long::sum);
        rest.take(place.column(), count);
        steps.add(200);
    }

    /** By how much so many more repeats, or fewer, change what is minimised, but for what their layout costs anywhere. */
    double weight(Assignment place, long count) {
        AnnouncedSchedule announced = problem.announced();
        long before = announced.places.isEmpty() ? 0 : repeat(place);
        steps.add(15L * place.column().rows.length + 20);
        return (double) count * problem.dates().of(place.column(), place.day())
                - announced.worth(place, before + count)
                + announced.worth(place, before);
    }

    private static long key(int machine, long day) {
        return day * Limits.MACHINES + machine;
    }
}
