package dev.recut.ops.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.solver.SolveOptions;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PinCostTest {
    private static final SolveOptions BRIEFLY = SolveOptions.within(Duration.ofSeconds(1))
            .withPatience(Duration.ofMillis(100))
            .withThreads(1)
            .withoutNativeCode();

    /** Each job is a bar of 1000 for 10, with so many halves. The first is pinned. */
    private static PinCost cost(long bars, long halves, List<Long> counts) {
        List<Job> jobs = new ArrayList<>();
        counts.forEach(count ->
                jobs.add(Job.linear("J" + (jobs.size() + 1), "bar", 1, List.of(new Piece("half", count, false)))));
        Problem problem = Problem.of(
                        Rules.builder(Kind.LINEAR).build(),
                        List.of(Stock.builder("bar", Shape.ofSize(1000))
                                .quantity(bars)
                                .cost(BigDecimal.TEN)
                                .build()),
                        List.of(Order.builder("half", Shape.ofSize(500))
                                .quantity(halves)
                                .build()))
                .withPinned(List.of(jobs.get(0)));
        jobs.set(0, jobs.get(0).withPin(null, null));
        return PinCost.of(problem, jobs, List.of(), BRIEFLY);
    }

    @Test
    void aPinCostsTheBarThatItWastesOrThePieceThatItLeavesShort() {
        assertThat(cost(9, 4, List.of(1L, 2L, 1L)))
                .extracting(PinCost::saving, PinCost::lessShort)
                .containsExactly(10.0, false);
        assertThat(cost(2, 4, List.of(1L, 2L)).lessShort()).isTrue();
    }

    @Test
    void whatAPoorPlanOfALargeBookWastesIsNotBlamedOnAGoodPin() {
        assertThat(cost(
                        900,
                        502,
                        Stream.concat(Stream.of(2L), Collections.nCopies(500, 1L).stream())
                                .toList()))
                .isEqualTo(new PinCost(0, 0, false, false));
    }
}
