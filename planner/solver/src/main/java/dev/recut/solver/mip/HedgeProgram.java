package dev.recut.solver.mip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.steps.Steps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The two-stage program of Kallrath et al. (2014, section 5.1): a plan for the firm orders, and for each scenario more
 * repeats of the plan's own layouts that cover its demand, at the least expected cost.
 */
public final class HedgeProgram implements Scip.Model<PlanProgram.Result> {
    /** A scenario's piece that no layout serves costs this many pieces of stock. */
    private static final double UNSERVED = 3;

    private final Room room;
    private final List<Column> columns;
    private final List<Case> cases;
    private final Draft start;
    private @Nullable Repeats repeats;

    /** A scenario, with its demand by row. */
    public static final class Case {
        final double probability;
        final double[] demand;

        public Case(double probability, double[] demand) {
            this.probability = probability;
            this.demand = demand;
        }
    }

    public HedgeProgram(Room room, List<Column> columns, List<Case> cases, Draft start) {
        this.room = room;
        this.columns = columns;
        this.cases = cases;
        this.start = start;
    }

    public PlanProgram.Result solve(Steps steps, int nodes) {
        return new Scip()
                .solve(this, steps, nodes, Steps.MILLISECOND * nodes)
                .orElse(new PlanProgram.Result(null, false));
    }

    @Override
    public void state(MPSolver solver) {
        Repeats firm = new Repeats(solver, room, columns);
        repeats = firm;
        if (room.instance.setupCost > 0) {
            firm.chargeSetups(solver);
        }
        cases.forEach(scenario -> state(solver, firm, scenario));
        firm.hint(solver, start);
    }

    @Override
    public PlanProgram.Result read(boolean optimal) {
        return new PlanProgram.Result(Objects.requireNonNull(repeats).uses().orElse(null), optimal);
    }

    private void state(MPSolver solver, Repeats firm, Case scenario) {
        Instance instance = room.instance;
        double scale = instance.costs.scale();
        MPConstraint[] rows = new MPConstraint[room.least.length];
        for (int row : room.rows) {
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
                    column.supply, supply -> solver.makeConstraint(0, room.stock[supply] / firm.drawUnit(supply)));
            limit.setCoefficient(again, column.drawn / firm.drawUnit(column.supply));
            limit.setCoefficient(firm.variables[c], column.drawn / firm.drawUnit(column.supply));
        }
    }
}
