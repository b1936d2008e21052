package dev.recut.solver.branch;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.mip.Scip;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The master as an integer program over given columns: how often each is cut, with penalties for shortfall. */
public final class IntegerMaster implements Scip.Reader<IntegerMaster.Result> {
    /**
     * The outcome of a solve.
     *
     * @param uses null if nothing was found
     * @param optimal whether no plan of these columns is better
     */
    public record Result(@Nullable List<ColumnUse> uses, boolean optimal) {
        public static final Result NONE = new Result(null, false);
    }

    public final MPVariable[] variables;
    private final List<Column> columns;
    private final ResidualProblem residual;

    /** States the repeats, their cost, the rows with a penalty for shortfall, and the limits on stock. */
    public IntegerMaster(MPSolver solver, ResidualProblem residual, List<Column> columns) {
        this.residual = residual;
        this.columns = columns;
        Instance instance = residual.instance;
        double scale = instance.costs.scale();
        MPConstraint[] rows = new MPConstraint[residual.least.length];
        for (int row : residual.rows) {
            double unit = instance.row(row).smallest();
            rows[row] = solver.makeConstraint(residual.missing(row) / unit, residual.most[row] / unit);
            MPVariable missing = solver.makeNumVar(0, residual.missing(row) / unit, "");
            rows[row].setCoefficient(missing, 1);
            solver.objective().setCoefficient(missing, instance.shortfall.penalty(row) * unit / scale);
        }
        Map<Integer, MPConstraint> stock = new HashMap<>();
        variables = new MPVariable[columns.size()];
        for (int c = 0; c < variables.length; c++) {
            Column column = columns.get(c);
            variables[c] = solver.makeIntVar(0, (double) residual.maxRepeat(column), "");
            solver.objective().setCoefficient(variables[c], column.cost / scale);
            for (int k = 0; k < column.rows.length; k++) {
                rows[column.rows[k]].setCoefficient(
                        variables[c],
                        column.amounts[k] / instance.row(column.rows[k]).smallest());
            }
            stock.computeIfAbsent(column.supply, supply -> stockRow(solver, supply))
                    .setCoefficient(variables[c], column.drawn / drawUnit(column.supply));
        }
    }

    /** Gives no uses if SCIP's tolerances have let the solution exceed a maximum. */
    @Override
    public Result read(boolean optimal) {
        ResidualProblem rest = residual.copy();
        List<ColumnUse> uses = new ArrayList<>();
        for (int c = 0; c < variables.length; c++) {
            long repeat = Math.round(variables[c].solutionValue());
            if (repeat > rest.maxRepeat(columns.get(c))) {
                return new Result(null, optimal);
            }
            if (repeat > 0) {
                rest.take(columns.get(c), repeat);
                uses.add(new ColumnUse(columns.get(c), repeat));
            }
        }
        return new Result(uses, optimal);
    }

    /** Gives each set-up a count that costs, and without which its columns are not cut, unless a pinned job has paid for it. */
    public void chargeSetups(MPSolver solver) {
        Instance instance = residual.instance;
        Map<Long, MPVariable> counts = new HashMap<>();
        Map<Long, MPConstraint> runs = new HashMap<>();
        for (int c = 0; c < variables.length; c++) {
            Column column = columns.get(c);
            double longest = instance.setups.longestRun(column.supply);
            int paid = instance.setups.paidOn(column.setup).size();
            MPVariable used = counts.computeIfAbsent(
                    column.setup,
                    setup -> Double.isFinite(longest)
                            ? solver.makeIntVar(0, MPSolver.infinity(), "")
                            : solver.makeBoolVar(""));
            solver.objective().setCoefficient(used, instance.setupCost / instance.costs.scale());
            if (paid == 0) {
                MPConstraint link = solver.makeConstraint(-MPSolver.infinity(), 0);
                link.setCoefficient(variables[c], 1);
                link.setCoefficient(used, -variables[c].ub());
            }
            if (Double.isFinite(longest)) {
                MPConstraint run =
                        runs.computeIfAbsent(column.setup, setup -> solver.makeConstraint(-MPSolver.infinity(), paid));
                run.setCoefficient(variables[c], column.drawn / longest);
                run.setCoefficient(used, -1);
            }
        }
    }

    public void hint(MPSolver solver, Candidate candidate) {
        Map<Column, Long> repeats =
                candidate.uses().stream().collect(Collectors.toMap(ColumnUse::column, ColumnUse::repeat));
        solver.setHint(
                variables,
                columns.stream()
                        .mapToDouble(column -> (double) repeats.getOrDefault(column, 0L))
                        .toArray());
    }

    private MPConstraint stockRow(MPSolver solver, int supply) {
        if (residual.instance.formulation.divisibleStock()) {
            return solver.makeConstraint(0, residual.stock[supply] / drawUnit(supply));
        }
        // The count is a variable of its own, since branching on it settles most of the cost.
        MPConstraint count = solver.makeConstraint(0, 0);
        MPVariable pieces = solver.makeIntVar(0, residual.stock[supply], "");
        count.setCoefficient(pieces, -1);
        return count;
    }

    public double drawUnit(int supply) {
        return residual.instance.supply(supply).fullDraw();
    }
}
