package dev.recut.ops.readmodel;

import dev.recut.ledger.allotment.TimeRequest;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.entry.Ahead;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Rules;
import java.util.List;
import java.util.Optional;

/**
 * A material that has machines, or work taken on one, at one moment.
 *
 * @param jobs the open ones that have a machine, in cutting order
 * @param ahead those that go before the others of their day
 * @param time its work, as the allotter is told of it
 */
public record ScheduledMaterial(
        Rules rules, boolean settled, List<DetailedJob> jobs, List<Ahead> ahead, List<Claim> claims, TimeRequest time) {

    /** Empty if it has neither. */
    public static Optional<ScheduledMaterial> of(Book book, boolean settled) {
        return book.rules()
                .filter(rules -> book.state().time().usesMachines())
                .map(rules -> new ScheduledMaterial(
                        rules,
                        settled,
                        book.jobs().stream()
                                .filter(job -> job.machine() != null)
                                .map(job -> book.job(job.id()).orElseThrow())
                                .toList(),
                        book.state().cuttingOrder().ahead(),
                        book.claims(),
                        book.timeRequest()));
    }

    public String id() {
        return time.material();
    }
}
