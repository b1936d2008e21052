package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestLedger.only;
import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.Claim;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.check.Verifier;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReversalTest {
    private final TestLedger bench = new TestLedger();

    /** Claim c has three bars of 1,000, each for two pieces of 300 and an offcut of 400. */
    @BeforeEach
    void claim() {
        bench.send("MaterialDefined", "'rules':{'kind':'linear','minOffcut':{'size':200}}");
        bench.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':10,'cost':50}");
        bench.send("OrderPlaced", "'order':{'id':'a','size':300,'quantity':6}");
        bench.plan();
        bench.send("c", "JobClaimed", "'jobId':'J1','cutter':'saw'");
    }

    @AfterEach
    void theJournalGivesTheSameBook() {
        assertThat(bench.replayed().snapshot()).isEqualTo(bench.snapshot());
        Verifier.check(bench.snapshot().problem(), bench.snapshot().plan());
    }

    private List<Fact> reverse(String report) {
        return bench.send("ReportReversed", "'reportId':'" + report + "'");
    }

    private Claim open() {
        return bench.book().claim("c").orElseThrow();
    }

    @Test
    void aWholeClaimAndItsFilledOrderComeBackAfterARestart() {
        Snapshot before = bench.snapshot();
        bench.send("r", "JobCompleted", "'claimId':'c'");
        assertThat(bench.snapshot().orders()).isEmpty();
        bench.restart();

        reverse("r");

        assertThat(bench.snapshot().claims()).isEqualTo(before.claims());
        assertThat(bench.snapshot().orders()).isEqualTo(before.orders());
        assertThat(bench.snapshot().problem().stock())
                .isEqualTo(before.problem().stock());
    }

    @Test
    void onlyTheNamedReportIsTakenBackAndOnlyOnce() {
        bench.send("r1", "JobCompleted", "'claimId':'c','repeat':1");
        bench.send("r2", "JobCompleted", "'claimId':'c'");

        reverse("r2");

        assertThat(only(reverse("r2"), Fact.Rejected.class).reason()).contains("already reversed");
        assertThat(only(reverse("c"), Fact.Rejected.class).reason()).contains("is not known");
        assertThat(open().remaining()).isEqualTo(2);
        assertThat(bench.book().order("a").orElseThrow().cut()).isEqualByComparingTo("2");
        assertThat(bench.book().stock("J1.1").orElseThrow().free()).isEqualByComparingTo("1");
    }

    @Test
    void whatWasReleasedStaysReleased() {
        bench.send("r", "JobCompleted", "'claimId':'c','repeat':1");
        bench.send("JobReleased", "'claimId':'c'");

        reverse("r");

        assertThat(open().remaining()).isEqualTo(1);
        assertThat(open().completed()).isZero();
        assertThat(bench.book().stock("bar").orElseThrow().free()).isEqualByComparingTo("9");
    }

    @Test
    void jobsOnItsOffcutsAndForItsSpoiledPiecesAreWithdrawn() {
        bench.send("r", "JobCompleted", "'claimId':'c','spoiled':[{'order':'a','count':5}]");
        bench.send("OrderPlaced", "'order':{'id':'b','size':350}");
        bench.plan();
        assertThat(bench.snapshot().plan().jobs()).extracting(Job::stock).contains("J1.1", "bar");

        reverse("r");

        assertThat(bench.snapshot().plan().jobs())
                .allMatch(job -> job.stock().equals("bar") && !job.orders().contains("a"));
        assertThat(bench.book().stock("J1.1")).isEmpty();
    }

    @Test
    void aClaimedOffcutStandsInTheWayUntilItIsReleased() {
        bench.send("r", "JobCompleted", "'claimId':'c'");
        bench.send("OrderPlaced", "'order':{'id':'b','size':350}");
        bench.plan();
        bench.send("d", "JobClaimed", "'jobId':'J2','cutter':'saw'");

        assertThat(only(reverse("r"), Fact.Rejected.class).reason()).contains("offcut \"J1.1\" is claimed or cut");
        bench.send("JobReleased", "'claimId':'d'");
        reverse("r");
        assertThat(open().remaining()).isEqualTo(3);
    }

    @Test
    void anOffcutThatWasWithdrawnDoesNotStandInTheWay() {
        bench.send("r", "JobCompleted", "'claimId':'c'");
        bench.send("StockWithdrawn", "'stockId':'J1.1'");
        reverse("r");
        assertThat(open().remaining()).isEqualTo(3);
    }

    @Test
    void theClaimSaysThatItsOrderWasCancelledMeanwhile() {
        bench.send("r", "JobCompleted", "'claimId':'c'");
        bench.send("OrderCancelled", "'orderId':'a'");
        reverse("r");
        assertThat(open().cancelledOrders()).containsExactly("a");
    }

    @Test
    void piecesDoNotReturnToAnOrderOfAnotherShape() {
        bench.send("r", "JobCompleted", "'claimId':'c','spoiled':[{'order':'a','count':6}]");
        bench.send("OrderAmended", "'order':{'id':'a','size':310,'quantity':6}");
        assertThat(only(reverse("r"), Fact.Rejected.class).reason()).contains("another shape");
    }
}
