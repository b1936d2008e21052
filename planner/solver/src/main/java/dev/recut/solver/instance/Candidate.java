package dev.recut.solver.instance;

import dev.recut.model.check.Ranking;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A plan for a residual problem, as columns, with the figures by which plans are compared.
 *
 * @param shortfall priority × missing measure
 * @param byRank the shortfall of each rank that has any
 * @param runCost the cost without set-ups
 * @param penalised that cost with the penalties of a linear program for what is missing
 * @param reserved the measure of the reserved stock that it cuts
 * @param handling the sum of {@link Column#handling}
 * @param spread how many pairs of row and column there are: few mean that an order is in few jobs
 */
public record Candidate(
        List<ColumnUse> uses,
        double shortfall,
        Ranking ranking,
        NavigableMap<Integer, Double> byRank,
        double runCost,
        double penalised,
        double stockCost,
        int setups,
        double cost,
        double reserved,
        double handling,
        int spread,
        double tolerance) {
    /** The candidate that cuts these uses from the residual problem, which must hold them. Equal columns become one use. */
    public static Candidate of(ResidualProblem residual, List<ColumnUse> uses) {
        Instance instance = residual.instance;
        Map<Column, Long> merged = new LinkedHashMap<>();
        uses.forEach(use -> merged.merge(use.column(), use.repeat(), Long::sum));
        List<ColumnUse> distinct = new ArrayList<>();
        double reserved = 0;
        double runCost = 0;
        double stockCost = 0;
        double handling = 0;
        int spread = 0;
        for (Map.Entry<Column, Long> entry : merged.entrySet()) {
            Column column = entry.getKey();
            long repeat = entry.getValue();
            if (repeat > 0) {
                distinct.add(new ColumnUse(column, repeat));
                Supply stock = instance.supply(column.supply);
                reserved += instance.eligibility.isReserved(column.supply)
                        ? stock.measure() * column.drawn / stock.fullDraw() * (double) repeat
                        : 0;
                runCost += column.cost * (double) repeat;
                stockCost += column.stockCost * (double) repeat;
                handling += column.handling * (double) repeat;
                spread += column.rows.length;
            }
        }
        int setups = instance.setups.count(distinct);
        ResidualProblem rest = residual.after(distinct);
        double shortfall = 0;
        double penalised = runCost;
        NavigableMap<Integer, Double> byRank = new TreeMap<>();
        for (int row : residual.rows) {
            double missing = rest.missing(row);
            if (missing > 0) {
                shortfall += instance.shortfall.weight(row, missing);
                instance.shortfall.addByRank(row, missing, byRank);
                penalised += instance.shortfall.penalty(row)
                        * Math.max(missing, instance.row(row).smallest());
            }
        }
        return new Candidate(
                distinct,
                shortfall,
                instance.ranking,
                byRank,
                runCost,
                penalised,
                stockCost,
                setups,
                runCost + instance.setupCost * setups,
                reserved,
                handling,
                spread,
                instance.costs.tolerance(runCost) / 100);
    }

    /** Below 0 if this one's shortfall is the better one. */
    public int compareShortfall(Candidate other) {
        return ranking.compareShortfall(byRank, other.byRank);
    }

    /** The same plan with a further cost. */
    public Candidate dearerBy(double more) {
        return new Candidate(
                uses,
                shortfall,
                ranking,
                byRank,
                runCost + more,
                penalised + more,
                stockCost,
                setups,
                cost + more,
                reserved,
                handling,
                spread,
                tolerance + 1e-12 * more);
    }

    /** Below 0 if this one is better by what a plan minimises, with or without its set-ups. */
    public int compareCost(Candidate other, boolean withSetups) {
        int byShortfall = compareShortfall(other);
        if (byShortfall != 0) {
            return byShortfall;
        }
        return withSetups ? compare(cost, other.cost, tolerance) : compare(runCost, other.runCost, tolerance);
    }

    /** Below 0 if this one cuts more of the reserved stock. */
    public int compareReserved(Candidate other) {
        return compare(other.reserved, reserved, 1e-9 * reserved);
    }

    /** Whether this one is better; or as good, on more reserved stock, with less work at the saw, or with its orders in fewer jobs. */
    public boolean beats(Candidate other) {
        int order = compareCost(other, true);
        order = order != 0 ? order : compareReserved(other);
        order = order != 0 ? order : compare(handling, other.handling, 1e-6);
        return order < 0
                || (order == 0 && (spread != other.spread ? spread < other.spread : uses.size() < other.uses.size()));
    }

    /** The pieces of stock that it cuts. */
    public long count() {
        return ColumnUse.count(uses);
    }

    private static int compare(double first, double second, double tolerance) {
        return Math.abs(first - second) <= tolerance ? 0 : Double.compare(first, second);
    }
}
