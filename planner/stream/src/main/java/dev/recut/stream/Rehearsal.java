package dev.recut.stream;

import dev.recut.ledger.Book;
import dev.recut.ledger.Change;
import dev.recut.ledger.Effort;
import dev.recut.ledger.Event;
import dev.recut.ledger.EventJson;
import dev.recut.ledger.Fact;
import dev.recut.ledger.Ledger;
import dev.recut.ledger.Pace;
import dev.recut.ledger.SolveRequest;
import dev.recut.ledger.SolveResult;
import dev.recut.ledger.Storage;
import dev.recut.ledger.Stored;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.JournalEntry;
import java.time.Duration;
import java.util.List;

/**
 * Takes one order through codec, ledger and solver in memory. Run while Kafka starts, it loads the classes that the
 * first real event would else wait for, inside a transaction.
 */
public final class Rehearsal {
    private Rehearsal() {}

    public static void run() {
        Book book = new Book("rehearsal", Storage.inMemory());
        JournalWriter journal = new JournalWriter(book.material(), Chain.START);
        Ledger ledger = new Ledger(
                book, Pace.DEFAULT, (fact, at) -> Publications.onPlans(fact, journal.add(fact, at), at, book));
        List<Change> changes = List.of(
                new Change.MaterialDefined(Rules.builder(Kind.LINEAR).build()),
                new Change.StockReceived(Stock.builder("bar", Shape.ofSize(100)).build(), true),
                new Change.OrderPlaced(
                        Order.builder("a", Shape.ofSize(37)).quantity(5).build()),
                new Change.OrderPlaced(
                        Order.builder("b", Shape.ofSize(22)).quantity(7).build()));
        for (Change change : changes) {
            byte[] sent = Codec.fromJson(EventJson.write(Event.of("e" + book.events(), book.material(), change)));
            ledger.handle(EventJson.read(Inputs.json(sent)), "", 1);
        }
        ledger.tick(ledger.nextTick());
        SolveRequest request = Stored.read(Stored.bytes(book.request()), SolveRequest.class);
        SolveRequest inJava = new SolveRequest(
                new Fact.SolveRequested(request.terms().request(), Effort.HEURISTIC, 1, 50),
                request.problem(),
                List.of(),
                0);
        ledger.handle(
                Stored.read(Stored.bytes(Solves.solve(inJava, Duration.ofMillis(1), () -> false)), SolveResult.class),
                1);
        Replay replay = new Replay(book.material());
        journal.finish()
                .forEach(entry -> replay.accept((JournalEntry) Codec.decode(Codec.encode(entry)), (fact, from) -> {}));
    }
}
