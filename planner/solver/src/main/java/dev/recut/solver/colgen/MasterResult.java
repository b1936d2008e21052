package dev.recut.solver.colgen;

/**
 * The outcome of column generation. Both figures include the penalties for shortfall, and leave out set-ups.
 *
 * @param value of the linear program over the columns found
 * @param bound proven: no plan for the residual problem is below it
 * @param converged whether the simplex reached its optimum and pricing has nothing to add, or the bound passed the
 *     cutoff
 */
public record MasterResult(double value, double bound, boolean converged) {}
