package dev.recut.solver.colgen;

import dev.recut.solver.instance.ResidualProblem;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The Lagrangian bound of the master at one set of duals: the dual objective, plus the most that columns of negative
 * reduced cost could take off it. It holds for any duals, optimal or not, once they are clamped to their domain, and
 * needs a proven bound from the pricer for every supply.
 */
final class LagrangianBound {
    /** The duals at which the supplies must be priced. */
    final Duals duals;

    private final RestrictedMaster master;
    private final ResidualProblem residual;
    private final double mostColumns;
    private double gainBySupply;
    private double largestGain;

    /**
     * @param residual a view with the master's own rows and supplies
     * @param feasibleValue the value of a feasible solution of the master; infinite if none is known
     */
    LagrangianBound(RestrictedMaster master, ResidualProblem residual, Duals wanted, double feasibleValue) {
        this.master = master;
        this.residual = residual;
        duals = clamped(wanted);
        mostColumns = residual.mostColumns(feasibleValue);
    }

    /** Takes note that no column of a supply has a reduced cost below {@code -gain}. */
    void add(int supply, double gain) {
        if (gain > 0) {
            gainBySupply += gain * Math.min(master.stock(supply), mostColumns);
            largestGain = Math.max(largestGain, gain);
        }
    }

    /** The bound, once every supply has been added. */
    double value() {
        double sum = 0;
        for (Map.Entry<StockCount, StockCountLimits.Range> limit :
                master.limits().entrySet()) {
            sum += term(
                    duals.counts().getOrDefault(limit.getKey(), 0.0),
                    limit.getValue().least(),
                    limit.getValue().most());
        }
        for (int row : residual.rows) {
            sum += term(duals.rows()[row], residual.missing(row), master.most(row));
        }
        for (int supply : residual.supplies) {
            sum += term(duals.stock()[supply], master.leastStock(supply), master.stock(supply));
        }
        return sum - Math.min(gainBySupply, largestGain * mostColumns);
    }

    private static double term(double dual, double least, double most) {
        return dual * (dual >= 0 ? least : most);
    }

    /** No piece is worth more than its penalty, and a constraint without an upper limit has no negative dual. */
    private Duals clamped(Duals wanted) {
        double[] rows = wanted.rows().clone();
        double[] stock = wanted.stock().clone();
        Map<StockCount, Double> counts = new LinkedHashMap<>();
        for (int row : residual.rows) {
            rows[row] = Math.min(rows[row], residual.instance.shortfall.penalty(row));
        }
        for (int supply : residual.supplies) {
            stock[supply] = clamped(stock[supply], master.stock(supply));
        }
        master.limits()
                .forEach((count, range) ->
                        counts.put(count, clamped(wanted.counts().getOrDefault(count, 0.0), range.most())));
        return new Duals(rows, stock, counts);
    }

    private static double clamped(double dual, double most) {
        return most == Double.POSITIVE_INFINITY ? Math.max(0, dual) : dual;
    }
}
