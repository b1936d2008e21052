package dev.recut.ops.audit;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.BookState;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Verifier;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.JournalReplay;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Verifies the open jobs of the orders and stock lines that a decision's events were about. A decision that revises the plan has all of
 * it verified anyway, and this finds one that should have.
 */
final class TouchedJobsCheck implements JournalReplay.Observer {
    private final Book book;
    private final Set<String> orders = new HashSet<>();
    private final Set<String> stock = new HashSet<>();
    private boolean everything;

    /** Whether an event has changed what open jobs say, such as a label, since the plan last changed. */
    private boolean unpublished;

    TouchedJobsCheck(Book book) {
        this.book = book;
    }

    @Override
    public void after(Fact fact, JournalEntry entry) {
        if (fact instanceof Fact.Accepted accepted) {
            Change change = accepted.event().change();
            // A delivery leaves a line's goods as they were, and only more of them.
            if (change instanceof Change.OfOrder
                    || (change instanceof Change.OfStock && !(change instanceof Change.StockReceived))) {
                (change instanceof Change.OfOrder ? orders : stock).add(change.subject());
            }
            everything |= change instanceof Change.MaterialDefined
                    || change instanceof Change.ReportReversed
                    || change instanceof Change.LotBlocked;
            Stream.ofNullable(
                            change instanceof Change.JobClaimed claimed
                                    ? claimed.stockId()
                                    : change instanceof Change.JobCompleted report ? report.stockId() : null)
                    .forEach(stock::add);
            unpublished |= !book.state().restated().isEmpty();
        } else if (fact instanceof Fact.PlanChanged) {
            unpublished = false;
        } else if (fact instanceof Fact.StockMoved moved) {
            moved.lines().forEach(line -> stock.add(line.stock().id()));
        }
        if (entry.getLast()) {
            try {
                verify();
            } catch (InvalidPlanException broken) {
                throw new IllegalStateException(
                        "an event broke jobs that stayed in the plan: " + broken.getMessage(), broken);
            }
            orders.clear();
            stock.clear();
            everything = false;
        }
    }

    private void verify() {
        BookState state = book.state();
        if (unpublished) {
            throw new IllegalStateException("an event changed what jobs say, and they were not published again");
        } else if (everything) {
            Verifier.figures(book.problem(), book.jobs());
            return;
        }
        List<Job> jobs = Stream.concat(
                        orders.stream().map(state.jobs()::ofOrder),
                        stock.stream().map(state.jobs()::ofStock))
                .flatMap(Collection::stream)
                .map(entry -> entry.job().on(null, null))
                .distinct()
                .toList();
        if (!jobs.isEmpty()) {
            Verifier.figures(problemOf(jobs, state.rules()), jobs);
        }
    }

    /** Just what these jobs draw on, so that the check costs what the events touched. */
    private Problem problemOf(List<Job> jobs, Rules rules) {
        return Problem.of(
                rules,
                jobs.stream()
                        .map(Job::stock)
                        .distinct()
                        .flatMap(id -> book.stock(id).stream())
                        .filter(line -> !line.isEmpty())
                        .map(line -> line.current(rules.kind()))
                        .toList(),
                jobs.stream()
                        .flatMap(job -> job.orders().stream())
                        .distinct()
                        .flatMap(id -> book.order(id).stream())
                        .map(line -> line.order().withDemand(rules.kind(), line.open(rules)))
                        .toList());
    }
}
