package dev.recut.solver.engine;

import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.solver.knapsack.Ticks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem in the search's terms. It never changes, so threads share it. */
public final class Instance {
    public final Problem problem;
    public final Rules rules;
    public final List<Row> rows;
    public final List<Supply> supplies;
    public final long kerf;
    public final long trim;
    public final int maxPieces;
    public final int maxStrips;
    public final int maxGroups;
    public final double setupCost;
    public final Costs costs;
    public final Shortage shortage;

    public Instance(Problem problem) {
        this.problem = problem;
        rules = problem.material();
        Grouping grouping = new Grouping(problem);
        rows = grouping.rows();
        supplies = grouping.supplies();
        kerf = Ticks.of(rules.kerf());
        trim = Ticks.of(rules.trim());
        maxPieces = limit(rules.maxPieces());
        maxStrips = limit(rules.maxStrips());
        maxGroups = rows.stream().mapToInt(Row::group).distinct().count() > limit(rules.maxGroups())
                ? limit(rules.maxGroups())
                : Integer.MAX_VALUE;
        setupCost = rules.setupCost().doubleValue();
        costs = new Costs(rules, rows, supplies);
        shortage = new Shortage(rules, rows, grouping::due, costs.dearestColumn() + setupCost);
    }

    public Row row(int row) {
        return rows.get(row);
    }

    public Supply supply(int supply) {
        return supplies.get(supply);
    }

    /** Whether amounts are areas, which depend on the strip's size, and not counts. */
    public boolean byArea() {
        return rules.kind() == Kind.COIL;
    }

    /** Whether stock is drawn by length, and not by the piece. */
    public boolean byLength() {
        return rules.kind() == Kind.SHEETER;
    }

    /** What one piece in a strip of this size gives its row. */
    public double amount(int row, long stripSize) {
        return byArea() ? Ticks.units(row(row).width()) * Ticks.units(stripSize) : 1;
    }

    /** The room between a side's trimmed edges for things that each take one kerf with them. */
    public long room(long side) {
        return side - 2 * trim + kerf;
    }

    private static int limit(@Nullable Integer limit) {
        return limit == null ? (int) Limits.QUANTITY : limit;
    }
}
