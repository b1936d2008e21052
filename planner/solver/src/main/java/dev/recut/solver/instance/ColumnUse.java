package dev.recut.solver.instance;

/** A column and how often it is cut. */
public record ColumnUse(Column column, long repeat) {}
