package dev.recut.solver.kind.panel;

import dev.recut.solver.steps.Tune;

import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.colgen.PricingMode;
import org.jspecify.annotations.Nullable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Column;
import java.util.Arrays;
/**
 * Prices a sheet in three or more stages, by the cheapest means that finds a wanted layout: a {@link TwoStageKnapsack},
 * then {@link SheetAnnealing} from its layout, then a {@link StagedKnapsack} of three stages, whose layout is clipped to
 * the demand and annealed. Only the last gives a bound, and beyond three stages only in the relaxation.
 */
final class StagedPricing {
    static final int TRIALS = (int) Tune.p("TR", 150);
    static final double ALWAYS = Tune.p("AL", 0);
    static final double MINQ = Tune.p("MINQ", 0);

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

    static boolean constructs(PricingProblem pricing) {
        return pricing.mode() == PricingMode.THOROUGH && pricing.threshold() == Double.NEGATIVE_INFINITY && pricing.residual().rows.length <= Tune.p("AR", 100);
    }

    /** Offers the layouts, and returns the bound on their gain. */
    double price() {
        if (pricing.mode() == PricingMode.RELAXED) {
            return relaxed();
        }
        new TwoStageKnapsack(pricer, sheet, pricing.withSink(this::offer), rows).price();
        if (pricing.mode() == PricingMode.QUICK) {
            return Double.POSITIVE_INFINITY;
        }
        boolean constructing = pricing.threshold() == Double.NEGATIVE_INFINITY;
        if (!constructing && bestGain > pricing.threshold() + 0.003 * sheet.instance.costs.scale()) {
            return Double.POSITIVE_INFINITY;
        }
        SheetAnnealing annealing = new SheetAnnealing(pricer, sheet, pricing, rows);
        double pieces = Arrays.stream(rows).mapToDouble(row -> pricing.residual().pieces(row) * sheet.area(row)).sum() / sheet.capacityArea();
        double bound = Double.POSITIVE_INFINITY;
        if (!constructing && pieces >= MINQ * rows.length) {
        StagedKnapsack knapsack = knapsack(3, 0);
        double newCost = sheet.instance.supply(sheet.supply).newCost();
        StagedKnapsack.Result result = knapsack.solve(Math.max(bestGain, pricing.threshold()) + newCost);
        bound = stages == 3 && !sheet.offcuts && knapsack.bounds() ? result.bound() - newCost : Double.POSITIVE_INFINITY;
        CuttingPattern pattern = new CuttingPattern(sheet.supply, sheet.lengthwise, 0, result.strips());
        Column clipped = pricer.build(pricing.residual().clip(pattern));
        if (clipped != null) {
            offer(clipped);
            if (bestGain + newCost < result.bound() - 1e-9 && bound > pricing.threshold() + 1e-9) {
                offer(annealing.improve(clipped, TRIALS));
            }
        }
        }
        if (best != null && (constructing || bestGain <= pricing.threshold() + 1e-6) && bestGain < bound - 1e-9 && bound > pricing.threshold() + 1e-9) {
            offer(annealing.improve(best, TRIALS));
        }
        return bound;
    }

    private double relaxed() {
        double areaCredit = sheet.bestAreaCredit();
        double base = areaCredit * sheet.capacityArea() - sheet.instance.supply(sheet.supply).newCost();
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
                sheet, pricer.steps, depth, orientations, value, pricing.residual()::pieces, pricing.mode() == PricingMode.RELAXED);
    }

    private void offer(@Nullable Column column) {
        if (column != null && column.gain(pricing.prices()) > bestGain) {
            best = column;
            bestGain = column.gain(pricing.prices());
        }
        pricing.offer(column);
    }
}
