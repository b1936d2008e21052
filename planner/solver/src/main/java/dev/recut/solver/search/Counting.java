package dev.recut.solver.search;

import dev.recut.solver.engine.Room;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.List;

/** Walks the tree of stock counts for the bound, and dives for a plan wherever the counts are whole. */
final class Counting implements Move {
    private static final long TURN = 5 * Steps.MILLISECOND;
    private static final int KEPT = 12;

    private final Lane lane;
    private final Master master;
    private final Incumbent incumbent;
    private final Bounds bounds;
    private final CountTree tree;
    /** The cheapest counts that the program allows and no dive has met. */
    private final List<CountTree.Solved> promising = new ArrayList<>();

    private long treeWork;
    private long retryWork;

    Counting(Lane lane, Master master, Incumbent incumbent, Bounds bounds) {
        this.lane = lane;
        this.master = master;
        this.incumbent = incumbent;
        this.bounds = bounds;
        tree = new CountTree(lane, master, incumbent.room);
    }

    @Override
    public boolean turn() {
        long start = lane.steps.done();
        promising.removeIf(whole -> whole.value() > incumbent.cutoff());
        if (!promising.isEmpty() && (tree.finished() || 2 * retryWork < treeWork)) {
            dive(promising.get(lane.random.nextInt(promising.size())), 1 + lane.random.nextInt(3));
            retryWork += lane.steps.done() - start;
            return true;
        }
        while (!tree.finished() && lane.steps.done() < start + TURN) {
            CountTree.Solved whole = tree.plunge(incumbent.cutoff());
            if (whole != null) {
                dive(whole, 1);
                promising.add(whole);
                if (promising.size() > KEPT) {
                    promising.remove(lane.random.nextInt(promising.size()));
                }
            }
        }
        bounds.raise(Math.min(tree.bound(), incumbent.cheapest().penalised()));
        treeWork += lane.steps.done() - start;
        return !tree.finished() || !promising.isEmpty();
    }

    private void dive(CountTree.Solved whole, int discrepancies) {
        Room counted = incumbent.room.copy();
        double[] counts = whole.counts(counted.stock.length);
        for (int supply : counted.supplies) {
            counted.stock[supply] = Math.min(counted.stock[supply], Math.rint(counts[supply]));
        }
        long work = (2 + counted.rows.length / 3) * Steps.MILLISECOND;
        new Dive(lane, master, incumbent, counted, 0.02 + 0.2 * lane.random.nextDouble(), work).run(discrepancies);
    }
}
