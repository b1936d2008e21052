package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;

/** A column and how much of it a linear program cuts. */
public record ColumnValue(Column column, double value) {}
