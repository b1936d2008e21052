package dev.recut.model.check;

import java.time.LocalDate;

/** One day of one machine. */
public record MachineDay(String machine, LocalDate day) implements Comparable<MachineDay> {
    @Override
    public int compareTo(MachineDay other) {
        return day.equals(other.day) ? machine.compareTo(other.machine) : day.compareTo(other.day);
    }
}
