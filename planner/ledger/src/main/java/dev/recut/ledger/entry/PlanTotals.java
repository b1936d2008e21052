package dev.recut.ledger.entry;

/** What the open jobs come to. Measures are sizes, areas or volumes. */
public record PlanTotals(
        long jobs,
        long repeats,
        long layouts,
        double stockMeasure,
        double pieceMeasure,
        double offcutMeasure,
        double stockCost,
        double cost,
        long shortOrders,
        long lateOrders) {
    /** The share of the stock that becomes neither piece nor offcut. */
    public double waste() {
        return stockMeasure > 0 ? Math.max(0, 1 - (pieceMeasure + offcutMeasure) / stockMeasure) : 0;
    }

    /** The distance from the cost to a bound, as a share of the cost of the stock. */
    public double gap(double bound) {
        return stockCost > 0 ? Math.max(0, cost - bound) / stockCost : 0;
    }
}
