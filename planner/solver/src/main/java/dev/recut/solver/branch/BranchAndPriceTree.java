package dev.recut.solver.branch;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.MasterResult;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.colgen.StockCount;
import dev.recut.solver.colgen.StockCountLimits;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Branch and price (Barnhart et al., 1998) on counts of stock. These counts fix most of the cost, and a limit on one
 * only adds a constant to the pricing problem. Whole counts are not yet a plan, so the tree gives bounds and starting
 * points for dives.
 *
 * <p>The column generation must be for the same residual problem. A node costs one run of it, up to a limit on steps.
 */
public final class BranchAndPriceTree {
    private static final long NODE_WORK = 30 * StepCounter.MILLISECOND;
    private static final double WHOLE = 1e-5;
    private static final int MOST_NODES = 20_000;
    private static final int REPORTED_SOLUTIONS = 4;

    private final SearchContext context;
    private final ColumnGeneration generation;
    private final ResidualProblem residual;
    private final BranchingRule rule;
    private final PriorityQueue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::estimate).thenComparingLong(node -> -node.serial()));
    /** The least bound of the nodes that were put aside without a proof. */
    private double abandoned = Double.POSITIVE_INFINITY;

    private @Nullable Node plunge;
    private long serial;

    /**
     * @param solved its own solution if it has been solved, else its parent's
     * @param seen whether it holds a whole solution that has been reported
     */
    private record Node(
            StockCountLimits counts,
            double bound,
            double estimate,
            Solved solved,
            boolean own,
            boolean seen,
            long serial) {}

    private record Split(StockCount stockCount, double count, double below, double above, double score) {}

    /** A solution of a node's program. */
    public record Solved(double value, List<ColumnValue> levels) {
        /** The pieces that it cuts, by supply. */
        double[] counts(int supplies) {
            double[] counts = new double[supplies];
            levels.forEach(level -> counts[level.column().supply] += level.value());
            return counts;
        }
    }

    public BranchAndPriceTree(
            SearchContext context, ColumnGeneration generation, ResidualProblem residual, BranchingRule rule) {
        this.rule = rule;
        this.context = context;
        this.generation = generation;
        this.residual = residual;
        double unknown = Double.NEGATIVE_INFINITY;
        open.add(new Node(StockCountLimits.FREE, unknown, unknown, new Solved(0, List.of()), false, false, 0));
    }

    boolean finished() {
        return (open.isEmpty() && plunge == null) || open.size() > MOST_NODES;
    }

    /** No plan for the residual problem is below this. */
    public double bound() {
        double bound = plunge == null ? abandoned : Math.min(abandoned, plunge.bound());
        for (Node node : open) {
            bound = Math.min(bound, node.bound());
        }
        context.steps.add(3L * open.size());
        return bound;
    }

    /**
     * Solves one node and branches. A child of it comes next, which finds whole solutions sooner than the best node would.
     *
     * @return its solution, if that cuts a whole number of each supply and is new
     */
    @Nullable
    Solved plunge(double cutoff) {
        Node next = plunge != null ? plunge : open.remove();
        plunge = null;
        Node node = solve(next, cutoff);
        if (node == null) {
            return null;
        }
        List<Node> children = children(node);
        if (children.isEmpty()) {
            splitAround(node);
            return next.seen() ? null : node.solved();
        }
        plunge = children.get(0);
        open.add(children.get(1));
        return null;
    }

    /** Branches on the best node until about so many have been solved; returns false once that is whole or above the cutoff. */
    public boolean deepen(int nodes, double cutoff) {
        for (int solved = 0; !open.element().own() || solved < nodes; ) {
            Node best = open.remove();
            List<Node> children = best.own()
                    ? children(best)
                    : List.of(Objects.requireNonNull(solve(best, Double.POSITIVE_INFINITY)));
            solved += best.own() ? 0 : 1;
            if (children.isEmpty() || best.bound() > cutoff) {
                open.add(best);
                return false;
            }
            open.addAll(children);
        }
        return open.size() < MOST_NODES;
    }

    /** The best solutions of the nodes that are left. */
    public List<Solved> bestOpenSolutions() {
        return open.stream()
                .filter(Node::own)
                .sorted(open.comparator())
                .limit(REPORTED_SOLUTIONS)
                .map(Node::solved)
                .toList();
    }

    /** The node with its own solution, or null if it cannot beat the cutoff. */
    private @Nullable Node solve(Node node, double cutoff) {
        MasterResult result = node.estimate() > cutoff
                ? new MasterResult(node.estimate(), node.bound(), true)
                : generation.solve(residual, node.counts(), column -> true, cutoff, NODE_WORK);
        double bound = Math.max(node.bound(), result.bound());
        if (bound > cutoff || (result.converged() && result.value() > cutoff)) {
            abandoned = Math.min(abandoned, bound);
            return null;
        }
        double value = result.converged() ? result.value() : Math.max(bound, node.estimate());
        Solved solved = new Solved(result.value(), generation.master.solution());
        return new Node(node.counts(), bound, value, solved, true, false, ++serial);
    }

    /** Two, the nearer to its solution most often first; none if all counts are whole. */
    private List<Node> children(Node node) {
        List<Split> splits = new ArrayList<>();
        rule.propose(residual, node.solved().levels(), (count, value, below, above, weight) -> {
            double fraction = Math.min(value - below, above - value);
            StockCountLimits.Range range = node.counts().of(count);
            if (fraction > WHOLE && value > range.least() && value < range.most()) {
                splits.add(new Split(count, value, below, above, fraction * weight));
            }
        });
        context.steps.add(200L * node.solved().levels().size());
        if (splits.isEmpty()) {
            return List.of();
        }
        Split split = Collections.max(splits, Comparator.comparingDouble(Split::score));
        Node down = child(node, split.stockCount(), 0, split.below(), false);
        Node up = child(node, split.stockCount(), split.above(), Double.POSITIVE_INFINITY, false);
        return split.count() - split.below() > (split.above() - split.below()) * context.random.nextDouble()
                ? List.of(up, down)
                : List.of(down, up);
    }

    /** Sets a whole solution's counts apart from the other plans of its node, one supply at a time. */
    private void splitAround(Node node) {
        double[] counts = node.solved().counts(residual.stock.length);
        for (int supply : residual.supplies) {
            double count = Math.rint(counts[supply]);
            StockCount stockCount = StockCount.of(supply);
            StockCountLimits.Range limits = node.counts().of(stockCount);
            double most = Math.min(limits.most(), residual.stock[supply]);
            if (limits.least() < most && count >= limits.least() && count <= most) {
                if (count > limits.least()) {
                    open.add(child(node, stockCount, 0, count - 1, false));
                }
                if (count < most) {
                    open.add(child(node, stockCount, count + 1, Double.POSITIVE_INFINITY, false));
                }
                open.add(child(node, stockCount, count, count, true));
                return;
            }
        }
        abandoned = Math.min(abandoned, node.bound());
    }

    private Node child(Node parent, StockCount stockCount, double least, double most, boolean seen) {
        return new Node(
                parent.counts().narrowed(stockCount, least, most),
                parent.bound(),
                parent.estimate(),
                parent.solved(),
                false,
                seen,
                ++serial);
    }
}
