package dev.recut.solver.instance;

import dev.recut.model.Kind;
import dev.recut.model.OffcutClass;
import dev.recut.model.Rules;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The cost of a layout as a sum that a knapsack can maximise: the stock's new cost, plus a cost for each piece, less a
 * credit for each offcut. This is the documented cost, with the scrap written as what is neither piece nor offcut.
 */
public final class CostModel {
    private final List<DemandRow> rows;
    private final List<Supply> supplies;
    private final double holdingCost;
    private final double lateCost;
    private final double[] classFrom;
    private final double[] classShare;
    private final double bestShare;
    private final double scale;
    private final double quantum;
    private final double discount;

    /** @param dated whether a piece is cut on the day of its supply; else it may be cut later, and need not be held */
    CostModel(Rules rules, Formulation formulation, List<DemandRow> rows, List<Supply> supplies, boolean dated) {
        this.rows = rows;
        this.supplies = supplies;
        holdingCost = dated ? rules.holdingCost().doubleValue() : 0;
        lateCost = rules.lateCost().doubleValue();
        List<OffcutClass> classes = rules.offcutValue().stream()
                .sorted(Comparator.comparing(OffcutClass::from))
                .toList();
        classFrom = classes.stream()
                .mapToDouble(
                        value -> value.from().doubleValue() / rules.density().doubleValue() * (1 - 1e-14))
                .toArray();
        classShare = classes.stream()
                .mapToDouble(value -> value.share().doubleValue())
                .toArray();
        bestShare =
                rules.minOffcut() == null ? 0 : Arrays.stream(classShare).max().orElse(0);
        double typical = supplies.stream()
                .mapToDouble(supply -> Math.max(supply.cost(), supply.newCost()))
                .average()
                .orElse(0);
        scale = typical > 0
                ? typical
                : Math.max(
                        1,
                        rows.stream()
                                .mapToDouble(row -> row.revenue() * row.smallest())
                                .max()
                                .orElse(0));
        discount = supplies.stream()
                .mapToDouble(supply -> (supply.newCost() - supply.cost()) / supply.measure())
                .max()
                .orElse(0);
        quantum = quantum(rules, formulation);
    }

    /** The cost of one unit of a row's amount when cut from this supply. */
    public double piece(int row, int supply) {
        DemandRow wanted = rows.get(row);
        Supply stock = supplies.get(supply);
        double perMeasure = (stock.cost() - stock.newCost()) / stock.measure();
        if (wanted.due() != DemandRow.NO_DAY && stock.day() != DemandRow.NO_DAY) {
            double late = (double) (stock.day() - wanted.due());
            perMeasure += late > 0 ? late * lateCost : -late * holdingCost;
        }
        return perMeasure * wanted.measure() - wanted.revenue();
    }

    /** The most that a layout's cost can rise when one unit of a row's amount is left uncut, offcuts aside. */
    public double forgone(int row) {
        return rows.get(row).revenue() + Math.max(0, discount) * rows.get(row).measure();
    }

    /** Whether a piece beyond a row's minimum can lower the cost. */
    public boolean mayPay(int row) {
        return forgone(row) > 0 || bestShare > 0;
    }

    /** What an offcut of this measure takes off the cost. */
    public double credit(int supply, double measure) {
        double share = 0;
        for (int c = 0; c < classFrom.length && classFrom[c] <= measure; c++) {
            share = classShare[c];
        }
        return creditRate(supplies.get(supply), share) * measure;
    }

    /** Whether a larger remainder never takes less off the cost. */
    public boolean creditRises(int supply) {
        return creditRate(supplies.get(supply), 0) >= 0
                && IntStream.range(1, classShare.length).allMatch(c -> classShare[c] >= classShare[c - 1]);
    }

    /** The most that one unit of measure of any offcut takes off the cost. */
    public double bestCreditRate(int supply) {
        return Math.max(0, creditRate(supplies.get(supply), bestShare));
    }

    /** The least that a layout costs before its pieces' timing and revenue; below 0 if old stock gains by being cut up. */
    public double leastStockCost(int supply) {
        Supply stock = supplies.get(supply);
        return Math.min(stock.cost(), stock.newCost()) - bestShare * stock.newCost();
    }

    /** The cost of a typical piece of stock: the unit in which programs are scaled. */
    public double scale() {
        return scale;
    }

    /** Costs closer than this to one of the given size count as equal. */
    public double tolerance(double cost) {
        return 1e-7 * scale + 1e-10 * Math.abs(cost);
    }

    /** The least by which two plans' costs differ, set-ups aside; 0 if there is no such step. */
    public double quantum() {
        return quantum;
    }

    /** The least cost that can occur, set-ups aside, given a bound. */
    public double roundUp(double bound) {
        return quantum > 0 && Double.isFinite(bound)
                ? Math.max(bound, Math.ceil((bound - 10 * tolerance(bound)) / quantum) * quantum)
                : bound;
    }

    /** More than any one layout costs or earns. */
    double dearestColumn() {
        double largest = supplies.stream().mapToDouble(Supply::measure).max().orElse(0);
        LongSummaryStatistics days = LongStream.concat(
                        rows.stream().mapToLong(DemandRow::due),
                        supplies.stream().mapToLong(Supply::day))
                .filter(day -> day != DemandRow.NO_DAY)
                .summaryStatistics();
        double timing =
                days.getCount() == 0 ? 0 : (double) (days.getMax() - days.getMin()) * Math.max(holdingCost, lateCost);
        double revenue = rows.stream()
                .mapToDouble(row -> row.revenue() / row.measure())
                .max()
                .orElse(0);
        double stock = supplies.stream()
                .mapToDouble(supply -> Math.max(supply.cost(), supply.newCost()))
                .max()
                .orElse(0);
        return Math.max(scale, stock + largest * (timing + revenue));
    }

    private static double creditRate(Supply stock, double share) {
        return (stock.newCost() - stock.cost() + share * stock.newCost()) / stock.measure();
    }

    private double quantum(Rules rules, Formulation formulation) {
        Kind kind = rules.kind();
        boolean earns = rows.stream().anyMatch(row -> row.revenue() > 0);
        if (rules.minOffcut() != null
                || holdingCost > 0
                || lateCost > 0
                || formulation.divisibleStock()
                || (formulation.continuousDemand() && earns)
                || supplies.stream().anyMatch(supply -> supply.cost() != supply.newCost())) {
            return 0;
        }
        List<BigDecimal> parts = Stream.concat(
                        supplies.stream().map(supply -> supply.lines().get(0).costAs(kind)),
                        rows.stream().map(row -> row.first().revenue()))
                .distinct()
                .toList();
        int places = parts.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        BigInteger factor = parts.stream()
                .map(part -> part.setScale(places).unscaledValue())
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        double step = new BigDecimal(factor, places).doubleValue();
        return step > 1e-5 * scale ? step : 0;
    }
}
