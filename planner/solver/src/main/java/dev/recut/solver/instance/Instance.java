package dev.recut.solver.instance;

import dev.recut.model.Limits;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.check.Ranking;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as rows, supplies and costs. It never changes, so threads share it. The problem's pinned jobs must have been taken
 * off its stock and demand.
 */
public final class Instance {
    public final Problem problem;
    public final Formulation formulation;
    public final Rules rules;
    public final List<DemandRow> rows;
    public final List<Supply> supplies;
    public final long kerf;
    public final int maxPieces;
    public final int maxStrips;
    public final int maxGroups;
    public final double setupCost;
    /** The sum of the rows' minima. */
    public final double leastAmount;

    /** Whether each order and stock line stands alone, so that a column is always one job: where a job takes time to set up. */
    public final boolean wholeJobs;

    public final CostModel costs;
    public final Ranking ranking;
    public final ShortfallPenalties shortfall;

    /** By order id, for the orders that may have a piece. */
    public final Map<String, Integer> rowOf;

    /** By id, for the stock lines that have any left. */
    public final Map<String, Integer> supplyOf;

    public final Eligibility eligibility;
    public final Setups setups;

    /** Whether a supply is a pool of lots, so that a plan's true cost may be above its candidate's. */
    public final boolean pooled;

    private final Aggregation aggregation;
    private final LotPooling pooling;
    private final boolean rationed;

    /** Equal orders share a row whatever their ranks, which only break ties in its penalties. */
    public Instance(Problem problem, Formulation formulation) {
        this(problem, formulation, false, true);
    }

    private Instance(Problem problem, Formulation formulation, boolean rationed, boolean byUrgency) {
        this.rationed = rationed;
        this.formulation = formulation;
        this.problem = problem;
        rules = problem.material();
        wholeJobs = problem.usableMachines().stream()
                .anyMatch(machine -> machine.setupMinutes().signum() > 0);
        aggregation = new Aggregation(problem, formulation, wholeJobs, rationed);
        rows = aggregation.rows();
        pooling = aggregation.pooling(rows);
        supplies = aggregation.supplies(pooling);
        pooled = supplies.stream()
                .anyMatch(supply -> pooling.poolOf(supply.lines().get(0)) != null);
        eligibility = new Eligibility(aggregation.classes, rows, supplies);
        Map<String, Integer> byLine = new HashMap<>();
        IntStream.range(0, supplies.size())
                .forEach(supply -> supply(supply).lines().forEach(line -> byLine.put(line.id(), supply)));
        supplyOf = Collections.unmodifiableMap(byLine);
        Map<String, Integer> byOrder = new HashMap<>();
        IntStream.range(0, rows.size())
                .forEach(row -> row(row).orders().forEach(order -> byOrder.put(order.id(), row)));
        rowOf = Collections.unmodifiableMap(byOrder);
        kerf = Ticks.of(rules.kerf());
        maxPieces = limit(rules.maxPieces());
        maxStrips = limit(rules.maxStrips());
        maxGroups = rows.stream().mapToInt(DemandRow::group).distinct().count() > limit(rules.maxGroups())
                ? limit(rules.maxGroups())
                : Integer.MAX_VALUE;
        setupCost = rules.setupCost().doubleValue();
        leastAmount = rows.stream().mapToDouble(DemandRow::least).sum();
        costs = new CostModel(
                rules, formulation, rows, supplies, problem.machines().isEmpty());
        ranking = new Ranking(problem);
        ShortfallPenalties.Ranks ranks = rationed && rules.dueFirst()
                ? ShortfallPenalties.Ranks.DOMINATE
                : byUrgency ? ShortfallPenalties.Ranks.BREAK_TIES : ShortfallPenalties.Ranks.IGNORED;
        shortfall = new ShortfallPenalties(rules, rows, ranking, costs.dearestColumn() + setupCost, ranks);
        setups = new Setups(this);
    }

    /** The same rows, supplies and columns, with penalties in which due dates play no part. */
    public Instance withoutUrgency() {
        return new Instance(problem, formulation, rationed, false);
    }

    /** The problem for stock that may not suffice: each row has one rank, and with {@code dueFirst} the first weigh far more. */
    public Instance rationed() {
        return new Instance(problem, formulation, true, true);
    }

    /** The same for another problem with the same orders. */
    public Instance of(Problem other) {
        return new Instance(other, formulation, rationed, true);
    }

    public DemandRow row(int row) {
        return rows.get(row);
    }

    public Supply supply(int supply) {
        return supplies.get(supply);
    }

    /** What one piece in a strip of this size gives its row. */
    public double amount(int row, long stripSize) {
        return formulation.amount(row(row), stripSize);
    }

    /** What a stock line holds, in the unit of a supply's amount. */
    public double amount(Stock line) {
        return aggregation.amount(line);
    }

    /** The lines that a supply's jobs are spread over; null if they are no lots. */
    public @Nullable Lots lots(int supply) {
        return pooling.lotsOf(supply(supply).lines().get(0));
    }

    /** The measure of a column's pieces. */
    public double measureOf(Column column) {
        double sum = 0;
        for (int k = 0; k < column.rows.length; k++) {
            sum += column.amounts[k] * row(column.rows[k]).measure();
        }
        return sum;
    }

    /** The capacity of the size or length for things that each take one kerf with them. */
    public long lengthCapacity(Supply supply) {
        return supply.usableLength() + kerf;
    }

    public long widthCapacity(Supply supply) {
        return supply.usableWidth() + kerf;
    }

    private static int limit(@Nullable Integer limit) {
        return limit == null ? (int) Limits.QUANTITY : limit;
    }
}
