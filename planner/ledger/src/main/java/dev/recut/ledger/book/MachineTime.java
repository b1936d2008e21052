package dev.recut.ledger.book;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.allotment.TakenWork;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.entry.Claim;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A material's part in its machines: what it is allotted, and what its claims and reports have used up. */
public final class MachineTime {
    private final BookState book;
    final Map<String, TakenWork> cutToday = new TreeMap<>();
    Allotment allotment = Allotment.NONE;

    MachineTime(BookState book) {
        this.book = book;
    }

    /** The ids that the rules name. With none, jobs have neither machine nor day. */
    public List<String> named() {
        return book.definition == null ? List.of() : book.definition.machines();
    }

    public Allotment allotment() {
        return allotment;
    }

    public LocalDate today() {
        return book.now().day(book.rules().timeZone());
    }

    /** Whether a new day could change anything. */
    public boolean hasWork() {
        return !named().isEmpty() && !(book.orders.isEmpty() && cutToday.isEmpty());
    }

    /** The machines, with the time that the unclaimed jobs may use. */
    public List<Machine> timeLeft() {
        return named().isEmpty() ? List.of() : allotment.timeLeft(named(), taken(), today());
    }

    /** The day that a claim uses up: its job's, or today if that has passed. */
    public LocalDate dayOf(Claim claim) {
        return Collections.max(
                List.of(today(), requireNonNull(claim.cutting().job().cutOn())));
    }

    /** What is claimed or was cut today. A job is set up once a day, however many claims it comes in. */
    public List<TakenWork> taken() {
        Map<List<Object>, TakenWork> byJobAndPlace = new LinkedHashMap<>();
        Stream<TakenWork> claimed = new TreeMap<>(book.claims)
                .values().stream()
                        .filter(claim -> claim.cutting().job().machine() != null)
                        .map(claim -> TakenWork.of(claim.cutting().job(), dayOf(claim), claim.remaining()));
        Stream.concat(cutToday.values().stream(), claimed)
                .forEach(work -> byJobAndPlace.merge(
                        List.of(work.job(), work.place()), work, (one, other) -> one.plus(other.repeat())));
        return List.copyOf(byJobAndPlace.values());
    }

    public boolean justInTime() {
        return book.rules().holdingCost().signum() > 0;
    }

    /** Jobs as work. They must be of the book's stock and orders, and have machines and days. */
    public List<Work> work(List<Job> jobs) {
        LocalDate today = today();
        return jobs.stream().map(job -> Work.of(book.detail(job), today)).toList();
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
        BookCounters head = book.head;
        if (!next.machines().equals(allotment.machines()) || !next.others().equals(allotment.others())) {
            head.bound = null;
            head.timeChanged = true;
        }
        head.recentAllotmentSolves = next.inputs() == allotment.inputs() ? head.recentAllotmentSolves : 0;
        head.timeRequestedAt = next.answers() == head.timeRequests ? 0 : head.timeRequestedAt;
        put(next.withoutMoves());
    }

    void request(long number, long at) {
        book.head.timeRequests = number;
        book.head.timeRequestedAt = named().isEmpty() ? 0 : at;
        if (named().isEmpty()) {
            put(Allotment.NONE);
        }
    }

    /** Counts repeats as cut today, or with a negative count takes back those that were. */
    void cut(Job job, long repeats) {
        if (job.machine() == null) {
            return;
        }
        TakenWork work =
                cutToday.getOrDefault(job.id(), TakenWork.of(job, today(), 0)).plus(repeats);
        cutToday.compute(job.id(), (id, before) -> work.repeat() > 0 ? work : null);
        book.storage.put(StoreTable.CUT_TODAY, job.id(), cutToday.get(job.id()));
    }

    void beginDay() {
        cutToday.keySet().forEach(job -> book.storage.put(StoreTable.CUT_TODAY, job, null));
        cutToday.clear();
    }

    private void put(Allotment next) {
        allotment = next;
        book.storage.put(StoreTable.ALLOTMENT, BookState.ONLY, next);
    }
}
