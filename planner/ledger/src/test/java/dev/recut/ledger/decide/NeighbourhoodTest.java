package dev.recut.ledger.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.ledger.fact.Neighbourhood;
import dev.recut.ledger.fact.SolveEffort;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.ledger.proposal.QuotedPlan;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Shape;
import dev.recut.model.Shortfall;
import dev.recut.model.check.Verifier;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Books in which each order has a bar of 1000 to itself. */
class NeighbourhoodTest {
    private final TestLedger shop = new TestLedger();

    private void open(int orders, int bars, String rules) {
        shop.checksStore = false;
        shop.send("MaterialDefined", "'rules':{'kind':'linear'" + rules + "}");
        shop.send("StockReceived", "'stock':{'id':'bar','size':1000,'cost':10,'quantity':" + bars + "}");
        IntStream.range(0, orders).forEach(index -> order("o" + index, 900));
        shop.plan();
        shop.plan();
        assertThat(shop.book().settled()).isTrue();
        shop.checksStore = true;
    }

    private void order(String id, int size) {
        shop.send("OrderPlaced", "'order':{'id':'" + id + "','size':" + size + "}");
    }

    private void assertSound() {
        Snapshot now = shop.snapshot();
        Verifier.check(now.problem(), now.plan());
        assertThat(shop.replayed().snapshot()).isEqualTo(now);
    }

    @Test
    void aNewOrderInALargeBookAsksAndJournalsLittleAndItsJobComesLast() {
        open(1500, 2000, "");
        List<Job> before = shop.book().jobs();
        int entries = shop.journal.size();

        order("new", 950);
        List<Fact> facts = shop.plan();

        assertThat(shop.request.problem().orders()).hasSizeLessThan(40);
        assertThat(StoredJson.bytes(shop.journal.subList(entries, shop.journal.size())))
                .hasSizeLessThan(2500);
        assertThat(TestLedger.only(facts, Fact.Revised.class).bound()).isNull();
        assertThat(shop.book().jobs().subList(0, 1500)).isEqualTo(before);
        assertThat(shop.book().jobs().get(1500).orders()).containsExactly("new");
        assertThat(shop.book().settled()).isTrue();
        assertSound();
    }

    @Test
    void theJobWithTheMostRoomIsAmongThoseSolved() {
        open(600, 2000, "");
        order("roomy", 600);
        shop.plan();
        shop.pass(500);
        order("new", 300);
        shop.pass(20);

        assertThat(shop.request.terms().neighbourhood()).isNotNull();
        assertThat(shop.request.warmStart()).anyMatch(job -> job.orders().contains("roomy"));
    }

    @Test
    void aPlanOfUpToAThousandJobsIsListedWhole() {
        open(300, 2000, "");
        order("new", 950);

        assertThat(TestLedger.only(shop.plan(), Fact.PlanChanged.class).cuttingOrder())
                .hasSize(301)
                .endsWith("J301");
        assertSound();
    }

    @Test
    void noOrderIsPublishedAsShortBeforeTheWholeBookIsAsked() {
        open(300, 300, "");
        order("new", 950);

        List<Fact> facts = shop.plan();

        assertThat(facts).noneMatch(Fact.Revised.class::isInstance);
        assertThat(shop.request.terms().effort()).isEqualTo(SolveEffort.QUICK);
        assertThat(shop.request.problem().orders()).hasSize(301);
        assertThat(TestLedger.only(shop.tell(TestLedger.propose(shop.request)), Fact.Revised.class)
                        .shortfall())
                .extracting(Shortfall::order)
                .containsExactly("new");
    }

    @Test
    void whatComesDuringTheSolveIsListedAsShortAndAClaimIsNotPlannedAgain() {
        open(300, 2000, "");
        order("new", 950);
        shop.pass(200);
        SolveRequest request = shop.request;
        shop.send("JobClaimed", "'jobId':'" + request.warmStart().get(0).id() + "','cutter':'ann'");
        order("later", 950);

        Fact.Revised revised = TestLedger.only(shop.tell(TestLedger.propose(request)), Fact.Revised.class);

        assertThat(revised.shortfall()).extracting(Shortfall::order).containsExactly("later");
        assertThat(revised.totals().jobs()).isEqualTo(300);
        assertSound();
    }

    @Test
    void newRulesAreSolvedOnTheWholeBook() {
        open(300, 2000, "");
        shop.send("MaterialDefined", "'rules':{'kind':'linear','setupCost':1}");
        shop.plan();

        assertThat(shop.request.problem().orders()).hasSize(300);
    }

    @Test
    void alsoIfTheyComeWhileANeighbourhoodIsSolved() {
        open(300, 2000, "");
        order("new", 950);
        shop.pass(200);
        shop.send("MaterialDefined", "'rules':{'kind':'linear','setupCost':1}");

        assertThat(shop.tell(TestLedger.propose(shop.request))).noneMatch(Fact.Revised.class::isInstance);
        assertThat(shop.request.problem().orders()).hasSize(301);
    }

    @Test
    void aThoroughSolveOfTheWholeBookFollowsOtherStock() {
        open(600, 2000, "");
        shop.send("StockReceived", "'stock':{'id':'cheap','size':1000,'cost':1,'quantity':900}");
        shop.plan();
        assertThat(shop.request.terms().neighbourhood()).isNotNull();
        shop.pass(1000);

        assertThat(shop.request.terms().effort()).isEqualTo(SolveEffort.THOROUGH);
        assertThat(shop.request.problem().orders()).hasSize(600);
    }

    @Test
    void oneAlsoFollowsEnoughChanges() {
        open(600, 2000, "");
        for (int change = 1; change <= 3; change++) {
            order("new" + change, 900);
            shop.plan();
            assertThat(shop.book().settled()).as("after %d", change).isEqualTo(change < 3);
        }
    }

    @Test
    void andAChangeThatWastesMoreThanTheStability() {
        open(600, 2000, "");
        order("small", 100);
        shop.plan();

        assertThat(shop.book().settled()).isFalse();
    }

    @Test
    void aLayoutThatOtherJobsHaveTooSavesNoSetUpByLeavingTheNeighbourhood() {
        open(300, 2000, ",'setupCost':50");
        shop.send("StockReceived", "'stock':{'id':'short','size':950,'cost':9.9,'quantity':900}");
        shop.pass(200);
        List<Job> elsewhere = shop.request.warmStart().stream()
                .map(job -> Job.linear("", "short", 1, job.pieces()))
                .toList();

        shop.tell(TestLedger.proposal(shop.request, elsewhere, true));

        assertThat(shop.book().jobs()).extracting(Job::stock).containsOnly("bar");
    }

    @Test
    void aQuoteForANeighbourhoodLeavesTheOtherJobs() {
        open(300, 2000, "");
        Job shared = Job.linear("", "bar", 1, List.of(new Piece("o0", 1, false), new Piece("quote", 1, false)));
        shop.ledger.note(new QuotedPlan(
                List.of(Order.builder("quote", Shape.ofSize(100)).build()),
                List.of(shared),
                new Neighbourhood(List.of("J1"), List.of())));

        order("cap", 100);
        Fact.PlanChanged change = TestLedger.only(shop.pass(200), Fact.PlanChanged.class);

        assertThat(change.withdrawn()).extracting(Fact.Withdrawal::job).containsExactly("J1");
        assertThat(change.added())
                .singleElement()
                .satisfies(job -> assertThat(job.orders()).containsExactly("o0", "cap"));
        assertSound();
    }

    /** The plant verifies the whole plan after each decision, and compares each book with its store at each rest. */
    @Test
    void aLargeBookOnAMachineStaysValidAndInTimeWhileFewOfItsJobsMove() {
        var plant = new TestPlant(1);
        var random = new Random(1);
        plant.saw("saw", "'minutes':480,'setupMinutes':2");
        plant.material("m", "'machines':['saw']");
        plant.settle();
        IntStream.range(0, 1100).forEach(index -> plant.order("m", "o" + index, 1, 60 + random.nextInt(60)));
        plant.settle();
        int entries = plant.journal.size();

        for (int round = 0; round < 6; round++) {
            List<Job> jobs = plant.book("m").jobs();
            String claim = plant.send(
                    "m",
                    "JobClaimed",
                    "'jobId':'" + jobs.get(random.nextInt(jobs.size())).id()
                            + "','cutter':'ann','supports':['machines']");
            plant.send("m", "JobCompleted", "'claimId':'" + claim + "'");
            plant.order("m", "new" + round, 1, 60 + random.nextInt(60));
            plant.open(round % 2 == 0 ? "m" : Event.MACHINES);
            plant.settle();
        }

        assertThat(plant.book("m").totals())
                .extracting(PlanTotals::jobs, PlanTotals::shortOrders, PlanTotals::lateOrders)
                .containsExactly(1100L, 0L, 0L);
        assertThat(plant.journal.subList(entries, plant.journal.size()).stream()
                        .map(TestPlant.Logged::fact)
                        .filter(Fact.PlanChanged.class::isInstance)
                        .map(Fact.PlanChanged.class::cast))
                .anyMatch(change -> !change.changed().isEmpty())
                .allMatch(change ->
                        change.cuttingOrder().isEmpty() && change.changed().size() < 40);
    }
}
