package dev.recut.solver.knapsack;

/** What the capacity that is left over is worth. */
public interface LeftoverValue {
    /** The value of leaving this much after so many items; negative infinity forbids it. */
    double value(long rest, int count);

    /** At least the value of leaving this much or less, after any number of items. */
    double atMost(long rest);
}
