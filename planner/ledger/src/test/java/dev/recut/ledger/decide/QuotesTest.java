package dev.recut.ledger.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.proposal.QuotedPlan;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Shape;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Bars that are there cost 10, and those that come next week 1. */
class QuotesTest {
    private final TestLedger shop = new TestLedger();

    @BeforeEach
    void quoteTwoPostsFromTheRack() {
        shop.send("MaterialDefined", "'rules':{'kind':'linear'}");
        shop.send("StockReceived", "'stock':{'id':'rack','size':1000,'quantity':9,'cost':10}");
        shop.send(
                "StockReceived", "'stock':{'id':'later','size':1000,'quantity':9,'cost':1,'availableAt':'2027-01-11'}");
        shop.plan();
        shop.ledger.note(new QuotedPlan(
                List.of(Order.builder("quote", Shape.ofSize(900)).quantity(2).build()),
                List.of(posts("quote", "rack")),
                null));
    }

    private static Job posts(String order, String stock) {
        return Job.linear("new", stock, 2, List.of(new Piece(order, 1, false)));
    }

    private void place(String fields) {
        shop.send("OrderPlaced", "'order':{" + fields + "}");
        shop.pass(WindowTiming.DEFAULT.quiet().toMillis());
    }

    @Test
    void theQuotesPlanIsTheWarmStartUnderTheOrdersOwnIdAndItsDayHoldsUntilTheNextEvent() {
        place("'id':'post','label':'corner','size':900,'quantity':2");
        assertThat(shop.request.warmStart())
                .containsExactly(posts("post", "rack").withId("J1"));

        shop.tell(TestLedger.proposal(shop.request, List.of(posts("post", "later")), true));
        assertThat(shop.book().jobs()).extracting(Job::stock).containsExactly("rack");

        shop.send("StockCounted", "'stockId':'rack','quantity':8");
        shop.pass(WindowTiming.DEFAULT.quiet().toMillis());
        shop.tell(TestLedger.proposal(shop.request, List.of(posts("post", "later")), true));
        assertThat(shop.book().jobs()).extracting(Job::stock).containsExactly("later");
        assertThat(shop.replayed().snapshot()).isEqualTo(shop.snapshot());
    }

    @Test
    void anotherOrderIsPlannedAsEver() {
        place("'id':'post','size':900,'quantity':3");
        assertThat(shop.request.warmStart()).isEmpty();
    }

    @Test
    void aQuoteThatWouldDropALaterOrdersJobsIsNotUsed() {
        shop.send("OrderPlaced", "'order':{'id':'rail','size':400}");
        shop.plan();
        List<Job> inForce = shop.book().jobs();
        place("'id':'post','size':900,'quantity':2");
        assertThat(shop.request.warmStart()).isNotEmpty().isEqualTo(inForce);
    }
}
