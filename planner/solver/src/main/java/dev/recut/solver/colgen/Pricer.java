package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Exposure;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Solves the pricing problem of one kind of material, and checks its layouts. Each thread has its own. */
public interface Pricer {
    /** Whether a row accepts a supply, and one piece of it fits. */
    boolean fits(int row, int supply);

    /** Whether the piece fits, whatever the supply's lot, grade and reservation. */
    boolean fitsBySize(int row, int supply);

    /** The column of this pattern, tidied, or null if they break a rule of the material. */
    @Nullable
    Column build(CuttingPattern pattern);

    /** Whether the sequence of a layout's pieces, and what is skipped between them, has a bearing on it. */
    default boolean placesPieces() {
        return false;
    }

    /** The column of an announced job, which the verifier has accepted. Its pieces stay where they are. */
    default @Nullable Column asAnnounced(CuttingPattern pattern) {
        return build(pattern);
    }

    /**
     * Offers layouts within the residual problem's maxima that gain much at the given prices.
     *
     * @return proven: no layout within the residual problem gains more. Infinite if nothing is known
     */
    double price(PricingProblem pricing);

    /** Whether {@link PricingMode#RELAXED} gives a better bound than {@link PricingMode#GOOD}, and is worth a program of its own. */
    default boolean hasRelaxation() {
        return false;
    }

    /**
     * By row: a cost for one unit such that no layout costs less than its amounts at these costs. Null if the kind knows
     * no better than the measure at the price of the cheapest stock.
     */
    default double @Nullable [] leastCosts() {
        return null;
    }

    /**
     * Cuts the rows' minima from one supply by the kind's fastest rule, if pricing is too slow for thousands of rows.
     *
     * @param rest its rows may all share a layout; what is cut is taken from it
     */
    default List<ColumnUse> firstFit(ResidualProblem rest, int supply) {
        return List.of();
    }

    /**
     * Every layout of a supply within the residual problem, or at least the cheapest for each set of amounts.
     *
     * @return null if there are more than about {@code limit}
     */
    default @Nullable List<Column> enumerate(int supply, ResidualProblem residual, int limit) {
        return null;
    }

    /** Whether {@link #enumerate} gives every layout, and not only the cheapest for each set of amounts. */
    default boolean enumeratesEveryLayout() {
        return false;
    }

    /**
     * Offers plans for a small problem by the kind's own local search, if it has one.
     *
     * @param surcharge by supply, added to the cost of each piece of it
     */
    default void localSearch(
            ResidualProblem residual,
            List<ColumnUse> start,
            double[] surcharge,
            long work,
            Consumer<List<ColumnUse>> sink) {}

    /**
     * Offers other layouts for the pieces of a few uses, on no more stock and with less exposure, if the kind has a search of
     * its own for that.
     *
     * @param work the steps for each piece
     */
    default void lessenExposure(
            ResidualProblem residual,
            List<ColumnUse> uses,
            Exposure exposure,
            long work,
            Consumer<List<ColumnUse>> sink) {}

    /** Cuts a column so often from the residual problem, without the pieces that would be too many, and returns what was cut. */
    default List<ColumnUse> cut(ResidualProblem residual, Column column, long repeat) {
        List<ColumnUse> uses = new ArrayList<>();
        for (long left = repeat; left > 0; ) {
            Column fitted = within(residual, column);
            if (fitted == null) {
                break;
            }
            long times = Math.min(left, residual.maxRepeat(fitted));
            residual.take(fitted, times);
            uses.add(new ColumnUse(fitted, times));
            left -= times;
        }
        return uses;
    }

    /** The column, or what is left of it, that can be cut once more within the residual problem. */
    default @Nullable Column within(ResidualProblem residual, Column column) {
        if (residual.maxRepeat(column) > 0) {
            return column;
        }
        Column clipped = build(residual.clip(column.pattern));
        return clipped != null && residual.maxRepeat(clipped) > 0 ? clipped : null;
    }
}
