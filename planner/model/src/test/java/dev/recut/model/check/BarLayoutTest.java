package dev.recut.model.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.recut.model.Angles;
import dev.recut.model.Defect;
import dev.recut.model.Fault;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.model.Validation;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Mitres, defects and skips on one bar. */
class BarLayoutTest {
    private static final String TUBE = "'kerf': 4, 'depth': 100, 'symmetric': true";
    private static final String SIDE = "{'id': 'a', 'size': 2050, 'quantity': 3, 'angles': {'start': 45, 'end': 45}}";
    private static final String NESTED = "{'order': 'a'}, {'order': 'a', 'rotated': true}, {'order': 'a'}";
    private static final String RAIL = "{'id': 'a', 'size': 1000, 'quantity': 9}";

    private static Problem problem(String rules, String stock, String orders) {
        return ProblemJson.read(("{'material': {'kind': 'linear', " + rules + "}, 'stock': [{'id': 's', " + stock
                        + "}], 'orders': [" + orders + "]}")
                .replace('\'', '"'));
    }

    private static Layout layout(Problem problem, String pieces) {
        String plan = "{'jobs': [{'id': 'J', 'stock': 's', 'pieces': [" + pieces + "]}]}";
        return Verifier.figures(problem, PlanJson.read(plan.replace('\'', '"')).jobs())
                .layouts()
                .get(0);
    }

    private static List<String> steps(Layout layout) {
        return layout.cuts().stream()
                .map(cut -> cut.type().text() + " " + cut.measure() + (cut.count() > 1 ? " x" + cut.count() : "")
                        + (cut.angle() == null ? "" : " at " + cut.angle()))
                .toList();
    }

    @Test
    void rotatedSidesNestAndShareTheirCuts() {
        Layout layout = layout(problem(TUBE, "'size': 6000", SIDE), NESTED);

        assertThat(layout.placements(9))
                .extracting(placed -> placed.x().doubleValue())
                .containsExactly(0.0, 1955.657, 3911.314, 5966.971);
        assertThat(layout.placements(9).get(1).outline().start().near()).isEqualByComparingTo("100");
        assertThat(layout.pieceMeasure()).isEqualByComparingTo("5850");
        assertThat(steps(layout))
                .containsExactly("trimStart 0 at 135", "piece 2050 at 45", "piece 2050 at 135", "piece 2050 at 45");
        assertThat(layout.cutLines(9))
                .extracting(line -> line.x().doubleValue(), line -> line.lean().intValue())
                .containsExactly(tuple(-5.657, 100), tuple(2050.0, -100), tuple(3905.657, 100), tuple(5961.314, -100));
    }

    @Test
    void sidesThatLieAlikeEachLoseAWedgeAndTheOffcutIsSquared() {
        Problem problem = problem(TUBE + ", 'trim': 10, 'minOffcut': {'size': 500}", "'size': 6000", SIDE);

        assertThat(steps(layout(problem, "{'order': 'a', 'count': 2}")))
                .containsExactly(
                        "trimStart 10 at 135",
                        "trimEnd 5980",
                        "piece 2050 at 45",
                        "trimStart 100 at 135",
                        "piece 2050 at 45",
                        "trimStart 100");
        assertThatThrownBy(() -> layout(problem, "{'order': 'a', 'count': 3}"))
                .hasMessageContaining("need 6161.314, but there is 5980");
    }

    @Test
    void bracesAreOneStep() {
        Problem problem = problem(
                TUBE, "'size': 6000", "{'id': 'a', 'size': 1000, 'quantity': 6, 'angles': {'start': 45, 'end': 135}}");

        assertThat(steps(layout(problem, "{'order': 'a', 'count': 6}")))
                .containsExactly("trimStart 0 at 135", "piece 1000 x6 at 135");
    }

    @Test
    void anglesChangeNothingWithoutADepthAndOnlyASymmetricProfileIsRotated() {
        Problem flat = problem("'kerf': 4", "'size': 6000", SIDE);

        assertThat(steps(layout(flat, "{'order': 'a', 'count': 2}"))).containsExactly("piece 2050 x2");
        assertThatThrownBy(() -> layout(problem("'depth': 100", "'size': 6000", SIDE), NESTED))
                .hasMessageContaining("may not be rotated");
        assertThatThrownBy(() -> layout(problem(TUBE + ", 'rotatable': false", "'size': 6000", SIDE), NESTED))
                .hasMessageContaining("may not be rotated");
    }

    @Test
    void aCutMayLieOnADefectAndAPieceMayNot() {
        Problem problem = problem(
                "'kerf': 4", "'size': 6000, 'defects': [{'x': 1000, 'length': 4}, {'x': 3000, 'length': 50}]", RAIL);

        assertThat(steps(layout(problem, "{'order': 'a', 'count': 2}, {'order': 'a', 'count': 2, 'skip': 1042}")))
                .containsExactly("piece 1000 x2", "trimStart 1042", "piece 1000 x2");
        assertThatThrownBy(() -> layout(problem, "{'order': 'a', 'count': 3}"))
                .hasMessageContaining("lies on the defect at 3000");
        assertThatThrownBy(() -> layout(problem, "{'order': 'a', 'count': 2}, {'order': 'a', 'skip': 1041.9}"))
                .hasMessageContaining("lies on the defect at 3000");
        assertThatThrownBy(() -> layout(problem, "{'order': 'a', 'skip': -1}"))
                .hasMessageContaining("a skip of -1 is out of range");
    }

    @Test
    void anOffcutKeepsItsDefectAndEarnsNothing() {
        String rules = "'kerf': 4, 'minOffcut': {'size': 1500}";
        Problem problem = problem(rules, "'size': 6000, 'cost': 60, 'defects': [{'x': 3000, 'length': 50}]", RAIL);
        Layout flawed = layout(problem, "{'order': 'a'}");

        assertThat(flawed.offcuts().get("J.1").defects()).containsExactly(Defect.along(1996, 50));
        assertThat(flawed.cost(null)).isEqualTo(60);
        assertThat(layout(problem, "{'order': 'a', 'skip': 3050}").cost(null)).isCloseTo(60 - 19.46 / 2, within(1e-9));
        assertThat(layout(
                                problem(rules, "'size': 3000, 'defects': [{'x': 2000, 'length': 50}]", RAIL),
                                "{'order': 'a'}")
                        .offcuts())
                .isEmpty();
    }

    @Test
    void faultsAreNamed() {
        assertThatThrownBy(() -> problem(
                        TUBE,
                        "'size': 6000, 'defects': [{'x': 6000, 'length': 0}]",
                        SIDE.replace("2050", "150") + ", {'id': 'b', 'size': 9, 'angles': {'end': 0}}"))
                .hasMessageContainingAll(
                        "stock[0].defects[0].length: 0 is too small",
                        "stock[0].defects[0].x: 6000 is not on stock of 6000",
                        "orders[0].size: 150 is too short for angles of 45 and 45",
                        "orders[1].angles.end: 0 is out of range");
    }

    @Test
    void boardsRefuseThemByName() {
        Rules panel = Rules.builder(Kind.PANEL).build();
        Stock board = Stock.builder("s", Shape.of(900, 900)).build();
        Order door = Order.builder("a", Shape.of(100, 100)).build();
        var strip = new Strip(BigDecimal.valueOf(100), 1, List.of(new Piece("a", 1, false, BigDecimal.TEN)));

        assertThat(Validation.of(
                        board.toBuilder().defects(List.of(Defect.along(1, 1))).build(), panel))
                .extracting(Fault::field)
                .containsExactly("defects");
        assertThat(Validation.of(door.toBuilder().angles(Angles.of(45, 90)).build(), panel))
                .extracting(Fault::field)
                .containsExactly("angles");
        assertThat(Validation.of(
                        panel.toBuilder().depth(BigDecimal.TEN).symmetric(true).build()))
                .extracting(Fault::field)
                .containsExactly("depth", "symmetric");
        assertThatThrownBy(() -> Layout.of(
                        panel, board, Job.ofStrips("J", "s", 1, FirstCut.LENGTHWISE, null, List.of(strip)), id -> door))
                .hasMessageContaining("a skip is for linear stock");
    }
}
