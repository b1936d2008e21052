package dev.recut.ledger.allotment;

import static java.util.Objects.requireNonNull;

import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.check.MachineDay;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * List scheduling by earliest due date (Jackson, 1955), from the places that jobs have. Each job in turn takes of the
 * time that more urgent ones have left: its own place if that is in time, else idle time before it is due, else a
 * less urgent job's time before it is due, else the first that there is. A job is split between days by its repeats. Jobs that are pinned to a day go first, and a pinned one is split or leaves its machine only if it finds no day otherwise.
 */
public final class DueDateScheduling {
    /** How many days a search for a better day looks at. It bounds the cost of a job. */
    static final int NEAR_DAYS = 60;

    private static final LocalDate LAST_DATE = LocalDate.of(9999, 12, 31);

    /** Of equally urgent jobs, the one that stands earlier keeps its place. */
    private static final Comparator<Task> URGENCY = Comparator.comparing((Task task) -> task.work.due())
            .thenComparing(task -> task.work.priority(), Comparator.reverseOrder())
            .thenComparing(task -> task.work.day());

    /** A job while it is being placed. */
    static final class Task {
        final TimeRequest request;
        final Work work;
        final LocalDate horizon;
        /** Those that take its stock, its own first. */
        final List<Machine> suitable;
        /** Those of them that it may go to. */
        List<Machine> machines;

        boolean whole;

        final SortedMap<MachineDay, Long> places = new TreeMap<>();
        long unplaced;

        Task(TimeRequest request, Work work, Collection<Machine> all, LocalDate today) {
            horizon = horizon(today);
            this.request = request;
            LocalDate pinnedDay = work.pinnedDay();
            this.work = pinnedDay == null ? work : work.notBefore(pinnedDay);
            unplaced = work.repeat();
            suitable = all.stream()
                    .filter(machine -> request.machines().contains(machine.id()) && machine.takes(work.stock()))
                    .sorted(Comparator.comparing(machine -> !machine.id().equals(work.machine())))
                    .toList();
            Work.Pin pin = work.pin();
            whole = pin != null;
            machines = pin == null || pin.machine() == null
                    ? suitable
                    : suitable.stream()
                            .filter(machine -> machine.id().equals(pin.machine()))
                            .toList();
        }

        boolean hasPinnedDay() {
            return work.pinnedDay() != null;
        }
    }

    /** Searches that are equal in all this meet the same full days. */
    private record Search(List<String> machines, long pieces, LocalDate from, boolean idleOnly) {}

    private final Collection<Machine> machines;
    private final List<Task> tasks = new ArrayList<>();
    private final MachineLoad placed;
    /** Of the jobs whose turn is still to come. */
    private final MachineLoad waiting;

    private final Map<Search, LocalDate> fullBefore = new HashMap<>();

    private DueDateScheduling(
            Collection<Machine> machines,
            Collection<TimeRequest> requests,
            Function<TimeRequest, LocalDate> today,
            MachineLoad passed) {
        this.machines = machines;
        placed = new MachineLoad(machines);
        placed.addAll(passed);
        waiting = new MachineLoad(machines);
        for (TimeRequest request : requests) {
            request.taken().forEach(placed::add);
            request.work().forEach(waiting::add);
            LocalDate first = today.apply(request);
            request.work().forEach(work -> tasks.add(new Task(request, work, machines, first)));
        }
        tasks.sort(URGENCY);
        placePinned(tasks.stream().filter(task -> task.work.isPinnedFirst()).toList());
        placePinned(tasks.stream()
                .filter(task -> task.hasPinnedDay() && !task.work.isPinnedFirst())
                .toList());
        tasks.stream().filter(task -> !task.hasPinnedDay()).forEach(this::place);
    }

    /** One that has its place keeps it from one that comes to it later. */
    private void placePinned(List<Task> pinned) {
        for (Task task : pinned) {
            if (task.work.day().equals(task.work.earliest())
                    && !task.machines.isEmpty()
                    && task.machines.get(0).id().equals(task.work.machine())) {
                take(task, task.machines.get(0), task.work.day(), false);
            }
        }
        pinned.forEach(this::place);
    }

    /** Shares the time that the machines have left between materials, exchanges jobs to end lateness, and brings work forward into idle time. */
    public static DueDateScheduling share(Collection<Machine> machines, Collection<TimeRequest> requests, Instant now) {
        DueDateScheduling scheduling = new DueDateScheduling(
                machines,
                requests,
                request -> LocalDate.ofInstant(now, request.zone()),
                PassedTime.of(machines, requests, now));
        new JobExchange(scheduling, scheduling.tasks).endLateness();
        scheduling.tasks.stream()
                .filter(task -> !task.request.justInTime() && !task.hasPinnedDay())
                .forEach(scheduling::bringForward);
        return scheduling;
    }

    /** The moves that fit a material's open jobs into the time that is left for them; none if they fit as they are. */
    public static List<JobMove> repair(List<Machine> timeLeft, List<Work> work, boolean justInTime, LocalDate today) {
        MachineLoad load = new MachineLoad(timeLeft);
        work.forEach(load::add);
        if (work.stream().allMatch(mayStay(timeLeft, load, today))) {
            return List.of();
        }
        var request = new TimeRequest(
                "", 0, 0, 0, timeLeft.stream().map(Machine::id).toList(), justInTime, work, List.of(), null, null);
        return new DueDateScheduling(timeLeft, List.of(request), same -> today, new MachineLoad(timeLeft))
                .moves(request);
    }

    /** Says whether a job may stay on its machine and day, where all open jobs make this load. */
    public static Predicate<Work> mayStay(List<Machine> timeLeft, MachineLoad load, LocalDate today) {
        LocalDate horizon = horizon(today);
        Map<String, Machine> machines = new HashMap<>();
        timeLeft.forEach(machine -> machines.put(machine.id(), machine));
        Map<MachineDay, Boolean> holds = new HashMap<>();
        return job -> !job.day().isBefore(job.earliest())
                && !job.day().isAfter(horizon)
                && holds.computeIfAbsent(
                        job.place(),
                        place -> load.capacity(place).signum() > 0
                                && load.free(place).signum() >= 0)
                && requireNonNull(machines.get(job.machine())).takes(job.stock());
    }

    /** The load of all materials and the time that has passed, once the moves are made. */
    public MachineLoad load() {
        return placed;
    }

    /** The load of one material, once its moves are made. */
    public MachineLoad load(TimeRequest request) {
        MachineLoad load = MachineLoad.of(machines, request.withWork(List.of()));
        of(request).forEach(task -> addPlaces(task, load));
        return load;
    }

    /** The load of the other materials' jobs that are due after one's first short order, and would give way to it. */
    public MachineLoad calmerThanShortOrders(TimeRequest request) {
        MachineLoad load = new MachineLoad(machines);
        LocalDate due = request.firstShort();
        tasks.stream()
                .filter(task -> due != null
                        && task.work.due().isAfter(due)
                        && !task.request.material().equals(request.material()))
                .forEach(task -> addPlaces(task, load));
        return load;
    }

    private static void addPlaces(Task task, MachineLoad load) {
        task.places.forEach(
                (place, repeat) -> load.add(place, load.minutesFor(place.machine(), repeat, task.work.pieces())));
    }

    private static LocalDate horizon(LocalDate today) {
        return Collections.min(List.of(today.plusDays(Limits.HORIZON_DAYS), LAST_DATE));
    }

    public List<JobMove> moves(TimeRequest request) {
        List<JobMove> moves = new ArrayList<>();
        for (Task task : of(request)) {
            task.places.forEach((place, repeat) -> {
                if (!place.equals(task.work.place())) {
                    moves.add(new JobMove(task.work.job(), repeat, place));
                }
            });
            if (task.unplaced > 0) {
                moves.add(new JobMove(task.work.job(), task.unplaced, null));
            }
        }
        return moves;
    }

    private List<Task> of(TimeRequest request) {
        return tasks.stream()
                .filter(task -> task.request.material().equals(request.material()))
                .toList();
    }

    private void place(Task task) {
        waiting.subtract(task.work);
        search(task);
        if (task.unplaced > 0 && task.whole) {
            task.whole = false;
            search(task);
            task.machines = task.unplaced > 0 ? task.suitable : task.machines;
            search(task);
        }
    }

    private void search(Task task) {
        Work work = task.work;
        if (task.hasPinnedDay()) {
            searchForward(task, lastDay(task), false);
            return;
        }
        LocalDate own = work.day().isBefore(work.earliest()) ? work.earliest() : work.day();
        if (!own.isAfter(work.due()) && !own.isAfter(task.horizon) && !task.machines.isEmpty()) {
            take(task, task.machines.get(0), own, false);
        }
        if (task.unplaced == 0) {
            return;
        }
        LocalDate last = lastDay(task);
        LocalDate lastInTime = work.due().isBefore(last) ? work.due() : last;
        if (task.request.justInTime() && !work.due().equals(LocalDate.MAX)) {
            searchBack(task, lastInTime, true);
        }
        searchForward(task, lastInTime, true);
        searchBack(task, lastInTime, false);
        searchForward(task, last, false);
    }

    /** The last day on which a machine might have time for one repeat, or for all of a job that stays whole. */
    private static LocalDate lastDay(Task task) {
        LocalDate horizon = task.horizon;
        LocalDate last = task.work.earliest().minusDays(1);
        for (Machine machine : task.machines) {
            if (!machine.weekdays().isEmpty()
                    && machine.minutes().signum() > 0
                    && machine.minutes()
                                    .compareTo(
                                            machine.minutesFor(task.whole ? task.work.repeat() : 1, task.work.pieces()))
                            >= 0) {
                return horizon;
            } else if (!machine.calendar().isEmpty()
                    && machine.calendar().lastKey().isAfter(last)) {
                last = machine.calendar().lastKey();
            }
        }
        return last.isBefore(horizon) ? last : horizon;
    }

    private void searchBack(Task task, LocalDate from, boolean idleOnly) {
        for (int back = 0;
                back < NEAR_DAYS && task.unplaced > 0 && !from.minusDays(back).isBefore(task.work.earliest());
                back++) {
            for (Machine machine : task.machines) {
                take(task, machine, from.minusDays(back), idleOnly);
            }
        }
    }

    private void searchForward(Task task, LocalDate until, boolean idleOnly) {
        var search = new Search(
                task.machines.stream().map(Machine::id).toList(), task.work.pieces(), task.work.earliest(), idleOnly);
        boolean allFull = true;
        for (LocalDate day = fullBefore.getOrDefault(search, search.from());
                task.unplaced > 0 && !day.isAfter(until);
                day = day.plusDays(1)) {
            for (Machine machine : task.machines) {
                take(task, machine, day, idleOnly);
                allFull &= free(new MachineDay(machine.id(), day), idleOnly)
                                .compareTo(machine.minutesFor(1, search.pieces()))
                        < 0;
            }
            if (allFull) {
                fullBefore.put(search, day.plusDays(1));
            }
        }
    }

    /** Places as many repeats as fit. A job is not split for a small gap while it has other ways to be in time. */
    private void take(Task task, Machine machine, LocalDate day, boolean idleOnly) {
        MachineDay place = new MachineDay(machine.id(), day);
        BigDecimal free = free(place, idleOnly);
        long repeats = fitting(task, machine, place, free, task.unplaced);
        if (repeats == task.unplaced || !idleOnly || placed.matters(free, place)) {
            put(task, place, repeats);
        }
    }

    private void bringForward(Task task) {
        for (int ahead = 0; ahead < NEAR_DAYS && !task.places.isEmpty(); ahead++) {
            LocalDate day = task.work.earliest().plusDays(ahead);
            for (Machine machine : task.machines) {
                MachineDay last = task.places.lastKey();
                MachineDay gap = new MachineDay(machine.id(), day);
                if (!day.isBefore(last.day())) {
                    return;
                } else if (placed.matters(placed.free(gap), gap)) {
                    long repeats = fitting(task, machine, gap, placed.free(gap), requireNonNull(task.places.get(last)));
                    put(task, last, -repeats);
                    put(task, gap, repeats);
                }
            }
        }
    }

    private BigDecimal free(MachineDay place, boolean idleOnly) {
        return idleOnly ? placed.free(place).subtract(waiting.on(place)) : placed.free(place);
    }

    long fitting(Task task, Machine machine, MachineDay place, BigDecimal free, long wanted) {
        BigDecimal time = task.places.containsKey(place) ? free : free.subtract(machine.setupMinutes());
        BigDecimal once = machine.minutesPerRepeat(task.work.pieces());
        if (time.compareTo(once) < 0 || placed.capacity(place).signum() == 0) {
            return 0;
        }
        long repeats = once.signum() == 0
                ? wanted
                : Math.min(wanted, time.divide(once, 0, RoundingMode.FLOOR).longValueExact());
        return task.whole && repeats < wanted ? 0 : repeats;
    }

    /** Adds repeats to a place, or with a negative count takes them off it. */
    void put(Task task, MachineDay place, long repeats) {
        if (repeats == 0) {
            return;
        }
        long before = task.places.getOrDefault(place, 0L);
        long pieces = task.work.pieces();
        placed.add(
                place,
                placed.minutesFor(place.machine(), before + repeats, pieces)
                        .subtract(placed.minutesFor(place.machine(), before, pieces)));
        task.places.compute(place, (same, old) -> before + repeats == 0 ? null : before + repeats);
        task.unplaced -= repeats;
    }
}
