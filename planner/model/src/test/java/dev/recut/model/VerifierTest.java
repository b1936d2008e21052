package dev.recut.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.recut.model.check.Figures;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Verifier;
import dev.recut.model.json.PlanJson;
import dev.recut.model.json.ProblemJson;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For each kind a plan that just fits, with its cost worked out apart, and the small changes that break it. */
class VerifierTest {
    private record Case(String problem, String plan) {}

    private static final Map<String, Case> CASES = Map.of(
            "linear",
            new Case("""
                    {'material': {'kind': 'linear', 'kerf': 5, 'trim': 10, 'maxPieces': 3, 'maxGroups': 2, 'setupCost': 7},
                     'stock': [{'id': 's', 'size': 1020, 'quantity': 2}],
                     'orders': [{'id': 'a', 'size': 330, 'quantity': 4, 'group': 'x'}, {'id': 'b', 'size': 330, 'quantity': 2}]}
                    """, """
                    {'cost': 2047, 'bound': 2000, 'jobs': [{'stock': 's', 'repeat': 2, 'pieces': [{'order': 'a', 'count': 2}, {'order': 'b'}]}]}
                    """),
            "panel",
            // The one offcut is 40 × 28, at the end of the block's second strip.
            new Case("""
                    {'material': {'kind': 'panel', 'kerf': 2, 'stages': 4, 'maxPieces': 2, 'minOffcut': {'length': 20, 'width': 20}},
                     'stock': [{'id': 's', 'length': 204, 'width': 60}],
                     'orders': [{'id': 'a', 'length': 120, 'width': 60}, {'id': 'b', 'length': 40, 'width': 30, 'quantity': 2},
                      {'id': 'c', 'length': 40, 'width': 28}]}
                    """, """
                    {'cost': 11680, 'jobs': [{'stock': 's', 'firstCut': 'lengthwise', 'strips': [{'size': 60, 'pieces': [{'order': 'a'},
                     {'size': 82, 'strips': [{'size': 30, 'pieces': [{'order': 'b', 'count': 2}]}, {'size': 28, 'pieces': [{'order': 'c'}]}]}]}]}]}
                    """),
            "plate",
            // Offcuts: 100 × 18 × 10 beyond the strip, and 49 × 30 × 4 above each piece.
            new Case("""
                    {'material': {'kind': 'plate', 'kerf': 2, 'firstCut': 'lengthwise', 'minOffcut': {'length': 20, 'width': 15, 'thickness': 4}},
                     'stock': [{'id': 's', 'length': 100, 'width': 50, 'thickness': 10}],
                     'orders': [{'id': 'a', 'length': 30, 'width': 49, 'thickness': 4, 'quantity': 2}]}
                    """, """
                    {'cost': 35120, 'jobs': [{'stock': 's', 'firstCut': 'lengthwise',
                     'strips': [{'size': 30, 'pieces': [{'order': 'a', 'count': 2, 'rotated': true}]}]}]}
                    """),
            "coil",
            // 7,600 of area, two days late at 0.01 and earning 0.5.
            new Case("""
                    {'material': {'kind': 'coil', 'lateCost': 0.01, 'maxStrips': 2}, 'now': '2027-01-03',
                     'stock': [{'id': 's', 'length': 190, 'width': 40, 'cost': 900}],
                     'orders': [{'id': 'a', 'width': 20, 'minLength': 90, 'maxLength': 95, 'minArea': 7000, 'maxArea': 7600, 'revenue': 0.5, 'due': '2027-01-01'}]}
                    """, """
                    {'cost': -2748, 'jobs': [{'stock': 's', 'strips': [{'size': 95, 'count': 2, 'pieces': [{'order': 'a', 'count': 2}]}]}]}
                    """),
            "sheeter",
            new Case("""
                    {'material': {'kind': 'sheeter', 'minSheetLength': 100, 'maxSheetLength': 200, 'maxWaste': 0.2},
                     'stock': [{'id': 's', 'width': 100, 'length': 1000}],
                     'orders': [{'id': 'a', 'length': 100, 'width': 40, 'quantity': 21}]}
                    """, """
                    {'cost': 100000, 'shortfall': [{'order': 'a', 'missing': 1}], 'jobs': [{'stock': 's', 'repeat': 5, 'length': 200,
                     'strips': [{'size': 40, 'count': 2, 'pieces': [{'order': 'a', 'count': 2}]}]}]}
                    """));

    @ParameterizedTest
    @CsvSource({"linear, 2047", "panel, 11680", "plate, 35120", "coil, -2748", "sheeter, 100000"})
    void aPlanThatJustFitsPasses(String kind, double cost) {
        assertThat(check(CASES.get(kind).problem(), CASES.get(kind).plan()).cost())
                .isCloseTo(cost, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            linear  | 'kerf': 5               | 'kerf': 5.000001
            linear  | 'trim': 10              | 'trim': 10.000001
            linear  | 'maxPieces': 3          | 'maxPieces': 2
            linear  | 'maxGroups': 2          | 'maxGroups': 1
            linear  | 1020, 'quantity': 2     | 1020, 'quantity': 1
            linear  | 'quantity': 4           | 'quantity': 3
            linear  | 'quantity': 4           | 'quantity': 5
            linear  | 'cost': 2047            | 'cost': 2040
            linear  | 'bound': 2000           | 'bound': 2048
            linear  | 'stock': 's'            | 'stock': 't'
            linear  | {'order': 'b'}          | {'order': 'c'}
            panel   | 'stages': 4             | 'stages': 3
            panel   | 'stages': 4             | 'stages': 2
            panel   | 'maxPieces': 2          | 'maxPieces': 1
            panel   | 'length': 204           | 'length': 203
            panel   | 'length': 40, 'width': 30 | 'length': 39, 'width': 30
            panel   | 28                      | 29
            plate   | 'kerf': 2, 'firstCut': 'lengthwise' | 'kerf': 2, 'firstCut': 'widthwise'
            plate   | 'quantity': 2           | 'quantity': 2, 'rotatable': false
            plate   | 'size': 30              | 'size': 31
            plate   | 'thickness': 4, 'quantity' | 'thickness': 11, 'quantity'
            coil    | 'maxLength': 95         | 'maxLength': 94.9
            coil    | 'maxArea': 7600         | 'maxArea': 7599
            coil    | 'length': 190           | 'length': 189
            coil    | 'width': 40             | 'width': 39
            coil    | 'maxStrips': 2          | 'maxStrips': 1
            sheeter | 'maxSheetLength': 200   | 'maxSheetLength': 199
            sheeter | 'maxWaste': 0.2         | 'maxWaste': 0.19
            sheeter | 'length': 1000          | 'length': 999
            sheeter | 'missing': 1            | 'missing': 2
            """)
    void oneSmallChangeMakesItFail(String kind, String from, String to) {
        Case sound = CASES.get(kind);

        assertThatThrownBy(() ->
                        check(sound.problem().replace(from, to), sound.plan().replace(from, to)))
                .isInstanceOf(InvalidPlanException.class);
    }

    private static Figures check(String problem, String plan) {
        return Verifier.check(ProblemJson.read(problem.replace('\'', '"')), PlanJson.read(plan.replace('\'', '"')));
    }
}
