package dev.recut.solver.schedule;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes pieces off a layout that would take too long. */
final class FewerPieces {
    private FewerPieces() {}

    /** The column with at most so many pieces, the earliest due, or null if no such layout can be cut. */
    static @Nullable Column of(SearchContext context, ResidualProblem rest, Column column, long most) {
        Map<Integer, Double> pieces = new HashMap<>();
        column.pattern
                .strips()
                .forEach(strip -> strip.forEachItem(
                        1, (item, count, size) -> pieces.merge(StripRun.row(item), count, Double::sum)));
        ResidualProblem limited = rest.copy();
        double left = (double) most;
        List<Integer> byDue = IntStream.range(0, column.rows.length)
                .boxed()
                .sorted(Comparator.comparingLong(
                        k -> context.instance.row(column.rows[k]).due()))
                .toList();
        for (int k : byDue) {
            int row = column.rows[k];
            double all = Objects.requireNonNull(pieces.get(row));
            double kept = Math.min(all, left);
            limited.most[row] = Math.min(limited.most[row], column.amounts[k] * kept / all);
            left -= kept;
        }
        context.steps.add(1000 + 2L * limited.most.length);
        Column fewer = context.pricer.within(limited, column);
        return fewer != null && fewer.pieces < column.pieces ? fewer : null;
    }
}
