package dev.recut.solver.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.check.Ranking;
import dev.recut.solver.Solving;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.steps.StepCounter;
import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RipenessTest {
    private static final long QUIET = 1000;

    private final StepCounter steps = StepCounter.unlimited();
    private final Ripeness ripeness = new Ripeness(steps, QUIET, 0.02);

    @Test
    void aPlanNearItsBoundIsRipeAtOnce() {
        assertThat(ripeness.judge(costing(100), 95)).isTrue();
        assertThat(steps.insists()).isFalse();
    }

    @Test
    void aPlanFarFromItsBoundWaitsUntilLargeGainsHaveStopped() {
        assertThat(ripeness.judge(costing(200), 90)).isFalse();
        steps.add(900);
        assertThat(ripeness.judge(costing(150), 90)).isFalse();
        steps.add(1800);
        assertThat(ripeness.judge(costing(149.9), 90)).isFalse();
        assertThat(steps.insists()).isTrue();
        steps.add(200);
        assertThat(ripeness.judge(costing(149.9), 90)).isTrue();
        assertThat(steps.insists()).isFalse();
    }

    @Test
    void aSearchThatInsistsOutlastsItsLimitAndPatienceButNotAStop() {
        assertThat(finishes(Duration.ofHours(1), false, true)).isTrue();
        assertThat(finishes(Duration.ofHours(1), false, false)).isFalse();
        assertThat(finishes(Duration.ZERO, false, true)).isFalse();
        assertThat(finishes(null, false, true)).isFalse();
        assertThat(finishes(Duration.ofHours(1), true, true)).isFalse();
    }

    private static boolean finishes(Duration overtime, boolean stopped, boolean insists) {
        return new PhaseClock(Duration.ZERO, overtime, Duration.ZERO, () -> stopped, null).alone(1, own -> {
            own.insist(insists);
            own.add(StepCounter.MILLISECOND);
        });
    }

    private static Candidate costing(double cost) {
        Ranking ranking = new Ranking(Solving.problem("'kind': 'linear'", "", ""));
        return new Candidate(List.of(), 0, ranking, new TreeMap<>(), cost, cost, cost, 1, cost, 0, 0, 0, 0);
    }
}
