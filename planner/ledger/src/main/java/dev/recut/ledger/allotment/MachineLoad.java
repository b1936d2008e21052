package dev.recut.ledger.allotment;

import dev.recut.model.Decimals;
import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.check.MachineDay;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Minutes of work, by machine and day. Work on a machine that it was not given counts for nothing. */
public final class MachineLoad {
    public record Minutes(MachineDay place, BigDecimal minutes) {}

    private final Map<String, Machine> machines = new HashMap<>();
    private final Map<MachineDay, BigDecimal> minutes = new HashMap<>();

    public MachineLoad(Collection<Machine> machines) {
        machines.forEach(machine -> this.machines.put(machine.id(), machine));
    }

    /** The load of a material's open jobs, and of what is claimed or cut. */
    public static MachineLoad of(Collection<Machine> machines, TimeRequest request) {
        MachineLoad load = new MachineLoad(machines);
        request.work().forEach(load::add);
        request.taken().forEach(load::add);
        return load;
    }

    public void add(Work work) {
        add(work.place(), minutesFor(work.machine(), work.repeat(), work.pieces()));
    }

    public void subtract(Work work) {
        add(
                work.place(),
                minutesFor(work.machine(), work.repeat(), work.pieces()).negate());
    }

    public void add(TakenWork work) {
        add(work.place(), minutesFor(work.machine(), work.repeat(), work.pieces()));
    }

    public void add(MachineDay place, BigDecimal more) {
        if (machines.containsKey(place.machine())) {
            minutes.merge(place, more, BigDecimal::add);
        }
    }

    public void addAll(MachineLoad other) {
        other.minutes.forEach(this::add);
    }

    public void subtractAll(MachineLoad other) {
        other.minutes.forEach((place, less) -> add(place, less.negate()));
    }

    public BigDecimal on(MachineDay place) {
        return minutes.getOrDefault(place, BigDecimal.ZERO);
    }

    public BigDecimal capacity(MachineDay place) {
        Machine machine = machines.get(place.machine());
        return machine == null ? BigDecimal.ZERO : machine.minutesOn(place.day());
    }

    /** Negative if the day is overbooked. */
    public BigDecimal free(MachineDay place) {
        return capacity(place).subtract(on(place));
    }

    /** Whether an amount is at least a tenth of a day's working time. Less is not worth disturbing a plan for. */
    public boolean matters(BigDecimal amount, MachineDay place) {
        return amount.abs().movePointRight(1).compareTo(capacity(place)) >= 0;
    }

    /** The days that have any, the earliest first. */
    public List<Minutes> list() {
        return new TreeMap<>(minutes)
                .entrySet().stream()
                        .filter(day -> day.getValue().signum() != 0)
                        .map(day -> new Minutes(day.getKey(), Decimals.normal(day.getValue())))
                        .toList();
    }

    /** None for no repeats, which need no set-up. */
    BigDecimal minutesFor(String id, long repeat, long pieces) {
        Machine machine = machines.get(id);
        return machine == null || repeat == 0 ? BigDecimal.ZERO : machine.minutesFor(repeat, pieces);
    }

    /** The machine with only its free time. Dates beyond what a problem may state are left to the allotter. */
    public Machine subtractedFrom(Machine machine, LocalDate today) {
        TreeMap<LocalDate, BigDecimal> calendar =
                new TreeMap<>(machine.calendar().tailMap(today));
        for (MachineDay place : minutes.keySet()) {
            if (place.machine().equals(machine.id()) && !place.day().isBefore(today)) {
                calendar.put(place.day(), free(place).max(BigDecimal.ZERO));
            }
        }
        while (calendar.size() > Limits.CALENDAR_DATES) {
            calendar.pollLastEntry();
        }
        return machine.withCalendar(calendar);
    }
}
