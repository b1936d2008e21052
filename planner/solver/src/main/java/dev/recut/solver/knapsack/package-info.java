/** Bounded knapsacks, by table and by branch and bound: the core of every kind's generator. */
@NullMarked
package dev.recut.solver.knapsack;

import org.jspecify.annotations.NullMarked;
