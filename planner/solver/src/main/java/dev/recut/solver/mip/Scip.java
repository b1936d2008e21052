package dev.recut.solver.mip;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import dev.recut.solver.steps.StepCounter;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of SCIP. It is limited by nodes, never by time, so it repeats itself. It runs on a thread of its own, and a
 * search that must stop leaves it behind and takes nothing from it.
 */
public final class Scip {
    private static final int POLL_MILLIS = 2;

    private final Supplier<MPSolver> factory;

    /** Read and interrupted only under the lock, and cleared under it before the solver is deleted. */
    private @Nullable MPSolver running;

    private boolean abandoned;

    public Scip() {
        this(() -> MPSolver.createSolver("SCIP"));
    }

    Scip(Supplier<MPSolver> factory) {
        this.factory = factory;
    }

    /** States a model, and returns what reads its solution. */
    public interface Model<T> {
        Reader<T> state(MPSolver solver);
    }

    /** Reads the solution before the solver is deleted. */
    public interface Reader<T> {
        T read(boolean optimal);
    }

    /** What the model reads, or nothing if SCIP found no solution. */
    public <T> Optional<T> solve(Model<T> model, StepCounter steps, int nodes, long work) {
        steps.add(work);
        steps.check();
        FutureTask<Optional<T>> task = new FutureTask<>(() -> OrTools.load() ? run(model, nodes) : Optional.empty());
        Thread thread = new Thread(task, "recut-scip");
        thread.setDaemon(true);
        thread.start();
        try {
            while (thread.isAlive()) {
                thread.join(POLL_MILLIS);
                if (thread.isAlive()) {
                    steps.check();
                }
            }
            return task.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the solve was interrupted");
        } catch (ExecutionException failure) {
            throw new IllegalStateException("SCIP failed", failure);
        } finally {
            abandon();
        }
    }

    private <T> Optional<T> run(Model<T> model, int nodes) {
        MPSolver solver = factory.get();
        MPSolverParameters parameters = new MPSolverParameters();
        try {
            Reader<T> reader = model.state(solver);
            solver.setSolverSpecificParametersAsString(
                    "limits/totalnodes = " + nodes
                            + "\nmisc/catchctrlc = FALSE\npresolving/maxrestarts = 0\nseparating/maxroundsroot = 10\nseparating/maxrounds = 0\nbranching/relpscost/maxreliable = 1\n");
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            if (!begin(solver)) {
                return Optional.empty();
            }
            MPSolver.ResultStatus status = solver.solve(parameters);
            boolean optimal = status == MPSolver.ResultStatus.OPTIMAL;
            return optimal || status == MPSolver.ResultStatus.FEASIBLE
                    ? Optional.of(reader.read(optimal))
                    : Optional.empty();
        } finally {
            begin(null);
            parameters.delete();
            solver.delete();
        }
    }

    private synchronized boolean begin(@Nullable MPSolver solver) {
        running = solver;
        return !abandoned;
    }

    private synchronized void abandon() {
        abandoned = true;
        if (running != null) {
            running.interruptSolve();
        }
    }
}
