package dev.recut.solver.search;

import dev.recut.solver.engine.Room;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * A bound that knows that each group takes whole pieces of stock. With the limits on stock turned into surcharges, each
 * group has a tree of stock counts of its own, and their bounds add up; one tree for all would multiply them. An auction
 * moves the surcharges, and whenever that stops helping, the trees grow deeper.
 */
final class GroupBound implements Move {
    private static final int FIRST_NODES = 4;
    private static final int MOST_NODES = 3000;
    private static final int STALLS = 4;

    private final Lane lane;
    private final Room room;
    private final Bounds bounds;
    private final List<Room> parts;
    private final List<Master> masters = new ArrayList<>();
    private final Supplier<double[]> firstSurcharges;
    /** Shared with the masters. */
    private final double[] surcharges;

    private Auction auction;
    private double[] centre = {};
    private double centreBound = Double.NEGATIVE_INFINITY;
    private double sum;
    private double reach = 0.2;
    private int nodes = FIRST_NODES;
    private int stalls;
    private int turns;

    GroupBound(Lane lane, Room room, Bounds bounds, Supplier<double[]> firstSurcharges) {
        this.lane = lane;
        this.room = room;
        this.bounds = bounds;
        this.firstSurcharges = firstSurcharges;
        parts = room.byGroup();
        surcharges = new double[room.stock.length];
        auction = new Auction(lane, room, parts.size());
    }

    @Override
    public boolean turn() {
        int group = turns++ % parts.size();
        if (turns == 1) {
            centre = firstSurcharges.get();
            System.arraycopy(centre, 0, surcharges, 0, centre.length);
        }
        if (group == masters.size()) {
            masters.add(Master.bounding(lane, parts.get(group), surcharges));
        }
        sum += bound(group);
        if (group == parts.size() - 1) {
            closeRound();
        }
        return nodes <= MOST_NODES;
    }

    /** Grows the group's tree best first, and bids with the solutions at its edge. */
    private double bound(int group) {
        Master master = masters.get(group);
        master.program.recharge();
        CountTree tree = new CountTree(lane, master, parts.get(group));
        tree.deepen(nodes, Double.POSITIVE_INFINITY);
        for (CountTree.Solved solved : tree.edge()) {
            Map<Integer, Double> counts = new TreeMap<>();
            solved.levels().forEach(level -> counts.merge(level.column().supply, level.value(), Double::sum));
            auction.bid(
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
                - Arrays.stream(room.supplies)
                        .filter(supply -> surcharges[supply] > 0)
                        .mapToDouble(supply -> surcharges[supply] * room.stock[supply])
                        .sum();
        sum = 0;
        bounds.raise(bound);

        stalls = bound > centreBound + 2e-4 * Math.max(Math.abs(bound), parts.size() * lane.instance.costs.scale())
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
            auction = new Auction(lane, room, parts.size());
        } else {
            next = auction.surcharges(centre, reach);
        }
        System.arraycopy(next, 0, surcharges, 0, next.length);
    }
}
