package dev.recut.solver.instance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A layout as a column of the master: what it gives each row, draws from its supply and costs. */
public final class Column {
    public final CuttingPattern pattern;
    public final int supply;
    public final int[] rows;
    public final double[] amounts;
    /** How many it cuts; 0 for a relaxed column without a pattern. */
    public final long pieces;

    public final double drawn;
    /** The cost of its stock alone. */
    public final double stockCost;

    public final double cost;
    /** The work at the saw, in a unit of its kind's choosing. Of two plans of one cost, the one with less is better. */
    public final double handling;

    /** A 64-bit digest of the pattern, in any sequence. */
    public final long key;
    /** The same with shapes in place of rows: equal for columns that are one set-up. */
    public final long setup;

    private Column(
            Instance instance,
            CuttingPattern pattern,
            int[] rows,
            double[] amounts,
            double credit,
            double handling,
            long key,
            long setup) {
        Supply stock = instance.supply(pattern.supply());
        this.pattern = pattern;
        this.supply = pattern.supply();
        this.rows = rows;
        this.amounts = amounts;
        this.handling = handling;
        this.key = key;
        this.setup = setup;
        pieces = pattern.pieces();
        drawn = instance.formulation.drawn(pattern);
        double share = drawn / stock.fullDraw();
        stockCost = stock.cost() * share;
        double sum = stock.newCost() * share - credit;
        for (int k = 0; k < rows.length; k++) {
            sum += amounts[k] * instance.costs.piece(rows[k], supply);
        }
        cost = sum;
    }

    /** The column of a pattern whose offcuts earn this credit. The pricer must have checked that it fits. */
    public static Column of(Instance instance, CuttingPattern pattern, double credit) {
        return of(instance, pattern, credit, 0);
    }

    public static Column of(Instance instance, CuttingPattern pattern, double credit, double handling) {
        Amounts sums = new Amounts();
        for (StripRun strip : pattern.strips()) {
            strip.forEachItem(
                    1,
                    (item, pieces, size) ->
                            sums.add(StripRun.row(item), instance.amount(StripRun.row(item), size) * pieces));
        }
        long sheet = sheet(pattern.supply(), pattern.lengthwise(), pattern.length());
        return new Column(
                instance,
                pattern,
                Arrays.copyOf(sums.rows, sums.distinct),
                Arrays.copyOf(sums.amounts, sums.distinct),
                credit,
                handling,
                sheet + digest(pattern.strips(), item -> item),
                sheet
                        + digest(
                                pattern.strips(),
                                item -> shape(instance.row(StripRun.row(item)), StripRun.rotated(item))));
    }

    /** Equal for strips that differ only in their sequence, and whose items have equal names. */
    static long digest(List<StripRun> strips, IntToLongFunction name) {
        long sum = 0;
        for (StripRun strip : strips) {
            long parts = mix(strip.size);
            for (int p = 0; p < strip.items.length; p++) {
                parts += mix(~name.applyAsLong(strip.items[p])) * strip.counts[p];
            }
            for (BlockRun block : strip.blocks) {
                parts += mix(digest(block.strips(), name)) * block.count();
            }
            sum += mix(parts) * strip.count;
        }
        return sum;
    }

    /**
     * A column of a relaxation that may earn more credit than its pattern would. The credit is part of its key, so that
     * the master does not take it for the cuttable column of the same pattern.
     */
    public static Column relaxed(Instance instance, CuttingPattern pattern, double credit) {
        Column column = of(instance, pattern, credit);
        long key = column.key + Float.floatToIntBits((float) credit);
        return new Column(instance, pattern, column.rows, column.amounts, credit, 0, key, column.setup);
    }

    /**
     * The column of a pattern whose pieces have places. It equals any other that cuts the same rows for the same credit,
     * however they lie.
     */
    public static Column placed(Instance instance, CuttingPattern pattern, double credit) {
        Column column = of(instance, pattern, credit);
        long key = sheet(pattern.supply(), pattern.lengthwise(), pattern.length())
                + digest(pattern.strips(), item -> StripRun.item(StripRun.row(item), false))
                + (credit == 0 ? 0 : mix(Double.doubleToLongBits(credit)));
        return new Column(instance, pattern, column.rows, column.amounts, credit, 0, key, column.setup);
    }

    /** A column of a relaxation that has amounts but no pattern. It serves a bound, and never a plan. */
    public static Column relaxed(Instance instance, int supply, int[] rows, double[] amounts) {
        long key = mix(supply);
        for (int k = 0; k < rows.length; k++) {
            key += mix(mix(rows[k]) + Float.floatToIntBits((float) amounts[k]));
        }
        return new Column(instance, new CuttingPattern(supply, false, 0, List.of()), rows, amounts, 0, 0, key, key);
    }

    /** Whether it takes as much of the same supply, and gives each row as much. */
    public boolean cutsTheSameAs(Column other) {
        return supply == other.supply && drawn == other.drawn && byRow().equals(other.byRow());
    }

    /** Its amounts. */
    public Map<Integer, Double> byRow() {
        return IntStream.range(0, rows.length).boxed().collect(Collectors.toMap(k -> rows[k], k -> amounts[k]));
    }

    /** What it is worth at these prices, less its cost. */
    public double gain(double[] prices) {
        double sum = -cost;
        for (int k = 0; k < rows.length; k++) {
            sum += amounts[k] * prices[rows[k]];
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Column column && key == column.key;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(key);
    }

    private static long shape(DemandRow row, boolean rotated) {
        return shape(row.size(), row.along(!rotated), row.across(!rotated), row.thickness());
    }

    /** The name of a piece in a {@link #setup}. */
    static long shape(long size, long length, long width, long thickness) {
        return mix(mix(mix(mix(size) + length) + width) + thickness);
    }

    /** What its stock adds to a digest. */
    static long sheet(int supply, boolean lengthwise, long length) {
        return mix(mix(supply * 2L + (lengthwise ? 1 : 0)) + length);
    }

    /** The finaliser of SplitMix64. */
    public static long mix(long value) {
        long z = value + 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Sums by row, in the order in which the rows first come. */
    private static final class Amounts {
        int[] rows = new int[8];
        double[] amounts = new double[8];
        int distinct;

        void add(int row, double amount) {
            int k = 0;
            while (k < distinct && rows[k] != row) {
                k++;
            }
            if (k == rows.length) {
                rows = Arrays.copyOf(rows, 2 * k);
                amounts = Arrays.copyOf(amounts, 2 * k);
            }
            distinct = Math.max(distinct, k + 1);
            rows[k] = row;
            amounts[k] += amount;
        }
    }
}
