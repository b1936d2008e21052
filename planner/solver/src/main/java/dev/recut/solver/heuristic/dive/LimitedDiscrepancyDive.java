package dev.recut.solver.heuristic.dive;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.ColumnValue;
import dev.recut.solver.colgen.MasterResult;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.colgen.StockCountLimits;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Diving with limited discrepancy search (Sadykov et al., 2019). It fixes the column whose value is nearest to a whole
 * number, solves the residual master again, and goes on until the solution is whole. On backtracking, a column that
 * was tried is tabu below that point. Over a complete list of columns and with no limit on discrepancies, it is an
 * exact branch and bound.
 *
 * <p>The column generation must have the rows and supplies of the residual problem. Each fixed column costs one run of
 * it. An object serves for one dive.
 */
public final class LimitedDiscrepancyDive {
    /** No limit on backtracking. */
    public static final int EXHAUSTIVE = Integer.MAX_VALUE;

    private static final double WHOLE = 1e-6;
    private static final int DEEPEST = 1500;
    private static final int NEAR_BOTTOM = 70;

    private final SearchContext context;
    private final ColumnGeneration generation;
    private final Incumbent incumbent;
    private final ResidualProblem rest;
    private final List<ColumnUse> path = new ArrayList<>();
    private final Set<Column> tabu = new HashSet<>();
    private final double noise;
    private final long end;
    private final long nodeWork;
    private boolean exhaustive;
    private boolean greedy;
    private boolean complete = true;
    private double spent;

    /**
     * @param residual the incumbent's residual problem, perhaps with less stock
     * @param noise from 0 to 1: how much chance has a say in the choice of column
     * @param work after so many steps it backtracks no more, and finishes with one round of pricing at each node
     */
    public LimitedDiscrepancyDive(
            SearchContext context,
            ColumnGeneration generation,
            Incumbent incumbent,
            ResidualProblem residual,
            double noise,
            long work) {
        this.context = context;
        this.generation = generation;
        this.incumbent = incumbent;
        this.noise = noise;
        rest = residual.copy();
        end = context.steps.done() + work;
        nodeWork = work / 12;
    }

    /** Returns whether an exhaustive search came to its end, which proves the incumbent the best over its columns. */
    public boolean run(int discrepancies) {
        exhaustive = discrepancies == EXHAUSTIVE;
        greedy = discrepancies == 0;
        descend(discrepancies);
        return exhaustive && complete;
    }

    private void descend(int discrepancies) {
        int depth = path.size();
        List<Column> tried = new ArrayList<>();
        List<ColumnValue> levels = solve();
        while (levels != null) {
            if (levels.stream().allMatch(level -> isWhole(level.value())) && finish(levels)) {
                break;
            }
            if (!exhaustive && tried.isEmpty() && cutBulk(levels)) {
                levels = solve();
                continue;
            }
            ColumnValue level = choose(levels);
            if (level == null || path.size() > DEEPEST) {
                complete = false;
                break;
            }
            int before = path.size();
            cut(level.column(), exhaustive ? 1 : Math.max(1, Math.round(level.value())));
            if (greedy) {
                cutMore(levels, level);
            }
            descend(exhaustive ? discrepancies : discrepancies - tried.size());
            undo(before);
            tried.add(level.column());
            tabu.add(level.column());
            if (tried.size() > discrepancies || context.steps.done() > end) {
                complete = false;
                break;
            }
            levels = exhaustive ? solve() : levels;
        }
        tried.forEach(tabu::remove);
        undo(depth);
    }

    /** The solution for what is left, or null if it cannot beat the incumbent. */
    private @Nullable List<ColumnValue> solve() {
        double cutoff = incumbent.cutoff() - spent;
        boolean hurried = context.steps.done() > end;
        MasterResult result = generation.solve(
                rest,
                StockCountLimits.FREE,
                column -> !exhaustive || !tabu.contains(column),
                cutoff,
                hurried ? 0 : nodeWork);
        if (!result.converged() && result.value() > cutoff && !hurried) {
            result = generation.solve(rest, cutoff, 2 * nodeWork);
        }
        complete &= result.converged();
        return result.value() > cutoff ? null : generation.master.solution();
    }

    /** Offers a whole solution; returns whether it came out as good as the program said. */
    private boolean finish(List<ColumnValue> levels) {
        int depth = path.size();
        boolean faithful = true;
        for (ColumnValue level : levels) {
            faithful &= cut(level.column(), Math.round(level.value()));
        }
        incumbent.offer(path);
        undo(depth);
        return faithful || !context.instance.formulation.continuousDemand();
    }

    /** Fixes the integer part of large values at once, less a few repeats that leave the search some freedom. */
    private boolean cutBulk(List<ColumnValue> levels) {
        int reserve = noise == 0 ? 0 : context.random.nextInt(3);
        boolean any = false;
        for (ColumnValue level : levels) {
            long bulk = (long) Math.floor(level.value() + WHOLE) - reserve;
            if (bulk > 0 && (level.value() > 3 || noise == 0) && rest.maxRepeat(level.column()) > 0) {
                cut(level.column(), Math.min(bulk, rest.maxRepeat(level.column())));
                any = true;
            }
        }
        return any;
    }

    /** While many columns are in use, later choices make up for a poor one; so several are fixed before the next solve. */
    private void cutMore(List<ColumnValue> levels, ColumnValue first) {
        levels.stream()
                .filter(level -> !level.equals(first) && level.value() > 0.6)
                .sorted(Comparator.comparingDouble(level -> -level.value()))
                .limit(Math.max(0, levels.size() - NEAR_BOTTOM) / 8)
                .forEachOrdered(level -> cut(level.column(), Math.min(1, rest.maxRepeat(level.column()))));
    }

    private @Nullable ColumnValue choose(List<ColumnValue> levels) {
        ColumnValue best = null;
        double nearest = Double.POSITIVE_INFINITY;
        for (ColumnValue level : levels) {
            if (tabu.contains(level.column())
                    || rest.maxRepeat(level.column()) == 0
                    || (exhaustive && isWhole(level.value()))) {
                continue;
            }
            double distance = Math.abs(Math.max(1, Math.rint(level.value())) - level.value())
                    + noise * context.random.nextDouble();
            if (distance < nearest) {
                nearest = distance;
                best = level;
            }
        }
        return best;
    }

    /** Cuts a column so often, without the pieces that would be too many; returns whether there were none. */
    private boolean cut(Column column, long repeat) {
        boolean whole = rest.maxRepeat(column) >= repeat;
        for (ColumnUse use : context.pricer.cut(rest, column, repeat)) {
            path.add(use);
            spent += use.column().cost * (double) use.repeat();
        }
        if (generation.prices()) {
            addClipped();
        }
        return whole;
    }

    /** Adds clipped copies of the columns in use that now exceed a maximum, since such a pricer is slow to find them. */
    private void addClipped() {
        if (!context.pricer.hasRelaxation()) {
            return;
        }
        for (ColumnValue level : generation.master.solution()) {
            if (rest.maxRepeat(level.column()) == 0 && rest.stock[level.column().supply] >= 1) {
                Column fitted = context.pricer.within(rest, level.column());
                if (fitted != null) {
                    generation.master.add(fitted);
                }
                context.steps.add(1500);
            }
        }
    }

    private void undo(int depth) {
        while (path.size() > depth) {
            ColumnUse use = path.remove(path.size() - 1);
            rest.take(use.column(), -use.repeat());
            spent -= use.column().cost * (double) use.repeat();
        }
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) < WHOLE;
    }
}
