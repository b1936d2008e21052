package dev.recut.stream.journal;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The records that follow from a fact. */
public final class PlanRecords {

    private PlanRecords() {}

    /** The revision or the answers to cutters for a fact that the book has just applied, from entry {@code sequence}. */
    public static List<Published> of(Fact fact, long sequence, long at, Book book) {
        Instant time = Instant.ofEpochMilli(at);
        Stream<Published> records = Stream.empty();
        if (fact instanceof Fact.Revised revised) {
            records = Stream.of(revision(revised, book.lastChange(), sequence, time, book, false));
        } else if (fact instanceof Fact.ClaimRefused refused
                && refused.event().change() instanceof Change.JobClaimed claimed) {
            Event event = refused.event();
            records = Stream.of(new Published.ClaimRefused(
                    book.material(),
                    sequence,
                    time,
                    event.eventId(),
                    claimed.cutter(),
                    claimed.jobId(),
                    refused.reason(),
                    event.correlationId()));
        } else if (fact instanceof Fact.Accepted accepted) {
            records = book.touchedClaims().stream().map(claim -> answer(accepted.event(), claim, sequence, time, book));
        }
        return records.toList();
    }

    /** The latest revision restated as the whole open plan. */
    static Published wholePlan(long sequence, long at, Book book) {
        Snapshot now = book.snapshot();
        List<Job> jobs = now.plan().jobs();
        var revised = new Fact.Revised(
                now.revision(),
                now.totals(),
                now.plan().bound(),
                null,
                now.plan().shortfall(),
                now.late(),
                List.of(),
                0);
        var change = new Fact.PlanChanged(
                jobs, List.of(), List.of(), jobs.stream().map(Job::id).toList());
        return revision(revised, change, sequence, Instant.ofEpochMilli(at), book, true);
    }

    /** Empty if it is not open. */
    public static Optional<Published> openJob(Book book, String id) {
        return book.job(id).map(open -> new Published.OpenJob(book.material(), CompleteJob.open(book, id)));
    }

    /** All that is open, by its key on the jobs topic. */
    public static Map<String, Published> open(Book book) {
        String material = book.material();
        Map<String, Published> records = new LinkedHashMap<>();
        book.jobs()
                .forEach(job -> records.put(
                        key(material, "job", job.id()), openJob(book, job.id()).orElseThrow()));
        book.claims()
                .forEach(claim ->
                        records.put(key(material, "claim", claim.id()), Published.OpenClaim.of(material, claim)));
        return records;
    }

    /** A key of the jobs topic. */
    public static String key(String material, String what, String id) {
        return keyPrefix(material) + what + "/" + id;
    }

    /** The material is escaped, so that no name can pose as another's job. */
    public static String keyPrefix(String material) {
        return material.replace("%", "%25").replace("/", "%2F") + "/";
    }

    private static Published answer(Event event, Claim claim, long sequence, Instant at, Book book) {
        return event.change() instanceof Change.JobClaimed
                ? new Published.ClaimGranted(
                        book.material(),
                        sequence,
                        at,
                        claim.id(),
                        claim.cutter(),
                        CompleteJob.of(claim.cutting()),
                        event.correlationId())
                : new Published.ClaimUpdated(
                        book.material(),
                        sequence,
                        at,
                        claim.id(),
                        claim.cutter(),
                        event.eventId(),
                        event.type(),
                        claim.remaining(),
                        claim.cancelledOrders(),
                        Booked.of(event.change(), claim, book),
                        event.correlationId(),
                        book.state().isBlocked(claim.cutting().stock())
                                ? claim.cutting().stock().lot()
                                : null);
    }

    private static Published revision(
            Fact.Revised revised, Fact.PlanChanged change, long sequence, Instant at, Book book, boolean whole) {
        Function<String, CompleteJob> complete = id -> CompleteJob.open(book, id);
        return new Published.PlanRevised(
                book.material(),
                sequence,
                at,
                revised.revision(),
                1,
                1,
                change.added().stream().map(Job::id).map(complete).toList(),
                change.changed().stream().map(Fact.Repeat::job).map(complete).toList(),
                change.withdrawn(),
                revised.totals().jobs() - change.added().size(),
                revised.totals(),
                revised.bound(),
                revised.solveMillis(),
                revised.shortfall(),
                revised.late(),
                revised.causes().stream()
                        .map(cause -> new Published.Cause(
                                cause.eventId(),
                                cause.type(),
                                cause.subject(),
                                Instant.ofEpochMilli(cause.at()),
                                cause.correlationId()))
                        .toList(),
                revised.causeCount(),
                change.cuttingOrder().isEmpty()
                        ? List.of()
                        : book.jobs().stream().map(Job::id).toList(),
                whole);
    }
}
