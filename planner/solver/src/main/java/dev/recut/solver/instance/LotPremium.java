package dev.recut.solver.instance;

import dev.recut.model.Stock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What the lots of a pool cost beyond its cheapest, at whose price the search has planned them all. */
public final class LotPremium {
    /** So many pieces of a supply, each of which costs at least so much more than the search took it to. */
    private record Tier(Supply supply, double pieces, double premium) {}

    private LotPremium() {}

    /**
     * A bound for the lots' true costs. A plan needs stock of at least its pieces' measure; and of at least the bound's cost,
     * unless it has other costs. Each is a continuous knapsack of premiums.
     *
     * @param bound at the pools' prices, for plans that are no shorter than the candidate
     */
    public static double addedTo(double bound, ResidualProblem whole, Candidate candidate) {
        Instance instance = whole.instance;
        if (!instance.pooled) {
            return bound;
        }
        List<Tier> tiers = tiers(instance);
        ResidualProblem rest = whole.after(candidate.uses());
        double measure = Arrays.stream(whole.rows)
                .mapToDouble(row -> (whole.missing(row) - rest.missing(row))
                        * instance.row(row).measure())
                .sum();
        boolean onlyStock = instance.setupCost == 0
                && instance.rules.holdingCost().signum() == 0
                && instance.rules.lateCost().signum() == 0;
        return bound
                + Math.max(
                        least(tiers, Supply::measure, measure),
                        onlyStock ? least(tiers, supply -> Math.max(supply.cost(), supply.newCost()), bound) : 0);
    }

    private static List<Tier> tiers(Instance instance) {
        List<Tier> tiers = new ArrayList<>();
        for (int at = 0; at < instance.supplies.size(); at++) {
            Supply supply = instance.supply(at);
            double cheapest =
                    supply.lines().get(0).costAs(instance.rules.kind()).doubleValue();
            for (Stock line : supply.lines()) {
                double cost = line.costAs(instance.rules.kind()).doubleValue();
                // Offcuts earn a share of the premium back.
                double premium = cost > cheapest ? (cost / cheapest - 1) * instance.costs.leastStockCost(at) : 0;
                tiers.add(new Tier(supply, instance.amount(line) / supply.fullDraw(), premium));
            }
        }
        return tiers;
    }

    private static double least(List<Tier> tiers, ToDoubleFunction<Supply> weight, double needed) {
        double sum = 0;
        double left = needed;
        for (Tier tier : tiers.stream()
                .filter(each -> weight.applyAsDouble(each.supply()) > 0)
                .sorted(Comparator.comparingDouble(each -> each.premium() / weight.applyAsDouble(each.supply())))
                .toList()) {
            double pieces = Math.min(tier.pieces(), Math.max(0, left) / weight.applyAsDouble(tier.supply()));
            sum += pieces * tier.premium();
            left -= pieces * weight.applyAsDouble(tier.supply());
        }
        return sum;
    }
}
