package dev.recut.ledger.allotment;

import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.check.MachineDay;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The minutes of today that have passed unused. What was cut today has used time that has passed, and a claim is being cut
 * since the machine's last report, so neither counts twice.
 */
public final class PassedTime {
    private PassedTime() {}

    /** Where a machine's materials have several time zones, the one in which most has passed counts. */
    public static MachineLoad of(Collection<Machine> machines, Collection<TimeRequest> requests, Instant now) {
        Map<MachineDay, BigDecimal> most = new HashMap<>();
        for (Machine machine : machines) {
            requests.stream()
                    .filter(request -> request.machines().contains(machine.id()))
                    .map(TimeRequest::zone)
                    .distinct()
                    .forEach(zone -> {
                        MachineDay today = new MachineDay(machine.id(), LocalDate.ofInstant(now, zone));
                        List<TakenWork> taken = requests.stream()
                                .flatMap(request -> request.taken().stream())
                                .filter(work -> work.place().equals(today))
                                .toList();
                        most.merge(today, minutes(machine, taken, now, zone), BigDecimal::max);
                    });
        }
        MachineLoad passed = new MachineLoad(machines);
        most.forEach(passed::add);
        return passed;
    }

    private static BigDecimal minutes(Machine machine, List<TakenWork> taken, Instant now, ZoneId zone) {
        BigDecimal all = BigDecimal.ZERO;
        BigDecimal claimed = BigDecimal.ZERO;
        for (TakenWork work : taken) {
            BigDecimal minutes = machine.minutesFor(work.repeat(), work.pieces());
            long cut = work.repeat() - work.claimed();
            all = all.add(minutes);
            claimed = claimed.add(cut == 0 ? minutes : minutes.subtract(machine.minutesFor(cut, work.pieces())));
        }
        LocalDate today = LocalDate.ofInstant(now, zone);
        long lastReport = taken.stream().mapToLong(TakenWork::reportedAt).max().orElse(0);
        long firstGrant = taken.stream()
                .filter(work -> work.claimed() > 0)
                .mapToLong(TakenWork::grantedAt)
                .min()
                .orElse(now.toEpochMilli());
        long midnight = today.atStartOfDay(zone).toInstant().toEpochMilli();
        Instant claimsBegan = Instant.ofEpochMilli(
                Math.min(now.toEpochMilli(), Math.max(midnight, Math.max(lastReport, firstGrant))));
        BigDecimal forOpenJobs = machine.minutesToClose(Moment.of(now), zone)
                .min(machine.minutesToClose(Moment.of(claimsBegan), zone).subtract(claimed))
                .max(BigDecimal.ZERO);
        return machine.minutesOn(today).subtract(all).subtract(forOpenJobs).max(BigDecimal.ZERO);
    }
}
