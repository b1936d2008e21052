package dev.recut.ledger.allotment;

import dev.recut.model.Limits;
import dev.recut.model.Machine;
import java.time.LocalDate;
import java.util.List;

/** The end of the days that are planned. It bounds the jobs that one order can make, and so the cost of sharing a machine. */
public final class Horizon {
    /** Work that reaches this near the horizon may have filled all days, though its repeats leave gaps. */
    private static final int NEAR_DAYS = 60;

    private Horizon() {}

    /** Whether there may be no day left for an order, beside this load of other materials, the earliest first. */
    public static boolean timeRunsOut(List<Machine> machines, List<MachineLoad.Minutes> others, LocalDate today) {
        return machines.stream()
                        .anyMatch(machine -> machine.weekdays().isEmpty()
                                || machine.minutes().signum() == 0)
                || (!others.isEmpty()
                        && others.get(others.size() - 1)
                                .place()
                                .day()
                                .isAfter(today.plusDays(Limits.HORIZON_DAYS - NEAR_DAYS)));
    }
}
