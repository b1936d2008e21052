package dev.recut.solver.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import dev.recut.solver.steps.StepCounter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScipTest {
    private final List<String> calls = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> paused = new CompletableFuture<>();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final CompletableFuture<Void> deleted = new CompletableFuture<>();

    @ParameterizedTest
    @CsvSource({"solve, solve interrupt delete", "delete, solve delete"})
    void aStopInterruptsTheSolveAndNeverTheDeletion(String stopDuring, String expected) {
        Scip scip = new Scip(() -> new PausingSolver(stopDuring));

        assertThatThrownBy(
                        () -> scip.solve(solver -> optimal -> optimal, new StepCounter(steps -> paused.isDone()), 1, 0))
                .isInstanceOf(StepCounter.Stop.class);
        stopped.complete(null);
        deleted.join();

        assertThat(String.join(" ", calls)).isEqualTo(expected);
    }

    /** Records its calls, and waits inside one of them until the search has stopped. */
    private final class PausingSolver extends MPSolver {
        private final String pauseIn;

        PausingSolver(String pauseIn) {
            super("", MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING);
            this.pauseIn = pauseIn;
        }

        @Override
        public ResultStatus solve(MPSolverParameters parameters) {
            enter("solve");
            return super.solve(parameters);
        }

        @Override
        public boolean interruptSolve() {
            calls.add("interrupt");
            return super.interruptSolve();
        }

        @Override
        public synchronized void delete() {
            if (!deleted.isDone()) { // The finaliser calls it again.
                enter("delete");
                super.delete();
                deleted.complete(null);
            }
        }

        private void enter(String call) {
            calls.add(call);
            if (call.equals(pauseIn)) {
                paused.complete(null);
                stopped.join();
            }
        }
    }
}
