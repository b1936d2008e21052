package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ResidualProblem;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The pricing problem for one supply: find layouts whose gain is above a threshold, that is, of negative reduced cost.
 *
 * @param prices by row, for one unit of amount
 * @param threshold a layout is wanted if the price of its pieces less its cost is above this
 * @param lengthPrice what each tick of a roll's length costs on top, where stock is drawn by length
 * @param sink takes the layouts; some may lie below the threshold
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
public record PricingProblem(
        int supply,
        ResidualProblem residual,
        double[] prices,
        double threshold,
        double lengthPrice,
        PricingMode mode,
        Consumer<Column> sink) {
    /** What one unit of a row's amount gains on this supply. */
    public double value(int row) {
        return prices[row] - residual.instance.costs.piece(row, supply);
    }

    public PricingProblem withSink(Consumer<Column> other) {
        return new PricingProblem(supply, residual, prices, threshold, lengthPrice, mode, other);
    }

    public void offer(@Nullable Column column) {
        if (column != null) {
            sink.accept(column);
        }
    }
}
