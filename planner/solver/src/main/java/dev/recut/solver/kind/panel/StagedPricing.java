package dev.recut.solver.kind.panel;

import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.CuttingPattern;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prices a sheet in three or more stages, by the cheapest means that finds a wanted layout: a {@link TwoStageKnapsack},
 * then a {@link StagedKnapsack} of three stages, whose layout is clipped to the demand, then {@link SheetAnnealing} from
 * those layouts. Only the staged knapsack gives a bound, and beyond three stages only in the relaxation.
 */
final class StagedPricing {
    /** Of one annealing: fuller layouts, for fewer of them. */
    private static final int TRIALS = 150;

    /** A layout that gains this share of a sheet's cost is good enough for column generation to go on. */
    private static final double ENOUGH_GAIN = 0.003;

    /** With more rows a two-stage plan is better served by more passes than by annealing in each. */
    private static final int MOST_TWO_STAGE_ROWS = 100;

    private final PanelPricer pricer;
    private final OrientedSheet sheet;
    private final PricingProblem pricing;
    private final int[] rows;
    private final int stages;
    private @Nullable Column best;
    private double bestGain = Double.NEGATIVE_INFINITY;

    StagedPricing(PanelPricer pricer, OrientedSheet sheet, PricingProblem pricing, int[] rows) {
        this.pricer = pricer;
        this.sheet = sheet;
        this.pricing = pricing;
        this.rows = rows;
        stages = sheet.instance.rules.stages();
    }

    /** Whether a two-stage sheet is worth the annealing too: only for a plan that is built layout by layout. */
    static boolean annealsInTwoStages(PricingProblem pricing) {
        return pricing.mode() == PricingMode.THOROUGH
                && constructs(pricing)
                && pricing.residual().rows.length <= MOST_TWO_STAGE_ROWS;
    }

    /** Offers the layouts, and returns the bound on their gain. */
    double price() {
        if (pricing.mode() == PricingMode.RELAXED) {
            return relaxed();
        }
        new TwoStageKnapsack(pricer, sheet, pricing.withSink(this::offer), rows).price();
        boolean constructing = constructs(pricing);
        if (pricing.mode() == PricingMode.QUICK
                || (!constructing && bestGain > pricing.threshold() + ENOUGH_GAIN * sheet.instance.costs.scale())) {
            return Double.POSITIVE_INFINITY;
        }
        SheetAnnealing annealing = new SheetAnnealing(pricer, sheet, pricing, rows);
        double bound = constructing ? Double.POSITIVE_INFINITY : threeStages(annealing);
        boolean wanted = constructing || bestGain <= pricing.threshold() + 1e-6;
        if (best != null && wanted && bound > Math.max(bestGain, pricing.threshold()) + 1e-9) {
            offer(annealing.improve(best, TRIALS));
        }
        return bound;
    }

    /** Any layout is wanted, so the caller builds a plan and needs no bound. */
    private static boolean constructs(PricingProblem pricing) {
        return pricing.threshold() == Double.NEGATIVE_INFINITY;
    }

    private double threeStages(SheetAnnealing annealing) {
        StagedKnapsack knapsack = knapsack(3, 0);
        double newCost = sheet.instance.supply(sheet.supply).newCost();
        StagedKnapsack.Result result = knapsack.solve(Math.max(bestGain, pricing.threshold()) + newCost);
        double bound = stages == 3 && !sheet.offcuts && knapsack.bounds()
                ? result.bound() - newCost
                : Double.POSITIVE_INFINITY;
        CuttingPattern pattern = new CuttingPattern(sheet.supply, sheet.lengthwise, 0, result.strips());
        Column clipped = pricer.build(pricing.residual().clip(pattern));
        if (clipped != null) {
            offer(clipped);
            if (bestGain + newCost < result.bound() - 1e-9 && bound > pricing.threshold() + 1e-9) {
                offer(annealing.improve(clipped, TRIALS));
            }
        }
        return bound;
    }

    private double relaxed() {
        double areaCredit = sheet.bestAreaCredit();
        double base = areaCredit * sheet.capacityArea()
                - sheet.instance.supply(sheet.supply).newCost();
        StagedKnapsack.Result result = knapsack(stages, areaCredit).solve(pricing.threshold() - base);
        if (!result.strips().isEmpty()) {
            CuttingPattern pattern = new CuttingPattern(sheet.supply, sheet.lengthwise, 0, result.strips());
            pricing.offer(Column.relaxed(sheet.instance, pattern, sheet.relaxedCredit(result.strips(), areaCredit)));
        }
        return result.bound() + base;
    }

    private StagedKnapsack knapsack(int depth, double areaCredit) {
        IntToDoubleFunction value = row -> pricing.value(row) + sheet.creditAbove(row) - areaCredit * sheet.area(row);
        List<OrientedSheet.OrientedPiece> orientations = sheet.orientations(rows);
        orientations.removeIf(piece -> value.applyAsDouble(piece.row()) <= 0);
        return new StagedKnapsack(
                sheet,
                pricer.steps,
                depth,
                orientations,
                value,
                pricing.residual()::pieces,
                pricing.mode() == PricingMode.RELAXED);
    }

    private void offer(@Nullable Column column) {
        if (column != null && column.gain(pricing.prices()) > bestGain) {
            best = column;
            bestGain = column.gain(pricing.prices());
        }
        pricing.offer(column);
    }
}
