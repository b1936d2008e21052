package dev.recut.solver.colgen;

import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Incumbent;
import dev.recut.solver.instance.ResidualProblem;
import org.jspecify.annotations.Nullable;

/**
 * Column generation for the whole problem, a turn at a time, whose bounds go to {@link LowerBounds}. Where the pricer
 * has a relaxation there are two masters: one of cuttable columns, to dive from, and one of relaxed columns, for the
 * bound. Else they are the same.
 */
public final class RootRelaxation {
    /** The last percent takes column generation as long as all before it, and changes the duals little. */
    private static final double ROUGHLY = 0.01;

    public final ColumnGeneration cuttable;
    public final ColumnGeneration bounding;
    private final SearchContext context;
    private final Incumbent incumbent;
    private final LowerBounds bounds;
    private final long turn;
    private final long patience;
    private @Nullable Duals duals;
    private double value = Double.NEGATIVE_INFINITY;
    private double[] shadowPrices;
    private boolean converged;
    /** Whether the bound, rounded up to a cost that can occur, is already above the value: more columns cannot raise it. */
    private boolean promising;

    private boolean bounded;
    /** The optimum of the bounding program lies between these. */
    private double floor = Double.NEGATIVE_INFINITY;

    private double ceiling = Double.POSITIVE_INFINITY;
    private long spent;
    private @Nullable Candidate shortCandidate;

    /**
     * @param turn the steps of one call that generates columns
     * @param patience after so many steps it is {@link #ready}, converged or not
     */
    public RootRelaxation(SearchContext context, Incumbent incumbent, LowerBounds bounds, long turn, long patience) {
        this.turn = turn;
        this.patience = patience;
        this.context = context;
        this.incumbent = incumbent;
        this.bounds = bounds;
        ResidualProblem residual = incumbent.residual;
        shadowPrices = new double[residual.stock.length];
        cuttable = ColumnGeneration.cuttable(context, residual)
                .seeded(incumbent.cheapest().uses());
        bounding = context.pricer.hasRelaxation()
                ? ColumnGeneration.bounding(context, residual, new double[residual.stock.length])
                        .seeded(incumbent.cheapest().uses())
                : cuttable;
    }

    /** Whether the duals are good enough for the moves that build on them. */
    public boolean ready() {
        return converged || spent > patience || (promising && spent > patience / 8);
    }

    /** Whether the bound is as good as the relaxation gives. */
    public boolean bounded() {
        return bounded;
    }

    /** Whether the bounding program is near enough to its optimum for its duals and columns to be a guide. */
    public boolean roughlyBounded() {
        return bounded || ceiling - floor < ROUGHLY * Math.abs(floor);
    }

    /** The most that the bound can still rise to. */
    public double ceiling() {
        return ceiling;
    }

    /** The prices and value of the master of cuttable columns, once it has had a turn. */
    public @Nullable Duals duals() {
        return duals;
    }

    public double value() {
        return value;
    }

    /** By supply: what one more piece of it would save in the bounding program. */
    public double[] shadowPrices() {
        return shadowPrices.clone();
    }

    /** A turn of the program whose columns can be cut; returns whether there is more to do. */
    public boolean generate() {
        long start = context.steps.done();
        MasterResult result = cuttable.solve(incumbent.residual, incumbent.cutoff(), turn);
        bounds.raiseByRelaxation(result.bound());
        duals = cuttable.master.duals();
        value = result.value();
        converged = result.converged();
        double rounded = context.instance.costs.roundUp(result.bound());
        promising = value <= rounded && value < result.bound() + 0.7 * (rounded - result.bound());
        spent += context.steps.done() - start;
        bounded |= converged
                && (!context.pricer.hasRelaxation()
                        || result.bound() >= value - context.instance.costs.tolerance(value));
        return !converged;
    }

    /** A turn of the program for the bound, which need not rise past the cutoff; returns whether there is more to do. */
    public boolean bound(double cutoff) {
        return bound(cutoff, turn);
    }

    public boolean bound(double cutoff, long work) {
        if (!bounded) {
            MasterResult result = bounding.solve(incumbent.residual, cutoff, work);
            bounds.raiseByRelaxation(result.bound());
            shadowPrices = bounding.master.duals().shadowPrices();
            bounded = result.converged() && result.bound() <= cutoff;
            ceiling = result.value();
            floor = Math.max(floor, result.bound());
        }
        return !bounded;
    }

    /** If the best plan is short: a turn for the bound on plans that are no shorter. Returns whether it is short. */
    public boolean boundShortfall() {
        Candidate best = incumbent.best();
        if (best.shortfall() > 0 && !best.equals(shortCandidate)) {
            ResidualProblem met = incumbent.residual.copy();
            ResidualProblem rest = met.after(best.uses());
            for (int row : met.rows) {
                met.least[row] -= rest.missing(row);
            }
            MasterResult result = bounding.seeded(best.uses()).solve(met, Double.POSITIVE_INFINITY, turn);
            bounds.raiseFor(best, result.bound());
            shortCandidate = result.converged() ? best : null;
        }
        return best.shortfall() > 0;
    }
}
