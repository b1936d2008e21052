package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestLedger.event;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.ledger.book.Appliers;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.entry.StockLine;
import dev.recut.ledger.event.Digests;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.model.Rules;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Facts as releases 0.1.0 and 0.2.0 wrote them keep their meaning, and a ledger goes on from them in today's version. */
class FactVersionTest {
    private final JsonStorage storage = new JsonStorage();
    private final Book book = new Book("m", storage);

    private void replay(String type, String fields) {
        String json = "{'fact':'Accepted','receipt':{'origin':'','digest':''},'event':{'eventId':'" + fields.hashCode()
                + "','material':'m','type':'" + type + "'," + fields + "}}";
        book.apply(StoredJson.read(json.replace('\'', '"').getBytes(UTF_8), Fact.class), TestLedger.START);
    }

    @Test
    void oldFactsMeanWhatTheyDidUntilTheLedgerSetsANewVersion() {
        replay("MaterialDefined", "'rules':{'kind':'linear'}");
        replay("StockReceived", "'stock':{'id':'priced','size':1000,'quantity':1,'cost':10}");
        replay("StockReceived", "'stock':{'id':'due','size':500,'quantity':1,'availableAt':'2027-01-02'}");
        replay("StockReceived", "'stock':{'id':'old','size':500,'quantity':1,'availableAt':'2026-01-02'}");
        assertThat(book.problem().stock().get(1).cost()).isEqualByComparingTo("500");
        assertThat(book.stockLines()).noneMatch(StockLine::isOnOrder);

        List<Fact> facts = new ArrayList<>();
        new Ledger(book, WindowTiming.DEFAULT, ZoneId.of("Asia/Tokyo"), (fact, at) -> facts.add(fact))
                .tick(TestLedger.START);

        assertThat(facts).containsExactly(new Fact.VersionSet(2));
        assertThat(book.problem().stock().get(1).cost()).isEqualByComparingTo("5");
        assertThat(book.snapshot().stock()).extracting(StockLine::isOnOrder).containsExactly(false, true, false);
        assertThat(book.rules().orElseThrow())
                .extracting(Rules::dueFirst, Rules::timeZone)
                .containsExactly(false, ZoneId.of("UTC"));
        assertThat(Book.restore("m", storage, storage.openValues()).snapshot()).isEqualTo(book.snapshot());
    }

    @Test
    void factsOfALaterVersionAreNotGuessedAt() {
        assertThatThrownBy(() -> book.apply(new Fact.VersionSet(Appliers.CURRENT + 1), 1))
                .hasMessageContaining("a later Recut");
    }

    @Test
    void rulesKeepTheDigestsThatWereStoredForThem() {
        String stored = "{'eventId':'1','material':'m','type':'MaterialDefined','rules':{'kind':'linear','unit':'mm'}}";
        String digest = Digests.of(stored.replace('\'', '"').getBytes(UTF_8));
        assertThat(Stream.of("", ",'dueFirst':false", ",'timeZone':'UTC'"))
                .extracting(rule ->
                        EventJson.digest(event("1", "MaterialDefined", "'rules':{'kind':'linear'" + rule + "}")))
                .containsOnly(digest);
    }
}
