package dev.recut.solver.portfolio;

/** A way to improve the plan or the bound, done a little at a time. */
public interface Move {
    /** Does some work; returns false once it has nothing more to try. */
    boolean turn();
}
