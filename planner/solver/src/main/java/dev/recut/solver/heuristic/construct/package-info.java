/**
 * Builds a plan from nothing by sequential value correction.
 * It needs no linear program, and gives the first plan at any size.
 */
@NullMarked
package dev.recut.solver.heuristic.construct;

import org.jspecify.annotations.NullMarked;
