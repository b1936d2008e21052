package dev.recut.ledger.decide;

import static dev.recut.ledger.decide.TestLedger.only;
import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class DefectsAndMitresTest {
    private static final String CLAIM = "'jobId':'J1','cutter':'Kim'";
    private static final String SIDE = "'order':{'id':'a','size':300,'quantity':4,'angles':{'start':45,'end':%d}}";
    private static final String RULES = "'rules':{'kind':'linear','minOffcut':{'size':100},'depth':%d}";

    private final TestLedger bench = new TestLedger();

    /** J1 is 2 × two of a. */
    private void plan(String defects, int endAngle) {
        bench.send("MaterialDefined", RULES.formatted(20));
        bench.send(
                "StockReceived",
                "'stock':{'id':'bar','size':1000,'quantity':3,'cost':10,'lot':'A','defects':[" + defects + "]}");
        bench.send(
                "OrderPlaced", endAngle == 0 ? "'order':{'id':'a','size':300,'quantity':4}" : SIDE.formatted(endAngle));
        bench.plan();
    }

    private List<String> rack() {
        return bench.snapshot().stock().stream()
                .map(line -> line.stock().id() + ": " + line.free()
                        + line.stock().defects().stream()
                                .map(defect -> " " + defect.x() + "-" + defect.end())
                                .collect(Collectors.joining()))
                .toList();
    }

    private String rejection(String type, String fields) {
        return only(bench.send(type, fields), Fact.Rejected.class).reason();
    }

    @Test
    void aCutterMustSupportThem() {
        plan("{'x':900,'length':20}", 45);

        assertThat(only(bench.send("JobClaimed", CLAIM), Fact.ClaimRefused.class)
                        .reason())
                .contains("requires mitres and defects");
    }

    @Test
    void otherAnglesOrAnotherDepthWithdrawTheJob() {
        plan("", 45);
        assertThat(only(bench.send("OrderAmended", SIDE.formatted(60)), Fact.PlanChanged.class)
                        .withdrawn())
                .hasSize(1);
        bench.plan();
        assertThat(only(bench.send("MaterialDefined", RULES.formatted(30)), Fact.PlanChanged.class)
                        .withdrawn())
                .hasSize(1);
        assertThat(rejection("MaterialDefined", RULES.formatted(200))).contains("rules.depth", "too short");
    }

    @Test
    void aDepthLeavesSquareJobsAlone() {
        plan("", 0);
        bench.send("MaterialDefined", RULES.formatted(30));

        assertThat(bench.book().jobs()).extracting(Job::id).containsExactly("J1");
    }

    @Test
    void anglesArePartOfAShapeThatIsClaimed() {
        plan("", 45);
        bench.send("JobClaimed", CLAIM + ",'supports':['mitres']");

        assertThat(rejection("OrderAmended", SIDE.formatted(60))).contains("its shape cannot change");
    }

    @Test
    void aMarkedBarReturnsAsALineOfItsOwnAndIsPlannedAgain() {
        plan("", 0);
        bench.send("c", "JobClaimed", CLAIM);
        assertThat(rejection("JobReleased", "'claimId':'c','defects':[{'x':1000,'length':5}]"))
                .contains("defects[0].x");
        assertThat(rejection("JobReleased", "'claimId':'c','damaged':2,'defects':[{'x':1,'length':5}]"))
                .contains("all are damaged");
        bench.send("JobReleased", "'claimId':'c','defects':[{'x':400,'length':50}]");
        bench.plan();

        assertThat(rack()).containsExactly("bar: 2", "J1.0: 1 400-450");
        assertThat(bench.book().stock("J1.0").orElseThrow().stock())
                .extracting(Stock::lot, Stock::cost)
                .containsExactly("A", BigDecimal.TEN);
        assertThat(bench.book().jobs()).extracting(Job::stock).contains("J1.0");
        assertThat(bench.replayed().snapshot()).isEqualTo(bench.snapshot());
    }

    @Test
    void offcutsKeepTheirDefectsWhereverTheyMayLie() {
        plan("{'x':900,'length':20}", 0);
        bench.send("c", "JobClaimed", CLAIM + ",'supports':['defects']");
        bench.send("r", "JobCompleted", "'claimId':'c','offcuts':[{'id':'J1.1','measured':{'size':390}}]");
        assertThat(rack()).containsExactly("bar: 1 900-920", "J1.1: 1 300-320", "J1.1.2: 1 290-320");
        assertThat(bench.book().stock("J1.1").orElseThrow().stock().cost()).isZero();

        bench.send("ReportReversed", "'reportId':'r'");
        bench.send("JobCompleted", "'claimId':'c','halfCut':{'finished':[{'order':'a'}],'rests':[{'size':700}]}");
        assertThat(rack()).containsExactly("bar: 1 900-920", "J1.2: 1 600-620");
    }

    @Test
    void linesWithOtherDefectsAreOtherGoods() {
        plan("{'x':900,'length':20}", 0);
        bench.send("StockReceived", "'stock':{'id':'sound','size':1000,'quantity':3}");

        assertThat(rejection("StockReceived", "'stock':{'id':'bar','size':1000,'quantity':1,'lot':'A'}"))
                .contains("trims or defects");
        assertThat(only(
                                bench.send("JobClaimed", CLAIM + ",'supports':['defects'],'stockId':'sound'"),
                                Fact.ClaimRefused.class)
                        .reason())
                .contains("trims or defects");
    }

    @Test
    void aCorrectionKeepsDefectsUnlessItIsWholeAndOneUnderAPieceWithdrawsItsJob() {
        plan("{'x':900,'length':20}", 0);
        bench.send("StockAmended", "'stock':{'id':'bar','size':1000,'cost':9}");
        assertThat(rack()).containsExactly("bar: 3 900-920");
        assertThat(only(
                                bench.send(
                                        "StockAmended",
                                        "'stock':{'id':'bar','size':1000,'defects':[{'x':5,'length':5}]}"),
                                Fact.PlanChanged.class)
                        .withdrawn()
                        .get(0)
                        .reason())
                .contains("lies on the defect at 5");
        bench.send("StockAmended", "'stock':{'id':'bar','size':1000},'whole':true");
        assertThat(rack()).containsExactly("bar: 3");
    }
}
