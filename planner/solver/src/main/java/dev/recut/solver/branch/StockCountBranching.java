package dev.recut.solver.branch;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.dive.LimitedDiscrepancyDive;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.List;

/**
 * Searches a {@link BranchAndPriceTree} for the bound, and dives for a plan at each node whose counts are whole. A
 * third of the work goes to diving again at counts that promise a better plan. It needs stock that is cut in whole
 * pieces.
 */
public final class StockCountBranching {
    private static final int KEPT = 12;

    private final SearchContext context;
    private final ColumnGeneration generation;
    private final Incumbent incumbent;
    private final LowerBounds bounds;
    private final BranchAndPriceTree tree;
    /** The cheapest counts that the program allows and no dive has met. */
    private final List<BranchAndPriceTree.Solved> promising = new ArrayList<>();

    private long treeWork;
    private long retryWork;

    public StockCountBranching(
            SearchContext context, ColumnGeneration generation, Incumbent incumbent, LowerBounds bounds) {
        this.context = context;
        this.generation = generation;
        this.incumbent = incumbent;
        this.bounds = bounds;
        tree = new BranchAndPriceTree(context, generation, incumbent.residual, BranchingRule::bySupply);
    }

    public boolean turn(long work) {
        long start = context.steps.done();
        promising.removeIf(whole -> whole.value() > incumbent.cutoff());
        if (!promising.isEmpty() && (tree.finished() || 2 * retryWork < treeWork)) {
            dive(promising.get(context.random.nextInt(promising.size())), 1 + context.random.nextInt(3));
            retryWork += context.steps.done() - start;
            return true;
        }
        while (!tree.finished() && context.steps.done() < start + work) {
            BranchAndPriceTree.Solved whole = tree.plunge(incumbent.cutoff());
            if (whole != null) {
                dive(whole, 1);
                promising.add(whole);
                if (promising.size() > KEPT) {
                    promising.remove(context.random.nextInt(promising.size()));
                }
            }
        }
        bounds.raise(Math.min(tree.bound(), incumbent.leastPenalised()));
        treeWork += context.steps.done() - start;
        return !tree.finished() || !promising.isEmpty();
    }

    private void dive(BranchAndPriceTree.Solved whole, int discrepancies) {
        ResidualProblem counted = incumbent.residual.copy();
        double[] counts = whole.counts(counted.stock.length);
        for (int supply : counted.supplies) {
            counted.stock[supply] = Math.min(counted.stock[supply], Math.rint(counts[supply]));
        }
        long work = (2 + counted.rows.length / 3) * StepCounter.MILLISECOND;
        new LimitedDiscrepancyDive(
                        context, generation, incumbent, counted, 0.02 + 0.2 * context.random.nextDouble(), work)
                .run(discrepancies);
    }
}
