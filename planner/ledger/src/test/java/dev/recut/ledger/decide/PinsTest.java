package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestLedger.only;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Stock;
import dev.recut.model.check.Verifier;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PinsTest {
    private final TestLedger bench = new TestLedger();

    /** J1 is 3 × two of a, and J2 2 × two of b. */
    @BeforeEach
    void plan() {
        bench.send("MaterialDefined", "'rules':{'kind':'linear'}");
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':10}");
        bench.send("OrderPlaced", "'order':{'id':'a','size':300,'quantity':6,'due':'2027-01-10'}");
        bench.send("OrderPlaced", "'order':{'id':'b','size':200,'quantity':4,'due':'2027-01-11'}");
        bench.plan();
    }

    private List<String> jobs() {
        Snapshot now = bench.snapshot();
        Verifier.check(now.problem(), now.plan());
        return now.plan().jobs().stream()
                .map(job -> job.id() + "×" + job.repeat() + (job.pinned() ? " pinned" : ""))
                .toList();
    }

    private String rejection(String type, String fields) {
        return only(bench.send(type, fields), Fact.Rejected.class).reason();
    }

    private static Job full(String order, long count, long repeat) {
        return Job.linear("", "bar", repeat, List.of(new Piece(order, count, false)));
    }

    @Test
    void aPinnedJobIsTakenOffTheProblemThatIsSolved() {
        bench.send("JobPinned", "'jobId':'J1'");
        bench.pass(300);
        assertThat(bench.request.problem().orders()).extracting(Order::id).containsExactly("b");
        assertThat(bench.request.problem().stock()).extracting(Stock::quantity).containsExactly(7L);
        bench.tell(TestLedger.proposal(bench.request, List.of(full("b", 4, 1)), true));
        assertThat(jobs()).containsExactly("J1×3 pinned", "J3×1");
        assertThat(bench.snapshot().plan().bound()).isEqualTo(4000);
    }

    @Test
    void aSolveThatBeganBeforeThePinLeavesTheJobAlone() {
        bench.send("StockCounted", "'stockId':'bar','quantity':9");
        bench.pass(300);
        SolveRequest before = bench.request;
        bench.send("JobPinned", "'jobId':'J1'");
        bench.tell(TestLedger.proposal(before, List.of(full("a", 3, 2), full("b", 4, 1)), true));
        assertThat(jobs()).containsExactly("J1×3 pinned", "J3×1");
    }

    @Test
    void thePinnedRepeatsKeepTheIdAndTheRestStaysPlanned() {
        bench.send("JobPinned", "'jobId':'J1','repeat':1");
        assertThat(jobs()).containsExactly("J1×1 pinned", "J3×2", "J2×2");
        bench.send("JobUnpinned", "'jobId':'J1'");
        assertThat(jobs()).containsExactly("J1×1", "J3×2", "J2×2");
    }

    @Test
    void aLayoutMadeByHandDisplacesWhatIsNotPinned() {
        List<Fact> facts = bench.send(
                "JobPinned",
                "'replaces':'J1','job':{'stock':'bar','repeat':2,'pieces':[{'order':'a','count':2},{'order':'b','count':2}]}");
        assertThat(jobs()).containsExactly("J3×2 pinned");
        assertThat(only(facts, Fact.PlanChanged.class).withdrawn())
                .extracting(Fact.Withdrawal::reason)
                .containsExactly("it was changed by hand, into J3", "a pinned job took its place");
    }

    @Test
    void whatCannotBeCutIsRejectedWithTheReason() {
        bench.send("JobPinned", "'jobId':'J2'");
        assertThat(rejection("JobPinned", "'job':{'stock':'bar','pieces':[{'order':'a','count':4}]}"))
                .startsWith("The layout cannot be pinned: ");
        assertThat(rejection("JobPinned", "'job':{'stock':'bar','pieces':[{'order':'b'}]}"))
                .contains("cuts 1 for order \"b\", of which claims and other pins leave 0");
        assertThat(rejection("JobPinned", "'job':{'stock':'bar','repeat':9,'pieces':[{'order':'a'}]}"))
                .contains("takes 9 of stock \"bar\"", "leave 8");
        assertThat(rejection("JobPinned", "'job':{'stock':'bar','pieces':[{'order':'z'}]}"))
                .contains("order \"z\" is not open");
        assertThat(rejection("JobPinned", "'jobId':'J1','repeat':4")).contains("only 3 of the 4");
        assertThat(rejection("JobPinned", "'jobId':'J1','cutOn':'2027-01-05'")).contains("has no machines");
        assertThat(rejection("JobUnpinned", "'jobId':'J1'")).contains("is not pinned");
        bench.send("JobClaimed", "'jobId':'J1','cutter':'Kim'");
        assertThat(rejection("JobPinned", "'jobId':'J1'")).contains("was claimed by \"Kim\"");
        assertThat(jobs()).containsExactly("J2×2 pinned");
    }

    @Test
    void itGivesWayLastAndThenSaysWhy() {
        bench.send("JobPinned", "'jobId':'J2'");
        bench.send("StockCounted", "'stockId':'bar','quantity':2");
        assertThat(jobs()).containsExactly("J2×2 pinned");
        assertThat(only(bench.send("OrderCancelled", "'orderId':'b'"), Fact.PlanChanged.class)
                        .withdrawn())
                .containsExactly(new Fact.Withdrawal("J2", "order \"b\" was cancelled"));
    }

    @Test
    void itOutlastsAnotherKerfIfItStillFits() {
        bench.send("JobPinned", "'jobId':'J1'");
        bench.send("MaterialDefined", "'rules':{'kind':'linear','kerf':4}");
        assertThat(jobs()).containsExactly("J3×3 pinned");
        bench.send("MaterialDefined", "'rules':{'kind':'linear','kerf':401}");
        assertThat(jobs()).isEmpty();
    }

    @Test
    void itFollowsItsStockIntoTheRack() {
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':2,'availableAt':'2027-01-08'}");
        bench.send(
                "JobPinned",
                "'replaces':'J1','job':{'stock':'bar 2027-01-08','repeat':2,'pieces':[{'order':'a','count':3}]}");
        bench.send("StockArrived", "'stockId':'bar','quantity':2,'lot':'H7'");
        assertThat(bench.book().jobs())
                .filteredOn(Job::pinned)
                .extracting(Job::stock, Job::repeat)
                .containsExactly(tuple("bar H7", 2L));
    }

    @Test
    void whatACutterHandsBackIsPinnedAgain() {
        bench.send("JobPinned", "'jobId':'J1'");
        bench.send("c", "JobClaimed", "'jobId':'J1','cutter':'Kim','repeat':1");
        bench.send("JobReleased", "'claimId':'c'");
        assertThat(jobs()).containsExactly("J1×3 pinned", "J2×2");
        bench.send("d", "JobClaimed", "'jobId':'J1','cutter':'Kim'");
        bench.send("JobCompleted", "'claimId':'d','repeat':1");
        bench.send("JobReleased", "'claimId':'d'");
        assertThat(jobs()).containsExactly("J3×2 pinned", "J2×2");
    }

    @Test
    void theJobToCutNextGoesBeforeThoseThatAreDueSooner() {
        assertThat(only(bench.send("JobPinned", "'jobId':'J2','next':true"), Fact.PlanChanged.class)
                        .cuttingOrder())
                .isNotEmpty();
        bench.send("OrderPlaced", "'order':{'id':'rush','size':900,'due':'2027-01-04'}");
        bench.plan();
        assertThat(jobs()).containsExactly("J2×2 pinned", "J3×1", "J1×3");
        bench.send("JobUnpinned", "'jobId':'J2'");
        assertThat(jobs()).containsExactly("J3×1", "J1×3", "J2×2");
    }

    @Test
    void pinsOfOneBatchMakeOneRevision() {
        only(
                bench.send(Batch.of(
                        List.of(
                                TestLedger.event("p1", "JobPinned", "'jobId':'J1'"),
                                TestLedger.event("p2", "JobPinned", "'jobId':'J2'")),
                        null,
                        List.of())),
                Fact.Revised.class);
        assertThat(jobs()).containsExactly("J1×3 pinned", "J2×2 pinned");
    }

    @Test
    void frozenJobsKeepTheHeadAndTheNextMovesUp() {
        bench.send("MaterialDefined", "'rules':{'kind':'linear','frozenJobs':1}");
        bench.send("OrderPlaced", "'order':{'id':'rush','size':900,'due':'2027-01-04'}");
        bench.plan();
        assertThat(bench.request.warmStart()).extracting(Job::id).containsExactly("J2");
        assertThat(jobs()).containsExactly("J1×3", "J3×1", "J2×2");
        assertThat(bench.snapshot().plan().bound()).isNull();
        bench.send("JobClaimed", "'jobId':'J1','cutter':'Kim'");
        assertThat(bench.snapshot().frozen()).containsExactly("J3");
    }

    @Test
    void frozenJobsAreReplacedOnlyToLeaveLessShort() {
        bench.send("MaterialDefined", "'rules':{'kind':'linear','frozenJobs':2}");
        bench.send("StockCounted", "'stockId':'bar','quantity':5");
        bench.send("OrderPlaced", "'order':{'id':'c','size':900}");
        bench.plan();
        assertThat(bench.request.terms().thaws()).isTrue();
        bench.tell(TestLedger.proposal(bench.request, List.of(full("a", 3, 2), full("b", 4, 1)), true));
        assertThat(jobs()).containsExactly("J1×3", "J2×2");
        bench.send("OrderAmended", "'order':{'id':'c','size':800}");
        bench.plan();
        bench.tell(
                TestLedger.proposal(bench.request, List.of(full("a", 3, 2), full("b", 4, 1), full("c", 1, 1)), true));
        assertThat(jobs()).containsExactly("J3×2", "J4×1", "J5×1");
        assertThat(bench.book().settled()).isTrue();
    }

    @Test
    void ofJobsThatAreDueTogetherTheHigherPriorityGoesFirstHoweverTheyAreListed() {
        bench.send("OrderPlaced", "'order':{'id':'rush','size':900,'priority':9,'due':'2027-01-10'}");
        bench.plan();
        assertThat(jobs()).containsExactly("J3×1", "J1×3", "J2×2");
    }
}
