/**
 * Diving: turns the master's fractional solution into a plan
 * by fixing columns and solving again.
 */
@NullMarked
package dev.recut.solver.heuristic.dive;

import org.jspecify.annotations.NullMarked;
