package dev.recut.solver.colgen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.recut.model.check.Ranking;
import dev.recut.solver.Solving;
import dev.recut.solver.instance.Candidate;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class LowerBoundsTest {
    private static final Candidate COSTS_1000 = new Candidate(
            List.of(),
            0,
            new Ranking(Solving.problem("'kind': 'linear'", "", "")),
            new TreeMap<>(),
            1000,
            1000,
            1000,
            1,
            1000,
            0,
            0,
            1,
            1e-6);

    @Test
    void aBoundAboveTheCostFailsATest() {
        assertThatThrownBy(() -> LowerBounds.checked(1000.01, 1000, COSTS_1000))
                .isInstanceOf(AssertionError.class)
                .hasMessage("The bound 1000.01 is above the plan's cost 1000.0");
    }

    @Test
    void onlyARoundingErrorIsCutOff() {
        assertThat(LowerBounds.checked(1000 + 1e-9, 1000, COSTS_1000)).isEqualTo(1000);
        assertThat(LowerBounds.checked(990, 1000, COSTS_1000)).isEqualTo(990);
    }
}
