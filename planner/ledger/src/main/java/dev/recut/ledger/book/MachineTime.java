package dev.recut.ledger.book;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.allotment.DueDateScheduling;
import dev.recut.ledger.allotment.JobMove;
import dev.recut.ledger.allotment.MachineLoad;
import dev.recut.ledger.allotment.TakenWork;
import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.entry.Claim;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A material's part in its machines: what it is allotted, and what its claims and reports have used up. */
public final class MachineTime {
    private final BookState state;
    /** By the id of its row. */
    private final Map<String, TakenWork> cutToday = new TreeMap<>();

    Allotment allotment = Allotment.NONE;

    MachineTime(BookState state) {
        this.state = state;
    }

    /** The ids that the rules name. With none, jobs have neither machine nor day. */
    public List<String> named() {
        return state.definition == null ? List.of() : state.definition.machines();
    }

    /** Whether it names machines, or has claimed or cut work on any. */
    public boolean usesMachines() {
        return !named().isEmpty() || !taken().isEmpty();
    }

    public Allotment allotment() {
        return allotment;
    }

    public LocalDate today() {
        return state.now().day(state.rules().timeZone());
    }

    /** Whether a new day could change anything. */
    public boolean hasWork() {
        return state.definition != null
                && (!cutToday.isEmpty()
                        || state.lateness.dependsOnTheDay()
                        || (!state.orders.isEmpty() && (!named().isEmpty() || hasClaimsOnMachines())));
    }

    private boolean hasClaimsOnMachines() {
        return state.claims.values().stream()
                .anyMatch(claim -> claim.cutting().job().machine() != null);
    }

    /**
     * The moment that the problem is stated for. Where facts that knew no time of day gave out minutes that had passed, it
     * is only the date, which leaves machines all of it.
     */
    public Moment now() {
        Moment now = state.now();
        boolean tooLate = !state.applier().countsTimeOfDay()
                && !named().isEmpty()
                && !timeLeft(now).equals(timeLeft(Moment.of(today())));
        return tooLate ? Moment.of(today()) : now;
    }

    /** The machines, with the minutes that the unclaimed jobs may use from this moment on. */
    public List<Machine> timeLeft(Moment now) {
        if (named().isEmpty()) {
            return List.of();
        }
        ZoneId zone = state.rules().timeZone();
        LocalDate today = now.day(zone);
        return allotment.timeLeft(named(), taken(), today).stream()
                .map(free -> free.withDay(
                        today,
                        free.minutesOn(today)
                                .min(allotment.machine(free.id()).orElse(free).minutesOn(today, now, zone))))
                .toList();
    }

    /** The same for some of the open jobs, while all others stay where they are. */
    public List<Machine> timeLeftFor(Collection<OpenJobs.Entry> some, Moment now) {
        List<Machine> left = timeLeft(now);
        MachineLoad others = state.jobs.load(left);
        some.stream().flatMap(entry -> Stream.ofNullable(entry.work())).forEach(others::subtract);
        LocalDate today = now.day(state.rules().timeZone());
        return left.stream()
                .map(machine -> others.subtractedFrom(machine, today))
                .toList();
    }

    public List<Machine> machines(Moment now) {
        return stated(timeLeft(now), now);
    }

    /** The time that is left as a problem states it, where today's minutes count from a machine's start. */
    List<Machine> stated(List<Machine> timeLeft, Moment now) {
        ZoneId zone = state.rules().timeZone();
        return timeLeft.stream()
                .map(machine -> machine.withMinutesLeft(machine.minutesOn(now.day(zone)), now, zone))
                .toList();
    }

    /** The moves that fit jobs into the time that is left. They must be of the book's stock and orders. */
    public List<JobMove> repair(List<Job> jobs, List<Machine> timeLeft, Moment now) {
        LocalDate today = now.day(state.rules().timeZone());
        return DueDateScheduling.repair(
                timeLeft,
                jobs.stream().map(job -> Work.of(state.detail(job), today)).toList(),
                justInTime(),
                today);
    }

    /** The open jobs that cannot all stay where they are: those of overbooked days, and those that their day or machine does not take. */
    public List<OpenJobs.Entry> misplaced(Moment now) {
        LocalDate today = now.day(state.rules().timeZone());
        List<Machine> left = timeLeft(now);
        Predicate<Work> mayStay = DueDateScheduling.mayStay(left, state.jobs.load(left), today);
        Function<OpenJobs.Entry, Work> work = workFrom(today);
        return state.jobs.all().stream()
                .filter(entry -> entry.work() == null || !mayStay.test(work.apply(entry)))
                .toList();
    }

    /** The day that a claim uses up: its job's, or today if that has passed. */
    public LocalDate dayOf(Claim claim) {
        return Collections.max(
                List.of(today(), requireNonNull(claim.cutting().job().cutOn())));
    }

    /** What is claimed or was cut today. A job is set up once a day, however many claims it comes in. */
    public List<TakenWork> taken() {
        Map<List<Object>, TakenWork> byJobAndPlace = new LinkedHashMap<>();
        Stream<TakenWork> claimed = new TreeMap<>(state.claims)
                .values().stream()
                        .filter(claim -> claim.cutting().job().machine() != null)
                        .map(claim -> TakenWork.claimed(
                                claim.cutting().job(), dayOf(claim), claim.remaining(), claim.grantedAt()));
        Stream.concat(cutToday.values().stream(), claimed)
                .forEach(work -> byJobAndPlace.merge(List.of(work.job(), work.place()), work, TakenWork::plus));
        return List.copyOf(byJobAndPlace.values());
    }

    public boolean justInTime() {
        return state.rules().holdingCost().signum() > 0;
    }

    /** What the allotter needs to know of the material, whose open jobs these are. */
    TimeRequest request(String material, Supplier<List<Job>> jobs) {
        boolean any = !named().isEmpty();
        ZoneId zone = state.definition == null ? ZoneOffset.UTC : state.definition.timeZone();
        return new TimeRequest(
                material,
                state.head.time.timeRequests,
                state.head.solves.inputs(),
                allotment.round(),
                named(),
                any && justInTime(),
                any
                        ? jobs.get().stream()
                                .map(job -> state.job(job.id()))
                                .map(workFrom(today()))
                                .toList()
                        : List.of(),
                taken(),
                zone.getId(),
                state.shortOrders.stream()
                        .flatMap(id -> Stream.ofNullable(state.order(id).order().due()))
                        .map(due -> due.day(zone))
                        .min(Comparator.naturalOrder())
                        .orElse(null));
    }

    private Function<OpenJobs.Entry, Work> workFrom(LocalDate today) {
        Map<String, LocalDate> firstDays = new HashMap<>();
        return entry -> requireNonNull(entry.work())
                .notBefore(firstDays.computeIfAbsent(
                        entry.job().stock(),
                        id -> Work.firstDay(
                                state.planned(state.stock(id).stock()),
                                today,
                                state.rules().timeZone())));
    }

    /** Why orders are short if the rules name machines that are not defined; else empty. */
    public Optional<String> undefinedReason() {
        List<String> undefined = named().stream()
                .filter(allotment.undefined()::contains)
                .map(Fault::quote)
                .toList();
        return undefined.isEmpty()
                ? Optional.empty()
                : Optional.of("no MachineSet has defined " + String.join(" or ", undefined)
                        + ": add that machine, or correct the rule machines");
    }

    void allot(Allotment next) {
        BookCounters head = state.head;
        if (!next.machines().equals(allotment.machines()) || !next.others().equals(allotment.others())) {
            head.solves.bound = state.applier().countsTimeOfDay() && givesNoMoreTime(next) ? head.solves.bound : null;
            head.solves.timeChanged = true;
        }
        head.solves.recentAllotmentSolves = next.inputs() == allotment.inputs() ? head.solves.recentAllotmentSolves : 0;
        head.time.timeRequestedAt = next.answers() == head.time.timeRequests ? 0 : head.time.timeRequestedAt;
        put(next.withoutMoves());
    }

    /** A bound outlasts the minutes that pass, as long as the plan does. */
    private boolean givesNoMoreTime(Allotment next) {
        MachineLoad loss = new MachineLoad(next.machines());
        next.others().forEach(day -> loss.add(day.place(), day.minutes()));
        allotment.others().forEach(day -> loss.add(day.place(), day.minutes().negate()));
        return next.machines().equals(allotment.machines())
                && loss.list().stream().allMatch(day -> day.minutes().signum() > 0);
    }

    void request(long number, long at) {
        state.head.time.timeRequests = number;
        state.head.time.timeRequestedAt = named().isEmpty() ? 0 : at;
        if (named().isEmpty()) {
            put(Allotment.NONE);
        }
    }

    /** Counts repeats as cut today, or with a negative count takes back those that were. */
    void cut(Job job, long repeats) {
        if (job.machine() == null) {
            return;
        }
        boolean timed = state.applier().countsTimeOfDay();
        TakenWork more = TakenWork.cut(job, today(), repeats, timed ? state.head.lastFactAt : 0);
        TakenWork untimed = cutToday.get(job.id());
        String row = untimed != null && (!timed || untimed.machine().equals(more.machine())) ? job.id() : row(more);
        TakenWork before = cutToday.remove(row);
        state.storage.put(StoreTable.CUT_TODAY, row, null);
        TakenWork after = before == null ? more : before.plus(more);
        if (after.repeat() > 0) {
            load(after);
            state.storage.put(StoreTable.CUT_TODAY, row(after), after);
        }
    }

    void load(TakenWork cut) {
        cutToday.put(row(cut), cut);
    }

    /** A job keeps its id when it moves to another machine. Facts without a time of day had one row for all it cut. */
    private static String row(TakenWork cut) {
        return cut.reportedAt() == 0 ? cut.job() : cut.job() + "/" + cut.machine();
    }

    void beginDay() {
        cutToday.keySet().forEach(job -> state.storage.put(StoreTable.CUT_TODAY, job, null));
        cutToday.clear();
    }

    private void put(Allotment next) {
        allotment = next;
        state.storage.put(StoreTable.ALLOTMENT, BookState.ONLY, next);
    }
}
