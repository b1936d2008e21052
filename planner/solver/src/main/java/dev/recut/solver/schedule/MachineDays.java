package dev.recut.solver.schedule;

import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Shape;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Ticks;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The machines' speeds, and their calendars without the time of the pins that fix a machine and a day. Days are epoch days and times are ticks of a minute, so sums are exact. */
final class MachineDays {
    /** Stands for a day that never comes. */
    static final long NEVER = Long.MAX_VALUE;

    private static final long LAST_DATE = LocalDate.of(9999, 12, 31).toEpochDay();

    final long today;

    /** The horizon: no later day has any time. */
    final long lastDay;

    private final Instance instance;
    private final List<Times> machines;

    /** @param week by day of the week, from Monday */
    private record Times(
            Machine machine,
            List<Long> week,
            long daily,
            NavigableMap<Long, Long> dates,
            long setup,
            long stock,
            long piece) {}

    MachineDays(Instance instance) {
        this.instance = instance;
        Moment now = Objects.requireNonNull(instance.problem.now());
        ZoneId zone = instance.rules.timeZone();
        LocalDate date = now.day(zone);
        today = date.toEpochDay();
        lastDay = Math.min(LAST_DATE, today + Limits.HORIZON_DAYS);
        machines = instance.problem.usableMachines().stream()
                .map(machine -> times(machine.withDay(date, machine.minutesOn(date, now, zone))))
                .toList();
        for (Job pin : instance.problem.pinned()) {
            if (SchedulePins.isFixed(pin)) {
                int machine = number(Objects.requireNonNull(pin.machine()));
                long day = Objects.requireNonNull(pin.cutOn()).toEpochDay();
                Times times = machines.get(machine);
                times.dates()
                        .put(
                                day,
                                minutes(machine, day)
                                        - Ticks.of(times.machine().minutesFor(pin.repeat(), pin.pieceCount())));
            }
        }
    }

    /** That of a machine's id, or -1. */
    int number(String id) {
        return IntStream.range(0, count())
                .filter(machine -> name(machine).equals(id))
                .findFirst()
                .orElse(-1);
    }

    int count() {
        return machines.size();
    }

    String name(int machine) {
        return machines.get(machine).machine().id();
    }

    long minutes(int machine, long day) {
        if (day > lastDay) {
            return 0;
        }
        Times times = machines.get(machine);
        Long special = times.dates().isEmpty() ? null : times.dates().get(day);
        return special != null ? special : times.week().get(Math.floorMod(day + 3, 7));
    }

    /** The nearest working day with so much time, from a day on in a direction of 1 or -1; or {@link #NEVER}. */
    long next(int machine, long from, int direction, long needed) {
        Times times = machines.get(machine);
        long least = Math.max(1, needed);
        if (from > lastDay) {
            return direction > 0 ? NEVER : next(machine, lastDay, direction, needed);
        } else if (least > times.daily()) {
            NavigableMap<Long, Long> dates = direction > 0
                    ? times.dates().subMap(from, true, lastDay, true)
                    : times.dates().headMap(from, true).descendingMap();
            return dates.entrySet().stream()
                    .filter(date -> date.getValue() >= least)
                    .mapToLong(Map.Entry::getKey)
                    .findFirst()
                    .orElse(NEVER);
        }
        long day = from;
        while (day <= lastDay && minutes(machine, day) < least) {
            day += direction;
        }
        return day > lastDay ? NEVER : day;
    }

    /** Whether some machine that takes a supply could cut one piece of it on a usual day. */
    boolean usuallyHasTimeFor(int supply) {
        return IntStream.range(0, count())
                .anyMatch(machine ->
                        takes(machine, supply, 0) && machines.get(machine).daily() >= Math.max(1, onePiece(machine)));
    }

    /** The time of the smallest job. */
    long onePiece(int machine) {
        return setup(machine) + perStock(machine) + perPiece(machine);
    }

    long setup(int machine) {
        return machines.get(machine).setup();
    }

    long perStock(int machine) {
        return machines.get(machine).stock();
    }

    long perPiece(int machine) {
        return machines.get(machine).piece();
    }

    /** {@link Machine#minutesPerRepeat} in ticks, since the search may not allocate. */
    long once(int machine, Column column) {
        return perStock(machine) + perPiece(machine) * Math.min(column.pieces, 2 * Limits.QUANTITY);
    }

    boolean takes(int machine, Column column) {
        return takes(machine, column.supply, column.pattern.length());
    }

    /** @param drawn the length of the part that is cut from divisible stock */
    boolean takes(int machine, int supply, long drawn) {
        Machine own = machines.get(machine).machine();
        if (own.maxStock() == null) {
            return true;
        }
        Shape shape = instance.supply(supply).lines().get(0).shape();
        return own.takes(instance.formulation.divisibleStock() ? Shape.of(Ticks.decimal(drawn), shape.width()) : shape);
    }

    private static Times times(Machine machine) {
        List<Long> week = IntStream.rangeClosed(1, 7)
                .mapToObj(day -> machine.weekdays().contains(day) ? Ticks.of(machine.minutes()) : 0)
                .toList();
        NavigableMap<Long, Long> dates = new TreeMap<>();
        machine.calendar().forEach((day, minutes) -> dates.put(day.toEpochDay(), Ticks.of(minutes)));
        return new Times(
                machine,
                week,
                Collections.max(week),
                dates,
                Ticks.of(machine.setupMinutes()),
                Ticks.of(machine.stockMinutes()),
                Ticks.of(machine.pieceMinutes()));
    }
}
