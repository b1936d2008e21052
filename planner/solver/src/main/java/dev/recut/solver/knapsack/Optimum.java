package dev.recut.solver.knapsack;

import org.jspecify.annotations.Nullable;

/**
 * What a search of a knapsack has found.
 *
 * @param packing null if none was found above the floor
 * @param bound no packing with an item in it is worth more
 * @param complete whether the search came to its end
 */
public record Optimum(@Nullable Packing packing, double bound, boolean complete) {}
