package dev.recut.solver.kind.panel;

/** What a third dimension adds to a panel. */
public interface Thickness {
    /** A panel has none. */
    Thickness NONE = new Thickness() {
        @Override
        public boolean admits(int row, int supply) {
            return true;
        }

        @Override
        public double creditAbove(int row, int supply) {
            return 0;
        }

        @Override
        public double offcutThickness(int supply) {
            return 1;
        }
    };

    /** Whether a supply is thick enough for a row. */
    boolean admits(int row, int supply);

    /** What the remainder above one piece takes off the cost. */
    double creditAbove(int row, int supply);

    /** The measure of an offcut of full thickness for one unit of its area; 0 if the supply is too thin to give any. */
    double offcutThickness(int supply);
}
