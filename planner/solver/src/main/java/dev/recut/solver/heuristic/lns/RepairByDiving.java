package dev.recut.solver.heuristic.lns;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.heuristic.construct.SupplyShortlist;
import dev.recut.solver.heuristic.dive.LimitedDiscrepancyDive;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The repair step of large neighbourhood search: column generation and a dive on the residual problem that the kept
 * uses leave, then the kind's local search. The kept and freed uses must be cuttable together. Its budget grows with
 * the rows that take part, and not with the whole problem.
 */
public final class RepairByDiving {
    private static final int ALL_SUPPLIES = 8;
    private static final int EXTRA_ROWS = 8;
    private static final int MOST_ROWS = 250;
    private static final int LISTED_PIECES = 9;

    private final SearchContext context;
    private final Instance instance;
    private final ResidualProblem residual;

    private final int effort;

    public RepairByDiving(SearchContext context, ResidualProblem residual) {
        this(context, residual, 1);
    }

    /** @param effort the factor on its budget */
    public RepairByDiving(SearchContext context, ResidualProblem residual, int effort) {
        this.effort = effort;
        this.context = context;
        this.residual = residual;
        instance = context.instance;
    }

    /**
     * The kept uses with the best that it finds in place of the freed ones; at worst those themselves.
     *
     * @param everyRow whether all rows that are still wanted take part, and not a few of them
     */
    public List<ColumnUse> solve(List<ColumnUse> kept, List<ColumnUse> freed, boolean everyRow) {
        return solve(kept, freed, everyRow, List.of());
    }

    /** The same, with columns that may come in useful. */
    public List<ColumnUse> solve(List<ColumnUse> kept, List<ColumnUse> freed, boolean everyRow, List<Column> hints) {
        ResidualProblem rest = residual.after(kept);
        int[] rows = rows(rest, freed, everyRow);
        List<ColumnUse> uses = new ArrayList<>(kept);
        if (rows.length == 0) {
            return uses;
        }
        ResidualProblem part = rest.view(
                rows,
                everyRow && residual.supplies.length <= 4 * ALL_SUPPLIES
                        ? residual.supplies
                        : supplies(rest, freed, rows));
        Incumbent local = new Incumbent(part, context.steps, freed, !everyRow, candidate -> {});
        if (everyRow) {
            local.offer(new SequentialValueCorrection(context, part).pass(PricingMode.QUICK));
        }
        if (rows.length <= MOST_ROWS) {
            improve(part, local, hints);
        }
        uses.addAll((instance.setupCost > 0 && everyRow ? local.best() : local.cheapest()).uses());
        context.steps.add(30L * kept.size() + residual.rows.length);
        return uses;
    }

    private void improve(ResidualProblem part, Incumbent local, List<Column> hints) {
        long work = effort * (1L + part.rows.length / 3) * StepCounter.MILLISECOND;
        double pieces =
                Arrays.stream(part.rows).mapToDouble(row -> part.most[row]).sum();
        List<Column> all =
                pieces <= LISTED_PIECES && context.pricer.hasRelaxation() ? context.enumerate(part, 2000) : null;
        ColumnGeneration generation = all != null
                ? ColumnGeneration.over(context, part, all)
                : ColumnGeneration.cuttable(context, part)
                        .seeded(local.cheapest().uses());
        if (all == null) {
            hints.stream()
                    .filter(column -> part.maxRepeat(column) > 0
                            && Arrays.stream(part.supplies).anyMatch(supply -> supply == column.supply))
                    .forEach(generation.master::add);
        }
        new LimitedDiscrepancyDive(context, generation, local, part, 0.05 + 0.3 * context.random.nextDouble(), work)
                .run(1);
        context.pricer.localSearch(part, local.cheapest().uses(), new double[part.stock.length], work, local::offer);
    }

    /** The rows of the freed uses, and some of those that are still wanted. */
    private int[] rows(ResidualProblem rest, List<ColumnUse> freed, boolean everyRow) {
        Set<Integer> rows = new LinkedHashSet<>();
        Set<Integer> groups = new HashSet<>();
        freed.forEach(use -> Arrays.stream(use.column().rows).forEach(rows::add));
        rows.forEach(row -> groups.add(instance.row(row).group()));
        int limit = everyRow ? Integer.MAX_VALUE : rows.size() + EXTRA_ROWS;
        int start = context.random.nextInt(residual.rows.length);
        for (int k = 0; k < residual.rows.length && rows.size() < limit; k++) {
            int row = residual.rows[(start + k) % residual.rows.length];
            boolean near = everyRow
                    || rest.missing(row) > 0
                    || groups.contains(instance.row(row).group());
            if (near
                    && (rest.wanted(row) || (instance.rules.maxWaste() != null && rest.open(row)))
                    && mayJoin(row, freed, everyRow)) {
                rows.add(row);
            }
        }
        return rows.stream().mapToInt(row -> row).toArray();
    }

    /** Among many classes of stock, most rows accept none of what was freed. */
    private boolean mayJoin(int row, List<ColumnUse> freed, boolean everyRow) {
        return everyRow
                || freed.isEmpty()
                || !instance.eligibility.fragmented()
                || context.random.nextInt(residual.rows.length) < EXTRA_ROWS
                || freed.stream().anyMatch(use -> instance.eligibility.accepts(row, use.column().supply));
    }

    private int[] supplies(ResidualProblem rest, List<ColumnUse> freed, int[] rows) {
        if (residual.supplies.length <= ALL_SUPPLIES) {
            return residual.supplies;
        }
        Set<Integer> supplies = new LinkedHashSet<>();
        freed.forEach(use -> supplies.add(use.column().supply));
        double measure = Arrays.stream(rows)
                .mapToDouble(row -> (instance.row(row).revenue() > 0 ? rest.most[row] : rest.missing(row))
                        * instance.row(row).measure())
                .sum();
        int[] needy = freed.isEmpty()
                ? rows
                : context.random.ints(3, 0, rows.length).map(k -> rows[k]).toArray();
        for (int row : needy) {
            double share = Math.max(
                    instance.row(row).measure() * instance.row(row).smallest(),
                    measure / (1 + context.random.nextInt(freed.size() + 1)));
            double wanted = rest.missing(row) * instance.row(row).measure();
            double pieces = wanted / instance.supply(residual.supplies[0]).measure();
            int count = freed.isEmpty() ? 3 + (int) Math.min(40, pieces * 2) : 2;
            Arrays.stream(SupplyShortlist.of(context, rest, row, share, count, 0.4, null))
                    .forEach(supplies::add);
        }
        return supplies.stream().mapToInt(supply -> supply).toArray();
    }
}
