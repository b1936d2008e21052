package dev.recut.ops.bench.stream;

import dev.recut.ledger.Book;
import dev.recut.ledger.Digests;
import dev.recut.ledger.Event;
import dev.recut.ledger.Fact;
import dev.recut.ledger.Ledger;
import dev.recut.ledger.Pace;
import dev.recut.ledger.Run;
import dev.recut.ledger.SolveRequest;
import dev.recut.ledger.SolveResult;
import dev.recut.ledger.Storage;
import dev.recut.model.Job;
import dev.recut.model.Piece;
import dev.recut.model.Plan;
import dev.recut.model.check.Verifier;
import dev.recut.schemas.Codec;
import dev.recut.stream.Chain;
import dev.recut.stream.JournalWriter;
import dev.recut.stream.Publications;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A ledger with its journal and published records, but no Kafka and no search: each order gets a job of its own. It
 * is for measuring what lies between the two.
 */
final class OfflineLedger {
    private final Ledger ledger;
    private final JournalWriter journal;
    private final Consumer<byte[]> journalTopic;
    private long now = Instant.parse("2027-01-04T08:00:00Z").toEpochMilli();

    OfflineLedger(String material, Consumer<byte[]> journalTopic, Consumer<byte[]> plansTopic) {
        this.journalTopic = journalTopic;
        Book book = new Book(material, Storage.inMemory());
        JournalWriter writer = new JournalWriter(material, Chain.START);
        journal = writer;
        Pace pace = Pace.DEFAULT;
        ledger = new Ledger(
                book,
                new Pace(pace.quiet(), pace.longest(), Integer.MAX_VALUE, pace.quickSolve(), Duration.ZERO),
                (fact, at) -> Publications.onPlans(fact, writer.add(fact, at), at, book)
                        .forEach(plansTopic));
    }

    Book book() {
        return ledger.book();
    }

    /** No time passes, so no window closes. */
    void handle(Event event) {
        ledger.handle(event, "recut.orders/0@0", now);
        finish();
    }

    /** Closes the window, and plans what is short. */
    void plan() {
        now += Pace.DEFAULT.longest().toMillis();
        ledger.tick(now);
        finish();
        SolveRequest request = book().request();
        List<Job> jobs = new ArrayList<>(request.warmStart());
        Verifier.figures(request.problem(), jobs)
                .missing()
                .forEach((order, missing) -> jobs.add(Job.linear(
                        "new-" + order, "bar", missing.longValueExact(), List.of(new Piece(order, 1, false)))));
        Plan plan = Plan.of(Verifier.figures(request.problem(), jobs).cost(), jobs, List.of());
        List<Fact.Repeat> announced = request.warmStart().stream()
                .map(job -> new Fact.Repeat(job.id(), job.repeat()))
                .toList();
        Run run = new Run("none", List.of(), 0, false, 0, Digests.of(jobs), false);
        ledger.handle(new SolveResult.Proposal(request.terms().request(), plan, announced, run), now);
        finish();
    }

    private void finish() {
        journal.finish().forEach(entry -> journalTopic.accept(Codec.encode(entry)));
    }
}
