package dev.recut.solver.colgen;

/** How thoroughly to price. */
public enum PricingMode {
    /** Any decent layout, at once. */
    QUICK,
    /** The best layouts that it can find and that can be cut. */
    THOROUGH,
    /** The exact optimum of a relaxation, which may not be cuttable. */
    RELAXED
}
