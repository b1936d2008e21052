package dev.recut.solver.engine;

/** What a generator is asked for. */
public enum Effort {
    /** Any decent layout, at once. */
    QUICK,
    /** The best layouts that it can find and that can be cut. */
    GOOD,
    /** The exact optimum of a relaxation, which may not be cuttable. */
    RELAXED
}
