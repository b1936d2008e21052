package dev.recut.solver.heuristic.setups;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.Duals;
import dev.recut.solver.colgen.MasterResult;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A dive for few set-ups at no more cost. It cuts each column as often as it can, and prefers those that exhaust
 * several rows at once. After each, the linear program checks that the rest can still be cut within the old cost.
 *
 * <p>Demand must be counted in pieces. Each layout costs about ten pricings and up to eight runs of column generation.
 */
final class ExhaustionDive {
    private static final int REPEATS_TRIED = 10;
    private static final int BACKTRACKS = 6;
    private static final long LP_WORK = 10 * StepCounter.MILLISECOND;

    private final SearchContext context;
    private final Instance instance;
    private final ResidualProblem rest;
    private final ColumnGeneration generation;
    private final List<ColumnUse> uses = new ArrayList<>();
    private double budget;

    private record ScoredUse(ColumnUse use, double score) {}

    /** @param before how the residual problem is cut now; the new plan costs no more, set-ups aside */
    ExhaustionDive(SearchContext context, ResidualProblem residual, Candidate before) {
        this.context = context;
        instance = context.instance;
        rest = residual.copy();
        generation = ColumnGeneration.cuttable(context, rest).seeded(before.uses());
        budget = before.penalised() + 20 * instance.costs.tolerance(before.runCost());
    }

    /** Null if it runs into a dead end, or needs more layouts than allowed. */
    @Nullable
    List<ColumnUse> plan(int mostLayouts) {
        MasterResult result = generation.solve(rest, budget, LP_WORK);
        while (result != null && rest.shortRows().length > 0) {
            result = uses.size() < mostLayouts ? cutOne(budget - result.value()) : null;
        }
        return result == null ? null : uses;
    }

    private @Nullable MasterResult cutOne(double slack) {
        for (ScoredUse candidate : candidates(slack)) {
            ColumnUse use = candidate.use();
            double cost = use.column().cost * (double) use.repeat();
            rest.take(use.column(), use.repeat());
            MasterResult result = generation.solve(rest, budget - cost, LP_WORK);
            if (result.value() <= budget - cost) {
                budget -= cost;
                uses.add(use);
                return result;
            }
            rest.take(use.column(), -use.repeat());
        }
        return null;
    }

    /** The most promising few, and last those that the program itself cuts, which are the safest. */
    private List<ScoredUse> candidates(double slack) {
        Duals duals = generation.master.duals();
        List<ColumnValue> levels = generation.master.solution();
        Set<Column> columns = new LinkedHashSet<>(generation.master.columns());
        int[] open = rest.shortRows();
        for (int tried = 0; tried < REPEATS_TRIED && !levels.isEmpty(); tried++) {
            long repeat = Math.max(
                    1,
                    (long) rest.missing(open[context.random.nextInt(open.length)])
                            / (context.random.nextInt(3) == 0 ? 2 : 1));
            price(levels.get(context.random.nextInt(levels.size())).column().supply, repeat, duals, columns::add);
        }
        List<ScoredUse> candidates = new ArrayList<>();
        for (Column column : columns) {
            long repeat = Math.min(rest.maxRepeat(column), rest.toFinish(column));
            double loss = repeat > 0 ? Math.max(0, duals.reducedCost(instance, column)) * (double) repeat : 0;
            if (repeat > 0 && loss <= slack) {
                candidates.add(new ScoredUse(
                        new ColumnUse(column, repeat),
                        finished(column, repeat) - loss / (slack + 1e-9) + 0.7 * context.random.nextDouble()));
            }
        }
        context.steps.add(120L * columns.size());
        Stream<ScoredUse> safe = levels.stream()
                .map(level -> {
                    long repeat = Math.min(rest.maxRepeat(level.column()), Math.max(1, (long) (level.value() + 1e-6)));
                    return new ScoredUse(
                            new ColumnUse(level.column(), repeat),
                            finished(level.column(), repeat) + level.value() * 1e-6);
                })
                .filter(candidate -> candidate.use().repeat() > 0);
        Comparator<ScoredUse> bestFirst = Comparator.comparingDouble(candidate -> -candidate.score());
        return Stream.concat(
                        candidates.stream().sorted(bestFirst).limit(BACKTRACKS),
                        safe.sorted(bestFirst).limit(2))
                .toList();
    }

    /** Layouts that can be cut so often, at the program's prices with a little more for the rows that they would finish. */
    private void price(int supply, long repeat, Duals duals, Consumer<Column> sink) {
        ResidualProblem share = rest.copy();
        double[] prices = duals.rows().clone();
        double bonus = instance.costs.scale() * 0.002 / (double) repeat;
        for (int row : rest.rows) {
            share.most[row] = Math.floor(rest.most[row] / (double) repeat);
            if (rest.missing(row) > 0 && share.most[row] * (double) repeat >= rest.missing(row)) {
                prices[row] += bonus * (1 + context.random.nextDouble()) / (share.most[row] * share.most[row]);
            }
        }
        context.pricer.price(new PricingProblem(
                supply,
                share,
                prices,
                -0.2 * instance.costs.scale() / (double) repeat - duals.stock()[supply],
                0,
                PricingMode.THOROUGH,
                sink));
    }

    private int finished(Column column, long repeat) {
        int rows = 0;
        for (int k = 0; k < column.rows.length; k++) {
            rows += rest.missing(column.rows[k]) > 0
                            && column.amounts[k] * (double) repeat >= rest.missing(column.rows[k])
                    ? 1
                    : 0;
        }
        return rows;
    }
}
