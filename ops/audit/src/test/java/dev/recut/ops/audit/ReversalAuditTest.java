package dev.recut.ops.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.entry.CutReport;
import dev.recut.ledger.event.Digests;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.json.Json;
import dev.recut.schemas.avro.Exported;
import dev.recut.stream.journal.HashChain;
import dev.recut.stream.journal.JournalWriter;
import dev.recut.stream.journal.PublishedRecords;
import dev.recut.stream.worker.RequestSolver;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks on one material, against a journal with a reversal whose offcut was withdrawn before it. */
class ReversalAuditTest {
    private static final Evidence NO_TOPICS = new Evidence() {
        @Override
        public Exported nextOfJournal() {
            return null;
        }

        @Override
        public Exported nextOfPlans() {
            return null;
        }

        @Override
        public void close() {}
    };
    private final List<Fact> facts = new ArrayList<>();
    private final List<List<Fact>> decisions = new ArrayList<>();
    private final Ledger ledger =
            new Ledger(new Book("m", Storage.inMemory()), WindowTiming.DEFAULT, (fact, at) -> facts.add(fact));

    private void send(String id, String type, String fields) {
        String json = String.format("{'eventId':'%s','material':'m','type':'%s',%s}", id, type, fields);
        decide(() -> ledger.handle(EventJson.read(Json.parse(json.replace('\'', '"'))), "", 1));
    }

    private void decide(Runnable decision) {
        decision.run();
        decisions.add(List.copyOf(facts));
        facts.clear();
    }

    private void plan() {
        while (!ledger.book().settled()) {
            decide(() -> ledger.tick(ledger.nextTick()));
            if (ledger.book().state().solves().pending() != null) {
                decide(() -> ledger.handle(
                        RequestSolver.solve(SolveRequest.of(ledger.book()), Duration.ofMillis(50), () -> false), 1));
            }
        }
    }

    @BeforeEach
    void cutAndTakeBack() {
        decide(() -> ledger.publishAs(List.of(PublishedRecords.AVRO), 1));
        send("1", "MaterialDefined", "'rules':{'kind':'linear','retrimOffcuts':false,'minOffcut':{'size':200}}");
        send("2", "StockReceived", "'stock':{'id':'bar','size':1000,'quantity':10}");
        send("3", "OrderPlaced", "'order':{'id':'a','size':600,'quantity':3}");
        plan();
        send("c", "JobClaimed", "'jobId':'J1','cutter':'saw'");
        send("r", "JobCompleted", "'claimId':'c','repeat':2");
        send("w", "StockWithdrawn", "'stockId':'J1.1','quantity':1");
        send("u", "ReportReversed", "'reportId':'r'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        OrderCancelled  | 'orderId':'b'                                       | broke jobs
        OrderAmended    | 'order':{'id':'b','size':900,'quantity':1}          | broke jobs
        OrderAmended    | 'order':{'id':'b','size':1001,'quantity':2}         | broke jobs
        StockCounted    | 'stockId':'bar','quantity':1                        | broke jobs
        MaterialDefined | 'rules':{'kind':'linear','trim':60}                 | broke jobs
        OrderAmended    | 'order':{'id':'b','size':900,'quantity':2,'label':'x'} | not published again
        """)
    void aLedgerThatLeavesThePlanAsItWasIsFoundOut(String type, String fields, String finding) {
        send("4", "OrderPlaced", "'order':{'id':'b','size':900,'quantity':2}");
        plan();
        send("5", type, fields);
        audit();

        List<Fact> last = decisions.remove(decisions.size() - 1);
        decisions.add(last.stream().filter(Fact.Accepted.class::isInstance).toList());
        assertThatThrownBy(this::audit).hasMessageContaining(finding);
    }

    /** Audits the decisions as a journal, with a plans topic that agrees. */
    private MaterialAudit audit() {
        Deque<TopicCheck.Item> plans = new ArrayDeque<>();
        var audit = new MaterialAudit("m", new TopicCheck("plans", plans::poll), NO_TOPICS, book -> List.of());
        var writer = new JournalWriter("m", HashChain.START);
        Book book = new Book("m", Storage.NONE);
        for (List<Fact> decision : decisions) {
            for (Fact fact : decision) {
                book.apply(fact, 1);
                PublishedRecords.onPlans(
                        fact,
                        writer.add(fact, 1),
                        1,
                        book,
                        (publication, record, value) ->
                                plans.add(new TopicCheck.Item("m", Digests.of(value), "", "", false, () -> {})));
            }
            writer.finish().forEach(entry -> audit.replay.accept(entry, audit));
        }
        audit.finish();
        return audit;
    }

    @Test
    void theBalanceHolds() {
        assertThat(audit().balance.toString())
                .contains("received 10000 + corrections 400", "on hand 10000 + good 0", "withdrawn 400");
    }

    @Test
    void theBalanceAccountsForEveryMishap() {
        send("j", "StockReceived", "'stock':{'id':'bar','size':1000,'quantity':1,'availableAt':'2999-01-01'}");
        send("h0", "JobCompleted", "'claimId':'c','halfCut':{'rests':[{'size':700}]}");
        send("u0", "ReportReversed", "'reportId':'h0'");
        send("h", "JobCompleted", "'claimId':'c','halfCut':{'rests':[{'size':900}]}");
        send("m", "JobCompleted", "'claimId':'c','repeat':1,'offcuts':[{'id':'J1.1','measured':{'size':350}}]");
        send("o", "ClaimHandedOver", "'claimId':'c','cutter':'night'");
        send("d", "JobReleased", "'claimId':'c','damaged':1");
        send("s", "PiecesSpoiled", "'orderId':'a'");

        assertThat(audit().balance.toString())
                .contains(
                        "received 11000 + corrections 400",
                        "on hand 9250 + good 0 + spoiled 600 + scrap 150 + withdrawn 400 + damaged 1000");
    }

    @Test
    void theBalanceHoldsForEachLot() {
        send("A", "StockReceived", "'stock':{'id':'bar','size':1000,'quantity':4,'lot':'A'}");
        send("p", "StockReceived", "'stock':{'id':'bar','size':1000,'quantity':3,'availableAt':'2999-01-01'}");
        send("B", "StockArrived", "'stockId':'bar','quantity':2,'lot':'B'");
        send("v", "StockReserved", "'stockId':'bar A','project':'hall','quantity':1");
        send("r1", "JobCompleted", "'claimId':'c','repeat':1,'lot':'B'");
        send("u1", "ReportReversed", "'reportId':'r1'");
        send("r2", "JobCompleted", "'claimId':'c','repeat':2,'lot':'A'");
        send("x", "StockAmended", "'stock':{'id':'bar B','size':1000,'lot':'C'}");
        MaterialBalance balance = audit().balance;
        assertThat(MaterialBalance.text(balance.items("A").orElseThrow()))
                .contains("received 4000 + corrections 0", "on hand 2800 + good 1200");
        assertThat(MaterialBalance.text(balance.items("B").orElseThrow()))
                .contains("received 2000 + corrections -2000", "on hand 0 + good 0");
    }

    @Test
    void anOffcutThatIsBookedUnderAnotherLotFails() {
        rewrite("\"parent\":\"bar\"", "\"parent\":\"bar\",\"lot\":\"A\"");
        assertThatThrownBy(this::audit).hasMessageContaining("the balance of");
    }

    @Test
    void aJobThatNobodyHasPinnedFails() {
        rewrite("\"id\":\"J1\",\"stock\":\"bar\"", "\"id\":\"J1\",\"pinned\":true,\"stock\":\"bar\"");
        assertThatThrownBy(this::audit).hasMessageContaining("nobody had pinned it");
    }

    @Test
    void aSolveThatReplacesAPinnedJobFails() {
        send("4", "OrderPlaced", "'order':{'id':'b','size':500}");
        plan();
        send("pin", "JobPinned", "'jobId':'J2'");
        send("5", "OrderPlaced", "'order':{'id':'c','size':500}");
        plan();
        audit();
        rewrite(
                "\"withdrawn\":[],\"cuttingOrder\":[\"J2\",\"J3\"]",
                "\"withdrawn\":[{\"job\":\"J2\",\"reason\":\"\"}],\"cuttingOrder\":[]");
        assertThatThrownBy(this::audit).hasMessageContaining("J2, which was pinned");
    }

    private void rewrite(String text, String forged) {
        decisions.replaceAll(decision -> decision.stream()
                .map(fact -> new String(StoredJson.bytes(fact), UTF_8).replace(text, forged))
                .map(json -> StoredJson.read(json.getBytes(UTF_8), Fact.class))
                .toList());
    }

    @Test
    void aReversalOfOtherRepeatsThanWereReportedFails() {
        decisions.replaceAll(decision -> decision.stream()
                .map(fact -> fact instanceof Fact.ReportRecalled recalled
                        ? new Fact.ReportRecalled(new CutReport(
                                "r",
                                "c",
                                1,
                                List.of(),
                                recalled.report().offcuts(),
                                false,
                                List.of(),
                                null,
                                List.of(),
                                null,
                                null))
                        : fact)
                .toList());

        assertThatThrownBy(this::audit).hasMessageContaining("not booked so");
    }

    @Test
    void aRevisionThatMiscountsItsCutsFails() {
        rewrite("\"cutCount\":3", "\"cutCount\":2");
        assertThatThrownBy(this::audit).hasMessageContaining("miscounts its cuts");
    }
}
