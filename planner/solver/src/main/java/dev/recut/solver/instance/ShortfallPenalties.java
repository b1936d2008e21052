package dev.recut.solver.instance;

import dev.recut.model.Order;
import dev.recut.model.Rules;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToLongFunction;

/** What it weighs to leave orders short: exactly, for comparing plans, and as big-M penalties, for linear programs. */
public final class ShortfallPenalties {
    /** How many of the dearest layouts the lightest piece outweighs. */
    private static final double DOMINANCE = 2000;
    /** How much more the earliest due date weighs in a program than the latest. */
    private static final double URGENCY = 2e-3;

    /** With {@code dueFirst}: the most that a rank weighs against the next in a program, and the first against the last. */
    private static final double RANK_STEP = 50;

    private static final double RANK_RANGE = 1e3;

    private final List<DemandRow> rows;
    private final int[] ranks;
    private final int lastRank;
    private final double[] penalty;
    private final boolean favoursUrgent;

    /** For each row's orders, the latest due first: the least amount, and the rank of its date from 0 (last) to 1. */
    private final double[][] amounts;

    private final double[][] urgencies;

    ShortfallPenalties(
            Rules rules, List<DemandRow> rows, ToLongFunction<Order> due, double dearestColumn, boolean byUrgency) {
        this.rows = rows;
        long[] days = rows.stream()
                .flatMap(row -> row.orders().stream())
                .mapToLong(due)
                .distinct()
                .sorted()
                .toArray();
        DoubleSummaryStatistics weights = rows.stream()
                .mapToDouble(row -> row.priority() * row.measure() * row.smallest())
                .summaryStatistics();
        double rate = DOMINANCE * dearestColumn / Math.max(weights.getMin(), weights.getMax() / 200);
        Comparator<DemandRow> claim = Comparator.<DemandRow>comparingDouble(
                        row -> rules.dueFirst() ? -row.priority() : 0)
                .thenComparingLong(row -> rules.dueFirst() ? row.due() : 0);
        TreeSet<DemandRow> distinct = new TreeSet<>(claim);
        distinct.addAll(rows);
        List<DemandRow> claims = List.copyOf(distinct);
        ranks = rows.stream()
                .mapToInt(row -> Collections.binarySearch(claims, row, claim))
                .toArray();
        lastRank = claims.size() - 1;
        double step = Math.min(RANK_STEP, Math.pow(RANK_RANGE, 1.0 / Math.max(1, lastRank)));
        penalty = new double[rows.size()];
        amounts = new double[rows.size()][];
        urgencies = new double[rows.size()][];
        for (int r = 0; r < rows.size(); r++) {
            DemandRow row = rows.get(r);
            int orders = row.orders().size();
            amounts[r] = new double[orders];
            urgencies[r] = new double[orders];
            for (int k = 0; k < orders; k++) {
                Order order = row.orders().get(orders - 1 - k);
                amounts[r][k] = order.demand(rules).least().doubleValue();
                urgencies[r][k] =
                        1 - (double) Arrays.binarySearch(days, due.applyAsLong(order)) / Math.max(1, days.length - 1);
            }
            penalty[r] = Math.max(rate * row.priority() * row.measure(), 4 * dearestColumn / row.smallest())
                    * Math.pow(step, lastRank - ranks[r])
                    * (byUrgency ? 1 + URGENCY * urgencies[r][0] : 1);
        }
        favoursUrgent = byUrgency && days.length > 1;
    }

    /** The price of one unit of a row's amount that is missing. */
    public double penalty(int row) {
        return penalty[row];
    }

    /** With {@code dueFirst}, a row's place by priority and then by due date; else 0. Any shortfall of a lower rank counts first. */
    public int rank(int row) {
        return ranks[row];
    }

    /** Whether ranks differ. No penalties can state that exactly, so they prove nothing about a short plan. */
    public boolean ranked() {
        return lastRank > 0;
    }

    /** Whether due dates weigh in the penalties, where they can outweigh a small difference in shortfall. */
    public boolean favoursUrgent() {
        return favoursUrgent;
    }

    /** Priority × missing measure. */
    double weight(int row, double missing) {
        return missing * rows.get(row).priority() * rows.get(row).measure();
    }

    /** That weight, with each part counted by how early its order is due. */
    double urgency(int row, double missing) {
        double sum = 0;
        for (int k = 0; k < amounts[row].length && missing > 0; k++) {
            sum += urgencies[row][k] * weight(row, Math.min(missing, amounts[row][k]));
            missing -= amounts[row][k];
        }
        return sum;
    }
}
