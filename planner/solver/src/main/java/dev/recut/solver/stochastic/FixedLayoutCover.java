package dev.recut.solver.stochastic;

import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.dive.LimitedDiscrepancyDive;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.List;

/**
 * Covers demand with given layouts alone, by a dive and then branch and bound, each within a budget of steps. Pieces
 * that would be too many are left uncut.
 */
final class FixedLayoutCover {
    private FixedLayoutCover() {}

    static List<ColumnUse> cover(SearchContext context, ResidualProblem residual, List<Column> layouts, long work) {
        ResidualProblem loose = residual.copy();
        for (int row : residual.rows) {
            loose.most[row] = ample(residual, row, layouts);
        }
        Incumbent incumbent = new Incumbent(loose, context.steps, List.of(), false, candidate -> {});
        ColumnGeneration generation = ColumnGeneration.over(context, loose, layouts);
        new LimitedDiscrepancyDive(context, generation, incumbent, loose, 0, work).run(1);
        new LimitedDiscrepancyDive(context, generation, incumbent, loose, 0, work)
                .run(LimitedDiscrepancyDive.EXHAUSTIVE);
        ResidualProblem rest = residual.copy();
        List<ColumnUse> uses = new ArrayList<>();
        incumbent.best().uses().forEach(use -> uses.addAll(context.pricer.cut(rest, use.column(), use.repeat())));
        return Candidate.of(residual, uses).uses();
    }

    /** So much of a row that its maximum never keeps a layout from being cut for another row. */
    private static double ample(ResidualProblem residual, int row, List<Column> layouts) {
        double most = residual.most[row];
        for (Column column : layouts) {
            for (int k = 0; k < column.rows.length; k++) {
                most += column.rows[k] == row ? column.amounts[k] * (double) residual.toFinish(column) : 0;
            }
        }
        return most;
    }
}
