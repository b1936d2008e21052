package dev.recut.solver.colgen;

import static dev.recut.solver.Solving.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recut.model.Problem;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.kind.Kinds;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.steps.StepCounter;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColumnGenerationTest {
    private static final double NO_CUTOFF = Double.POSITIVE_INFINITY;
    private static final long WORK = 200 * StepCounter.MILLISECOND;

    @Test
    void aFailedSimplexIsNotReportedAsConverged() {
        SearchContext context = context(bars(""));
        ResidualProblem whole = context.wholeProblem();
        // Each bar earns more than it costs, so the program is unbounded and the simplex gives up.
        double[] surcharge = {-2000};

        MasterResult result =
                ColumnGeneration.cuttable(context, whole, surcharge).solve(whole, NO_CUTOFF, WORK);

        assertThat(result.converged()).isFalse();
        assertThat(result.bound()).isLessThanOrEqualTo(2 * (1000 - 2000));
    }

    @Test
    void aRelaxedColumnIsNotMistakenForTheCuttableOneWithLessCredit() {
        // So many orders that the relaxation credits all waste; each takes a sheet and leaves scrap beside it.
        String orders = IntStream.range(0, 25)
                .mapToObj(k -> "{'id': 'p" + k + "', 'length': 950, 'width': " + (600 + k) + "}")
                .collect(Collectors.joining(","));
        SearchContext context = context(problem(
                "'kind': 'panel', 'rotatable': false, 'firstCut': 'lengthwise', 'minOffcut': {'length': 100, 'width': 100},"
                        + " 'offcutValue': [{'from': 0, 'share': 0.5}]",
                "{'id': 's', 'length': 1000, 'width': 1000, 'cost': 100}",
                orders));
        ResidualProblem whole = context.wholeProblem();

        MasterResult result = ColumnGeneration.bounding(context, whole, new double[1])
                .seeded(new SequentialValueCorrection(context, whole).first())
                .solve(whole, NO_CUTOFF, WORK);

        assertThat(result.converged()).isTrue();
        assertThat(result.bound()).isCloseTo(result.value(), within(1e-3));
    }

    @Test
    void aDualAboveThePenaltyDoesNotRaiseTheBoundAboveAPlan() {
        SearchContext context = context(bars(", 'quantity': 1"));
        double penalty = context.instance.shortfall.penalty(0);

        assertThat(boundAt(context, 10 * penalty, 0)).isCloseTo(1000 + penalty, within(1e-6));
    }

    @Test
    void aNegativeDualOnUnlimitedStockCountsAsZero() {
        assertThat(boundAt(context(bars("")), 1000, -1)).isEqualTo(2000);
    }

    private static double boundAt(SearchContext context, double pieceDual, double stockDual) {
        ResidualProblem whole = context.wholeProblem();
        RestrictedMaster master = ColumnGeneration.cuttable(context, whole).master;
        master.restrict(whole, StockCountLimits.FREE, column -> true);
        Duals wanted = new Duals(new double[] {pieceDual}, new double[] {stockDual}, Map.of());
        LagrangianBound bound = new LagrangianBound(master, whole, wanted, Double.POSITIVE_INFINITY);
        bound.add(0, bound.duals.rows()[0] + bound.duals.stock()[0] - 1000);
        return bound.value();
    }

    /** Two pieces that take a bar each, at 1000 a bar. */
    private static Problem bars(String quantity) {
        return problem(
                "'kind': 'linear'",
                "{'id': 'bar', 'size': 1000" + quantity + "}",
                "{'id': 'a', 'size': 600, 'quantity': 2}");
    }

    private static SearchContext context(Problem problem) {
        ProblemKind kind = Kinds.of(problem.material().kind());
        return kind.context(new Instance(problem, kind), StepCounter.unlimited(), 0);
    }
}
