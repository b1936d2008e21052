package dev.recut.solver.branch;

import com.google.ortools.linearsolver.MPSolver;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.mip.Scip;
import dev.recut.solver.steps.StepCounter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The best plan that can be made of some columns. */
public final class PlanProgram implements Scip.Model<PlanProgram.Result> {
    private final ResidualProblem residual;
    private final List<Column> columns;
    private final boolean setups;
    private final Candidate start;
    private @Nullable IntegerMaster repeats;

    /**
     * What a solve came to.
     *
     * @param uses null if nothing was found
     * @param optimal whether no plan of these columns is better
     */
    public record Result(@Nullable List<ColumnUse> uses, boolean optimal) {}

    /**
     * @param setups whether set-ups are charged
     * @param start a plan of these columns
     */
    public PlanProgram(ResidualProblem residual, List<Column> columns, boolean setups, Candidate start) {
        this.residual = residual;
        this.columns = columns;
        this.setups = setups;
        this.start = start;
    }

    public Result solve(StepCounter steps, int nodes) {
        long work = 30 * StepCounter.MILLISECOND + (long) (columns.size() + 5 * residual.rows.length) * (100_000 + 800L * nodes);
        return new Scip().solve(this, steps, nodes, work).orElse(new Result(null, false));
    }

    @Override
    public void state(MPSolver solver) {
        repeats = new IntegerMaster(solver, residual, columns);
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
