/**
 * Bounded knapsacks, by dynamic programming and by branch and bound.
 * They are the core of pricing, and know nothing of cutting.
 */
@NullMarked
package dev.recut.solver.knapsack;

import org.jspecify.annotations.NullMarked;
