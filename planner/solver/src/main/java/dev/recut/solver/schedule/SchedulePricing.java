package dev.recut.solver.schedule;

import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Column generation for a {@link ScheduleMaster}. A period changes only the prices of the pieces and of the stock, so the
 * kind's own pricer serves. Duals are smoothed (Wentges, 1997). A round costs one pricing for each period and supply.
 */
final class SchedulePricing {
    private static final double SMOOTHING = 0.6;

    /** Unless a bound is wanted, a round ends once it has found so many columns. */
    private static final int ENOUGH_COLUMNS = 12;

    private final SearchContext context;
    private final ScheduleMaster master;
    private final MachineDays days;
    private final DueDates dates;
    private final double[] prices;
    private double @Nullable [] centre;
    private int next;
    private int added;

    SchedulePricing(SearchContext context, ScheduleMaster master) {
        this.context = context;
        this.master = master;
        days = master.table.problem.days();
        dates = master.table.problem.dates();
        prices = new double[master.part.least.length];
    }

    /** Generates columns for so many steps; returns whether none is left that improves the program. */
    boolean generate(long work) {
        return generate(work, bound -> true);
    }

    /** @param listener hears of each bound of a relaxed master, and says whether it is the best so far */
    boolean generate(long work, Predicate<ScheduleBound> listener) {
        long end = context.steps.done() + work;
        master.solve();
        do {
            double[] duals = master.duals();
            double[] last = centre;
            added = 0;
            if (last != null) {
                round(
                        IntStream.range(0, duals.length)
                                .mapToDouble(row -> SMOOTHING * last[row] + (1 - SMOOTHING) * duals[row])
                                .toArray(),
                        duals,
                        listener);
            }
            if (added == 0) {
                round(duals, duals, listener);
            }
            if (added == 0) {
                return true;
            }
            master.solve();
        } while (context.steps.done() < end);
        return false;
    }

    private void round(double[] at, double[] duals, Predicate<ScheduleBound> listener) {
        double gain = 0;
        for (int visited = 0;
                visited < master.periods.size() && (master.relaxed || added < ENOUGH_COLUMNS);
                visited++) {
            next = (next + 1) % master.periods.size();
            gain = Math.max(gain, price(next, at, duals));
        }
        if (!master.relaxed || listener.test(ScheduleBound.of(master, at, gain)) || centre == null) {
            centre = at;
        }
    }

    /** Returns the most by which a column's reduced cost in this period can be below 0. */
    private double price(int number, double[] at, double[] duals) {
        Period period = master.periods.get(number);
        ResidualProblem part = master.part;
        int machine = period.machine();
        int[] rows = Arrays.stream(part.rows)
                .filter(row -> part.open(row) && dates.earliest(row) <= period.last())
                .toArray();
        double free = period.free(master.table);
        if (rows.length == 0
                || free < (double) (days.perStock(machine) + days.perPiece(machine) + days.setup(machine))) {
            return 0;
        }
        double timePrice = master.timePrice(at, number);
        PricingMode mode =
                master.relaxed && context.pricer.hasRelaxation() ? PricingMode.RELAXED : PricingMode.THOROUGH;
        boolean divisible = context.instance.formulation.divisibleStock();
        double gain = 0;
        for (int supply : part.supplies) {
            if (part.stock[supply] >= 1
                    && context.instance.supply(supply).day() <= period.last()
                    && days.takes(machine, supply, 0)) {
                for (int row : rows) {
                    long day = dates.best(row, period.first(), period.last());
                    prices[row] = master.rowPrice(at, row)
                            - dates.addedCost(row, supply, day)
                            - master.latePrice(at) * dates.lateness(row, day)
                            - timePrice * master.leastTime(machine, row);
                }
                context.steps.add(60L * rows.length);
                double stockPrice = master.stockPrice(at, supply);
                double threshold = timePrice * master.leastTime(machine) + (divisible ? 0 : stockPrice);
                PricingProblem pricing = new PricingProblem(
                        supply,
                        part.view(rows, part.supplies),
                        prices,
                        threshold,
                        divisible ? stockPrice : 0,
                        mode,
                        column -> offer(column, machine, free, duals));
                gain = Math.max(gain, context.pricer.price(pricing) - threshold);
            }
        }
        return gain;
    }

    private void offer(Column column, int machine, double free, double[] duals) {
        added += master.addIfImproving(column, duals) ? 1 : 0;
        double time = free - (double) (days.setup(machine) + days.perStock(machine));
        if (!master.relaxed && (double) days.perPiece(machine) * (double) column.pieces > time) {
            Column fewer =
                    FewerPieces.of(context, master.part, column, (long) (time / (double) days.perPiece(machine)));
            added += fewer != null && master.addIfImproving(fewer, duals) ? 1 : 0;
        }
    }
}
