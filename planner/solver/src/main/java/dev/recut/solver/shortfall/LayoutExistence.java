package dev.recut.solver.shortfall;

import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.PricingProblem;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.steps.StepCounter;

/**
 * Proves by pricing that no layout has a piece of a row. The row alone gets a price, so high that a layout with it would
 * gain, and the pricer's bound shows that none does. All proofs together have a limit on their work.
 */
final class LayoutExistence {
    private static final long WORK = 20 * StepCounter.MILLISECOND;

    private final Instance instance;
    private final Pricer pricer;
    private boolean spent;

    LayoutExistence(ProblemKind kind, Instance instance) {
        this.instance = instance;
        pricer = kind.context(instance, new StepCounter(steps -> steps.done() > WORK), 0).pricer;
    }

    /** False if the residual problem has such a layout, and also if that is not known. */
    boolean provesNone(int row, ResidualProblem residual) {
        try {
            for (int supply : residual.supplies) {
                if (spent
                        || (residual.stock[supply] >= 1
                                && pricer.fits(row, supply)
                                && mayHold(row, supply, residual))) {
                    return false;
                }
            }
            return true;
        } catch (StepCounter.Stop stop) {
            spent = true;
            return false;
        }
    }

    private boolean mayHold(int row, int supply, ResidualProblem residual) {
        // Prices that cancel the pieces' costs leave a layout with the cost of its stock, less its offcuts.
        double[] prices = new double[residual.least.length];
        for (int other : residual.rows) {
            prices[other] = instance.costs.piece(other, supply);
        }
        Supply stock = instance.supply(supply);
        double dearest = 1 + 2 * Math.max(stock.cost(), stock.newCost());
        prices[row] += 4 * dearest / instance.row(row).smallest();
        double wanted = 2 * dearest;
        return pricer.price(new PricingProblem(supply, residual, prices, wanted, 0, PricingMode.THOROUGH, column -> {}))
                > 1.25 * wanted;
    }
}
