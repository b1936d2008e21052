package dev.recut.solver.schedule;

/** One day of one machine. */
record Slot(int machine, long day) {}
