package dev.recut.solver.schedule;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.lp.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The restricted master with machines (Reinertsen and Vossen, 2010): a variable is a column in a {@link Period}, and each
 * period has a row for its minutes. One more row sums the lateness, where that comes before cost. Within a period each
 * piece is taken to be cut on its best day, so the program is a relaxation.
 *
 * <p>Duals are by the simplex's rows, and in its units.
 */
final class ScheduleMaster {
    /** Minutes are stated in hours, to keep the entries near 1. */
    private static final double HOUR = 60 * Ticks.PER_UNIT;

    final Timetable table;
    final ResidualProblem part;
    final List<Period> periods;
    /** Whether its columns need not be cuttable, and take the least time that any job could. */
    final boolean relaxed;

    private final SearchContext context;
    private final Instance instance;
    private final MachineDays days;
    private final DueDates dates;
    private final Simplex simplex;
    private final double scale;
    private final int[] rowOf;
    private final int[] stockRowOf;
    private final int firstPeriodRow;
    private final int lateRow;
    private final double lateUnit;
    private final double mostRepeats;
    private final Map<Variable, Integer> variables = new LinkedHashMap<>();

    record Variable(Column column, Period period) {
        Assignment place() {
            return new Assignment(column, period.machine(), period.first());
        }
    }

    record Level(Variable variable, double value) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Entries(double cost, int[] rows, double[] values) {}

    /** @param part a view of the timetable's rest */
    ScheduleMaster(
            SearchContext context, Timetable table, ResidualProblem part, List<Period> periods, boolean relaxed) {
        this.context = context;
        this.table = table;
        this.part = part;
        this.periods = periods;
        this.relaxed = relaxed;
        instance = context.instance;
        days = table.problem.days();
        dates = table.problem.dates();
        simplex = new Simplex(context.steps);
        scale = instance.costs.scale();
        rowOf = new int[part.least.length];
        stockRowOf = new int[part.stock.length];
        Arrays.fill(stockRowOf, -1);
        addDemandRows();
        for (int supply : part.supplies) {
            stockRowOf[supply] = part.stock[supply] < Double.POSITIVE_INFINITY ? simplex.addRow(0, 0) : -1;
        }
        firstPeriodRow = simplex.rows();
        periods.forEach(period -> simplex.addRow(0, 0));
        lateRow = simplex.addRow(0, 0);
        lateUnit = 100 * scale / dates.latePrice;
        simplex.addVariable(100, new int[] {lateRow}, new double[] {-1});
        mostRepeats = Arrays.stream(part.rows)
                .mapToDouble(row -> part.most[row] / instance.row(row).smallest())
                .reduce(1, Math::max);
        context.steps.add(300L * simplex.rows() + rowOf.length + stockRowOf.length);
    }

    /** Takes on what the timetable has left, and so much lateness as free of charge. */
    void restrict(double lateness) {
        for (int row : part.rows) {
            double unit = instance.row(row).smallest();
            simplex.setRowBounds(
                    rowOf[row],
                    part.missing(row) / unit,
                    Math.max(part.missing(row), part.open(row) ? part.most[row] : 0) / unit);
        }
        for (int supply : part.supplies) {
            if (stockRowOf[supply] >= 0) {
                simplex.setRowBounds(
                        stockRowOf[supply],
                        0,
                        Math.max(0, part.stock[supply])
                                / instance.supply(supply).fullDraw());
            }
        }
        for (int at = 0; at < periods.size(); at++) {
            simplex.setRowBounds(firstPeriodRow + at, 0, periods.get(at).free(table) / HOUR);
        }
        simplex.setRowBounds(lateRow, 0, lateness / lateUnit);
        variables.forEach(
                (variable, index) -> simplex.setUpper(index, possible(variable) ? Double.POSITIVE_INFINITY : 0));
        context.steps.add(40L * variables.size() + 50L * simplex.rows());
    }

    /** Adds a column in all periods that can take it. */
    void addEverywhere(Column column) {
        periods.forEach(period -> add(new Variable(column, period)));
    }

    /** Returns whether it was new, and possible. Its rows and supply must be in play. */
    boolean add(Variable variable) {
        if (variables.containsKey(variable) || !possible(variable)) {
            return false;
        }
        Entries entries = entries(variable);
        variables.put(variable, simplex.addVariable(entries.cost(), entries.rows(), entries.values()));
        return true;
    }

    /** Adds a column in the period where its reduced cost is lowest, if that is below 0. */
    boolean addIfImproving(Column column, double[] duals) {
        Variable best = null;
        double lowest = -1e-7;
        for (Period period : periods) {
            Variable variable = new Variable(column, period);
            double reduced = reducedCost(variable, duals);
            if (reduced < lowest && possible(variable)) {
                lowest = reduced;
                best = variable;
            }
        }
        return best != null && add(best);
    }

    boolean solve() {
        boolean optimal = simplex.solve();
        if (optimal && variables.size() > 8 * simplex.rows() + 200) {
            dropDearest();
        }
        return optimal;
    }

    double value() {
        return simplex.objective() * scale;
    }

    List<Level> solution() {
        List<Level> levels = new ArrayList<>();
        variables.forEach((variable, index) -> {
            if (simplex.value(index) > 1e-6) {
                levels.add(new Level(variable, simplex.value(index)));
            }
        });
        context.steps.add(10L * variables.size());
        return levels;
    }

    /** Rows that only limit have no dual above 0, and an endless period has none at all. */
    double[] duals() {
        return IntStream.range(0, simplex.rows())
                .mapToDouble(row -> row < part.rows.length
                        ? simplex.dual(row)
                        : isEndless(row) ? 0 : Math.min(0, simplex.dual(row)))
                .toArray();
    }

    // Duals in the problem's own units. All but the first are at least 0.

    double rowPrice(double[] duals, int row) {
        return duals[rowOf[row]] * scale / instance.row(row).smallest();
    }

    double stockPrice(double[] duals, int supply) {
        return stockRowOf[supply] < 0
                ? 0
                : -duals[stockRowOf[supply]] * scale / instance.supply(supply).fullDraw();
    }

    double timePrice(double[] duals, int period) {
        return -duals[firstPeriodRow + period] * scale / HOUR;
    }

    double latePrice(double[] duals) {
        return -duals[lateRow] * scale / lateUnit;
    }

    /** The least time of a repeat beside that of its pieces. */
    double leastTime(int machine) {
        return (double) days.perStock(machine) + (double) days.setup(machine) / mostRepeats;
    }

    /** The least time of one unit of a row's amount. */
    double leastTime(int machine, int row) {
        return (double) days.perPiece(machine)
                / instance.amount(row, Ticks.of(instance.row(row).first().maxLength()));
    }

    private void addDemandRows() {
        long last = periods.stream().mapToLong(Period::first).reduce(days.today, Math::max);
        // Leaving a piece out must weigh more than cutting it on any day.
        double factor = Arrays.stream(part.rows)
                .mapToDouble(row -> 20
                        * Math.max(dates.weight(row, last), dates.weight(row, days.today))
                        / instance.shortfall.penalty(row))
                .reduce(1, Math::max);
        boolean surplus = instance.rules.maxWaste() == null && instance.rules.minOffcut() == null;
        for (int row : part.rows) {
            rowOf[row] = simplex.addRow(0, 0);
            double unit = instance.row(row).smallest() / scale;
            simplex.addVariable(
                    factor * instance.shortfall.penalty(row) * unit, new int[] {rowOf[row]}, new double[] {1});
            if (surplus) {
                simplex.addVariable(instance.costs.forgone(row) * unit, new int[] {rowOf[row]}, new double[] {-1});
            }
        }
    }

    private boolean possible(Variable variable) {
        Column column = variable.column();
        Period period = variable.period();
        if (dates.earliest(column) > period.last()
                || !days.takes(period.machine(), column.supply, relaxed ? 0 : column.pattern.length())) {
            return false;
        }
        long needed = days.setup(period.machine()) + days.once(period.machine(), column);
        return relaxed
                || (part.maxRepeat(column) > 0
                        && (period.single()
                                ? table.room(variable.place()) > 0
                                : days.next(period.machine(), period.first(), 1, needed)
                                        < period.last() + (period.last() == MachineDays.NEVER ? 0 : 1)));
    }

    private double reducedCost(Variable variable, double[] duals) {
        Entries entries = entries(variable);
        double reduced = entries.cost();
        for (int k = 0; k < entries.rows().length; k++) {
            reduced -= duals[entries.rows()[k]] * entries.values()[k];
        }
        return reduced;
    }

    private Entries entries(Variable variable) {
        Column column = variable.column();
        Period period = variable.period();
        int length = column.rows.length;
        int[] rows = new int[length + (stockRowOf[column.supply] < 0 ? 2 : 3)];
        double[] values = new double[rows.length];
        double cost = column.cost;
        double time = leastTime(period.machine());
        for (int k = 0; k < length; k++) {
            int row = column.rows[k];
            long day = dates.best(row, period.first(), period.last());
            rows[k] = rowOf[row];
            values[k] = column.amounts[k] / instance.row(row).smallest();
            cost += column.amounts[k] * dates.addedCost(row, column.supply, day);
            time += column.amounts[k] * leastTime(period.machine(), row);
            values[length] += column.amounts[k] * dates.lateness(row, day) / lateUnit;
        }
        if (!relaxed) {
            AnnouncedSchedule announced = table.problem.announced();
            cost -= announced.worth(column, 1) + announced.worth(variable.place(), 1);
            time = likelyTime(variable);
        }
        rows[length] = lateRow;
        rows[length + 1] = firstPeriodRow + periods.indexOf(period);
        values[length + 1] = time / HOUR;
        if (stockRowOf[column.supply] >= 0) {
            rows[length + 2] = stockRowOf[column.supply];
            values[length + 2] = column.drawn / instance.supply(column.supply).fullDraw();
        }
        context.steps.add(40L * length + 150);
        return new Entries(cost / scale, rows, values);
    }

    /** A repeat's share of the set-up is that of the longest run that the demand allows. */
    private double likelyTime(Variable variable) {
        int machine = variable.period().machine();
        boolean setUp = days.setup(machine) == 0 || table.repeat(variable.place()) > 0;
        return (double) days.once(machine, variable.column())
                + (setUp ? 0 : (double) days.setup(machine) / (double) Math.max(1, part.maxRepeat(variable.column())));
    }

    private boolean isEndless(int row) {
        return row >= firstPeriodRow
                && row < lateRow
                && periods.get(row - firstPeriodRow).last() == MachineDays.NEVER;
    }

    /** Drops the half of the variables with the highest reduced cost. */
    private void dropDearest() {
        double limit = variables.values().stream()
                .mapToDouble(simplex::reducedCost)
                .sorted()
                .skip(variables.size() / 2)
                .findFirst()
                .orElse(0);
        variables.values().removeIf(index -> {
            boolean dear = !simplex.isBasic(index) && simplex.reducedCost(index) > limit;
            if (dear) {
                simplex.release(index);
            }
            return dear;
        });
        context.steps.add(200L * variables.size());
    }
}
