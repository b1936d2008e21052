package dev.recut.solver.kind.coil;

/** Rows that may share a coil, the most valuable first, with their areas in a relaxed layout and a bound on its gain. */
final class RelaxedLayout {
    final int[] rows;
    final double[] areas;
    double gain;

    RelaxedLayout(int[] rows) {
        this.rows = rows;
        areas = new double[rows.length];
    }
}
