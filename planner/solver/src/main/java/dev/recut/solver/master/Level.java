package dev.recut.solver.master;

import dev.recut.solver.engine.Column;

/** A column and how much of it a linear program cuts. */
public record Level(Column column, double value) {}
