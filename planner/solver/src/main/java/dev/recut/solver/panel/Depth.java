package dev.recut.solver.panel;

/** What a third dimension adds to a panel. */
public interface Depth {
    /** A panel has none. */
    Depth NONE = new Depth() {
        @Override
        public boolean admits(int row, int supply) {
            return true;
        }

        @Override
        public double creditAbove(int row, int supply) {
            return 0;
        }

        @Override
        public double offcutDepth(int supply) {
            return 1;
        }
    };

    /** Whether a supply is thick enough for a row. */
    boolean admits(int row, int supply);

    /** What the remainder above one piece takes off the cost. */
    double creditAbove(int row, int supply);

    /** The measure of an offcut of full thickness for one unit of its area; 0 if the supply is too thin to give any. */
    double offcutDepth(int supply);
}
