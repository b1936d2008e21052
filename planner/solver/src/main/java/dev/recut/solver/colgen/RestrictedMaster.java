package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.lp.Simplex;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * The restricted master problem: the linear program over the columns known so far. A shortfall variable in each row
 * keeps it feasible. A supply's constraint is added only once it is violated, so a yard of thousands of offcuts stays
 * a small program.
 */
public final class RestrictedMaster {
    private static final double BIG_M = 1e4;

    private final Instance instance;
    private final StepCounter steps;
    private final Simplex simplex;
    private final ResidualProblem scope;
    private final double[] surcharge;
    private final double scale;
    private final MasterRows demand;
    private final int[] stockRowOf;
    private final Map<StockCount, Integer> countRows = new LinkedHashMap<>();
    /** By supply: the range that may be drawn. */
    private final double[] leastStock;

    private final double[] mostStock;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Column, Entry> known = new HashMap<>();

    private ResidualProblem residual;
    /** The limits on stock counts that are not those of one supply. */
    private Map<StockCount, StockCountLimits.Range> limits = Map.of();

    private long solves;
    private boolean favours;

    private static final class Entry {
        final Column column;
        final int variable;
        /** Finite for the favoured copy of a column. */
        final double limit;

        long lastUsed;

        Entry(Column column, int variable, double limit, long lastUsed) {
            this.column = column;
            this.variable = variable;
            this.limit = limit;
            this.lastUsed = lastUsed;
        }
    }

    /**
     * @param surplus whether rows may be over-covered, for a price that undoes the surplus pieces' gain. That keeps the
     *     duals in check, and costs nothing where a piece can always be left uncut
     * @param surcharge by supply, added to the cost of each of its columns
     */
    RestrictedMaster(
            SearchContext context, ResidualProblem residual, MasterRows demand, boolean surplus, double[] surcharge) {
        instance = context.instance;
        steps = context.steps;
        simplex = new Simplex(steps);
        scope = residual;
        this.residual = residual;
        this.surcharge = surcharge;
        scale = instance.costs.scale();
        this.demand = demand;
        stockRowOf = new int[residual.stock.length];
        Arrays.fill(stockRowOf, -1);
        leastStock = new double[residual.stock.length];
        mostStock = new double[residual.stock.length];
        for (int row : demand.owners) {
            int constraint = simplex.addRow(0, 0);
            double unit = scale / instance.row(row).smallest();
            simplex.addVariable(instance.shortfall.penalty(row) / unit, new int[] {constraint}, new double[] {1});
            if (surplus) {
                simplex.addVariable(instance.costs.forgone(row) / unit, new int[] {constraint}, new double[] {-1});
            }
        }
        steps.add(200L * residual.rows.length + residual.least.length + residual.stock.length);
    }

    /** Adds a column unless it is known or serves a row that is not in play; returns whether it did. */
    public boolean add(Column column) {
        if (known.containsKey(column) || !demand.inPlay(column)) {
            return false;
        }
        known.put(column, enter(column, 0, Double.POSITIVE_INFINITY));
        return true;
    }

    /** Makes the first so many repeats of a column cheaper by a bonus. */
    public void favour(ColumnUse use, double bonus) {
        favours = true;
        if (demand.inPlay(use.column())) {
            enter(use.column(), bonus, (double) use.repeat());
        }
    }

    /** Takes note that the surcharges have changed. */
    public void updateSurcharges() {
        entries.forEach(
                entry -> simplex.setCost(entry.variable, (entry.column.cost + surcharge[entry.column.supply]) / scale));
    }

    /** The columns that the last solution cuts. */
    public List<ColumnValue> solution() {
        List<ColumnValue> solution = new ArrayList<>();
        for (Entry entry : entries) {
            double value = simplex.value(entry.variable);
            if (value > 1e-6) {
                solution.add(new ColumnValue(entry.column, value));
            }
        }
        return solution;
    }

    public List<Column> columns() {
        return entries.stream().map(entry -> entry.column).toList();
    }

    public Duals duals() {
        double[] rows = new double[scope.least.length];
        double[] stock = new double[stockRowOf.length];
        for (int row : scope.rows) {
            rows[row] = demand.price(row, simplex::dual) * scale;
        }
        for (int supply : scope.supplies) {
            if (stockRowOf[supply] >= 0) {
                stock[supply] = simplex.dual(stockRowOf[supply]) * stockScale(supply) * scale;
            }
        }
        Map<StockCount, Double> tallies = new LinkedHashMap<>();
        limits.keySet()
                .forEach(stockCount -> tallies.put(
                        stockCount, simplex.dual(Objects.requireNonNull(countRows.get(stockCount))) * scale));
        return new Duals(rows, stock, tallies);
    }

    /** Whether bonuses from {@link #favour} are in its objective, which then says nothing about the bound. */
    boolean favours() {
        return favours;
    }

    double objective() {
        return simplex.objective() * scale;
    }

    /** Takes on a residual problem's amounts, and leaves in play only the columns that pass. */
    void restrict(ResidualProblem amounts, StockCountLimits counts, Predicate<Column> passes) {
        residual = amounts;
        limit(counts);
        double[] least = demand.sums(residual::missing);
        double[] most = demand.sums(this::most);
        for (int constraint = 0; constraint < demand.owners.length; constraint++) {
            simplex.setRowBounds(constraint, least[constraint], most[constraint]);
        }
        for (int supply : scope.supplies) {
            if (stockRowOf[supply] >= 0) {
                simplex.setRowBounds(stockRowOf[supply], leastStock[supply], stock(supply) * stockScale(supply));
            } else if (leastStock[supply] > 0) {
                addStockRow(supply);
            }
        }
        for (Entry entry : entries) {
            simplex.setUpper(entry.variable, passes.test(entry.column) ? entry.limit : 0);
        }
        steps.add(25L * entries.size() + 10L * (scope.rows.length + scope.supplies.length));
    }

    /** Whether the optimum was reached. */
    boolean solve() {
        boolean optimal;
        do {
            optimal = simplex.solve();
        } while (addOverdrawnRows());
        solves++;
        return optimal;
    }

    /** Drops the third of the columns that has gone unused longest, once there are many. */
    void dropIdleColumns() {
        if (entries.size() < 6 * demand.owners.length + 2 * simplex.rows() + 200) {
            return;
        }
        long limit = entries.stream()
                .mapToLong(entry -> entry.lastUsed)
                .sorted()
                .skip(entries.size() / 3)
                .findFirst()
                .orElse(0);
        entries.removeIf(entry -> {
            boolean idle = entry.lastUsed <= limit
                    && entry.limit == Double.POSITIVE_INFINITY
                    && !simplex.isBasic(entry.variable);
            if (idle) {
                simplex.release(entry.variable);
                known.remove(entry.column);
            }
            return idle;
        });
        steps.add(100L * entries.size());
    }

    double most(int row) {
        return Math.max(residual.missing(row), residual.open(row) ? residual.most[row] : 0);
    }

    double stock(int supply) {
        return mostStock[supply];
    }

    double leastStock(int supply) {
        return leastStock[supply];
    }

    Map<StockCount, StockCountLimits.Range> limits() {
        return limits;
    }

    private void limit(StockCountLimits counts) {
        limits.keySet()
                .forEach(stockCount -> simplex.setRowBounds(
                        Objects.requireNonNull(countRows.get(stockCount)), 0, Double.POSITIVE_INFINITY));
        for (int supply : scope.supplies) {
            leastStock[supply] = 0;
            mostStock[supply] = Math.max(0, residual.stock[supply]);
        }
        limits = new LinkedHashMap<>();
        counts.limits().forEach((stockCount, range) -> {
            if (stockCount.equals(StockCount.of(stockCount.first()))) {
                leastStock[stockCount.first()] = range.least();
                mostStock[stockCount.first()] = Math.min(mostStock[stockCount.first()], range.most());
            } else {
                limits.put(stockCount, range);
                simplex.setRowBounds(
                        countRows.computeIfAbsent(stockCount, this::addCountRow), range.least(), range.most());
            }
        });
    }

    private int addCountRow(StockCount stockCount) {
        Map<Integer, Double> counted = new HashMap<>();
        entries.forEach(entry -> counted.put(entry.variable, stockCount.of(instance, entry.column)));
        int row = simplex.addRow(0, 0, variable -> counted.getOrDefault(variable, 0.0));
        simplex.addVariable(BIG_M, new int[] {row}, new double[] {1});
        steps.add(60L * entries.size());
        return row;
    }

    private boolean addOverdrawnRows() {
        double[] drawn = new double[stockRowOf.length];
        for (Entry entry : entries) {
            double value = simplex.value(entry.variable);
            if (value > 0 || simplex.isBasic(entry.variable)) {
                entry.lastUsed = solves;
                drawn[entry.column.supply] += value * entry.column.drawn;
            }
        }
        steps.add(4L * entries.size() + stockRowOf.length);
        boolean added = false;
        for (int supply : scope.supplies) {
            if (stockRowOf[supply] < 0 && drawn[supply] > stock(supply) * (1 + 1e-9) + 1e-7) {
                addStockRow(supply);
                added = true;
            }
        }
        return added;
    }

    private void addStockRow(int supply) {
        Map<Integer, Double> drawn = new HashMap<>();
        for (Entry entry : entries) {
            if (entry.column.supply == supply) {
                drawn.put(entry.variable, entry.column.drawn * stockScale(supply));
            }
        }
        int row = simplex.addRow(
                leastStock[supply], stock(supply) * stockScale(supply), variable -> drawn.getOrDefault(variable, 0.0));
        stockRowOf[supply] = row;
        if (!instance.formulation.divisibleStock() && !instance.formulation.continuousDemand()) {
            // A piece of stock that is left whole meets a least count, until a layout is found for it.
            simplex.addVariable(instance.supply(supply).newCost() / scale + 1e-5, new int[] {row}, new double[] {1});
        }
        steps.add(20L * entries.size());
    }

    private Entry enter(Column column, double bonus, double limit) {
        boolean hasStockRow = stockRowOf[column.supply] >= 0;
        int[] rows = new int[2 * column.rows.length + 1 + countRows.size()];
        double[] amounts = new double[rows.length];
        int length = demand.entries(column, rows, amounts);
        for (Map.Entry<StockCount, Integer> tally : countRows.entrySet()) {
            double counted = tally.getKey().of(instance, column);
            if (counted > 0) {
                rows[length] = tally.getValue();
                amounts[length++] = counted;
            }
        }
        if (hasStockRow) {
            rows[length] = stockRowOf[column.supply];
            amounts[length++] = column.drawn * stockScale(column.supply);
        }
        Entry entry = new Entry(
                column,
                simplex.addVariable(
                        (column.cost + surcharge[column.supply] - bonus) / scale,
                        Arrays.copyOf(rows, length),
                        Arrays.copyOf(amounts, length)),
                limit,
                solves);
        simplex.setUpper(entry.variable, limit);
        entries.add(entry);
        steps.add(150);
        return entry;
    }

    private double stockScale(int supply) {
        return 1 / instance.supply(supply).fullDraw();
    }
}
