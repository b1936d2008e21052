package dev.recut.solver.search;

import dev.recut.solver.engine.Room;
import dev.recut.solver.master.Counts;
import dev.recut.solver.master.Estimate;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Level;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Branch and price on how many pieces of each supply are cut. These counts fix most of the cost, so branching on them
 * closes most of the gap, and leaves the pricing as it is.
 */
final class CountTree {
    private static final long NODE_WORK = 30 * Steps.MILLISECOND;
    private static final int MOST_NODES = 20_000;

    private final Lane lane;
    private final Master master;
    private final Room room;
    private final PriorityQueue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::estimate).thenComparingLong(node -> -node.serial()));
    /** The least bound of the nodes that were put aside without a proof. */
    private double abandoned = Double.POSITIVE_INFINITY;

    private @Nullable Node plunge;
    private long serial;

    /** @param seen whether its solution is the whole one that its parent has already reported */
    private record Node(Counts counts, double bound, double estimate, boolean seen, long serial) {}

    /** A solution that cuts a whole number of each supply, by supply. */
    record Whole(double[] counts, double value, List<Level> levels) {}

    CountTree(Lane lane, Master master, Room room) {
        this.lane = lane;
        this.master = master;
        this.room = room;
        open.add(new Node(Counts.FREE, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, false, 0));
    }

    boolean finished() {
        return (open.isEmpty() && plunge == null) || open.size() > MOST_NODES;
    }

    /** No plan for the room is below this. */
    double bound() {
        double bound = plunge == null ? abandoned : Math.min(abandoned, plunge.bound());
        for (Node node : open) {
            bound = Math.min(bound, node.bound());
        }
        lane.steps.add(3L * open.size());
        return bound;
    }

    /**
     * Solves one node and branches.
     *
     * @param plunging whether a child comes next, which finds whole solutions sooner, or the best open node
     * @return its solution, if that is whole and new
     */
    @Nullable
    Whole step(double cutoff, boolean plunging) {
        Node node = plunge != null ? plunge : open.remove();
        plunge = null;
        Estimate estimate = node.estimate() > cutoff
                ? new Estimate(node.estimate(), node.bound(), true)
                : master.solve(room, node.counts(), column -> true, cutoff, NODE_WORK);
        double bound = Math.max(node.bound(), estimate.bound());
        if (bound > cutoff || (estimate.settled() && estimate.value() > cutoff)) {
            abandoned = Math.min(abandoned, bound);
            return null;
        }
        Node solved = new Node(
                node.counts(),
                bound,
                estimate.settled() ? estimate.value() : Math.max(bound, node.estimate()),
                false,
                0);
        List<Level> levels = master.program.levels();
        double[] counts = new double[room.stock.length];
        double total = 0;
        for (Level level : levels) {
            counts[level.column().supply] += level.value();
            total += level.value();
        }
        int supply = fraction(total) > 1e-5 ? Counts.ALL : mostFractional(counts);
        double count = supply == Counts.ALL ? total : counts[supply];
        if (fraction(count) > 1e-5
                && count > node.counts().least(supply)
                && count < node.counts().most(supply)) {
            Node down = child(solved, supply, 0, Math.floor(count), false);
            Node up = child(solved, supply, Math.ceil(count), Double.POSITIVE_INFINITY, false);
            boolean upFirst = count - Math.floor(count) > lane.random.nextDouble();
            open.add(upFirst ? down : up);
            if (plunging) {
                plunge = upFirst ? up : down;
            } else {
                open.add(upFirst ? up : down);
            }
            return null;
        }
        Arrays.setAll(counts, each -> Math.rint(counts[each]));
        splitAround(solved, counts);
        return node.seen() ? null : new Whole(counts, estimate.value(), levels);
    }

    /** Sets a whole solution's counts apart from the other plans of its node, one supply at a time. */
    private void splitAround(Node node, double[] counts) {
        Counts limits = node.counts();
        for (int supply : room.supplies) {
            double count = counts[supply];
            double most = Math.min(limits.most(supply), room.stock[supply]);
            if (limits.least(supply) < most && count >= limits.least(supply) && count <= most) {
                if (count > limits.least(supply)) {
                    open.add(child(node, supply, 0, count - 1, false));
                }
                if (count < most) {
                    open.add(child(node, supply, count + 1, Double.POSITIVE_INFINITY, false));
                }
                open.add(child(node, supply, count, count, true));
                return;
            }
        }
        abandoned = Math.min(abandoned, node.bound());
    }

    private Node child(Node parent, int supply, double least, double most, boolean seen) {
        return new Node(
                parent.counts().narrowed(supply, least, most), parent.bound(), parent.estimate(), seen, ++serial);
    }

    private int mostFractional(double[] counts) {
        int best = room.supplies[0];
        for (int supply : room.supplies) {
            if (weight(supply, counts) > weight(best, counts)) {
                best = supply;
            }
        }
        return best;
    }

    private double weight(int supply, double[] counts) {
        return fraction(counts[supply]) * lane.instance.supply(supply).measure();
    }

    private static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }
}
