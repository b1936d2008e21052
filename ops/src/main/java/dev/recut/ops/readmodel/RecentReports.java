package dev.recut.ops.readmodel;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A material's latest reports of cutting, which the console offers to take back. Not thread-safe. */
final class RecentReports {
    private static final int KEPT = 200;

    private final Map<String, ReportedCut> reports = new LinkedHashMap<>();

    /** To be called just before the book applies the event. */
    void note(Event event, Instant at, Book book) {
        if (event.change() instanceof Change.JobCompleted completion) {
            Claim claim = book.claim(completion.claimId()).orElseThrow();
            long spoiled = completion.spoiled().stream()
                    .mapToLong(Change.Spoiled::count)
                    .sum();
            reports.put(
                    event.eventId(),
                    new ReportedCut(
                            event.eventId(),
                            at,
                            claim.cutter(),
                            claim.cutting().job().id(),
                            claim.repeatsOf(completion),
                            spoiled,
                            false));
            if (reports.size() > KEPT) {
                reports.remove(reports.keySet().iterator().next());
            }
        } else if (event.change() instanceof Change.ReportReversed reversal) {
            reports.computeIfPresent(
                    reversal.reportId(),
                    (id, old) ->
                            new ReportedCut(id, old.at(), old.cutter(), old.job(), old.repeats(), old.spoiled(), true));
        }
    }

    List<ReportedCut> oldestFirst() {
        return List.copyOf(reports.values());
    }
}
