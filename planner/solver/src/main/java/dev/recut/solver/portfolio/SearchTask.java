package dev.recut.solver.portfolio;

import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.warmstart.WarmStart;

/**
 * What one thread of the search is asked to do.
 *
 * @param thread its number from 0; the threads favour different moves
 * @param alone whether this is the only thread
 * @param nativeCode whether OR-Tools may be used
 */
public record SearchTask(ResidualProblem residual, WarmStart start, int thread, boolean alone, boolean nativeCode) {
    public boolean warm() {
        return !start.announced().isEmpty();
    }

    /** Whether this is the first of several threads, which leaves the dearest heuristics to the others. */
    public boolean firstOfSeveral() {
        return thread == 0 && !alone;
    }
}
