package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Column generation over a {@link SmoothedMaster}, for a yard with so many offcuts that the simplex would need a row for
 * hundreds of them. The prices move after each small batch of supplies, so that a few passes over the yard settle them.
 * A pass at fixed prices gives a Lagrangian bound. The pricer must give a bound in {@link PricingMode#RELAXED}.
 */
public final class YardRelaxation {
    /** With fewer supplies, or fewer pieces to cut, the simplex does better and can prove a plan. */
    private static final int LARGE = 200;

    private static final int BATCHES = 16;
    /** Of the passes that it takes to be ready. The later ones keep the last. */
    private static final double[] TEMPERATURES = {0.03, 0.012};

    private static final int ITERATIONS = 10;
    /** A supply whose best layout lost this share of its cost is priced only for the bound. */
    private static final double HOPELESS = 0.15;
    /** A supply that could cut this part of the demand is priced with every batch. */
    private static final double PLENTIFUL = 0.05;

    private final SearchContext context;
    private final ResidualProblem residual;
    private final SmoothedMaster master;
    private final double[] noWaste;
    private final int[] plentiful;
    private final int[] scarce;
    /** By supply: the most that a layout gained when it was last priced, as a share of its cost. */
    private final double[] promise;

    private int batches;
    private double lastBound = Double.NEGATIVE_INFINITY;

    public YardRelaxation(SearchContext context, ResidualProblem residual) {
        this.context = context;
        this.residual = residual;
        noWaste = Duals.noWaste(context, residual).rows();
        master = new SmoothedMaster(context, residual, noWaste.clone());
        plentiful = Arrays.stream(residual.supplies)
                .filter(supply -> master.reach(supply) >= PLENTIFUL)
                .toArray();
        scarce = Arrays.stream(residual.supplies)
                .filter(supply -> master.reach(supply) < PLENTIFUL)
                .toArray();
        for (int at = 1; at < scarce.length; at++) {
            int other = context.random.nextInt(at + 1);
            int supply = scarce[at];
            scarce[at] = scarce[other];
            scarce[other] = supply;
        }
        promise = new double[residual.stock.length];
    }

    public static boolean suits(ResidualProblem residual) {
        return residual.supplies.length > LARGE && residual.instance.leastAmount > LARGE;
    }

    /** Whether the prices have settled. */
    public boolean ready() {
        return batches >= BATCHES * TEMPERATURES.length;
    }

    /** Prices the next batch. In the first pass, the supplies seen so far have to cut their share of the demand. */
    public boolean turn() {
        boolean first = batches < BATCHES;
        // The first batches were priced before the prices meant anything.
        for (int at = batches % BATCHES; at < scarce.length; at += BATCHES) {
            if (batches % BATCHES < 4 || promise[scarce[at]] > -HOPELESS) {
                price(scarce[at], residual);
            }
        }
        Arrays.stream(plentiful).forEach(supply -> price(supply, residual));
        master.solve(residual, first ? (batches + 1.0) / BATCHES : 1, temperature(), ITERATIONS);
        batches++;
        return true;
    }

    /** A pass over all supplies at one set of prices, for the bound; returns whether that is still rising. */
    public boolean bound(LowerBounds bounds) {
        master.solve(residual, 1, temperature() / 2, 5 * ITERATIONS);
        double[] prices = modestPrices();
        double pieces = Arrays.stream(residual.rows)
                .mapToDouble(row -> residual.most[row])
                .sum();
        double bound = 0;
        for (int row : residual.rows) {
            bound += prices[row] * (prices[row] > 0 ? residual.missing(row) : residual.most[row]);
        }
        for (int supply : residual.supplies) {
            bound -= Math.max(0, price(supply, residual, prices, PricingMode.RELAXED))
                    * Math.min(residual.stock[supply], pieces);
        }
        bounds.raiseByRelaxation(bound);
        boolean rising = bound > lastBound + 1e-4 * Math.abs(bound);
        lastBound = bound;
        return rising;
    }

    /** The solution for what is left of the problem, after pricing so many of the most promising supplies for it. */
    public List<ColumnValue> solve(ResidualProblem rest, int supplies) {
        Arrays.stream(scarce)
                .filter(supply -> rest.stock[supply] >= 1)
                .boxed()
                .sorted(Comparator.comparingDouble(supply -> -promise[supply]))
                .limit(supplies)
                .toList()
                .forEach(supply -> price(supply, rest));
        Arrays.stream(plentiful).filter(supply -> rest.stock[supply] >= 1).forEach(supply -> price(supply, rest));
        context.steps.add(200L * scarce.length);
        return master.solve(rest, 1, 0.7 * temperature(), 2 * ITERATIONS);
    }

    /** Runs work that solves parts of the problem, and then goes back to the prices for the whole. */
    public void aside(Runnable work) {
        double[] prices = master.prices.clone();
        double[] promised = promise.clone();
        work.run();
        System.arraycopy(prices, 0, master.prices, 0, prices.length);
        System.arraycopy(promised, 0, promise, 0, promised.length);
    }

    private double temperature() {
        return TEMPERATURES[Math.min(batches / BATCHES, TEMPERATURES.length - 1)];
    }

    /** The prices, drawn towards those of no waste until no endless supply gains, which would count once for each piece. */
    private double[] modestPrices() {
        double[] prices = master.prices.clone();
        for (double pull = 0.002; pull < 1 && endlessSupplyGains(prices); pull *= 1.5) {
            for (int row : residual.rows) {
                prices[row] += pull * (noWaste[row] - prices[row]);
            }
        }
        return prices;
    }

    private boolean endlessSupplyGains(double[] prices) {
        return Arrays.stream(plentiful)
                .anyMatch(
                        supply -> master.reach(supply) > 1 && price(supply, residual, prices, PricingMode.RELAXED) > 0);
    }

    /** Adds a supply's best layouts, as far as they can be cut, and returns the bound on their gain. */
    private double price(int supply, ResidualProblem rest, double[] prices, PricingMode mode) {
        double cost = master.cost(supply);
        promise[supply] = -HOPELESS;
        return context.pricer.price(new PricingProblem(supply, rest, prices, -HOPELESS * cost, 0, mode, offered -> {
            Column column = mode == PricingMode.RELAXED ? context.pricer.build(rest.clip(offered.pattern)) : offered;
            if (column != null) {
                master.add(column);
                promise[supply] = Math.max(promise[supply], column.gain(prices) / cost);
            }
        }));
    }

    private void price(int supply, ResidualProblem rest) {
        price(supply, rest, master.prices, PricingMode.QUICK);
    }
}
