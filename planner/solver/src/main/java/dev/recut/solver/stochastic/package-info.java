/**
 * Uncertain demand: a two-stage program chooses layouts that also serve the scenarios,
 * and each scenario gets its plan from those layouts.
 */
@NullMarked
package dev.recut.solver.stochastic;

import org.jspecify.annotations.NullMarked;
