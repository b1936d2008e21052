package dev.recut.solver.branch;

import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.StockCount;
import dev.recut.solver.instance.ResidualProblem;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** Names the counts of stock on which a {@link BranchAndPriceTree} may branch. The tree takes the one with the highest product of fractionality and weight. */
public interface BranchingRule {
    /** Takes the counts to choose from. */
    interface Options {
        /** Takes a count, its value in the node's solution, two around that between which no plan has it, and its weight. */
        void add(StockCount count, double value, double below, double above, double weight);

        /** The same for a count that is whole in any plan. */
        default void add(StockCount count, double value, double weight) {
            add(count, value, Math.floor(value), Math.ceil(value), weight);
        }
    }

    void propose(ResidualProblem residual, List<ColumnValue> solution, Options options);

    /** For a few sizes of stock: the total count first, then each supply's own, weighed by its measure. */
    static void bySupply(ResidualProblem residual, List<ColumnValue> solution, Options options) {
        NavigableMap<Integer, Double> counts = ColumnValue.bySupply(solution);
        double total = 0;
        for (Map.Entry<Integer, Double> count : counts.entrySet()) {
            int supply = count.getKey();
            total += count.getValue();
            if (supply == counts.lastKey()) {
                options.add(StockCount.ALL, total, Double.MAX_VALUE);
            }
            options.add(
                    StockCount.of(supply),
                    count.getValue(),
                    residual.instance.supply(supply).measure());
        }
    }
}
