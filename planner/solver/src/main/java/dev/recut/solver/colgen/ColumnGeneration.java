package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Column generation (Gilmore and Gomory, 1961): solves the {@link RestrictedMaster}, asks the {@link Pricer} for
 * columns of negative reduced cost, and repeats. Duals are smoothed towards those of the best bound so far (Wentges,
 * 1997).
 *
 * <p>Every residual problem that it solves must have the rows and supplies that it was made for. A round costs one
 * simplex solve and one pricing for each supply. The {@link LagrangianBound} holds whenever the work is cut short.
 */
public final class ColumnGeneration {
    /** The weight of the best duals so far: fewer rounds, but more that find no column and must be repeated. */
    private static final double SMOOTHING = 0.6;
    /** With many supplies, a round of pricing ends once it has found this many columns. */
    private static final int PARTIAL_PRICING_COLUMNS = 25;

    private static final int FEW_SUPPLIES = 5;
    private static final int MANY_ROWS = 40;

    public final RestrictedMaster master;
    private final SearchContext context;
    private final Instance instance;
    private final ResidualProblem scope;
    private final @Nullable PricingMode mode;
    private final double[] surcharge;
    private Duals stabilityCentre;
    private double bound;
    private double gap;
    private int nextSupply;
    private final List<Column> added = new ArrayList<>();
    /** The work of the last solve of the program. */
    private long solving;

    private ColumnGeneration(
            SearchContext context, ResidualProblem residual, @Nullable PricingMode mode, double[] surcharge) {
        this(context, residual, MasterRows.each(residual), mode, surcharge);
    }

    ColumnGeneration(
            SearchContext context,
            ResidualProblem residual,
            MasterRows rows,
            @Nullable PricingMode mode,
            double[] surcharge) {
        this.context = context;
        this.mode = mode;
        this.surcharge = surcharge;
        instance = context.instance;
        scope = residual;
        boolean surplus = mode != null && instance.rules.maxWaste() == null && instance.rules.minOffcut() == null;
        master = new RestrictedMaster(context, residual, rows, surplus, surcharge);
        stabilityCentre = Duals.noWaste(context, residual);
    }

    /** Column generation whose columns can be cut. */
    public static ColumnGeneration cuttable(SearchContext context, ResidualProblem residual) {
        return new ColumnGeneration(context, residual, PricingMode.THOROUGH, new double[residual.stock.length]);
    }

    /** The same, where each piece of a supply costs a surcharge on top. */
    public static ColumnGeneration cuttable(SearchContext context, ResidualProblem residual, double[] surcharge) {
        return new ColumnGeneration(context, residual, PricingMode.THOROUGH, surcharge);
    }

    /** Column generation for the best bound, in which each piece of a supply costs a surcharge on top. */
    public static ColumnGeneration bounding(SearchContext context, ResidualProblem residual, double[] surcharge) {
        return new ColumnGeneration(
                context,
                residual,
                context.pricer.hasRelaxation() ? PricingMode.RELAXED : PricingMode.THOROUGH,
                surcharge);
    }

    /** A master over these columns and no others, whose bound holds for plans made of them. */
    public static ColumnGeneration over(SearchContext context, ResidualProblem residual, List<Column> columns) {
        ColumnGeneration generation = new ColumnGeneration(context, residual, null, new double[residual.stock.length]);
        columns.forEach(generation.master::add);
        return generation;
    }

    public ColumnGeneration seeded(List<ColumnUse> uses) {
        uses.forEach(use -> master.add(use.column()));
        return this;
    }

    /** Whether it generates columns. */
    public boolean prices() {
        return mode != null;
    }

    public MasterResult solve(ResidualProblem residual, double cutoff, long work) {
        return solve(residual, StockCountLimits.FREE, column -> true, cutoff, work);
    }

    /** Generates columns until the program is within a share of its bound, or the work is spent. */
    public MasterResult solveWithin(ResidualProblem residual, double share, long work) {
        gap = share;
        MasterResult result = solve(residual, Double.POSITIVE_INFINITY, work);
        gap = 0;
        return result;
    }

    /**
     * Generates columns until none improves the program, the bound passes the cutoff or the work is spent.
     *
     * @param residual the amounts; its rows and supplies must be this master's
     * @param allowed which of the known columns may be used
     */
    public MasterResult solve(
            ResidualProblem residual, StockCountLimits counts, Predicate<Column> allowed, double cutoff, long work) {
        long end = context.steps.done() + work;
        master.restrict(
                residual,
                counts,
                column -> (mode == PricingMode.RELAXED || residual.maxRepeat(column) > 0) && allowed.test(column));
        boolean optimal = master.solve();
        if (mode == null) {
            return new MasterResult(
                    master.objective(), optimal ? master.objective() : Double.NEGATIVE_INFINITY, optimal);
        }
        bound = Double.NEGATIVE_INFINITY;
        for (double share = 0; ; share = 1 - SMOOTHING) {
            // After a failed simplex the duals still give columns and a bound, but the objective means nothing.
            double value = optimal ? master.objective() : Double.POSITIVE_INFINITY;
            Duals duals = master.duals();
            Duals last = stabilityCentre.towards(duals, share, scope);
            added.clear();
            if (share == 0 || bound > Double.NEGATIVE_INFINITY) {
                price(residual, last, duals, value, mode);
            }
            if (added.isEmpty() && !closed(value, cutoff)) {
                last = duals;
                price(residual, duals, duals, value, mode);
            }
            if (added.isEmpty() || closed(value, cutoff)) {
                if (!added.isEmpty()) {
                    optimal = master.solve();
                }
                return new MasterResult(master.objective(), bound, optimal || bound > cutoff);
            }
            priceDisjointColumns(residual, last, duals, context.steps.done() + solving, mode);
            long start = context.steps.done();
            optimal = master.solve();
            solving = context.steps.done() - start;
            if (context.steps.done() >= end) {
                return new MasterResult(master.objective(), bound, false);
            }
            master.dropIdleColumns();
        }
    }

    private boolean closed(double value, double cutoff) {
        return bound > cutoff
                || (!master.favours()
                        && Double.isFinite(value)
                        && bound >= value - instance.costs.tolerance(value) - gap * Math.abs(value));
    }

    /** Prices every supply at one point, adds what improves the program at its own duals, and moves the bound. */
    private void price(ResidualProblem residual, Duals wanted, Duals duals, double value, PricingMode asked) {
        Consumer<Column> sink = sink(duals);
        ResidualProblem whole = residual.view(scope.rows, scope.supplies);
        LagrangianBound lagrangian = new LagrangianBound(master, whole, wanted, value);
        Duals at = lagrangian.duals;
        // Where a stock count belongs to a group, each group has a threshold of its own.
        List<ResidualProblem> parts =
                at.counts().keySet().stream().allMatch(stockCount -> stockCount.group() == StockCount.ANY_GROUP)
                        ? List.of(whole)
                        : whole.byGroup();
        for (int visited = 0; visited < scope.supplies.length; visited++) {
            if (scope.supplies.length > FEW_SUPPLIES
                    && added.size() >= Math.min(PARTIAL_PRICING_COLUMNS, 2 * scope.rows.length + 2)
                    && visited < scope.supplies.length * 3 / 4) {
                return;
            }
            int supply = scope.supplies[nextSupply];
            nextSupply = (nextSupply + 1) % scope.supplies.length;
            if (master.stock(supply) < 1) {
                continue;
            }

            double gain = 0;
            for (ResidualProblem part : parts) {
                PricingProblem pricing = pricingProblem(supply, part, at, asked, sink);
                gain = Math.max(gain, context.pricer.price(pricing) - pricing.threshold());
            }
            lagrangian.add(supply, gain);
        }
        context.steps.add(
                20L * (scope.rows.length + scope.supplies.length) + residual.least.length + residual.stock.length);
        double proven = lagrangian.value();
        if (proven > bound) {
            bound = proven;
            stabilityCentre = at;
        }
    }

    /** For as long as the last simplex solve took: more columns at the same duals, each on rows that the others leave. */
    private void priceDisjointColumns(ResidualProblem residual, Duals at, Duals duals, long end, PricingMode asked) {
        Set<Integer> taken = new HashSet<>();
        for (int seen = 0;
                seen < added.size()
                        && context.steps.done() < end
                        && asked != PricingMode.RELAXED
                        && scope.rows.length > MANY_ROWS; ) {
            Column best = Collections.min(
                    added.subList(seen, added.size()),
                    Comparator.comparingDouble(column -> at.reducedCost(instance, column)));
            Arrays.stream(best.rows).forEach(taken::add);
            seen = added.size();
            int[] rows = Arrays.stream(scope.rows)
                    .filter(row -> !taken.contains(row))
                    .toArray();
            if (rows.length > 0) {
                context.pricer.price(
                        pricingProblem(best.supply, residual.view(rows, scope.supplies), at, asked, sink(duals)));
            }
        }
    }

    private PricingProblem pricingProblem(
            int supply, ResidualProblem part, Duals at, PricingMode asked, Consumer<Column> sink) {
        double threshold = surcharge[supply]
                - at.counted(supply, instance.row(part.rows[0]).group());
        double[] prices = at.rowsOn(instance, supply);
        return instance.formulation.divisibleStock()
                ? new PricingProblem(supply, part, prices, threshold, -at.stock()[supply], asked, sink)
                : new PricingProblem(supply, part, prices, threshold - at.stock()[supply], 0, asked, sink);
    }

    private Consumer<Column> sink(Duals duals) {
        double tolerance = instance.costs.tolerance(0) / 5;
        return column -> {
            if (duals.reducedCost(instance, column) + surcharge[column.supply] < -tolerance && master.add(column)) {
                added.add(column);
                if (mode != PricingMode.RELAXED) {
                    context.remember(column);
                }
            }
        };
    }
}
