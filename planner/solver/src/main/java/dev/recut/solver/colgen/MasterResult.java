package dev.recut.solver.colgen;

/**
 * What a master makes of a room. Both figures include the penalties for shortfall, and leave out set-ups.
 *
 * @param value of the linear program over the columns found
 * @param bound proven: no plan for the room is below it
 * @param converged whether pricing has nothing more to add
 */
public record MasterResult(double value, double bound, boolean converged) {}
