package dev.recut.ops.audit;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Order;
import dev.recut.ops.readmodel.CutPieces;
import dev.recut.ops.readmodel.LotTrace;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What was cut from a lot, as the journal itself has it. */
public final class LotHistory {
    private record Id(String material, String id) {}

    private final String lot;
    /** Of the reports that stand. */
    private final Map<Id, List<CutPieces>> reports = new HashMap<>();
    /** Each order with such pieces that has been amended since, as it was last. */
    private final Map<Id, Order> amended = new HashMap<>();

    private final Set<Id> orders = new HashSet<>();

    public LotHistory(String lot) {
        this.lot = lot;
    }

    public String lot() {
        return lot;
    }

    public JournalReplay.Observer of(Book book) {
        return new JournalReplay.Observer() {
            @Override
            public void before(Fact fact, JournalEntry entry) {
                if (fact instanceof Fact.Accepted accepted) {
                    note(accepted.event(), book, entry.getAt());
                }
            }

            @Override
            public void after(Fact fact, JournalEntry entry) {}
        };
    }

    private void note(Event event, Book book, Instant at) {
        var subject = new Id(book.material(), event.change().subject());
        if (event.change() instanceof Change.JobCompleted report
                && lot.equals(book.state().claimAsCut(report).cutting().stock().lot())) {
            List<CutPieces> pieces = CutPieces.of(report, book, at);
            reports.put(new Id(book.material(), event.eventId()), pieces);
            pieces.forEach(cut -> orders.add(new Id(cut.material(), cut.order())));
        } else if (event.change() instanceof Change.ReportReversed) {
            reports.remove(subject);
        } else if (event.change() instanceof Change.OrderSet set && orders.contains(subject)) {
            amended.put(subject, set.order());
        }
    }

    /** With what is left in these materials, at the end of the journal. */
    public LotTrace trace(List<Audit.Verified> materials) {
        List<Book> books = materials.stream()
                .filter(each -> each.balance().items(lot).isPresent()
                        || each.book().state().blockedLots().containsKey(lot))
                .map(Audit.Verified::book)
                .toList();
        Set<String> names = books.stream().map(Book::material).collect(Collectors.toSet());
        return LotTrace.of(
                lot,
                reports.values().stream()
                        .flatMap(List::stream)
                        .filter(cut -> names.contains(cut.material()))
                        .map(cut -> {
                            Order latest = amended.get(new Id(cut.material(), cut.order()));
                            return latest == null ? cut : cut.forProject(latest.project());
                        })
                        .toList(),
                books.stream().map(book -> LotTrace.in(book, lot)).toList());
    }
}
