package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestLedger.event;
import static dev.recut.ledger.decide.TestLedger.only;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.ledger.book.Expectations;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.BatchRecord;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.Expectation;
import dev.recut.ledger.event.Origin;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BatchTest {
    private final TestLedger shop = new TestLedger();

    @BeforeEach
    void open() {
        shop.send("MaterialDefined", "'rules':{'kind':'linear'}");
        shop.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':10}");
        shop.send("OrderPlaced", "'order':{'id':'a','size':500,'quantity':4}");
        shop.send("OrderPlaced", "'order':{'id':'b','size':400,'quantity':4}");
        shop.plan();
    }

    private static Event count(String id, int quantity) {
        return event(id, "StockCounted", "'stockId':'bar','quantity':" + quantity);
    }

    private static Batch atomic(Event... events) {
        return Batch.of(List.of(events), null, List.of());
    }

    private long free() {
        return shop.book().stock("bar").orElseThrow().free().longValue();
    }

    @Test
    void oneEventThatCannotTakeEffectUndoesThoseBeforeIt() {
        Snapshot before = shop.snapshot();
        Event claim = event("c", "JobClaimed", "'jobId':'J1','cutter':'saw'");
        Event wrong = event("w", "StockWithdrawn", "'stockId':'bar','quantity':500");

        List<Fact> facts = shop.send(atomic(claim, count("n", 100), wrong));

        assertThat(facts).hasExactlyElementsOfTypes(Fact.ClaimRefused.class, Fact.Rejected.class, Fact.Rejected.class);
        assertThat(((Fact.Rejected) facts.get(1)).reason()).contains("goes with event \"w\"", "Only 100");
        assertThat(shop.snapshot().problem()).isEqualTo(before.problem());
        assertThat(shop.snapshot().plan()).isEqualTo(before.plan());
        assertThat(shop.replayed().snapshot()).isEqualTo(shop.snapshot());
        assertThat(shop.send(atomic(claim, count("n", 100), wrong))).isEmpty();
    }

    @Test
    void aCorrectedEventDoesNotTakeEffectWithoutTheOthers() {
        shop.send(atomic(count("n", 100), event("w", "StockWithdrawn", "'stockId':'bar','quantity':500")));

        List<Fact> facts =
                shop.send(atomic(count("n", 100), event("w2", "StockWithdrawn", "'stockId':'bar','quantity':5")));

        assertThat(only(facts, Fact.Rejected.class).eventId()).isEqualTo("w2");
        assertThat(free()).isEqualTo(10);
    }

    @Test
    void aBatchThatComesAgainCountsOnce() {
        Event delivery = event("d", "StockReceived", "'stock':{'id':'bar','size':1000,'quantity':5}");
        shop.send(atomic(delivery, delivery));
        assertThat(shop.send(atomic(delivery, delivery))).isEmpty();
        assertThat(free()).isEqualTo(15);
    }

    @Test
    void theLedgerRefusesAFormThatWasDrawnBeforeAClaim() {
        List<Expectation> seen =
                List.of(Expectations.stock("bar", shop.snapshot().stock().get(0)));
        shop.restart();
        assertThat(Expectations.unmet(seen, shop.book().state())).isEmpty();
        shop.send("JobClaimed", "'jobId':'J1','cutter':'saw','repeat':1");

        List<Fact> facts = shop.send(Batch.of(List.of(count("n", 12)), Origin.FORM, seen));

        assertThat(only(facts, Fact.Rejected.class).reason())
                .startsWith(Batch.MOVED)
                .contains("stock \"bar\"");
        assertThat(free()).isEqualTo(9);
    }

    @Test
    void aListIsOneRevisionAndItsEventsNameTheirOrigin() {
        var origin = new Origin(
                Origin.Action.LIST, "monday", "erp", "", "", List.of(new Origin.File("orders", "o.csv", "7")), "");
        List<Batch.Item> items = List.of(
                new Batch.Item(event("1", "OrderCancelled", "'orderId':'a'"), ""),
                new Batch.Item(event("2", "OrderAmended", "'order':{'id':'b','size':400,'quantity':2}"), "row"));

        List<Fact> facts = shop.send(new Batch("m", "all", origin, List.of(), items));

        assertThat(only(facts, Fact.BatchTaken.class).origin()).isEqualTo(origin);
        assertThat(only(facts, Fact.Revised.class).causes())
                .extracting(Fact.Cause::eventId)
                .containsExactly("1", "2");
        assertThat(facts)
                .filteredOn(Fact.Accepted.class::isInstance)
                .extracting(fact -> ((Fact.Accepted) fact).origin())
                .containsExactly(origin.ofRow(""), origin.ofRow("row"));
        assertThat(shop.book().jobs()).extracting(Job::repeat).containsExactly(1L);
    }

    @Test
    void aListThatFailsIsOneRejection() {
        List<Batch.Item> items = List.of(
                new Batch.Item(count("1", 3), ""),
                new Batch.Item(event("2", "StockCounted", "'stockId':'x','quantity':1"), ""));

        List<Fact> facts = shop.send(new Batch("m", "all", Origin.of(Origin.Action.LIST, "monday"), List.of(), items));

        assertThat(facts)
                .singleElement()
                .isInstanceOfSatisfying(
                        Fact.Rejected.class,
                        rejected -> assertThat(rejected.reason()).startsWith("StockCounted x: There is no stock"));
        assertThat(free()).isEqualTo(10);
    }

    @Test
    void nothingOfABatchWaitsForItsMaterial() {
        assertThat(new TestLedger().send(atomic(count("n", 1))))
                .hasExactlyElementsOfTypes(Fact.VersionSet.class, Fact.Rejected.class);
    }

    @Test
    void aRecordThatIsCutShortIsNoBatch() {
        byte[] whole = BatchRecord.write(atomic(count("1", 1), count("2", 2)));
        assertThatThrownBy(() -> BatchRecord.read(Arrays.copyOf(whole, whole.length - 6)))
                .hasMessageContaining("no whole batch");
    }
}
