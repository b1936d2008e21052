package dev.recut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearArgument;
import dev.recut.model.Plan;
import dev.recut.model.Problem;

/** Solves the exact models that the planner is compared with. */
final class Oracle {
    private Oracle() {}

    static CpModel model() {
        Solver.preload();
        return new CpModel();
    }

    static double minimum(CpModel model, LinearArgument objective) {
        model.minimize(objective);
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1);
        assertThat(solver.solve(model)).isEqualTo(CpSolverStatus.OPTIMAL);
        return solver.objectiveValue();
    }

    /** The plan reaches the optimum, and its bound does not pass it. */
    static void assertOptimal(Problem problem, double optimum, long seed) {
        assertOptimal(problem, optimum, seed, 1500);
    }

    static void assertOptimal(Problem problem, double optimum, long seed, long work) {
        Plan plan = Solving.plan(problem, Solving.work(work));
        assertThat(plan.shortfall()).as("seed %d", seed).isEmpty();
        assertThat(plan.cost()).as("seed %d", seed).isCloseTo(optimum, within(1e-5));
        // The final bound is cut off at the plan's cost, so a hasty solve with a worse plan tests it harder.
        for (long millis : new long[] {0, 1, 4}) {
            Plan hasty = Solving.plan(problem, Solving.work(millis));
            assertThat(hasty.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-5);
        }
    }
}
