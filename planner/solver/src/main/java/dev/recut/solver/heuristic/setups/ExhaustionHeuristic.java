package dev.recut.solver.heuristic.setups;

import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Supply;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exhaustion method of Kallrath et al. (2014, section 3.4), with the kind's pricer in place of their MILP: for
 * each repeat in turn, the fullest layout that can be cut so often. It is the {@link FixedRepeatSearch} that serves
 * any kind, at one pricing for each repeat.
 */
public final class ExhaustionHeuristic {
    private ExhaustionHeuristic() {}

    /** The layout of a supply that yields most of what is missing, and can be cut so often. */
    private static @Nullable Column fullest(Pricer pricer, int supply, ResidualProblem residual, long repeat) {
        Instance instance = residual.instance;
        ResidualProblem share = residual.copy();
        double[] prices = new double[residual.least.length];
        Supply stock = instance.supply(supply);
        double rate = 8 * Math.max(stock.newCost(), instance.costs.scale()) / stock.measure();
        share.stock[supply] = Math.floor(residual.stock[supply] / (double) repeat);
        for (int row : residual.rows) {
            double most = (residual.most[row] + instance.row(row).slack()) / (double) repeat;
            double least = residual.missing(row) / (double) repeat;
            share.least[row] = least;
            share.most[row] = instance.formulation.continuousDemand()
                    ? residual.most[row] / (double) repeat
                    : Math.floor(instance.rules.maxWaste() == null ? Math.min(most, Math.ceil(least)) : most);
            boolean finishes = least > 0 && share.most[row] >= least;
            prices[row] = instance.costs.piece(row, supply)
                    + (least > 0 ? rate * instance.row(row).measure() * (finishes ? 1.05 : 1) : 0);
        }
        List<Column> found = new ArrayList<>();
        pricer.price(new PricingProblem(
                supply, share, prices, Double.NEGATIVE_INFINITY, 0, PricingMode.THOROUGH, found::add));
        return found.stream()
                .filter(column -> residual.maxRepeat(column) >= repeat)
                .max(Comparator.comparingDouble(column -> column.gain(prices)))
                .orElse(null);
    }

    public static @Nullable List<ColumnUse> cover(
            SearchContext context, int supply, ResidualProblem residual, long[] repeats) {
        ResidualProblem rest = residual.copy();
        List<ColumnUse> uses = new ArrayList<>();
        for (long repeat : repeats) {
            Column column = fullest(context.pricer, supply, rest, repeat);
            if (column == null) {
                return null;
            }
            // A sheet's length is free, so the last layout sets its own repeat.
            long times = uses.size() == repeats.length - 1
                    ? Math.max(1, Math.min(rest.maxRepeat(column), rest.toFinish(column)))
                    : repeat;
            rest.take(column, times);
            uses.add(new ColumnUse(column, times));
        }
        return rest.shortRows().length == 0 ? uses : null;
    }
}
