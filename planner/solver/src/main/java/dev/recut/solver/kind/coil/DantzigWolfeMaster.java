package dev.recut.solver.kind.coil;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.lp.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The master of a Dantzig-Wolfe decomposition by group (Dantzig and Wolfe, 1960). Groups that may not share a coil are
 * linked only by the stock, so it picks one proposed plan for each group within the limits on stock. Its duals are the
 * surcharges at which the groups are planned apart, stabilised by the boxstep method (Marsten, Hogan and Blankenship,
 * 1975). It has a row for each group and for each limited supply in use.
 */
final class DantzigWolfeMaster {
    private static final double BIG_M = 1e6;
    private static final int NODES = 150;

    private final ResidualProblem residual;
    private final Simplex simplex;
    private final double scale;
    private final int groups;
    private final Map<Integer, StockRow> stockRows = new LinkedHashMap<>();
    private final List<Proposal> proposals = new ArrayList<>();
    private final int[] artificials;
    private int nodes;

    /** A supply's row, and the variables that buy more of it or sell some back at the edges of the box. */
    private record StockRow(int row, int buy, int sell) {}

    private record Proposal(int group, int variable, List<ColumnUse> uses) {}

    DantzigWolfeMaster(SearchContext context, ResidualProblem residual, int groups) {
        this.residual = residual;
        this.groups = groups;
        simplex = new Simplex(context.steps);
        scale = context.instance.costs.scale();
        artificials = IntStream.range(0, groups)
                .map(group -> simplex.addVariable(BIG_M, new int[] {simplex.addRow(1, 1)}, new double[] {1}))
                .toArray();
    }

    /**
     * @param counts the pieces of stock that the proposal takes, by supply
     * @param uses its plan, if it has one
     */
    void propose(int group, double cost, Map<Integer, Double> counts, List<ColumnUse> uses) {
        int[] rows = IntStream.concat(
                        IntStream.of(group),
                        counts.keySet().stream()
                                .filter(this::limited)
                                .mapToInt(supply -> stockRow(supply).row()))
                .toArray();
        double[] entries = DoubleStream.concat(
                        DoubleStream.of(1),
                        counts.entrySet().stream()
                                .filter(count -> limited(count.getKey()))
                                .mapToDouble(Map.Entry::getValue))
                .toArray();
        proposals.add(new Proposal(group, simplex.addVariable(cost / scale, rows, entries), uses));
    }

    /** New surcharges by supply, within a share of the old ones and of the stock's cost. */
    double[] surcharges(double[] centre, double reach) {
        stockRows.forEach((supply, stockRow) -> {
            double step = reach * (centre[supply] / scale + 0.15);
            simplex.setUpper(stockRow.buy(), Double.POSITIVE_INFINITY);
            simplex.setUpper(stockRow.sell(), Double.POSITIVE_INFINITY);
            simplex.setCost(stockRow.buy(), centre[supply] / scale + step);
            simplex.setCost(stockRow.sell(), -Math.max(0, centre[supply] / scale - step));
        });
        simplex.solve();
        double[] surcharges = new double[centre.length];
        for (int supply : residual.supplies) {
            StockRow stockRow = stockRows.get(supply);
            surcharges[supply] = Math.max(
                    0,
                    stockRow == null
                            ? centre[supply] - reach * (centre[supply] + 0.15 * scale)
                            : -simplex.dual(stockRow.row()) * scale);
        }
        return surcharges;
    }

    /** Searches for one proposal for each group, which together cost less than the cutoff, and offers their plans. */
    void branchAndBound(DoubleSupplier cutoff, Consumer<List<ColumnUse>> sink) {
        stockRows.values().forEach(stockRow -> {
            simplex.setUpper(stockRow.buy(), 0);
            simplex.setUpper(stockRow.sell(), 0);
        });
        nodes = NODES + 3 * groups;
        branch(new HashSet<>(), cutoff, sink);
    }

    private void branch(Set<Integer> closed, DoubleSupplier cutoff, Consumer<List<ColumnUse>> sink) {
        if (--nodes < 0
                || !simplex.solve()
                || simplex.objective() * scale > cutoff.getAsDouble()
                || Arrays.stream(artificials).anyMatch(none -> simplex.value(none) > 1e-6)) {
            return;
        }
        Proposal leading = proposals.stream()
                .filter(proposal -> Math.abs(simplex.value(proposal.variable) - 0.5) < 0.5 - 1e-6)
                .max(Comparator.comparingDouble(proposal -> simplex.value(proposal.variable)))
                .orElse(null);
        if (leading == null) {
            sink.accept(proposals.stream()
                    .filter(proposal -> simplex.value(proposal.variable) > 0.5)
                    .flatMap(proposal -> proposal.uses.stream())
                    .toList());
            return;
        }
        List<Proposal> rivals = proposals.stream()
                .filter(proposal -> proposal.group == leading.group && proposal.variable != leading.variable)
                .toList();
        for (List<Proposal> side : List.of(rivals, List.of(leading))) {
            List<Proposal> closing = side.stream()
                    .filter(proposal -> closed.add(proposal.variable))
                    .toList();
            closing.forEach(proposal -> simplex.setUpper(proposal.variable, 0));
            branch(closed, cutoff, sink);
            closing.forEach(proposal -> simplex.setUpper(proposal.variable, Double.POSITIVE_INFINITY));
            closing.forEach(proposal -> closed.remove(proposal.variable));
        }
    }

    private boolean limited(int supply) {
        return residual.stock[supply] < Double.POSITIVE_INFINITY;
    }

    private StockRow stockRow(int supply) {
        return stockRows.computeIfAbsent(supply, unused -> {
            int[] row = {simplex.addRow(-1e9, residual.stock[supply])};
            return new StockRow(
                    row[0], simplex.addVariable(0, row, new double[] {-1}), simplex.addVariable(0, row, new double[] {1
                    }));
        });
    }
}
