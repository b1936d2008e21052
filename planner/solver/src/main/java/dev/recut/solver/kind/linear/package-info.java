/**
 * Bars, paper rolls and slabs: one-dimensional cutting stock.
 * A layout is one bounded knapsack with knives, groups and a limit on waste.
 */
@NullMarked
package dev.recut.solver.kind.linear;

import org.jspecify.annotations.NullMarked;
