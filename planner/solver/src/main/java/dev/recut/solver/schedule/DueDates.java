package dev.recut.solver.schedule;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Supply;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** What it means to cut a row on a day. All figures are for one unit of its amount, unless they are of a column. */
final class DueDates {
    /** Where lateness comes before cost: how many of the dearest pieces of stock a day of the lightest piece outweighs. */
    private static final double DOMINANCE = 20;

    /** What a day's wait of a full piece of stock weighs, as a share of its cost: only enough to break ties. */
    private static final double WAITING = 1e-7;

    /** The price of {@link #lateness} wherever one figure must stand for all. */
    final double latePrice;

    private final Instance instance;
    private final long today;
    private final double holdingCost;
    private final double lateCost;
    private final double waiting;

    DueDates(Instance instance, long today) {
        this.instance = instance;
        this.today = today;
        holdingCost = instance.rules.holdingCost().doubleValue();
        lateCost = instance.rules.lateCost().doubleValue();
        DoubleSummaryStatistics weights = instance.rows.stream()
                .mapToDouble(row -> row.priority() * row.measure() * row.smallest())
                .summaryStatistics();
        latePrice = DOMINANCE
                * (instance.costs.scale() + instance.setupCost)
                / Math.max(weights.getMin(), weights.getMax() / 50);
        waiting = WAITING
                * instance.costs.scale()
                / instance.supplies.stream().mapToDouble(Supply::measure).max().orElse(1);
    }

    /** The cost of holding it, or of being late. */
    double cost(int row, long day) {
        DemandRow wanted = instance.row(row);
        double late = wanted.due() == DemandRow.NO_DAY ? 0 : (double) (day - wanted.due());
        return wanted.measure() * (late > 0 ? late * lateCost : -late * holdingCost);
    }

    /** What that adds to the cost of a column, which has the lateness on the day that its supply arrives. */
    double addedCost(int row, int supply, long day) {
        long arrival = instance.supply(supply).day();
        return cost(row, day) - (arrival > instance.row(row).due() ? cost(row, arrival) : 0);
    }

    /** Priority × measure × days late, if that comes before cost; else 0. */
    double lateness(int row, long day) {
        DemandRow wanted = instance.row(row);
        return lateCost > 0 || day <= wanted.due()
                ? 0
                : wanted.priority() * wanted.measure() * (double) (day - wanted.due());
    }

    /** Both in one figure. */
    double weight(int row, long day) {
        return cost(row, day) + latePrice * lateness(row, day);
    }

    /** Between plans that are otherwise equal, this leaves no day idle and puts the urgent first. */
    double waiting(int row, long day) {
        DemandRow wanted = instance.row(row);
        double urgency = wanted.due() == DemandRow.NO_DAY ? 0 : 1 / (1 + (double) Math.max(0, wanted.due() - today));
        return waiting * wanted.measure() * (0.02 + urgency) * (double) (day - today);
    }

    /** What one repeat weighs beyond its column's cost, with its waiting. It is convex in the day. */
    double of(Column column, long day) {
        double sum = 0;
        for (int k = 0; k < column.rows.length; k++) {
            int row = column.rows[k];
            sum += column.amounts[k]
                    * (addedCost(row, column.supply, day) + latePrice * lateness(row, day) + waiting(row, day));
        }
        return sum;
    }

    long earliest(int row) {
        Integer mostEarly = instance.rules.maxDaysEarly();
        long due = instance.row(row).due();
        return mostEarly == null || due == DemandRow.NO_DAY ? today : Math.max(today, due - mostEarly);
    }

    long earliest(Column column) {
        long day = instance.supply(column.supply).day();
        for (int row : column.rows) {
            day = Math.max(day, earliest(row));
        }
        return day;
    }

    /** The day between two on which it costs least. */
    long best(int row, long first, long last) {
        long due = instance.row(row).due();
        return due == DemandRow.NO_DAY ? first : Math.max(first, Math.min(last, due));
    }

    /** The day on which a column would be cut if the machines had time for all. */
    long best(Column column) {
        long earliest = earliest(column);
        long best = earliest;
        for (int k = 0; k < column.rows.length && holdingCost > 0; k++) {
            long day = best(column.rows[k], earliest, MachineDays.NEVER);
            best = day != best && of(column, day) < of(column, best) ? day : best;
        }
        return best;
    }

    /** The earliest of a column's due dates. */
    long due(Column column) {
        return Arrays.stream(column.rows)
                .mapToLong(row -> instance.row(row).due())
                .min()
                .orElse(DemandRow.NO_DAY);
    }
}
