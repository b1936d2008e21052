package dev.recut.model.check;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Shape;
import dev.recut.model.Trims;
import dev.recut.model.json.Json;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CutSequenceTest {
    private static final String BOARD = "'length':2000,'width':1000";
    private static final String THREE_STAGES = """
            'firstCut':'lengthwise','strips':[{'size':400,'pieces':[{'order':'a'}]},
             {'size':600,'pieces':[{'order':'b'},{'size':800,'strips':[{'size':300,'count':2,'pieces':[{'order':'c'}]}]}]}]""";
    private static final String ORDERS = """
            {'id':'a','length':2000,'width':400},{'id':'b','length':1200,'width':600},
            {'id':'c','length':800,'width':300,'quantity':2}""";

    @Test
    void aFullBoardTakesOneCutInEachStageAndNoneAtItsEdges() {
        Layout layout = layout("'kind':'panel','stages':3", BOARD, ORDERS, THREE_STAGES);

        assertThat(steps(layout))
                .containsExactly(
                        "take 1 of 2000x1000: 1 strip lengthwise at 400, stage 1",
                        "take 1 of 2000x600: turn, 1 piece widthwise at 1200, stage 2",
                        "take 1 of 800x600: turn, 1 strip lengthwise at 300, stage 3");
        assertThat(layout.cutLength()).isEqualByComparingTo("3400");
        assertThat(layout.placements(10))
                .extracting(at -> at.order().id() + " " + at.x() + "," + at.y() + " in " + at.strip())
                .containsExactly("a 0,0 in 1", "b 0,400 in 2", "c 1200,400 in 2", "c 1200,700 in 2");
    }

    @Test
    void theFarEdgesAreTrimmedOnlyForWhatIsKept() {
        String orders = "{'id':'a','length':900,'width':400,'quantity':2},{'id':'b','length':100,'width':300}";
        String job = "'firstCut':'lengthwise','strips':[{'size':400,'pieces':[{'order':'a','count':2},{'order':'b'}]}]";
        String rules = "'kind':'panel','kerf':4,'trim':10";

        assertThat(steps(layout(rules, BOARD, orders, job)))
                .containsExactly(
                        "take 1 of 2000x1000: 1 trimStart widthwise at 10, stage 0",
                        "turn, 1 trimNear lengthwise at 10, stage 0",
                        "1 strip lengthwise at 400, stage 1",
                        "take 1 of 1990x400: turn, 2 piece widthwise at 900, stage 2",
                        "1 piece widthwise at 100, stage 2",
                        "take 1 of 100x400: turn, 1 size lengthwise at 300, stage 2");
        assertThat(steps(layout(rules + ",'minOffcut':{'length':500,'width':500}", BOARD, orders, job)))
                .contains("1 trimEnd widthwise at 1980, stage 0", "1 trimFar lengthwise at 980, stage 0");
    }

    @Test
    void barsPlatesCoilsAndSheetsHaveTheirOwnCuts() {
        assertThat(steps(layout(
                        "'kind':'linear','kerf':3,'trims':{'start':10}",
                        "'size':1016",
                        "{'id':'a','size':250,'quantity':9},{'id':'b','size':500}",
                        "'pieces':[{'order':'a','count':2},{'order':'b'}]")))
                .containsExactly("take 1 of 1016: 1 trimStart at 10, stage 0", "2 piece at 250, stage 1");
        assertThat(steps(layout(
                        "'kind':'plate'",
                        BOARD + ",'thickness':50",
                        "{'id':'a','length':1000,'width':1000,'thickness':30,'quantity':2}",
                        "'firstCut':'widthwise','strips':[{'size':1000,'count':2,'pieces':[{'order':'a'}]}]")))
                .containsExactly(
                        "take 1 of 2000x1000x50: 1 strip widthwise at 1000, stage 1",
                        "take 2 of 1000x1000x50: 1 thickness at 30, stage 2");
        assertThat(steps(layout(
                        "'kind':'coil','trims':{'near':5,'far':5}",
                        BOARD,
                        "{'id':'a','width':330,'minLength':500,'maxLength':900,'maxArea':9000000}",
                        "'strips':[{'size':800,'count':2,'pieces':[{'order':'a','count':3}]}]")))
                .containsExactly(
                        "take 1 of 2000x1000: 2 strip widthwise at 800, stage 1",
                        "take 2 of 800x1000: 1 trimNear lengthwise at 5, stage 0",
                        "3 piece lengthwise at 330, stage 2");
        assertThat(steps(layout(
                        "'kind':'sheeter','minSheetLength':500,'maxSheetLength':900",
                        "'width':1000",
                        "{'id':'a','length':300,'width':500,'quantity':4}",
                        "'length':600,'strips':[{'size':500,'count':2,'pieces':[{'order':'a','count':2}]}]")))
                .containsExactly(
                        "take 1 of 1000: 1 sheet widthwise at 600, stage 0",
                        "take 1 of 600x1000: 1 strip lengthwise at 500, stage 1",
                        "take 2 of 600x500: 1 piece widthwise at 300, stage 2");
    }

    @Test
    void aBillionPiecesAreTwoSteps() {
        Layout layout = layout(
                "'kind':'panel'",
                "'length':100000,'width':10000",
                "{'id':'a','length':1,'width':1,'quantity':1000000000}",
                "'firstCut':'lengthwise','strips':[{'size':1,'count':10000,'pieces':[{'order':'a','count':100000}]}]");

        assertThat(layout.cuts()).hasSize(2);
        assertThat(layout.cutCount()).isEqualTo(999_999_999);
        assertThat(layout.cutLength()).isEqualByComparingTo(BigDecimal.valueOf(9_999L * 100_000 + 99_999L * 10_000));
        assertThat(layout.cutLines(5)).hasSize(5);
    }

    @Test
    void anEdgeThatWasNeverSawnKeepsTheTrimOfItsStockLine() {
        Layout layout = layout(
                "'kind':'panel','trims':{'start':10,'far':10},'minOffcut':{'length':100,'width':100}",
                BOARD + ",'trims':{'far':0}",
                "{'id':'a','length':900,'width':400}",
                "'firstCut':'lengthwise','strips':[{'size':400,'pieces':[{'order':'a'}]}]");

        assertThat(layout.remainders())
                .extracting(Remainder::shape)
                .containsExactly(Shape.of(1090, 400), Shape.of(1990, 600));
        assertThat(layout.remainders())
                .extracting(layout::trimsOf)
                .containsExactly(new Trims(ZERO, null, null, ZERO), new Trims(ZERO, null, ZERO, ZERO));
    }

    @Test
    void aPlanWithItsCutsReadsBack() {
        Plan plan = plan(THREE_STAGES);
        Figures figures = Verifier.figures(problem("'kind':'panel','stages':3", BOARD, ORDERS), plan.jobs());
        String text = Json.text(PlanJson.write(plan, figures));

        assertThat(text.replace('"', '\''))
                .contains(
                        "'cutCount':3,'cutLength':3400",
                        "{'number':3,'type':'strip','stage':3,'workpiece':{'length':800,'width':600},'workpieces':1,"
                                + "'turn':true,'direction':'lengthwise','measure':300,'count':1,'length':800}");
        assertThat(PlanJson.read(text)).isEqualTo(plan);
    }

    private static List<String> steps(Layout layout) {
        return layout.cuts().stream()
                .map(cut -> (cut.workpiece() == null
                                ? ""
                                : "take " + cut.workpieces() + " of " + sides(cut.workpiece()) + ": ")
                        + (cut.turn() ? "turn, " : "") + cut.count() + " "
                        + cut.type().text()
                        + (cut.direction() == null ? "" : " " + cut.direction().text())
                        + " at " + cut.measure() + ", stage " + cut.stage())
                .toList();
    }

    private static String sides(Shape shape) {
        return Stream.of(shape.size(), shape.length(), shape.width(), shape.thickness())
                .filter(side -> side.signum() > 0)
                .map(BigDecimal::toString)
                .collect(Collectors.joining("x"));
    }

    private static Layout layout(String rules, String stock, String orders, String job) {
        return Verifier.figures(problem(rules, stock, orders), plan(job).jobs())
                .layouts()
                .get(0);
    }

    private static Problem problem(String rules, String stock, String orders) {
        String text = "{'material':{" + rules + "},'stock':[{'id':'s'," + stock + "}],'orders':[" + orders + "]}";
        return ProblemJson.read(text.replace('\'', '"'));
    }

    private static Plan plan(String job) {
        return PlanJson.read(("{'jobs':[{'id':'J1','stock':'s'," + job + "}]}").replace('\'', '"'));
    }
}
