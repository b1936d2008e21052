package dev.recut.solver.kind.coil;

import dev.recut.solver.branch.BranchAndPriceTree;
import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A bound by Lagrangian relaxation of the limits on stock. With those turned into surcharges the groups are
 * independent, so each has a {@link BranchAndPriceTree} of its own and their bounds add up; one tree for all would
 * multiply their sizes. A {@link DantzigWolfeMaster} moves the surcharges, and whenever the bound stalls the trees get
 * four times the nodes.
 *
 * <p>No two groups may share a coil. A turn grows one group's tree, and the bound moves once all have had theirs.
 */
final class LagrangianDecomposition {
    private static final int FIRST_NODES = 4;
    private static final int MOST_NODES = 3000;
    private static final int STALLS = 4;

    private final SearchContext context;
    private final ResidualProblem residual;
    private final LowerBounds bounds;
    private final List<ResidualProblem> parts;
    private final List<ColumnGeneration> generations = new ArrayList<>();
    private final Supplier<double[]> firstSurcharges;
    /** Shared with the masters. */
    private final double[] surcharges;

    private DantzigWolfeMaster master;
    private double[] centre = {};
    private double centreBound = Double.NEGATIVE_INFINITY;
    private double sum;
    private double reach = 0.2;
    private int nodes = FIRST_NODES;
    private int stalls;
    private int turns;

    LagrangianDecomposition(
            SearchContext context, ResidualProblem residual, LowerBounds bounds, Supplier<double[]> firstSurcharges) {
        this.context = context;
        this.residual = residual;
        this.bounds = bounds;
        this.firstSurcharges = firstSurcharges;
        parts = residual.byGroup();
        surcharges = new double[residual.stock.length];
        master = new DantzigWolfeMaster(context, residual, parts.size());
    }

    boolean turn() {
        int group = turns++ % parts.size();
        if (turns == 1) {
            centre = firstSurcharges.get();
            System.arraycopy(centre, 0, surcharges, 0, centre.length);
        }
        if (group == generations.size()) {
            generations.add(ColumnGeneration.bounding(context, parts.get(group), surcharges));
        }
        sum += bound(group);
        if (group == parts.size() - 1) {
            closeRound();
        }
        return nodes <= MOST_NODES;
    }

    /** Grows the group's tree best first, and proposes the best solutions of its open nodes. */
    private double bound(int group) {
        ColumnGeneration generation = generations.get(group);
        generation.master.updateSurcharges();
        BranchAndPriceTree tree =
                new BranchAndPriceTree(context, generation, parts.get(group), new CumulativeCountBranching());
        tree.deepen(nodes, Double.POSITIVE_INFINITY);
        for (BranchAndPriceTree.Solved solved : tree.bestOpenSolutions()) {
            Map<Integer, Double> counts = ColumnValue.bySupply(solved.levels());
            master.propose(
                    group,
                    solved.value()
                            - counts.entrySet().stream()
                                    .mapToDouble(count -> surcharges[count.getKey()] * count.getValue())
                                    .sum(),
                    counts,
                    List.of());
        }
        return tree.bound();
    }

    private void closeRound() {
        double bound = sum
                - Arrays.stream(residual.supplies)
                        .filter(supply -> surcharges[supply] > 0)
                        .mapToDouble(supply -> surcharges[supply] * residual.stock[supply])
                        .sum();
        sum = 0;
        bounds.raise(bound);

        stalls = bound > centreBound + 2e-4 * Math.max(Math.abs(bound), parts.size() * context.instance.costs.scale())
                ? 0
                : stalls + 1;
        reach = bound > centreBound ? Math.min(0.5, reach * 1.2) : Math.max(0.02, reach * 0.7);
        if (bound > centreBound) {
            centreBound = bound;
            centre = surcharges.clone();
        }
        double[] next = centre;
        if (stalls >= STALLS) {
            stalls = 0;
            nodes *= 4;
            master = new DantzigWolfeMaster(context, residual, parts.size());
        } else {
            next = master.surcharges(centre, reach);
        }
        System.arraycopy(next, 0, surcharges, 0, next.length);
    }
}
