package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.instance.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Evaluates slit coils for a few rows, with strip lengths chosen greedily. It works on flat arrays that it reuses. */
final class CoilEvaluator {
    /** A bit for each row's group must fit a long. */
    static final int MOST_ROWS = 40;

    final Instance instance;
    final ResidualProblem residual;
    final int[] rows;
    final long[] shortest;
    final long[] longest;
    final long[] weight;
    final long[] group;
    final double[] width;
    final double[] least;
    final double[] most;
    /** Of the last evaluation: each row's area. */
    final double[] area;

    /** By supply: added to the cost of each piece of it. */
    final double[] surcharge;

    /** By supply: the pieces that may be had, and what each one more costs on top. Infinite where no more may be had. */
    final double[] stock;

    final double[] premium;

    /** By supply: the capacity along and across a coil, in ticks, and its new cost. */
    final long[] along;

    final long[] across;
    private final double[] newCost;
    private final int[] taken;
    private final double[][] costs;
    private double[] spare = new double[64];
    private double[] free = new double[16];

    /** Whether a strip has been kept from stretching by another on its coil. */
    private boolean crowded;

    CoilEvaluator(ResidualProblem residual, LengthRanges ranges, double[] surcharge) {
        this.residual = residual;
        instance = residual.instance;
        this.surcharge = surcharge.clone();
        stock = residual.stock.clone();
        premium = new double[stock.length];
        Arrays.fill(premium, Double.POSITIVE_INFINITY);
        taken = new int[stock.length];
        along = new long[stock.length];
        across = new long[stock.length];
        newCost = new double[stock.length];
        for (int supply : residual.supplies) {
            Supply coil = instance.supply(supply);
            along[supply] = instance.lengthCapacity(coil);
            across[supply] = instance.widthCapacity(coil);
            newCost[supply] = coil.newCost();
        }
        rows = residual.rows;
        shortest = Arrays.stream(rows).mapToLong(row -> ranges.shortest[row]).toArray();
        longest = Arrays.stream(rows).mapToLong(row -> ranges.longest[row]).toArray();
        weight = Arrays.stream(rows)
                .mapToLong(row -> instance.row(row).width() + instance.kerf)
                .toArray();
        List<Integer> groups =
                Arrays.stream(rows).mapToObj(row -> instance.row(row).group()).toList();
        group = groups.stream().mapToLong(each -> 1L << groups.indexOf(each)).toArray();
        width = Arrays.stream(rows)
                .mapToDouble(row -> Ticks.units(instance.row(row).width()))
                .toArray();
        least = Arrays.stream(rows).mapToDouble(residual::missing).toArray();
        most = Arrays.stream(rows).mapToDouble(row -> residual.most[row]).toArray();
        area = new double[rows.length];
        costs = new double[residual.stock.length][];
    }

    /** Whether the row at an index accepts a supply. */
    boolean accepts(int i, int supply) {
        return instance.eligibility.accepts(rows[i], supply);
    }

    /** Whether all rows at these indices do. */
    boolean accept(int[] indices, int supply) {
        for (int i : indices) {
            if (!accepts(i, supply)) {
                return false;
            }
        }
        return true;
    }

    double[] costs(int supply) {
        if (costs[supply] == null) {
            costs[supply] = Arrays.stream(rows)
                    .mapToDouble(row -> instance.costs.piece(row, supply))
                    .toArray();
        }
        return costs[supply];
    }

    /** Drops all surcharges and premiums. */
    void dropSurcharges() {
        Arrays.fill(surcharge, 0);
        Arrays.fill(premium, 0);
    }

    double coilCost(int supply) {
        return newCost[supply] + surcharge[supply];
    }

    SlitCoil slit(CuttingPattern pattern) {
        List<KnifeSetting> runs = new ArrayList<>();
        for (StripRun strip : pattern.strips()) {
            int[] counts = new int[rows.length];
            for (int p = 0; p < strip.items.length; p++) {
                for (int i = 0; i < rows.length; i++) {
                    counts[i] += rows[i] == StripRun.row(strip.items[p]) ? strip.counts[p] : 0;
                }
            }
            runs.add(new KnifeSetting(this, counts, strip.count));
        }
        return new SlitCoil(this, pattern.supply(), runs);
    }

    /** The pattern with all strips at their shortest. */
    CuttingPattern cuts(SlitCoil slit) {
        return new CuttingPattern(
                slit.supply,
                false,
                0,
                Arrays.stream(slit.runs)
                        .map(run -> {
                            Map<Integer, Integer> pieces = new LinkedHashMap<>();
                            IntStream.range(0, rows.length)
                                    .filter(i -> run.counts[i] > 0)
                                    .forEach(i -> pieces.put(StripRun.item(rows[i], false), run.counts[i]));
                            return StripRun.of(run.shortest, run.copies, pieces);
                        })
                        .toList());
    }

    /**
     * The cost of some coils with greedy lengths. From their shortest, strips stretch for gain and then for minima. If
     * gain has taken the length that a minimum needs, they stretch in the other sequence.
     */
    double evaluate(List<SlitCoil> coils) {
        double cost = shorten(coils) + stretch(coils, false);
        if (!anyMissing()) {
            return cost;
        }
        crowded = false;
        cost += stretch(coils, true);
        return crowded && anyMissing() ? shorten(coils) + stretch(coils, true) + stretch(coils, false) : cost;
    }

    /** Puts all strips at their shortest, and returns the cost of that. */
    private double shorten(List<SlitCoil> coils) {
        Arrays.fill(area, 0);
        double cost = 0;
        int number = 0;
        if (free.length < coils.size()) {
            free = new double[2 * coils.size()];
        }
        for (int c = 0; c < coils.size(); c++) {
            SlitCoil coil = coils.get(c);
            cost += newCost[coil.supply];
            free[c] = coil.free;
            if (spare.length < number + coil.runs.length) {
                spare = Arrays.copyOf(spare, 2 * (number + coil.runs.length));
            }
            for (int r = 0; r < coil.runs.length; r++) {
                KnifeSetting run = coil.runs[r];
                cost += lengthen(run, run.length) * coil.slopes[r];
                spare[number++] = run.spare;
            }
        }

        return cost;
    }

    private boolean anyMissing() {
        for (int i = 0; i < rows.length; i++) {
            if (missing(i) > 0) {
                return true;
            }
        }
        return false;
    }

    /** The surcharges and premiums on some coils. */
    double charges(List<SlitCoil> coils) {
        double sum = 0;
        for (int c = 0; c < coils.size(); c++) {
            int supply = coils.get(c).supply;
            sum += surcharge[supply] + (++taken[supply] > stock[supply] ? premium[supply] : 0);
        }
        for (int c = 0; c < coils.size(); c++) {
            taken[coils.get(c).supply] = 0;
        }
        return sum;
    }

    /** In the last evaluation: the area by which a row is below its minimum. */
    double missing(int i) {
        return area[i] < least[i] * (1 - 1e-13) ? least[i] - area[i] : 0;
    }

    double excess(int i) {
        return area[i] > most[i] * (1 + 1e-13) ? area[i] - most[i] : 0;
    }

    private double stretch(List<SlitCoil> coils, boolean forMinima) {
        double cost = 0;
        int number = 0;
        for (int c = 0; c < coils.size(); c++) {
            SlitCoil coil = coils.get(c);
            for (int r = 0; r < coil.runs.length; r++, number++) {
                if (spare[number] <= 0 || (!forMinima && (coil.slopes[r] >= 0 || free[c] <= 0))) {
                    continue;
                }
                double more = spare[number];
                KnifeSetting run = coil.runs[r];
                double needed = forMinima ? 0 : more;
                for (int k = 0; k < run.rows.length; k++) {
                    int i = run.rows[k];
                    double allowed = (most[i] - area[i]) * run.inverses[k];
                    double lacking = (least[i] - area[i]) * run.inverses[k];
                    more = allowed < more ? allowed : more;
                    needed = lacking > needed ? lacking : needed;
                }
                more = needed < more ? needed : more;
                if (more > free[c]) {
                    more = free[c];
                    crowded |= more < coil.free;
                }
                if (more > 0) {
                    cost += lengthen(run, more) * coil.slopes[r];
                    spare[number] -= more;
                    free[c] -= more;
                }
            }
        }
        return cost;
    }

    private double lengthen(KnifeSetting run, double length) {
        for (int k = 0; k < run.rows.length; k++) {
            area[run.rows[k]] += run.widths[k] * length;
        }
        return length;
    }
}
