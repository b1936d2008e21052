package dev.recut.solver.knapsack;

/** What items cost on top when they share a packing. It follows a search that adds items and takes them back, last first. */
public interface Penalties {
    /** Adds copies of an item, by its id, and returns what that costs: 0 or more, and infinity if it is forbidden. */
    double add(int id, int copies);

    void remove(int id, int copies);
}
