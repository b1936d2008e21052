package dev.recut.solver.stochastic;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.recut.solver.branch.IntegerMaster;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.mip.Scip;
import dev.recut.solver.steps.StepCounter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The two-stage stochastic program of Kallrath et al. (2014, section 5.1), as one integer program: a plan for the firm
 * orders, and for each scenario more repeats of the plan's own layouts that cover its demand, at the least expected
 * cost. The start must consist of the given columns. It has one integer variable for each column in each scenario.
 */
record TwoStageProgram(ResidualProblem residual, List<Column> columns, List<Case> cases, Candidate start)
        implements Scip.Model<IntegerMaster.Result> {
    /** A scenario's piece that no layout serves costs this many pieces of stock. */
    private static final double UNSERVED = 3;

    /** A scenario, with its demand by row. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Case(double probability, double[] demand) {}

    IntegerMaster.Result solve(StepCounter steps, int nodes) {
        return new Scip()
                .solve(this, steps, nodes, StepCounter.MILLISECOND * nodes)
                .orElse(IntegerMaster.Result.NONE);
    }

    @Override
    public IntegerMaster state(MPSolver solver) {
        IntegerMaster firm = new IntegerMaster(solver, residual, columns);

        if (residual.instance.setupCost > 0) {
            firm.chargeSetups(solver);
        }
        cases.forEach(scenario -> state(solver, firm, scenario));
        firm.hint(solver, start);
        return firm;
    }

    private void state(MPSolver solver, IntegerMaster firm, Case scenario) {
        Instance instance = residual.instance;
        double scale = instance.costs.scale();
        MPConstraint[] rows = new MPConstraint[residual.least.length];
        for (int row : residual.rows) {
            rows[row] = solver.makeConstraint(
                    scenario.demand[row] / instance.row(row).smallest(), MPSolver.infinity());
            MPVariable unserved = solver.makeNumVar(0, MPSolver.infinity(), "");
            rows[row].setCoefficient(unserved, 1);
            solver.objective().setCoefficient(unserved, scenario.probability * UNSERVED);
        }
        Map<Integer, MPConstraint> stock = new HashMap<>();
        for (int c = 0; c < columns.size(); c++) {
            Column column = columns.get(c);
            double most = 0;
            MPVariable again = solver.makeIntVar(0, MPSolver.infinity(), "");
            for (int k = 0; k < column.rows.length; k++) {
                rows[column.rows[k]].setCoefficient(
                        again, column.amounts[k] / instance.row(column.rows[k]).smallest());
                most = Math.max(most, Math.ceil(scenario.demand[column.rows[k]] / column.amounts[k]));
            }
            again.setUb(most);
            solver.objective().setCoefficient(again, scenario.probability * column.stockCost / scale);
            MPConstraint onlyIfPlanned = solver.makeConstraint(-MPSolver.infinity(), 0);
            onlyIfPlanned.setCoefficient(again, 1);
            onlyIfPlanned.setCoefficient(firm.variables[c], -most);
            MPConstraint limit = stock.computeIfAbsent(
                    column.supply, supply -> solver.makeConstraint(0, residual.stock[supply] / firm.drawUnit(supply)));
            limit.setCoefficient(again, column.drawn / firm.drawUnit(column.supply));
            limit.setCoefficient(firm.variables[c], column.drawn / firm.drawUnit(column.supply));
        }
    }
}
