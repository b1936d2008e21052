package dev.recut.solver.schedule;

import dev.recut.solver.instance.ResidualProblem;

/**
 * A Lagrangian bound from a relaxed {@link ScheduleMaster} over all days. It keeps its prices, so it gives a bound for any
 * schedule: on the plans that leave no row shorter, and are no later where lateness comes first.
 *
 * @param constant the worth of all machine time and stock, as a cost
 * @param gain the most by which a column's reduced cost is below 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ScheduleBound(ResidualProblem residual, double[] rowPrices, double latePrice, double constant, double gain) {
    static ScheduleBound of(ScheduleMaster master, double[] duals, double gain) {
        ResidualProblem residual = master.table.problem.residual();
        double[] rowPrices = new double[residual.least.length];
        double constant = 0;
        for (int row : master.part.rows) {
            rowPrices[row] = master.rowPrice(duals, row);
        }
        for (int supply : master.part.supplies) {
            double price = master.stockPrice(duals, supply);
            constant -= price > 0 ? price * residual.stock[supply] : 0;
        }
        for (int period = 0; period < master.periods.size(); period++) {
            double price = master.timePrice(duals, period);
            constant -= price > 0 ? price * master.periods.get(period).free(master.table) : 0;
        }
        return new ScheduleBound(residual, rowPrices, master.latePrice(duals), constant, gain);
    }

    /** Without the cost of set-ups. */
    double of(Schedule schedule) {
        ResidualProblem rest = residual.after(schedule.layouts().uses());
        double sum = constant - latePrice * schedule.lateness();
        double size = Math.abs(constant) + latePrice * schedule.lateness();
        for (int row : residual.rows) {
            double term = rowPrices[row]
                    * (rowPrices[row] > 0 ? residual.missing(row) - rest.missing(row) : residual.most[row]);
            sum += term;
            size += Math.abs(term);
        }
        // Large prices cancel, and their rounding must not count as proof.
        return sum - 1e-12 * size - (gain > 0 ? gain * residual.mostColumns(schedule.cost()) : 0);
    }
}
