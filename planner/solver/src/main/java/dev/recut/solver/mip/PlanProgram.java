package dev.recut.solver.mip;

import com.google.ortools.linearsolver.MPSolver;
import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.steps.Steps;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The best plan that can be made of some columns. */
public final class PlanProgram implements Scip.Model<PlanProgram.Result> {
    private final Room room;
    private final List<Column> columns;
    private final boolean setups;
    private final Draft start;
    private @Nullable Repeats repeats;

    /**
     * What a solve came to.
     *
     * @param uses null if nothing was found
     * @param optimal whether no plan of these columns is better
     */
    public record Result(@Nullable List<Use> uses, boolean optimal) {}

    /**
     * @param setups whether set-ups are charged
     * @param start a plan of these columns
     */
    public PlanProgram(Room room, List<Column> columns, boolean setups, Draft start) {
        this.room = room;
        this.columns = columns;
        this.setups = setups;
        this.start = start;
    }

    public Result solve(Steps steps, int nodes) {
        long work = 30 * Steps.MILLISECOND + (long) (columns.size() + 5 * room.rows.length) * (100_000 + 800L * nodes);
        return new Scip().solve(this, steps, nodes, work).orElse(new Result(null, false));
    }

    @Override
    public void state(MPSolver solver) {
        repeats = new Repeats(solver, room, columns);
        if (setups) {
            repeats.chargeSetups(solver);
        }
        repeats.hint(solver, start);
    }

    @Override
    public Result read(boolean optimal) {
        return new Result(Objects.requireNonNull(repeats).uses().orElse(null), optimal);
    }
}
