package dev.recut.solver.colgen;

import dev.recut.model.Shape;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lower bounds that one thread has proven for one residual problem, and whether they prove a plan optimal. */
public final class LowerBounds {
    private final ResidualProblem residual;
    private final Instance instance;
    private double penalised = Double.NEGATIVE_INFINITY;
    private double relaxation = Double.NEGATIVE_INFINITY;
    private double withSetups = Double.NEGATIVE_INFINITY;
    /** A bound for the plans that leave no row shorter than this residual problem does. */
    private @Nullable ResidualProblem shortResidual;

    private double shortBound = Double.NEGATIVE_INFINITY;
    private final double[] unitCost;

    /** Bounds that can go to another thread. */
    public record Proven(double penalised, double relaxation, double withSetups) {}

    public LowerBounds(ResidualProblem residual, Pricer pricer) {
        this(residual, pricer.leastCosts());
    }

    /** Bounds that know only the price of stock by measure, and nothing of dates. */
    public static LowerBounds undated(ResidualProblem residual) {
        return new LowerBounds(residual, (double[]) null);
    }

    private LowerBounds(ResidualProblem residual, double @Nullable [] leastCosts) {
        this.residual = residual;
        instance = residual.instance;
        unitCost = Objects.requireNonNullElseGet(leastCosts, this::costsByMeasure);
    }

    private double[] costsByMeasure() {
        double[] costs = new double[residual.least.length];
        Map<Integer, Double> rates = new HashMap<>();
        double windfall = Math.min(
                0,
                Arrays.stream(residual.supplies)
                        .mapToDouble(instance.costs::leastStockCost)
                        .min()
                        .orElse(0));
        for (int row : residual.rows) {
            double rate = rates.computeIfAbsent(instance.eligibility.rowClass(row), unused -> leastRate(row));
            costs[row] = rate * instance.row(row).measure() - instance.row(row).revenue() + windfall;
        }
        return costs;
    }

    /** Of one unit of measure, among the supplies that a row accepts. */
    private double leastRate(int row) {
        return Arrays.stream(instance.eligibility.narrowed(row, residual.supplies))
                .filter(supply -> instance.eligibility.accepts(row, supply))
                .mapToObj(instance::supply)
                .mapToDouble(supply -> Math.min(supply.cost(), supply.newCost()) / supply.measure())
                .min()
                .orElse(0);
    }

    /** No plan's cost without set-ups and with penalties is below this. */
    public void raise(double bound) {
        penalised = Math.max(penalised, bound);
    }

    /** The bounds that hold for any plan, as they stand. */
    public Proven proven() {
        return new Proven(penalised, relaxation, withSetups);
    }

    /** Takes on what another thread has proven for the same problem. */
    public void raise(Proven other) {
        raise(other.penalised());
        raiseByRelaxation(other.relaxation());
        raiseWithSetups(other.withSetups());
    }

    /** Raises the bound without set-ups by the linear program of the whole problem. */
    void raiseByRelaxation(double bound) {
        relaxation = Math.max(relaxation, bound);
        raise(bound);
    }

    /** No plan's cost with set-ups and penalties is below this. */
    public void raiseWithSetups(double bound) {
        withSetups = Math.max(withSetups, bound);
    }

    /** No plan that is as short as this candidate, or less short, on every row costs less without set-ups. */
    void raiseFor(Candidate candidate, double bound) {
        if (bound > shortBound || !covers(residual.after(candidate.uses()))) {
            shortResidual = residual.after(candidate.uses());
            shortBound = bound;
        }
    }

    /** No plan that is at most as short as this candidate on every row costs less. */
    public double of(Candidate candidate) {
        return bound(candidate, penalised, withSetups);
    }

    /** The bound that the linear program alone gives, which a warm start can afford to work out. */
    public double relaxed(Candidate candidate) {
        return bound(candidate, relaxation, Double.NEGATIVE_INFINITY);
    }

    /** Whether no plan is better, set-ups aside. */
    public boolean provesRunCost(Candidate candidate) {
        double slack = 20 * instance.costs.tolerance(candidate.runCost()) + 2e-12 * Math.abs(candidate.penalised());
        if (candidate.shortfall() > 0) {
            return candidate.penalised() <= penalised + slack && penaltiesRank(candidate);
        }
        return candidate.runCost() <= instance.costs.roundUp(Math.max(penalised, byMeasure(null))) + slack;
    }

    /**
     * The bound to report beside a plan's cost. One that is above the cost by rounding is cut down to it. One that is
     * further above is a fault of the solver: that fails where assertions are on, and else the plan goes without a bound.
     */
    public static @Nullable Double checked(double bound, double cost, Candidate candidate) {
        double rounding =
                2000 * candidate.tolerance() + 1e-9 * Math.max(Math.abs(cost), Math.abs(candidate.penalised()));
        if (bound <= cost + rounding) {
            return Math.min(bound, cost);
        }
        String fault = "The bound " + bound + " is above the plan's cost " + cost;
        if (LowerBounds.class.desiredAssertionStatus()) {
            throw new AssertionError(fault);
        }
        System.getLogger(LowerBounds.class.getName()).log(System.Logger.Level.WARNING, fault);
        return null;
    }

    /** Whether no plan is better. */
    public boolean proves(Candidate candidate) {
        if (instance.setupCost == 0) {
            return provesRunCost(candidate);
        }
        double slack = 20 * instance.costs.tolerance(candidate.cost());
        return candidate.shortfall() == 0
                ? candidate.cost() <= of(candidate) + slack
                : candidate.penalised() + candidate.cost() - candidate.runCost() <= withSetups + slack
                        && penaltiesRank(candidate);
    }

    private boolean penaltiesRank(Candidate candidate) {
        return !instance.shortfall.tiered()
                || instance.shortfall.rankFaithfully(residual, residual.after(candidate.uses()));
    }

    private double bound(Candidate candidate, double withPenalties, double withBoth) {
        ResidualProblem rest = candidate.shortfall() > 0 ? residual.after(candidate.uses()) : null;
        double penalties = (candidate.penalised() - candidate.runCost()) * (1 + 1e-13);
        double bound = Math.max(byMeasure(rest), withPenalties - penalties);
        if (rest != null && covers(rest)) {
            bound = Math.max(bound, shortBound);
        }
        return Math.max(instance.costs.roundUp(bound) + instance.setupCost * leastSetups(rest), withBoth - penalties);
    }

    private boolean covers(ResidualProblem rest) {
        ResidualProblem allowed = shortResidual;
        return allowed != null
                && Arrays.stream(residual.rows).allMatch(row -> rest.missing(row) <= allowed.missing(row));
    }

    private double met(int row, @Nullable ResidualProblem rest) {
        return residual.missing(row) - (rest == null ? 0 : rest.missing(row));
    }

    /** As if every piece were cut from the cheapest stock with no waste. */
    private double byMeasure(@Nullable ResidualProblem rest) {
        double sum = 0;
        for (int row : residual.rows) {
            sum += unitCost[row] * (unitCost[row] > 0 ? met(row, rest) : residual.most[row]);
        }
        return sum;
    }

    /** One piece of each shape must lie in some layout, and a set-up serves only one lot. */
    private double leastSetups(@Nullable ResidualProblem rest) {
        if (instance.setupCost == 0) {
            return 0;
        }
        Map<Shape, Double> shapes = new HashMap<>();
        double all = 0;
        for (int row : residual.rows) {
            DemandRow wanted = instance.row(row);
            Shape shape = wanted.first().shape();
            all += met(row, rest) * wanted.measure();
            if (met(row, rest) > 0 && !instance.setups.isPaid(shape)) {
                shapes.merge(
                        wanted.length() < wanted.width() ? shape.turned() : shape,
                        wanted.measure() * wanted.smallest(),
                        Math::min);
            }
        }
        double largest = Arrays.stream(residual.supplies)
                .mapToDouble(supply -> instance.supply(supply).measure())
                .max()
                .orElse(1);
        return Math.max(
                Math.max(0, instance.setups.leastFor(all, residual)),
                Math.ceil(shapes.values().stream()
                                        .sorted()
                                        .mapToDouble(measure -> measure)
                                        .sum()
                                / largest
                        - 1e-9));
    }
}
