package dev.recut.ledger.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.fact.Fact;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WindowTest {
    private final TestLedger bench = new TestLedger();
    private int orders;

    @BeforeEach
    void planAndRest() {
        bench.send("MaterialDefined", "'rules':{'kind':'linear'}");
        bench.send("StockReceived", "'stock':{'id':'bar','size':6000,'quantity':9}");
        order();
        bench.plan();
        bench.pass(500);
    }

    @Test
    void aLoneChangeDoesNotWaitOutTheQuietTime() {
        order();

        assertThat(bench.pass(19)).isEmpty();
        TestLedger.only(bench.pass(1), Fact.SolveRequested.class);
    }

    @Test
    void severalChangesDo() {
        order();
        order();
        order();

        assertThat(bench.pass(199)).isEmpty();
        TestLedger.only(bench.pass(1), Fact.SolveRequested.class);
    }

    @Test
    void soDoesAChangeThatFollowsALoneOneClosely() {
        order();
        bench.pass(20);
        bench.tell(TestLedger.propose(bench.request));
        bench.pass(100);
        order();

        assertThat(bench.pass(199)).isEmpty();
        TestLedger.only(bench.pass(1), Fact.SolveRequested.class);
    }

    @Test
    void aClaimAndItsReportNeitherHurryTheWindowNorHoldUpTheNextOrder() {
        bench.send("c1", "JobClaimed", "'jobId':'J1','cutter':'ann'");
        bench.send("JobCompleted", "'claimId':'c1'");
        assertThat(bench.pass(150)).isEmpty();

        order();
        TestLedger.only(bench.pass(20), Fact.SolveRequested.class);
    }

    private void order() {
        bench.send("OrderPlaced", "'order':{'id':'o" + ++orders + "','size':1000}");
    }
}
