package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestLedger.event;
import static dev.recut.ledger.decide.TestLedger.only;
import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Decimals;
import dev.recut.model.Rules;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a ledger makes of that which a sender leaves unsaid, or says too late. */
class DefaultsTest {
    private final TestLedger shop = new TestLedger();

    private void defineBars() {
        shop.send("MaterialDefined", "'rules':{'kind':'linear','minOffcut':{'size':100}}");
    }

    private List<Fact> place(String at) {
        return shop.send("OrderPlaced", at + "'order':{'id':'a','size':500}");
    }

    @Test
    void aNewMaterialIsDueFirstInThePlannersZoneAndKeepsBoth() {
        var book = new Book("m", Storage.inMemory());
        List<Fact> facts = new ArrayList<>();
        var ledger = new Ledger(book, WindowTiming.DEFAULT, ZoneId.of("Asia/Tokyo"), (fact, at) -> facts.add(fact));

        ledger.handle(event("1", "MaterialDefined", "'rules':{'kind':'linear'}"), "test", 1);
        assertThat(StoredJson.node(only(facts, Fact.Accepted.class))
                        .at("/event/rules")
                        .toString())
                .contains("\"timeZone\":\"Asia/Tokyo\"", "\"dueFirst\":true");

        ledger.handle(
                event("2", "MaterialDefined", "'rules':{'kind':'linear','timeZone':'UTC','dueFirst':false}"),
                "test",
                2);
        ledger.handle(event("3", "MaterialDefined", "'rules':{'kind':'linear','kerf':3}"), "test", 3);
        assertThat(book.rules().orElseThrow())
                .extracting(Rules::timeZone, Rules::dueFirst, Rules::kerf)
                .containsExactly(ZoneId.of("UTC"), false, BigDecimal.valueOf(3));
    }

    @Test
    void anEarlierAmendmentDoesNotReviveACancelledOrder() {
        defineBars();
        place("'at':'2027-01-04T07:00:00Z',");
        shop.send("OrderCancelled", "'at':'2027-01-04T07:30:00Z','orderId':'a'");
        shop.restart();

        assertThat(only(place("'at':'2027-01-04T07:10:00Z',"), Fact.Rejected.class)
                        .reason())
                .contains("stale");
        assertThat(shop.book().order("a")).isEmpty();
        place("'at':'2027-01-04T07:30:00Z',");
        assertThat(shop.book().order("a")).isPresent();
    }

    @Test
    void anEarlierCountIsStale() {
        defineBars();
        shop.send("StockReceived", "'at':'2027-01-04T07:30:00Z','stock':{'id':'bar','size':1000,'quantity':5}");
        only(
                shop.send("StockCounted", "'at':'2027-01-04T07:00:00Z','stockId':'bar','quantity':1"),
                Fact.Rejected.class);
    }

    @Test
    void anOrderThatWasCancelledBeforeItCameIsRejectedOnce() {
        defineBars();
        shop.send("OrderCancelled", "'orderId':'a'");
        assertThat(only(place(""), Fact.Rejected.class).reason()).contains("cancelled before it came");
        place("");
        assertThat(shop.book().problem().orders()).hasSize(1);
    }

    @Test
    void anOrderThatIsLaterThanTheCancellationIsPlanned() {
        defineBars();
        shop.send("OrderCancelled", "'at':'2027-01-04T07:00:00Z','orderId':'a'");
        place("'at':'2027-01-04T07:30:00Z',");
        assertThat(shop.book().problem().orders()).hasSize(1);
    }

    @Test
    void theCutterHearsThatACancelledOrderIsPlacedAgain() {
        defineBars();
        shop.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':5}");
        place("");
        shop.plan();
        shop.send("c", "JobClaimed", "'jobId':'J1','cutter':'saw'");
        shop.send("OrderCancelled", "'orderId':'a'");

        var book = new Book("m", Storage.NONE);
        List<Claim> told = new ArrayList<>();
        place("");
        for (TestLedger.Logged logged : shop.journal) {
            book.apply(logged.fact(), logged.at());
            told.addAll(book.touchedClaims());
        }
        assertThat(told).extracting(Claim::cancelledOrders).containsExactly(List.of(), List.of("a"), List.of());
    }

    @Test
    void stockWithoutACostAndItsOffcutsFollowTheMeanPrice() {
        defineBars();
        shop.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':5}");
        place("");
        shop.plan();
        shop.send("c", "JobClaimed", "'jobId':'J1','cutter':'saw'");
        shop.send("JobCompleted", "'claimId':'c'");
        shop.send("OrderPlaced", "'order':{'id':'b','size':1000}");
        shop.plan();
        assertThat(costs()).containsExactly("bar 1000", "J1.1 250");

        shop.send("StockReceived", "'stock':{'id':'long','size':2000,'quantity':1,'cost':40}");

        assertThat(costs()).containsExactly("bar 20", "J1.1 5", "long 40");
        assertThat(shop.book().totals().cost()).isEqualTo(20);
        shop.restart();
        assertThat(shop.book().totals().cost()).isEqualTo(20);
    }

    private List<String> costs() {
        return shop.book().problem().stock().stream()
                .map(line -> line.id() + " " + Decimals.text(line.cost()))
                .toList();
    }

    @Test
    void anOffcutIsMeasuredSideBySide() {
        shop.send("MaterialDefined", "'rules':{'kind':'panel','minOffcut':{'length':100,'width':100}}");
        shop.send("StockReceived", "'stock':{'id':'board','length':2800,'width':1604,'quantity':1}");
        shop.send("OrderPlaced", "'order':{'id':'a','length':2428,'width':1604}");
        shop.plan();
        shop.send("c", "JobClaimed", "'jobId':'J1','cutter':'saw'");
        String report = "'claimId':'c','offcuts':[{'id':'J1.1','measured':{'length':%d,'width':%d}}]";

        assertThat(only(shop.send("JobCompleted", report.formatted(2700, 160)), Fact.Rejected.class)
                        .reason())
                .contains("over a tenth larger");
        only(shop.send("JobCompleted", report.formatted(1600, 370)), Fact.Accepted.class);
    }
}
