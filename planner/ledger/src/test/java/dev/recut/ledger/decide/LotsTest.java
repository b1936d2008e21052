package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestLedger.only;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Stock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LotsTest {
    private final TestLedger bench = new TestLedger();

    /** J1 is 2 × two of a, from lot A. */
    @BeforeEach
    void plan() {
        bench.send("MaterialDefined", "'rules':{'kind':'linear','minOffcut':{'size':300}}");
        bench.send(
                "StockReceived",
                "'stock':{'id':'bar','size':1000,'quantity':3,'lot':'A','grade':'S355','location':'R1'}");
        bench.send("OrderPlaced", "'order':{'id':'a','size':300,'quantity':4,'project':'hall'}");
        bench.plan();
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':2,'lot':'B'}");
    }

    private List<String> rack() {
        return bench.snapshot().stock().stream()
                .map(line -> line.stock().id() + ": " + line.free() + " "
                        + line.stock().lot())
                .toList();
    }

    private Stock line(String id) {
        return bench.book().stock(id).orElseThrow().stock();
    }

    @Test
    void deliveriesOfOneNameAreJoinedOnlyWithinALot() {
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':1,'lot':'B'}");
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':1}");
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':1,'lot':'B','location':'R2'}");
        assertThat(rack()).containsExactly("bar: 3 A", "bar B: 3 B", "bar (2): 1 null", "bar B (2): 1 B");
    }

    @Test
    void anEmptiedLineDoesNotLendItsLotToTheNextDelivery() {
        bench.send("c", "JobClaimed", "'jobId':'J1','cutter':'Kim'");
        bench.send("StockWithdrawn", "'stockId':'bar'");
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':5,'lot':'C'}");
        bench.send("JobReleased", "'claimId':'c'");
        assertThat(rack()).containsExactly("bar: 5 C", "bar B: 2 B", "J1.0: 2 A");
        assertThat(line("bar").grade()).isNull();
    }

    @Test
    void aPurchaseGetsItsLotWhenItArrives() {
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':5,'availableAt':'2027-01-08'}");
        bench.send("StockArrived", "'stockId':'bar','quantity':3,'lot':'C','location':'R3'");
        bench.send("StockArrived", "'stockId':'bar','quantity':2");
        assertThat(rack()).containsExactly("bar: 3 A", "bar B: 2 B", "bar C: 3 C", "bar (2): 2 null");
    }

    @Test
    void aCorrectionKeepsTheLotUnlessItIsWhole() {
        bench.send("StockAmended", "'stock':{'id':'bar','size':1000,'cost':9,'location':'R9'}");
        assertThat(line("bar"))
                .extracting(Stock::lot, Stock::grade, Stock::location)
                .containsExactly("A", "S355", "R9");
        bench.send("StockAmended", "'stock':{'id':'bar','size':1000},'whole':true");
        assertThat(line("bar").lot()).isNull();
    }

    @Test
    void offcutsInheritLotAndGradeAndLieWhereTheReportSays() {
        bench.send("StockReserved", "'stockId':'bar','project':'hall'");
        bench.send("c", "JobClaimed", "'jobId':'J1','cutter':'Kim'");
        bench.send("JobCompleted", "'claimId':'c','location':'shorts'");
        assertThat(line("J1.1"))
                .extracting(Stock::lot, Stock::grade, Stock::location, Stock::reservedFor)
                .containsExactly("A", "S355", "shorts", null);
    }

    @Test
    void aClaimMayTakeAnotherLot() {
        bench.send("c", "JobClaimed", "'jobId':'J1','cutter':'Kim','repeat':1,'lot':'B'");
        bench.send("d", "JobClaimed", "'jobId':'J1','cutter':'Kim','lot':'A'");
        bench.send("JobCompleted", "'claimId':'c'");
        bench.send("JobCompleted", "'claimId':'d'");
        assertThat(rack()).containsExactly("bar: 2 A", "bar B: 1 B", "J1.1: 1 B", "J1.1.2: 1 A");
    }

    @Test
    void aReportOfAnotherLotPutsTheClaimedOneBackUntilItIsReversed() {
        bench.send("c", "JobClaimed", "'jobId':'J1','cutter':'Kim'");
        bench.send("r", "JobCompleted", "'claimId':'c','lot':'B'");
        assertThat(rack()).containsExactly("bar: 3 A", "J1.1: 2 B");
        bench.send("ReportReversed", "'reportId':'r'");
        assertThat(rack()).containsExactly("bar: 1 A", "bar B: 2 B");
    }

    @Test
    void aLotThatWillNotDoIsRefused() {
        bench.send("StockReceived", "'stock':{'id':'short','size':900,'quantity':2,'lot':'C'}");
        bench.send("StockReceived", "'stock':{'id':'one','size':1000,'quantity':1,'lot':'D'}");
        bench.send("OrderAmended", "'order':{'id':'a','size':300,'quantity':4,'grades':['S355']}");
        Map.of(
                        "B",
                        "needs the grade \"S355\"",
                        "C",
                        "other dimensions",
                        "D",
                        "only 1 left",
                        "E",
                        "no stock of lot \"E\"")
                .forEach((lot, reason) -> assertThat(only(
                                        bench.send("JobClaimed", "'jobId':'J1','cutter':'Kim','lot':'" + lot + "'"),
                                        Fact.ClaimRefused.class)
                                .reason())
                        .contains(reason));
    }

    @Test
    void aPinnedJobWhoseLotACutterTakesGetsTheOneThatWasLeft() {
        bench.send("OrderPlaced", "'order':{'id':'b','size':900,'quantity':2}");
        bench.send("JobPinned", "'job':{'stock':'bar B','repeat':2,'pieces':[{'order':'b'}]}");
        bench.send("JobClaimed", "'jobId':'J1','cutter':'Kim','lot':'B'");
        assertThat(bench.book().jobs())
                .extracting(Job::stock, Job::repeat, Job::pinned)
                .containsExactly(tuple("bar", 2L, true));
    }

    @Test
    void reservedStockLeavesOtherProjectsJobs() {
        bench.send("StockReserved", "'stockId':'bar','project':'bridge','quantity':2");
        assertThat(rack()).containsExactly("bar: 1 A", "bar B: 2 B", "bar for bridge: 2 A");
        assertThat(bench.book().jobs()).extracting(Job::repeat).containsExactly(1L);
        bench.send("StockReserved", "'stockId':'bar for bridge'");
        assertThat(rack()).containsExactly("bar: 3 A", "bar B: 2 B");
        bench.send("StockReserved", "'stockId':'bar','project':'bridge'");
        assertThat(bench.book().jobs()).isEmpty();
    }

    @Test
    void aBlockedLotIsOutOfThePlanAtOnceWithAllThatComesOfItLater() {
        bench.send("StockWithdrawn", "'stockId':'bar B'");
        bench.send("c", "JobClaimed", "'jobId':'J1','cutter':'Kim','repeat':1");
        assertThat(only(bench.send("LotBlocked", "'lot':'A'"), Fact.PlanChanged.class)
                        .withdrawn())
                .containsExactly(new Fact.Withdrawal("J1", "lot \"A\" was blocked"));
        bench.send("JobCompleted", "'claimId':'c'");
        bench.plan();
        assertThat(bench.snapshot().problem().stock()).isEmpty();
        assertThat(bench.snapshot().plan().shortfall().get(0).reason()).endsWith("lot \"A\" is blocked");
        bench.send("LotUnblocked", "'lot':'A'");
        assertThat(bench.snapshot().problem().stock()).extracting(Stock::id).containsExactly("bar", "J1.1");
    }
}
