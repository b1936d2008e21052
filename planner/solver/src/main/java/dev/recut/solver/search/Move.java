package dev.recut.solver.search;

/** A way to improve the plan or the bound, done a little at a time. */
interface Move {
    /** Does some work; returns false once it has nothing more to try. */
    boolean turn();
}
