package dev.recut.ledger.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.LateOrder;
import dev.recut.model.Piece;
import dev.recut.model.Shortfall;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two materials on a saw that cuts ten bars a day. */
class AllotterTest {
    private static final String CLAIM = "'cutter':'saw','supports':['machines'],'jobId':";
    private static final long DAY = Duration.ofDays(1).toMillis();

    private final TestPlant plant = new TestPlant(1);

    @BeforeEach
    void define() {
        plant.saw("saw", "'minutes':100");
        plant.material("oak", "'machines':['saw']");
        plant.material("ash", "'machines':['saw']");
        plant.order("oak", "calm", 10, 10);
        plant.settle();
    }

    @Test
    void anUrgentOrderGetsACalmOnesTimeOnceThatHasGivenItUp() {
        plant.order("ash", "urgent", 10, 0);
        while (plant.step()) {
            assertThat(plant.days("ash", "urgent").getOrDefault(0L, 0L)
                            + plant.days("oak", "calm").getOrDefault(0L, 0L))
                    .isLessThanOrEqualTo(10);
        }

        assertThat(plant.days("ash", "urgent")).isEqualTo(Map.of(0L, 10L));
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(1L, 10L));
        assertThat(plant.book("oak").jobs()).extracting(Job::id).containsExactly("J1");
        assertThat(plant.book("ash").snapshot().late()).isEmpty();
    }

    @Test
    void aBreakdownMakesWorkLateAndOvertimeBringsItBack() {
        plant.order("ash", "urgent", 12, 0);
        plant.saw("saw", "'minutes':100,'calendar':{'2027-01-04':0}");
        plant.settle();
        assertThat(plant.book("ash").snapshot().plan().late()).containsExactly(new LateOrder("urgent", 2));
        assertThat(plant.book("ash").snapshot().plan().shortfall()).isEmpty();

        plant.saw("saw", "'minutes':100,'calendar':{'2027-01-04':120}");
        plant.settle();
        assertThat(plant.days("ash", "urgent")).isEqualTo(Map.of(0L, 12L));
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(1L, 10L));
    }

    @Test
    void claimedAndCutWorkUsesUpItsDayUntilItIsReleased() {
        String claim = plant.send("oak", "JobClaimed", CLAIM + "'J1'");
        plant.send("oak", "JobCompleted", "'claimId':'" + claim + "','repeat':4");
        plant.order("ash", "urgent", 10, 0);
        plant.settle();
        assertThat(plant.days("ash", "urgent")).isEqualTo(Map.of(1L, 10L));

        plant.send("oak", "JobReleased", "'claimId':'" + claim + "'");
        plant.settle();
        assertThat(plant.days("ash", "urgent")).isEqualTo(Map.of(0L, 6L, 1L, 4L));
    }

    @Test
    void aCutterThatDoesNotKnowMachinesIsRefused() {
        plant.send("oak", "JobClaimed", "'jobId':'J1','cutter':'old'");

        assertThat(plant.book("oak").claims()).isEmpty();
        assertThat(plant.journal)
                .anyMatch(logged -> logged.fact() instanceof Fact.ClaimRefused refused
                        && refused.reason().contains("requires machines"));
    }

    @Test
    void atMidnightInItsOwnZoneUndoneWorkMovesOnWithNoEvent() {
        plant.saw("other", "'minutes':100");
        plant.material("teak", "'machines':['other'],'timeZone':'Asia/Tokyo'");
        plant.order("teak", "today", 3, 0);
        plant.settle();

        plant.now = Instant.parse("2027-01-04T15:00:00Z").toEpochMilli();
        plant.settle();
        assertThat(plant.book("teak").jobs())
                .extracting(Job::id, Job::cutOn)
                .containsExactly(tuple("J1", TestPlant.MONDAY.plusDays(1)));
        assertThat(plant.book("teak").snapshot().late()).containsExactly(new Fact.Late("today", 1));
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(0L, 10L));
    }

    @Test
    void anOpenClaimUsesUpTheNextDayToo() {
        plant.send("oak", "JobClaimed", CLAIM + "'J1','repeat':7");
        plant.now += DAY;
        plant.settle();

        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(1L, 3L));
        assertThat(plant.book("oak").problem().machines().get(0).minutesOn(TestPlant.MONDAY.plusDays(1)))
                .isEqualByComparingTo("30");
    }

    @Test
    void ordersWaitForAMachineThatIsNotDefinedAndSaySo() {
        plant.material("teak", "'machines':['router']");
        plant.order("teak", "a", 3, 5);
        plant.settle();
        assertThat(plant.book("teak").snapshot().plan().shortfall())
                .singleElement()
                .satisfies(item -> assertThat(item.reason()).contains("no MachineSet has defined \"router\""));

        plant.saw("router", "'minutes':100");
        plant.settle();
        assertThat(plant.days("teak", "a")).isEqualTo(Map.of(0L, 3L));
    }

    @Test
    void aMaterialThatLeavesTheMachineFreesItsTime() {
        plant.order("ash", "later", 10, 20);
        plant.settle();
        plant.send("oak", "MaterialDefined", "'rules':{'kind':'linear'}");
        plant.settle();

        assertThat(plant.book("oak").jobs()).extracting(Job::machine).containsOnlyNulls();
        assertThat(plant.days("ash", "later")).isEqualTo(Map.of(0L, 10L));
    }

    @Test
    void anEventIdCountsForItsMachineAlone() {
        for (String fields : List.of("'a','minutes':1", "'b','minutes':2", "'a','minutes':1", "'a','minutes':3")) {
            plant.send(Event.MACHINES, "same", "MachineSet", "'machine':{'id':" + fields + "}");
        }

        assertThat(plant.book(Event.MACHINES).state().machines().values())
                .extracting(machine -> machine.minutes().intValue())
                .containsExactly(1, 2, 100);
        assertThat(plant.journal)
                .filteredOn(logged -> logged.fact() instanceof Fact.Rejected)
                .hasSize(1);
    }

    @Test
    void lostMessagesAreSentAgain() {
        plant.order("ash", "urgent", 10, 0);
        Set<String> losing = new HashSet<>(Set.of("from ash", "to oak"));
        while (plant.step()) {
            losing.removeIf(route -> plant.routes.get(route).poll() != null);
        }

        assertThat(losing).isEmpty();
        assertThat(plant.days("ash", "urgent")).isEqualTo(Map.of(0L, 10L));
        assertThat(plant.days("oak", "calm")).isEqualTo(Map.of(1L, 10L));
    }

    @Test
    void underDueFirstASmallEarlyOrderBeatsALargeLaterOne() {
        TestLedger ledger = new TestLedger();
        ledger.send("MaterialDefined", "'rules':{'kind':'linear','dueFirst':true}");
        ledger.send("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':1}");
        ledger.send("OrderPlaced", "'order':{'id':'large','size':900,'due':'2027-02-01'}");
        ledger.plan();
        ledger.send("OrderPlaced", "'order':{'id':'early','size':200,'due':'2027-01-05'}");
        ledger.pass(200);
        ledger.tell(TestLedger.proposal(
                ledger.request, List.of(Job.linear("x", "bar", 1, List.of(new Piece("early", 1, false)))), true));

        assertThat(ledger.snapshot().plan().shortfall())
                .extracting(Shortfall::order)
                .containsExactly("large");
    }
}
