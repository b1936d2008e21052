package dev.recut.ops.readmodel;

import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Rules;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A material with machines, at one moment.
 *
 * @param jobs the open ones, in cutting order
 * @param time its work, as the allotter is told of it
 * @param daysLate of each late order
 */
public record ScheduledMaterial(
        Rules rules,
        boolean settled,
        List<DetailedJob> jobs,
        List<Claim> claims,
        TimeRequest time,
        Map<String, Long> daysLate) {

    /** Empty if it has no machines. */
    public static Optional<ScheduledMaterial> of(Book book) {
        return book.rules()
                .filter(rules -> !rules.machines().isEmpty())
                .map(rules -> new ScheduledMaterial(
                        rules,
                        book.settled(),
                        book.jobs().stream()
                                .map(job -> book.job(job.id()).orElseThrow())
                                .toList(),
                        book.claims(),
                        book.timeRequest(),
                        Map.copyOf(book.state().daysLate())));
    }

    public String id() {
        return time.material();
    }
}
