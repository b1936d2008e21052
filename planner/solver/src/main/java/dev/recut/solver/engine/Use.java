package dev.recut.solver.engine;

/** A column and how often it is cut. */
public record Use(Column column, long repeat) {}
