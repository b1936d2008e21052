package dev.recut.solver.instance;

import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.check.Ranking;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** What it weighs to leave rows short: by the {@link Ranking}, for comparing plans, and as big-M penalties, for linear programs. */
public final class ShortfallPenalties {
    /** How many of the dearest layouts the lightest piece outweighs. */
    private static final double DOMINANCE = 2000;
    /** How much more the first rank weighs in a program than the last, where ranks only break ties. */
    private static final double URGENCY = 2e-3;

    /** Where stock is rationed: the most that a tier weighs against the next in a program, and the first against the last. */
    private static final double TIER_STEP = 50;

    private static final double TIER_RANGE = 1e3;

    /** The part that ranks have in the penalties. */
    enum Ranks {
        IGNORED,
        BREAK_TIES,
        /** Each row has one rank, and the ranks that rows have are the tiers. */
        DOMINATE
    }

    private final List<DemandRow> rows;
    private final int[] tiers;
    private final int lastTier;
    private final double[] penalty;
    private final boolean favoursUrgent;

    /** For each row's orders, in the sequence in which they go short: the least amount, and the rank. */
    private final double[][] amounts;

    private final int[][] ranks;

    ShortfallPenalties(Rules rules, List<DemandRow> rows, Ranking ranking, double dearestColumn, Ranks role) {
        this.rows = rows;
        amounts = new double[rows.size()][];
        ranks = new int[rows.size()][];
        for (int r = 0; r < rows.size(); r++) {
            List<Order> orders = rows.get(r).orders();
            amounts[r] = new double[orders.size()];
            ranks[r] = new int[orders.size()];
            for (int k = 0; k < orders.size(); k++) {
                Order order = orders.get(orders.size() - 1 - k);
                amounts[r][k] = order.demand(rules).least().doubleValue();
                ranks[r][k] = ranking.rank(order.id());
            }
        }
        int[] distinct = Arrays.stream(ranks)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        DoubleSummaryStatistics weights = rows.stream()
                .mapToDouble(row -> row.priority() * row.measure() * row.smallest())
                .summaryStatistics();
        double rate = DOMINANCE * dearestColumn / Math.max(weights.getMin(), weights.getMax() / 200);
        lastTier = role == Ranks.DOMINATE ? distinct.length - 1 : 0;
        double step = Math.min(TIER_STEP, Math.pow(TIER_RANGE, 1.0 / Math.max(1, lastTier)));
        favoursUrgent = role == Ranks.BREAK_TIES && distinct.length > 1;
        tiers = new int[rows.size()];
        penalty = new double[rows.size()];
        for (int r = 0; r < rows.size(); r++) {
            DemandRow row = rows.get(r);
            int place = Arrays.binarySearch(distinct, ranks[r][0]);
            tiers[r] = Math.min(place, lastTier);
            double urgency = 1 - (double) place / Math.max(1, distinct.length - 1);
            penalty[r] = Math.max(rate * row.priority() * row.measure(), 4 * dearestColumn / row.smallest())
                    * Math.pow(step, lastTier - tiers[r])
                    * (role == Ranks.BREAK_TIES ? 1 + URGENCY * urgency : 1);
        }
    }

    /** The price of one unit of a row's amount that is missing. */
    public double penalty(int row) {
        return penalty[row];
    }

    /** Where stock is rationed, a row's place in the queue for it; else 0. */
    public int tier(int row) {
        return tiers[row];
    }

    /** Whether tiers differ, which no penalties can state exactly. */
    public boolean tiered() {
        return lastTier > 0;
    }

    /**
     * Whether any plan that ranks above the one that leaves this rest also has lighter penalties. That is so unless it
     * could buy something in one tier by giving up pieces of a later one.
     */
    public boolean rankFaithfully(ResidualProblem whole, ResidualProblem rest) {
        int firstShort = Arrays.stream(rest.shortRows()).map(this::tier).min().orElse(lastTier);
        return Arrays.stream(whole.rows)
                .allMatch(row -> tiers[row] <= firstShort || rest.missing(row) >= whole.missing(row));
    }

    /** Whether due dates weigh in the penalties, where they can outweigh a small difference in shortfall. */
    public boolean favoursUrgent() {
        return favoursUrgent;
    }

    /** Priority × missing measure. */
    double weight(int row, double missing) {
        return missing * rows.get(row).priority() * rows.get(row).measure();
    }

    /** Adds that weight to the ranks of the orders that go short. */
    void addByRank(int row, double missing, Map<Integer, Double> byRank) {
        for (int k = 0; k < amounts[row].length && missing > 0; k++) {
            double part = k == amounts[row].length - 1 ? missing : Math.min(missing, amounts[row][k]);
            byRank.merge(ranks[row][k], weight(row, part), Double::sum);
            missing -= part;
        }
    }
}
