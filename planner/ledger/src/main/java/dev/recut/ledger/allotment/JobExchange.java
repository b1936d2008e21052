package dev.recut.ledger.allotment;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.allotment.DueDateScheduling.Task;
import dev.recut.model.Machine;
import dev.recut.model.check.MachineDay;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * List scheduling leaves a gap at the end of each day, and a job may be late though those gaps together would hold it. This gathers
 * them on one day, by shifting and swapping other jobs. No job gets later than it
 * is due, or than it was, and nothing moves unless a whole job comes in time by it.
 */
final class JobExchange {
    /** Trades the lateness that one round can end against its time on the stream's thread, about 40 ms. */
    private static final int MOST_TRIES = 20_000;

    private record Step(Task task, MachineDay place, long repeats) {}

    private final DueDateScheduling schedule;
    private final List<Task> tasks;
    private final Map<MachineDay, Set<Task>> standing = new HashMap<>();
    private final Deque<Step> steps = new ArrayDeque<>();
    private int tries;

    /** @param tasks all placed, the most urgent first */
    JobExchange(DueDateScheduling schedule, List<Task> tasks) {
        this.schedule = schedule;
        this.tasks = tasks;
        tasks.forEach(task -> task.places.keySet().forEach(place -> note(task, place)));
    }

    void endLateness() {
        for (Task task : tasks) {
            if (tries < MOST_TRIES
                    && !task.hasPinnedDay()
                    && !task.places.isEmpty()
                    && task.places.lastKey().day().isAfter(task.work.due())) {
                steps.clear();
                if (!bringInTime(task)) {
                    takeBackTo(0);
                }
            }
        }
    }

    private boolean bringInTime(Task task) {
        long before = task.unplaced;
        new TreeMap<>(task.places).forEach((place, repeats) -> {
            if (place.day().isAfter(task.work.due())) {
                add(task, place, -repeats);
            }
        });
        List<MachineDay> targets = new ArrayList<>(placesUntil(task, task.work.due()));
        tries += targets.size();
        targets.sort(Comparator.comparing(schedule.load()::free).reversed());
        if (room(task, targets).compareTo(minutes(task, task.unplaced - before)) < 0) {
            return false;
        }
        if (fillGaps(task, targets, before)) {
            return true;
        }
        // A gap reaches a later day only through those between, if the jobs beside it cannot wait that long.
        for (MachineDay place : new TreeSet<>(targets)) {
            while (relieve(place, task, true)) {
                tries++;
            }
        }
        return fillGaps(task, targets, before);
    }

    /** Places the task's repeats until it has only so many left, and says whether it could. */
    private boolean fillGaps(Task task, List<MachineDay> targets, long left) {
        for (MachineDay target : targets) {
            int kept = steps.size();
            do {
                long repeats = fitting(task, target, task.unplaced - left);
                if (repeats > 0) {
                    add(task, target, repeats);
                    kept = steps.size();
                }
            } while (task.unplaced > left && relieve(target, task, false));
            takeBackTo(kept);
            if (task.unplaced == left) {
                return true;
            }
        }
        return false;
    }

    /** The idle minutes of these places, and those of the jobs on them that could wait. */
    private BigDecimal room(Task task, List<MachineDay> places) {
        BigDecimal room = BigDecimal.ZERO;
        for (MachineDay place : places) {
            room = room.add(schedule.load().free(place).max(BigDecimal.ZERO));
            for (Task other : on(place)) {
                // Joining a job's parts saves a set-up.
                long movable = other.work.due().isAfter(task.work.due()) ? requireNonNull(other.places.get(place)) : 0;
                room = room.add(
                        movable > 0 || other.places.size() > 1
                                ? machine(other, place).minutesFor(movable, other.work.pieces())
                                : BigDecimal.ZERO);
            }
        }
        return room;
    }

    private static BigDecimal minutes(Task task, long repeats) {
        return task.machines.stream()
                .map(machine -> machine.minutesPerRepeat(task.work.pieces()).multiply(BigDecimal.valueOf(repeats)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Takes some load off a place by one shift or swap, and says whether it could. */
    private boolean relieve(MachineDay target, Task late, boolean toEarlierDays) {
        BigDecimal load = schedule.load().on(target);
        int start = steps.size();
        for (Task leaving : on(target)) {
            for (long repeats : leaving.equals(late) && !toEarlierDays ? List.<Long>of() : parts(leaving, target)) {
                for (MachineDay other :
                        placesUntil(leaving, toEarlierDays ? target.day().minusDays(1) : latest(leaving, target))) {
                    if (other.equals(target) || ++tries > MOST_TRIES) {
                        continue;
                    }
                    add(leaving, target, -repeats);
                    if (schedule.load().on(target).compareTo(load) < 0
                            && (addAll(leaving, other, repeats) || swap(leaving, repeats, target, other, load))) {
                        return true;
                    }
                    takeBackTo(start);
                }
            }
        }
        return false;
    }

    /** Makes room for repeats that have left the target, by sending a smaller job there. */
    private boolean swap(Task leaving, long repeats, MachineDay target, MachineDay other, BigDecimal load) {
        int start = steps.size();
        for (Task coming : on(other)) {
            if (coming.equals(leaving)
                    || target.day().isBefore(coming.work.earliest())
                    || target.day().isAfter(latest(coming, other))
                    || coming.machines.stream()
                            .noneMatch(machine -> machine.id().equals(target.machine()))) {
                continue;
            }
            for (long back : parts(coming, other)) {
                tries++;
                add(coming, other, -back);
                if (addAll(leaving, other, repeats)
                        && addAll(coming, target, back)
                        && schedule.load().on(target).compareTo(load) < 0) {
                    return true;
                }
                takeBackTo(start);
            }
        }
        return false;
    }

    /** All its repeats on a place, or else just one. */
    private static List<Long> parts(Task task, MachineDay place) {
        long all = requireNonNull(task.places.get(place));
        return all == 1 || task.whole ? List.of(all) : List.of(all, 1L);
    }

    private static LocalDate latest(Task task, MachineDay present) {
        return Collections.max(List.of(task.work.due(), present.day()));
    }

    private List<MachineDay> placesUntil(Task task, LocalDate last) {
        return Stream.iterate(
                        task.work.earliest(),
                        day -> !day.isAfter(last) && !day.isAfter(task.horizon),
                        day -> day.plusDays(1))
                .limit(DueDateScheduling.NEAR_DAYS)
                .flatMap(day -> task.machines.stream().map(machine -> new MachineDay(machine.id(), day)))
                .filter(place -> schedule.load().capacity(place).signum() > 0)
                .toList();
    }

    /** Those that may be moved. */
    private List<Task> on(MachineDay place) {
        return standing.getOrDefault(place, Set.of()).stream()
                .filter(task -> task.places.containsKey(place) && !task.hasPinnedDay())
                .toList();
    }

    private static Machine machine(Task task, MachineDay place) {
        return task.machines.stream()
                .filter(machine -> machine.id().equals(place.machine()))
                .findFirst()
                .orElseThrow();
    }

    private long fitting(Task task, MachineDay place, long wanted) {
        return schedule.fitting(
                task, machine(task, place), place, schedule.load().free(place), wanted);
    }

    private boolean addAll(Task task, MachineDay place, long repeats) {
        boolean fits = fitting(task, place, repeats) == repeats;
        if (fits) {
            add(task, place, repeats);
        }
        return fits;
    }

    private void add(Task task, MachineDay place, long repeats) {
        schedule.put(task, place, repeats);
        steps.push(new Step(task, place, repeats));
        note(task, place);
    }

    private void note(Task task, MachineDay place) {
        standing.computeIfAbsent(place, absent -> new LinkedHashSet<>()).add(task);
    }

    private void takeBackTo(int size) {
        while (steps.size() > size) {
            Step step = steps.pop();
            schedule.put(step.task, step.place, -step.repeats);
        }
    }
}
