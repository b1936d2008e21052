/**
 * Plans a cutting problem: see {@link dev.recut.solver.Solver}.
 * This package is the solver's public API; those below it are internal.
 */
@NullMarked
package dev.recut.solver;

import org.jspecify.annotations.NullMarked;
