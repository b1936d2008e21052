package dev.recut.solver.coil;

/** Rows that may share a coil, the most valuable first, with their areas in a relaxed layout and a bound on its gain. */
final class Mix {
    final int[] rows;
    final double[] areas;
    double gain;

    Mix(int[] rows) {
        this.rows = rows;
        areas = new double[rows.length];
    }
}
