package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestLedger.only;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Order;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Trims;
import dev.recut.model.json.PlanJson;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two boards, each with a piece and a block of two, which leaves an offcut inside the block. */
class BlocksTest {
    private static final String RULES = "'rules':{'kind':'panel','trim':10,'minOffcut':{'length':100,'width':100},%s}";
    private static final String CLAIM = "'jobId':'J1','cutter':'saw','supports':['blocks']";

    private final TestLedger ledger = new TestLedger();

    @BeforeEach
    void plan() {
        ledger.send("MaterialDefined", RULES.formatted("'stages':3"));
        ledger.send("StockReceived", "'stock':{'id':'board','length':2020,'width':620,'quantity':2}");
        ledger.send("OrderPlaced", "'order':{'id':'side','length':1200,'width':600,'quantity':2}");
        ledger.send("OrderPlaced", "'order':{'id':'shelf','length':800,'width':200,'quantity':4}");
        ledger.pass(WindowTiming.DEFAULT.quiet().toMillis());
        String plan = """
                {"jobs": [{"stock": "board", "repeat": 2, "firstCut": "lengthwise", "strips": [{"size": 600, "pieces": [
                  {"order": "side"}, {"size": 800, "strips": [{"size": 200, "count": 2, "pieces": [{"order": "shelf"}]}]}]}]}]}""";
        ledger.tell(TestLedger.proposal(ledger.request, PlanJson.read(plan).jobs(), true));
    }

    @Test
    void onlyACutterThatSupportsBlocksGetsTheJob() {
        assertThat(only(ledger.send("JobClaimed", "'jobId':'J1','cutter':'old'"), Fact.ClaimRefused.class)
                        .reason())
                .contains("requires blocks");
        ledger.send("JobClaimed", CLAIM);
        ledger.restart();

        assertThat(ledger.book().claims())
                .singleElement()
                .matches(claim -> claim.cutting().job().hasBlocks());
        assertThat(ledger.replayed().snapshot()).isEqualTo(ledger.snapshot());
    }

    @Test
    void totalsCountTheCutsOfTheOpenRepeats() {
        // Three trims, the strip, the side, and two strips in the block.
        long length = 2 * 620 + 2 * 2000 + 600 + 2 * 800;
        assertThat(ledger.book().totals())
                .extracting(PlanTotals::cutCount, PlanTotals::cutLength)
                .containsExactly(14L, 2.0 * length);
        ledger.send("JobClaimed", CLAIM + ",'repeat':1");
        assertThat(ledger.book().totals())
                .extracting(PlanTotals::cutCount, PlanTotals::cutLength)
                .containsExactly(7L, 1.0 * length);
    }

    @Test
    void fewerStagesWithdrawTheJobAndLeaveItsClaim() {
        ledger.send("c", "JobClaimed", CLAIM + ",'repeat':1");
        assertThat(ledger.send("MaterialDefined", RULES.formatted("'stages':4")))
                .noneMatch(Fact.PlanChanged.class::isInstance);

        assertThat(only(ledger.send("MaterialDefined", RULES.formatted("'stages':2")), Fact.PlanChanged.class)
                        .withdrawn())
                .containsExactly(new Fact.Withdrawal("J1", "the rules were changed: a block needs 3 stages"));
        ledger.send("JobCompleted", "'claimId':'c'");
        assertThat(ledger.book().problem().orders()).extracting(Order::quantity).containsExactly(1L, 2L);
    }

    @Test
    void anOrderThatIsOnlyInABlockCanBeCancelled() {
        assertThat(only(ledger.send("OrderCancelled", "'orderId':'shelf'"), Fact.PlanChanged.class)
                        .withdrawn())
                .hasSize(1);
    }

    @Test
    void aReportBooksTheBlocksOffcutAndSpoiledPieces() {
        ledger.send("c", "JobClaimed", CLAIM);
        ledger.send("JobCompleted", "'claimId':'c','spoiled':[{'order':'shelf','count':3}]");

        assertThat(ledger.book().problem().stock())
                .extracting(Stock::id, Stock::shape, Stock::quantity, Stock::trims)
                .containsExactly(tuple("J1.1", Shape.of(800, 200), 2L, Trims.NONE));
        assertThat(ledger.book().problem().orders())
                .extracting(Order::id, Order::quantity)
                .containsExactly(tuple("shelf", 3L));
    }

    @Test
    void anOffcutThatIsNotRetrimmedServesAPieceOfItsFullSizeUntilItsReportIsReversed() {
        ledger.send("MaterialDefined", RULES.formatted("'stages':3,'retrimOffcuts':false"));
        ledger.send("c", "JobClaimed", CLAIM);
        ledger.send("r", "JobCompleted", "'claimId':'c','spoiled':[{'order':'shelf','count':1}]");
        ledger.plan();

        assertThat(ledger.book().problem().stock())
                .extracting(Stock::trims)
                .containsExactly(new Trims(ZERO, ZERO, ZERO, ZERO));
        assertThat(ledger.book().job("J2").orElseThrow()).satisfies(remake -> {
            assertThat(remake.stock().id()).isEqualTo("J1.1");
            assertThat(remake.requires()).isEmpty();
            assertThat(remake.layout().cuts()).isEmpty();
        });

        ledger.send("ReportReversed", "'reportId':'r'");
        assertThat(ledger.book().problem().stock()).isEmpty();
        assertThat(ledger.book().jobs()).isEmpty();
        assertThat(ledger.replayed().snapshot()).isEqualTo(ledger.snapshot());
    }
}
