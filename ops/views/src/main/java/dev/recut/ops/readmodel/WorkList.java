package dev.recut.ops.readmodel;

import dev.recut.ledger.allotment.MachineLoad;
import dev.recut.ledger.allotment.PassedTime;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.entry.Ahead;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Decimals;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.check.MachineDay;
import dev.recut.model.definition.Defined;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one machine has to do, across materials.
 *
 * @param settled whether all its materials are; until then a day may be overbooked
 * @param days from today on, without gaps for the first two weeks, and then those that have work
 * @param jobs in the order to cut: by day, then what is to be cut next or is frozen, and then by urgency, and those whose stock has not come last
 */
public record WorkList(
        Machine machine,
        LocalDate today,
        boolean settled,
        List<String> materials,
        List<Day> days,
        List<OpenWork> jobs,
        List<ClaimedWork> claims) {
    private static final int LISTED_DAYS = 14;

    private static final Comparator<OpenWork> CUTTING_ORDER = Comparator.comparing((OpenWork open) -> !open.claimable())
            .thenComparing(open -> open.work().day())
            .thenComparingLong(OpenWork::lead)
            .thenComparing(open -> open.work().due())
            .thenComparing(open -> open.work().priority(), Comparator.reverseOrder());

    /**
     * One day's load against its capacity.
     *
     * @param planned the minutes of the open jobs
     * @param taken the minutes that are claimed or cut
     * @param passed the minutes of today that have passed unused, and that no open job counts on
     * @param late the orders that have a piece cut on this day, after they are due
     */
    @Defined
    public record Day(
            LocalDate day,
            BigDecimal capacity,
            BigDecimal planned,
            BigDecimal taken,
            BigDecimal passed,
            List<LateOnMachine> late) {
        public BigDecimal load() {
            return planned.add(taken);
        }
    }

    /**
     * An open job, which is not claimable until its stock has come.
     *
     * @param lead the lower, the sooner in its day, whatever is due
     */
    public record OpenWork(
            String material, DetailedJob cutting, Work work, BigDecimal minutes, boolean claimable, long lead) {
        /** Its orders that are due before its day. */
        public List<LateOnMachine> late() {
            return LateOnMachine.of(material, cutting);
        }
    }

    public record ClaimedWork(String material, Claim claim) {}

    /** Today is the earliest in the time zones of its materials, or without any the planner's own. */
    public static WorkList of(Machine machine, List<ScheduledMaterial> all, Instant now) {
        List<ScheduledMaterial> materials = all.stream()
                .filter(material -> material.rules().machines().contains(machine.id())
                        || material.time().taken().stream()
                                .anyMatch(work -> work.machine().equals(machine.id())))
                .toList();
        MachineLoad planned = new MachineLoad(List.of(machine));
        MachineLoad taken = new MachineLoad(List.of(machine));
        List<OpenWork> jobs = new ArrayList<>();
        List<ClaimedWork> claims = new ArrayList<>();
        for (ScheduledMaterial material : materials) {
            material.time().work().forEach(planned::add);
            material.time().taken().forEach(taken::add);
            material.jobs().stream()
                    .filter(cutting -> machine.id().equals(cutting.job().machine()))
                    .forEach(cutting -> jobs.add(open(material, cutting, machine, now)));
            material.claims().stream()
                    .filter(claim -> machine.id().equals(claim.cutting().job().machine()))
                    .forEach(claim -> claims.add(new ClaimedWork(material.id(), claim)));
        }
        jobs.sort(CUTTING_ORDER);
        claims.sort(Comparator.comparingLong(claimed -> claimed.claim().grantedAt()));
        LocalDate today = materials.stream()
                .map(material -> LocalDate.ofInstant(now, material.rules().timeZone()))
                .min(Comparator.naturalOrder())
                .orElse(LocalDate.ofInstant(now, ZoneId.systemDefault()));

        SortedMap<LocalDate, Set<LateOnMachine>> lateByDay = new TreeMap<>();
        Stream.concat(
                        today.datesUntil(today.plusDays(LISTED_DAYS)),
                        taken.list().stream().map(minutes -> minutes.place().day()))
                .forEach(day -> lateByDay.put(day, new LinkedHashSet<>()));
        jobs.forEach(open -> lateByDay
                .computeIfAbsent(open.work().day(), absent -> new LinkedHashSet<>())
                .addAll(open.late()));
        for (ClaimedWork claimed : claims) {
            DetailedJob cutting = claimed.claim().cutting();
            LocalDate day = CuttingDays.dayOf(
                    cutting, LocalDate.ofInstant(now, cutting.rules().timeZone()));
            LateOnMachine.of(claimed.material(), cutting.withJob(cutting.job().on(machine.id(), day))).stream()
                    .filter(late -> !claimed.claim().cancelledOrders().contains(late.order()))
                    .forEach(lateByDay.computeIfAbsent(day, absent -> new LinkedHashSet<>())::add);
        }
        MachineLoad passed = PassedTime.of(
                List.of(machine),
                materials.stream().map(ScheduledMaterial::time).toList(),
                now);
        List<Day> days = new ArrayList<>();
        lateByDay.forEach((day, late) -> {
            MachineDay place = new MachineDay(machine.id(), day);
            days.add(new Day(
                    day,
                    machine.minutesOn(day),
                    Decimals.normal(planned.on(place)),
                    Decimals.normal(taken.on(place)),
                    Decimals.normal(passed.on(place)
                            .min(planned.free(place).subtract(taken.on(place)))
                            .max(BigDecimal.ZERO)),
                    List.copyOf(late)));
        });
        return new WorkList(
                machine,
                today,
                materials.stream().allMatch(ScheduledMaterial::settled),
                materials.stream().map(ScheduledMaterial::id).toList(),
                days,
                jobs,
                claims);
    }

    /** Any day, also one that is not listed. */
    public Day on(LocalDate date) {
        return days.stream()
                .filter(day -> day.day().equals(date))
                .findAny()
                .orElseGet(() -> new Day(
                        date, machine.minutesOn(date), BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, List.of()));
    }

    private static OpenWork open(ScheduledMaterial material, DetailedJob cutting, Machine machine, Instant now) {
        ZoneId zone = cutting.rules().timeZone();
        Work work = Work.of(cutting, LocalDate.ofInstant(now, zone));
        Moment arrival = cutting.stock().availableAt();
        return new OpenWork(
                material.id(),
                cutting,
                work,
                Decimals.normal(machine.minutesFor(work.repeat(), work.pieces())),
                arrival == null || !arrival.instant(zone).isAfter(now),
                lead(material.ahead(), cutting.job()));
    }

    /** Of the jobs that are to be cut next, on any material, the one that was asked for last is first. */
    private static long lead(List<Ahead> ahead, Job job) {
        return IntStream.range(0, ahead.size())
                .filter(rank -> ahead.get(rank).job().equals(job.id()))
                .mapToLong(
                        rank -> ahead.get(rank).askedAt() > 0 ? -ahead.get(rank).askedAt() : rank)
                .findFirst()
                .orElse(job.pinnedFirst() ? -1 : Long.MAX_VALUE);
    }
}
