package dev.recut.solver.knapsack;

/**
 * Something that may be packed up to {@code most} times.
 *
 * @param id the caller's name for it
 * @param weight the capacity that one takes, its kerf included
 */
public record KnapsackItem(int id, long weight, double value, int most, int group) {
    public KnapsackItem withMost(int limit) {
        return new KnapsackItem(id, weight, value, limit, group);
    }
}
