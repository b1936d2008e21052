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
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A schedule that is being built: what is assigned, and the demand, stock and machine time that are left. */
final class Timetable {
    final ScheduleProblem problem;
    final ResidualProblem rest;
    private final MachineDays days;
    private final StepCounter steps;
    private final Map<Assignment, Long> repeats = new LinkedHashMap<>();

    /** By machine and day. */
    private final Map<Long, Long> busy = new HashMap<>();

    /** By loose pin; null while it is being moved. */
    private final @Nullable Slot[] slots;

    /** So many loose pins have had their turn. The others only hold the time that is reserved for them. */
    int placedPins;

    Timetable(ScheduleProblem problem, StepCounter steps) {
        this(problem, steps, problem.reserved());
    }

    private Timetable(ScheduleProblem problem, StepCounter steps, List<Slot> pins) {
        this.problem = problem;
        this.steps = steps;
        days = problem.days();
        rest = problem.residual().copy();
        steps.add(2L * rest.least.length + rest.stock.length);
        slots = new Slot[problem.pins().size()];
        for (int pin = 0; pin < pins.size(); pin++) {
            put(pin, pins.get(pin));
        }
    }

    Timetable(ScheduleProblem problem, StepCounter steps, Schedule start) {
        this(problem, steps, start.pins());
        placedPins = slots.length;
        start.repeats().forEach(this::assign);
    }

    /** An empty one on which the loose pins take no time yet. */
    static Timetable withoutPins(ScheduleProblem problem, StepCounter steps) {
        return new Timetable(problem, steps, List.of());
    }

    Schedule schedule() {
        steps.add(500L * repeats.size() + 5L * rest.least.length);
        return Schedule.of(problem, repeats, slots());
    }

    /** Of all loose pins, which must have one. */
    List<Slot> slots() {
        return IntStream.range(0, slots.length)
                .mapToObj(pin -> Objects.requireNonNull(slots[pin]))
                .toList();
    }

    @Nullable
    Slot slot(int pin) {
        return slots[pin];
    }

    boolean hasRoom(LoosePin pin, Slot slot) {
        steps.add(100);
        return pin.allows(slot)
                && days.minutes(slot.machine(), slot.day()) > 0
                && free(slot.machine(), slot.day()) >= pin.minutes[slot.machine()];
    }

    /** Moves a loose pin to a place that has room, or with null takes it off. */
    void put(int pin, @Nullable Slot slot) {
        long[] minutes = problem.pins().get(pin).minutes;
        Slot before = slots[pin];
        if (before != null) {
            busy.merge(key(before.machine(), before.day()), -minutes[before.machine()], Long::sum);
        }
        if (slot != null) {
            busy.merge(key(slot.machine(), slot.day()), minutes[slot.machine()], Long::sum);
        }
        slots[pin] = slot;
        steps.add(200);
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
