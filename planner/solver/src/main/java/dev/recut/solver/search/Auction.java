package dev.recut.solver.search;

import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.lp.Simplex;
import dev.recut.solver.master.Lane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Where groups may not share a layout, they meet only in the stock. This program picks one bid for each group, and its
 * duals are the surcharges on stock at which the groups are then planned apart. A box around the last surcharges keeps
 * them steady (Marsten, Hogan and Blankenship, 1975).
 */
final class Auction {
    private static final double NO_BID = 1e6;
    private static final int NODES = 150;

    private final Room room;
    private final Simplex simplex;
    private final double scale;
    private final int groups;
    private final Map<Integer, Sale> sales = new LinkedHashMap<>();
    private final List<Bid> bids = new ArrayList<>();
    private final int[] noBids;
    private int nodes;

    /** A supply's row, and the variables that buy more of it or sell some back at the edges of the box. */
    private record Sale(int row, int buy, int sell) {}

    private static final class Bid {
        final int group;
        final int variable;
        final List<Use> uses;

        Bid(int group, int variable, List<Use> uses) {
            this.group = group;
            this.variable = variable;
            this.uses = uses;
        }
    }

    Auction(Lane lane, Room room, int groups) {
        this.room = room;
        this.groups = groups;
        simplex = new Simplex(lane.steps);
        scale = lane.instance.costs.scale();
        noBids = IntStream.range(0, groups)
                .map(group -> simplex.addVariable(NO_BID, new int[] {simplex.addRow(1, 1)}, new double[] {1}))
                .toArray();
    }

    /**
     * @param counts the pieces of stock that the bid takes, by supply
     * @param uses its plan, if it has one
     */
    void bid(int group, double cost, Map<Integer, Double> counts, List<Use> uses) {
        int[] rows = IntStream.concat(
                        IntStream.of(group),
                        counts.keySet().stream()
                                .filter(this::limited)
                                .mapToInt(supply -> sale(supply).row()))
                .toArray();
        double[] entries = java.util.stream.DoubleStream.concat(
                        java.util.stream.DoubleStream.of(1),
                        counts.entrySet().stream()
                                .filter(count -> limited(count.getKey()))
                                .mapToDouble(Map.Entry::getValue))
                .toArray();
        bids.add(new Bid(group, simplex.addVariable(cost / scale, rows, entries), uses));
    }

    /** New surcharges by supply, within a share of the old ones and of the stock's cost. */
    double[] surcharges(double[] centre, double reach) {
        sales.forEach((supply, sale) -> {
            double step = reach * (centre[supply] / scale + 0.15);
            simplex.setUpper(sale.buy(), Double.POSITIVE_INFINITY);
            simplex.setUpper(sale.sell(), Double.POSITIVE_INFINITY);
            simplex.setCost(sale.buy(), centre[supply] / scale + step);
            simplex.setCost(sale.sell(), -Math.max(0, centre[supply] / scale - step));
        });
        simplex.solve();
        double[] surcharges = new double[centre.length];
        for (int supply : room.supplies) {
            Sale sale = sales.get(supply);
            surcharges[supply] = Math.max(
                    0,
                    sale == null
                            ? centre[supply] - reach * (centre[supply] + 0.15 * scale)
                            : -simplex.dual(sale.row()) * scale);
        }
        return surcharges;
    }

    /** Searches for a whole bid for each group that together cost less than the cutoff, and offers their plans. */
    void award(java.util.function.DoubleSupplier cutoff, Consumer<List<Use>> sink) {
        sales.values().forEach(sale -> {
            simplex.setUpper(sale.buy(), 0);
            simplex.setUpper(sale.sell(), 0);
        });
        nodes = NODES + 3 * groups;
        branch(new HashSet<>(), cutoff, sink);
    }

    private void branch(Set<Bid> closed, java.util.function.DoubleSupplier cutoff, Consumer<List<Use>> sink) {
        if (--nodes < 0
                || !simplex.solve()
                || simplex.objective() * scale > cutoff.getAsDouble()
                || Arrays.stream(noBids).anyMatch(none -> simplex.value(none) > 1e-6)) {
            return;
        }
        Bid leading = bids.stream()
                .filter(bid -> Math.abs(simplex.value(bid.variable) - 0.5) < 0.5 - 1e-6)
                .max(Comparator.comparingDouble(bid -> simplex.value(bid.variable)))
                .orElse(null);
        if (leading == null) {
            sink.accept(bids.stream()
                    .filter(bid -> simplex.value(bid.variable) > 0.5)
                    .flatMap(bid -> bid.uses.stream())
                    .toList());
            return;
        }
        List<Bid> rivals = bids.stream()
                .filter(bid -> bid.group == leading.group && bid.variable != leading.variable)
                .toList();
        for (List<Bid> side : List.of(rivals, List.of(leading))) {
            List<Bid> closing = side.stream().filter(closed::add).toList();
            closing.forEach(bid -> simplex.setUpper(bid.variable, 0));
            branch(closed, cutoff, sink);
            closing.forEach(bid -> simplex.setUpper(bid.variable, Double.POSITIVE_INFINITY));
            closing.forEach(closed::remove);
        }
    }

    private boolean limited(int supply) {
        return room.stock[supply] < Double.POSITIVE_INFINITY;
    }

    private Sale sale(int supply) {
        return sales.computeIfAbsent(supply, unused -> {
            int[] row = {simplex.addRow(-1e9, room.stock[supply])};
            return new Sale(
                    row[0], simplex.addVariable(0, row, new double[] {-1}), simplex.addVariable(0, row, new double[] {1
                    }));
        });
    }
}
