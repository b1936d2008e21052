package dev.recut.solver.lp;

/** The basis matrix of a {@link Tableau}, in a form that solves systems of equations. It counts its own steps. */
interface Basis {
    /** Takes note of a new row whose logical variable is basic; {@code entries} are those of the other basic variables in it. */
    void grow(double[] entries);

    /** Comes before the first product of a solve. */
    default void prepare() {}

    /** Works the form out afresh. A variable that has become dependent on the others gives way to a logical one. */
    void refactor();

    /** The inverse times a sparse column. */
    void times(int[] index, double[] entry, double[] result);

    /** The inverse times a dense column, which is spoilt. */
    void times(double[] column, double[] result);

    /** A row vector, which is spoilt, times the inverse. */
    void timesFromLeft(double[] byPosition, double[] result);

    /** A row of the inverse, valid until the next call. */
    double[] row(int position);

    /** The squared length of that row, or an estimate of it. */
    double weight(int position);

    /** Takes note that the variable whose product with the inverse is {@code column} has taken a position. */
    void pivot(int position, double[] column);
}
