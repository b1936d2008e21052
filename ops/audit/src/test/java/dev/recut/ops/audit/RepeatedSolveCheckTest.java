package dev.recut.ops.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Neighbourhood;
import dev.recut.ledger.proposal.QuotedPlan;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.journal.HashChain;
import dev.recut.stream.journal.JournalReplay;
import dev.recut.stream.journal.JournalWriter;
import dev.recut.stream.worker.RequestSolver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RepeatedSolveCheckTest {
    private static final Job POST = Job.linear("J99", "bar", 1, List.of(new Piece("post", 1, false)));

    private final JournalWriter journal = new JournalWriter("m", HashChain.START);
    private final List<JournalEntry> entries = new ArrayList<>();
    private final Ledger ledger = new Ledger(new Book("m", Storage.inMemory()), WindowTiming.DEFAULT, journal::add);
    private final RepeatedSolveCheck check = new RepeatedSolveCheck();
    private long now = 1_000_000;

    @BeforeEach
    void planABook() {
        send(new Change.MaterialDefined(Rules.builder(Kind.LINEAR).id("m").build()));
        send(new Change.StockReceived(
                Stock.builder("bar", Shape.ofSize(1000)).quantity(900L).build(), false));
        IntStream.range(0, 200).forEach(index -> send(new Change.OrderPlaced(order("o" + index, 700 + index))));
        plan();
    }

    @Test
    void aNeighbourhoodsSolveIsRepeatedAndAQuotesPlanNeedsNone() {
        ledger.note(
                new QuotedPlan(List.of(order("post", 950)), List.of(POST), new Neighbourhood(List.of(), List.of())));
        send(new Change.OrderPlaced(order("post", 950)));

        assertThat(plan().warmStart())
                .hasSizeLessThan(50)
                .anyMatch(job -> job.cuts().equals(POST.cuts()));
        audit();
        assertThat(check.repeated()).isEqualTo(2);
    }

    @Test
    void anyOtherJobThatNoSolverProposedIsFound() {
        send(new Change.OrderPlaced(order("post", 950)));
        journal.add(new Fact.PlanChanged(List.of(POST), List.of(), List.of(), List.of()), now);
        entries.addAll(journal.finish());

        assertThatThrownBy(this::audit).hasMessageContaining("did not propose");
    }

    private static Order order(String id, int size) {
        return Order.builder(id, Shape.ofSize(size)).build();
    }

    private void send(Change change) {
        ledger.handle(Event.of("e" + entries.size(), "m", change), "test", now);
        entries.addAll(journal.finish());
    }

    private SolveRequest plan() {
        now += 500;
        ledger.tick(now);
        entries.addAll(journal.finish());
        SolveRequest request = SolveRequest.of(ledger.book());
        ledger.handle(RequestSolver.solve(request, Duration.ofMillis(50), () -> false), now);
        entries.addAll(journal.finish());
        return request;
    }

    private void audit() {
        var replay = new JournalReplay("m");
        JournalReplay.Observer observer = check.of(replay.book());
        entries.forEach(entry -> replay.accept(entry, observer));
    }
}
