package dev.recut.ops.audit;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.allotment.Allotment;
import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.SolveEffort;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.Job;
import dev.recut.model.Rules;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import dev.recut.stream.worker.RequestSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One material's recorded orders and stock, fed through a ledger of its own with other rules or windows. Its clock
 * is the journal's. The recorded jobs do not exist here, so whenever a cutter claimed pieces, a simulated one claims
 * as great a measure of pieces from the most urgent jobs, and reports or releases them when the recorded one did.
 * A pinned job is pinned here too, as a layout made by hand, and its claims are of that job. On machines, it has the time that the other materials were recorded to leave it, and takes none from them.
 */
public final class WhatIfReplay implements JournalReplay.Observer {
    /** The time that a quick solve is taken to need, so that the result does not hang on this machine's load. */
    private static final long QUICK_SOLVE_MILLIS = 200;

    /** {@code misfits} counts recorded events that the simulated book had to reject, such as a count of an offcut. */
    public record Comparison(
            String material, HistoryTotals.Result recorded, HistoryTotals.Result simulated, long misfits) {}

    private final Book recordedBook;
    private final UnaryOperator<Rules> otherRules;
    private final HistoryTotals recorded;
    private final HistoryTotals simulated;
    private final Ledger ledger;
    private final Map<String, List<String>> standIns = new HashMap<>();
    private final Map<String, List<String>> standInReports = new HashMap<>();
    /** The job that stands for each recorded one that is pinned. */
    private final Map<String, String> pins = new HashMap<>();

    private boolean pinsChange;
    private final Map<String, Long> spoiledOwed = new HashMap<>();
    private @Nullable SolveRequest request;
    private long answerAt = Long.MAX_VALUE;
    private double measureOwed;
    private long events;
    private long misfits;
    private boolean awaitsAllotment;

    public WhatIfReplay(Book recordedBook, UnaryOperator<Rules> otherRules, WindowTiming timing) {
        this.recordedBook = recordedBook;
        this.otherRules = otherRules;
        Book book = new Book(recordedBook.material(), Storage.inMemory());
        recorded = new HistoryTotals(recordedBook);
        simulated = new HistoryTotals(book);
        ledger = new Ledger(book, timing, (fact, at) -> hear(fact, at, book));
    }

    private void hear(Fact fact, long at, Book book) {
        simulated.count(fact);
        if (fact instanceof Fact.SolveRequested terms) {
            request = SolveRequest.of(book);
            answerAt = at + (terms.effort() == SolveEffort.THOROUGH ? terms.limitMillis() : QUICK_SOLVE_MILLIS);
        } else if (fact instanceof Fact.TimeRequested) {
            awaitsAllotment = true;
        } else if (fact instanceof Fact.Rejected) {
            misfits++;
        }
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        recorded.count(fact);
        long at = entry.getAt().toEpochMilli();
        if (fact instanceof Fact.Allotted) {
            runUntil(at);
            allot(at);
        } else if (fact instanceof Fact.Revised && pinsChange) {
            pinsChange = false;
            pinLike(recordedBook.lastChange(), at);
        }
        if (!(fact instanceof Fact.Accepted accepted) || accepted.event().machine() != null) {
            return;
        }
        runUntil(at);
        Change change = accepted.event().change();
        if (change instanceof Change.OfPin) {
            pinsChange = true;
        } else if (change instanceof Change.JobClaimed) {
            claimLike(recordedBook.touchedClaims().get(0), at);
        } else if (change instanceof Change.ReportReversed) {
            standInReports
                    .getOrDefault(change.subject(), List.of())
                    .forEach(id -> send(new Change.ReportReversed(id), at));
        } else if (change instanceof Change.OfFloor) {
            reportLike(recordedBook.touchedClaims().get(0), accepted.event(), at);
        } else {
            send(
                    change instanceof Change.MaterialDefined defined
                            ? new Change.MaterialDefined(otherRules.apply(defined.rules()))
                            : change,
                    at);
        }
    }

    /** Lets the last windows close and compares. Empty if the material was never defined. */
    public Optional<Comparison> finish() {
        // With machines there is always a next midnight, so this ends at the first rest.
        while (!ledger.book().settled()) {
            runUntil(Math.max(ledger.book().state().counters().lastFactAt(), Math.min(answerAt, ledger.nextTick())));
        }
        return ledger.book()
                .rules()
                .map(rules -> new Comparison(rules.id(), recorded.result(), simulated.result(), misfits));
    }

    private void runUntil(long until) {
        for (long next = Math.min(answerAt, ledger.nextTick());
                next <= until;
                next = Math.min(answerAt, ledger.nextTick())) {
            if (next == answerAt) {
                answerAt = Long.MAX_VALUE;
                SolveRequest asked = requireNonNull(request);
                ledger.handle(RequestSolver.solve(asked, RequestSolver.patience(asked), () -> false), next);
            } else {
                ledger.tick(next);
            }
            if (awaitsAllotment) {
                allot(next);
            }
        }
    }

    /** Answers for the allotter, with the machines and the others' time as recorded. */
    private void allot(long at) {
        awaitsAllotment = false;
        Allotment last = recordedBook.state().time().allotment();
        TimeRequest asked = ledger.book().timeRequest();
        List<String> unknown = asked.machines().stream()
                .filter(id -> last.machine(id).isEmpty())
                .toList();
        ledger.handle(
                new Allotment(
                        last.round(),
                        asked.number(),
                        last.inputs(),
                        last.machines(),
                        unknown,
                        last.others(),
                        List.of()),
                at);
    }

    private void pinLike(Fact.PlanChanged change, long at) {
        List<String> ids = Stream.of(
                        change.withdrawn().stream().map(Fact.Withdrawal::job),
                        change.changed().stream().map(Fact.Repeat::job),
                        change.added().stream().map(Job::id))
                .flatMap(Function.identity())
                .toList();
        for (String id : ids) {
            String standIn = pins.remove(id);
            String open = standIn != null && ledger.book().job(standIn).isPresent() ? standIn : null;
            Job pinned = recordedBook
                    .job(id)
                    .map(DetailedJob::job)
                    .filter(Job::pinned)
                    .orElse(null);
            if (pinned != null) {
                String next = ledger.book().state().counters().jobId(1);
                send(Change.JobPinned.byHand(pinned.on(pinned.pinnedTo(), pinned.pinnedOn()), open), at);
                boolean taken = ledger.book()
                        .job(next)
                        .filter(cutting -> cutting.job().pinned())
                        .isPresent();
                pins.compute(id, (same, none) -> taken ? next : open);
            } else if (open != null) {
                send(new Change.JobUnpinned(open), at);
            }
        }
    }

    private void claimLike(Claim claim, long at) {
        measureOwed += pieceMeasure(claim.cutting()) * (double) claim.remaining();
        List<String> claims = new ArrayList<>();
        String pin = pins.get(claim.cutting().job().id());
        for (Job job : ledger.book().jobs().stream()
                .sorted(Comparator.comparing((Job each) -> !each.id().equals(pin))
                        .thenComparing(Job::pinned))
                .toList()) {
            double once = pieceMeasure(ledger.book().job(job.id()).orElseThrow());
            long repeats = Math.min(job.repeat(), Math.round(measureOwed / once));
            if (repeats <= 0) {
                break;
            }
            String id = send(new Change.JobClaimed(job.id(), claim.cutter(), repeats, DetailedJob.FEATURES), at);
            if (ledger.book().claim(id).isPresent()) {
                claims.add(id);
                measureOwed -= once * (double) repeats;
            }
        }
        standIns.put(claim.id(), claims);
    }

    /** Brings the stand-ins as far as the recorded claim has come. */
    private void reportLike(Claim claim, Event event, long at) {
        Change report = event.change();
        if (report instanceof Change.JobCompleted completion) {
            completion.spoiled().forEach(spoiled -> spoiledOwed.merge(spoiled.order(), spoiled.count(), Long::sum));
        }
        double done =
                (double) claim.completed() / (double) claim.cutting().job().repeat();
        for (String id : standIns.getOrDefault(claim.id(), List.of())) {
            ledger.book().claim(id).ifPresent(standIn -> {
                long repeats =
                        Math.round(done * (double) standIn.cutting().job().repeat()) - standIn.completed();
                if (report instanceof Change.JobReleased) {
                    send(new Change.JobReleased(id), at);
                } else if (repeats > 0) {
                    String sent = send(
                            new Change.JobCompleted(
                                    id, repeats, spoil(standIn.cutting().job(), repeats)),
                            at);
                    standInReports
                            .computeIfAbsent(event.eventId(), absent -> new ArrayList<>())
                            .add(sent);
                }
            });
        }
    }

    /** Pieces that were spoiled in the record are spoiled in the next job that has their order. */
    private List<Change.Spoiled> spoil(Job job, long repeats) {
        List<Change.Spoiled> spoiled = new ArrayList<>();
        for (String order : job.orders()) {
            long count = Math.min(spoiledOwed.getOrDefault(order, 0L), repeats);
            if (count > 0) {
                spoiled.add(new Change.Spoiled(order, count));
                spoiledOwed.merge(order, -count, Long::sum);
            }
        }
        return spoiled;
    }

    private static double pieceMeasure(DetailedJob cutting) {
        return cutting.layout().pieceMeasure().doubleValue();
    }

    private String send(Change change, long at) {
        String id = Long.toString(++events);
        ledger.handle(Event.of(id, recordedBook.material(), change), "replay", at);
        return id;
    }
}
