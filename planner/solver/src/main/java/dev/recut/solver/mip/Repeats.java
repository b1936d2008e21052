package dev.recut.solver.mip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** In an integer program: how often each column is cut, with a room's demand on them. */
final class Repeats {
    final MPVariable[] variables;
    private final List<Column> columns;
    private final Room room;

    /** States the repeats, their cost, the rows with a penalty for shortfall, and the limits on stock. */
    Repeats(MPSolver solver, Room room, List<Column> columns) {
        this.room = room;
        this.columns = columns;
        Instance instance = room.instance;
        double scale = instance.costs.scale();
        MPConstraint[] rows = new MPConstraint[room.least.length];
        for (int row : room.rows) {
            double unit = instance.row(row).smallest();
            rows[row] = solver.makeConstraint(room.missing(row) / unit, room.most[row] / unit);
            MPVariable missing = solver.makeNumVar(0, room.missing(row) / unit, "");
            rows[row].setCoefficient(missing, 1);
            solver.objective().setCoefficient(missing, instance.shortage.penalty(row) * unit / scale);
        }
        Map<Integer, MPConstraint> stock = new HashMap<>();
        variables = new MPVariable[columns.size()];
        for (int c = 0; c < variables.length; c++) {
            Column column = columns.get(c);
            variables[c] = solver.makeIntVar(0, (double) room.capacity(column), "");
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

    /** The solution, or nothing if SCIP's tolerances have let it break the room. */
    Optional<List<Use>> uses() {
        Room rest = room.copy();
        List<Use> uses = new ArrayList<>();
        for (int c = 0; c < variables.length; c++) {
            long repeat = Math.round(variables[c].solutionValue());
            if (repeat > rest.capacity(columns.get(c))) {
                return Optional.empty();
            }
            if (repeat > 0) {
                rest.take(columns.get(c), repeat);
                uses.add(new Use(columns.get(c), repeat));
            }
        }
        return Optional.of(uses);
    }

    /** Gives each set-up a switch that costs, and without which its columns are not cut. */
    void chargeSetups(MPSolver solver) {
        Map<Long, MPVariable> switches = new HashMap<>();
        for (int c = 0; c < variables.length; c++) {
            MPVariable used = switches.computeIfAbsent(columns.get(c).setup, setup -> solver.makeBoolVar(""));
            solver.objective().setCoefficient(used, room.instance.setupCost / room.instance.costs.scale());
            MPConstraint link = solver.makeConstraint(-MPSolver.infinity(), 0);
            link.setCoefficient(variables[c], 1);
            link.setCoefficient(used, -variables[c].ub());
        }
    }

    void hint(MPSolver solver, Draft draft) {
        Map<Column, Long> repeats = draft.uses().stream().collect(Collectors.toMap(Use::column, Use::repeat));
        solver.setHint(
                variables,
                columns.stream()
                        .mapToDouble(column -> (double) repeats.getOrDefault(column, 0L))
                        .toArray());
    }

    private MPConstraint stockRow(MPSolver solver, int supply) {
        if (room.instance.byLength()) {
            return solver.makeConstraint(0, room.stock[supply] / drawUnit(supply));
        }
        // The count is a variable of its own, since branching on it settles most of the cost.
        MPConstraint count = solver.makeConstraint(0, 0);
        MPVariable pieces = solver.makeIntVar(0, room.stock[supply], "");
        count.setCoefficient(pieces, -1);
        return count;
    }

    double drawUnit(int supply) {
        return room.instance.byLength() ? (double) room.instance.supply(supply).length() : 1;
    }
}
