package dev.recut.ledger.fact;

/** How hard a worker is asked to try. */
public enum SolveEffort {
    /** Answers a window. */
    QUICK,
    /** Improves an idle material's plan, and gives way to any other request. */
    THOROUGH,
    /** Answers a window in pure Java, after other solves have failed. */
    HEURISTIC
}
