package dev.recut.ops.readmodel;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the console's forms need of a material's past, which its book does not keep. Not thread-safe. */
final class RecentPast {
    private static final int REPORTS_KEPT = 200;
    private static final int OUTCOMES_KEPT = 2000;

    private final Map<String, ReportedCut> reports = new LinkedHashMap<>();
    private final Map<String, EventOutcome> formOutcomes = new LinkedHashMap<>();
    private final Map<String, BigDecimal> cutOfClosedOrders = new HashMap<>();

    /** To be called just before the book applies the fact. */
    void note(Fact fact, Instant at, Book book) {
        EventOutcome outcome = EventOutcome.of(fact);
        if (outcome != null && outcome.eventId().startsWith(ReadModel.FORM_EVENT)) {
            keep(formOutcomes, outcome.eventId(), outcome, OUTCOMES_KEPT);
        }
        if (fact instanceof Fact.OrderClosed closed) {
            book.order(closed.order())
                    .filter(line -> line.cut().signum() > 0)
                    .ifPresent(line -> cutOfClosedOrders.put(closed.order(), line.cut()));
        } else if (fact instanceof Fact.OrderRecalled recalled) {
            cutOfClosedOrders.remove(recalled.line().order().id());
        } else if (fact instanceof Fact.Accepted accepted) {
            Event event = accepted.event();
            if (event.change() instanceof Change.JobCompleted completion) {
                Claim claim = book.claim(completion.claimId()).orElseThrow();
                long spoiled = completion.spoiled().stream()
                        .mapToLong(Change.Spoiled::count)
                        .sum();
                var report = new ReportedCut(
                        event.eventId(),
                        at,
                        claim.cutter(),
                        claim.cutting().job().id(),
                        claim.repeatsOf(completion),
                        spoiled,
                        false);
                keep(reports, report.id(), report, REPORTS_KEPT);
            } else if (event.change() instanceof Change.ReportReversed reversal) {
                reports.computeIfPresent(
                        reversal.reportId(),
                        (id, old) -> new ReportedCut(
                                id, old.at(), old.cutter(), old.job(), old.repeats(), old.spoiled(), true));
            }
        }
    }

    private static <T> void keep(Map<String, T> latest, String key, T value, int most) {
        latest.putIfAbsent(key, value);
        if (latest.size() > most) {
            latest.remove(latest.keySet().iterator().next());
        }
    }

    List<ReportedCut> reports() {
        return List.copyOf(reports.values());
    }

    List<EventOutcome> formOutcomes(String idStart) {
        return formOutcomes.values().stream()
                .filter(outcome -> outcome.eventId().startsWith(idStart))
                .toList();
    }

    BigDecimal cutOfClosedOrder(String id) {
        return cutOfClosedOrders.getOrDefault(id, BigDecimal.ZERO);
    }
}
