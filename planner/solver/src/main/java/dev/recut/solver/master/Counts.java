package dev.recut.solver.master;

import java.util.Map;
import java.util.TreeMap;

/**
 * Limits on the pieces of stock that are cut, by which a tree search divides the plans.
 *
 * @param least by supply, for those that have such a limit
 */
public record Counts(Map<Integer, Double> least, Map<Integer, Double> most, double leastInAll, double mostInAll) {
    public static final Counts FREE = new Counts(Map.of(), Map.of(), 0, Double.POSITIVE_INFINITY);
    /** Stands for all supplies together. */
    public static final int ALL = -1;

    public double least(int supply) {
        return supply == ALL ? leastInAll : least.getOrDefault(supply, 0.0);
    }

    public double most(int supply) {
        return supply == ALL ? mostInAll : most.getOrDefault(supply, Double.POSITIVE_INFINITY);
    }

    /** These limits, with the count of a supply or of {@link #ALL} also between two values. */
    public Counts narrowed(int supply, double from, double to) {
        double low = Math.max(from, least(supply));
        double high = Math.min(to, most(supply));
        if (supply == ALL) {
            return new Counts(least, most, low, high);
        }
        Map<Integer, Double> lows = new TreeMap<>(least);
        Map<Integer, Double> highs = new TreeMap<>(most);
        lows.put(supply, low);
        highs.put(supply, high);
        return new Counts(lows, highs, leastInAll, mostInAll);
    }
}
