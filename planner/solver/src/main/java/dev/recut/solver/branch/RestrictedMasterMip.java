package dev.recut.solver.branch;

import dev.recut.solver.colgen.Duals;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.colgen.RootRelaxation;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.mip.Scip;
import dev.recut.solver.steps.StepCounter;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The restricted master heuristic, or price and branch (Joncour et al., 2010): the columns of least reduced cost go to
 * SCIP as an integer program, with more columns and nodes in each turn. Over a complete enumeration its optimum is a
 * proof.
 *
 * <p>It needs the root's duals and native code. A turn takes from tens of milliseconds to seconds, and gives nothing
 * if it is cut short.
 */
public final class RestrictedMasterMip {
    private static final int MOST_WITH_SETUPS = 1500;

    private final SearchContext context;
    private final RootRelaxation root;
    private final LayoutEnumeration enumeration;
    private final Incumbent incumbent;
    private final LowerBounds bounds;
    private int round;

    public RestrictedMasterMip(
            SearchContext context,
            RootRelaxation root,
            LayoutEnumeration enumeration,
            Incumbent incumbent,
            LowerBounds bounds) {
        this.context = context;
        this.root = root;
        this.enumeration = enumeration;
        this.incumbent = incumbent;
        this.bounds = bounds;
    }

    public boolean turn() {
        List<Column> all = enumeration.columns();
        Duals duals = root.duals();
        boolean setups = context.instance.setupCost > 0 && all != null && all.size() <= MOST_WITH_SETUPS;
        if (duals == null || (!setups && bounds.provesRunCost(incumbent.cheapest()))) {
            context.steps.add(StepCounter.MILLISECOND / 10);
            return duals == null;
        }
        int size = setups ? MOST_WITH_SETUPS : (200 + 4 * incumbent.residual.rows.length) << Math.min(3, round / 2);
        Candidate start = setups ? incumbent.best() : incumbent.cheapest();
        List<Column> pool = all != null ? all : context.pool();
        Set<Column> columns = new LinkedHashSet<>();
        start.uses().forEach(use -> columns.add(use.column()));
        double gap = setups ? Double.POSITIVE_INFINITY : incumbent.cutoff() - root.value();
        record Priced(Column column, double reducedCost) {}
        pool.stream()
                .map(column -> new Priced(column, duals.reducedCost(context.instance, column)))
                .filter(priced -> priced.reducedCost() <= gap && incumbent.residual.maxRepeat(priced.column()) > 0)
                .sorted(Comparator.comparingDouble(Priced::reducedCost))
                .limit(size)
                .forEach(priced -> columns.add(priced.column()));
        context.steps.add(200L * pool.size());
        IntegerMaster.Result result = solve(List.copyOf(columns), setups, start, 100 << Math.min(7, round++));
        if (result.uses() != null) {
            Candidate candidate = incumbent.offer(result.uses());
            if (result.optimal()
                    && all != null
                    && columns.containsAll(all)
                    && candidate.shortfall() == 0
                    && incumbent.best().shortfall() == 0) {
                if (setups && distinctShapes()) {
                    bounds.raiseWithSetups(
                            Math.min(candidate.cost(), incumbent.best().cost()));
                } else if (!setups) {
                    bounds.raise(incumbent.leastPenalised());
                }
                return false;
            }
        }
        return true;
    }

    private IntegerMaster.Result solve(List<Column> columns, boolean setups, Candidate start, int nodes) {
        ResidualProblem residual = incumbent.residual;
        long work = 30 * StepCounter.MILLISECOND
                + (long) (columns.size() + 5 * residual.rows.length) * (100_000 + 800L * nodes);
        Scip.Model<IntegerMaster.Result> model = solver -> {
            IntegerMaster master = new IntegerMaster(solver, residual, columns);
            if (setups) {
                master.chargeSetups(solver);
            }
            master.hint(solver, start);
            return master;
        };
        return new Scip().solve(model, context.steps, nodes, work).orElse(IntegerMaster.Result.NONE);
    }

    /** Otherwise a layout that the enumeration left out as no cheaper might share a set-up. */
    private boolean distinctShapes() {
        Instance instance = context.instance;
        return context.pricer.enumeratesEveryLayout()
                || (!instance.setups.anyPaid()
                        && instance.rows.stream()
                                        .map(row -> List.of(
                                                Math.min(row.length(), row.width()),
                                                Math.max(row.length(), row.width()),
                                                row.thickness()))
                                        .distinct()
                                        .count()
                                == instance.rows.size());
    }
}
