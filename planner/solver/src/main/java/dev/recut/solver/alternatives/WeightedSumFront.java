package dev.recut.solver.alternatives;

import dev.recut.model.Plan;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.check.Figures;
import dev.recut.model.check.Ranking;
import dev.recut.model.check.Verifier;
import dev.recut.solver.colgen.LowerBounds;
import dev.recut.solver.outcome.Outcome;
import dev.recut.solver.pins.AroundPins;
import dev.recut.solver.portfolio.PhaseClock;
import dev.recut.solver.portfolio.ProblemKind;
import dev.recut.solver.portfolio.SearchOptions;
import dev.recut.solver.portfolio.Tuning;
import dev.recut.solver.schedule.ScheduleSearch;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The trade between stock and distinct layouts, by the weighted sum method: seven solves, each with another price for
 * a set-up, of which the undominated plans are kept. Points inside the front's convex hull are found only by chance.
 */
public record WeightedSumFront(ProblemKind kind, AroundPins pins, SearchOptions options, PhaseClock clock) {
    /** The prices, as shares of the stock cost of the cheapest plan's average job. */
    private static final double[] PRICES = {1e-4, 0.02, 0.08, 0.3, 1, 5};

    private record Point(Outcome outcome, Figures figures, double runCost) {}

    public List<Plan> front() {
        Problem problem = pins.whole();
        Point cheapest = solve(0, Tuning.CHEAPEST_ALTERNATIVE_SHARE);
        double job = Math.max(cheapest.figures().stockCost(), 1e-6)
                / Math.max(1, cheapest.figures().setups());
        List<Point> points = new ArrayList<>(List.of(cheapest));
        for (int k = 0; k < PRICES.length; k++) {
            points.add(solve(PRICES[k] * job, 1.0 / (PRICES.length - k)));
        }
        Ranking ranking = new Ranking(problem);
        Figures leastShort = points.stream()
                .map(Point::figures)
                .min(ranking::compareShortfall)
                .orElseThrow();
        points.removeIf(point -> ranking.compareShortfall(point.figures(), leastShort) > 0);
        points.sort(Comparator.<Point>comparingDouble(point -> (float) point.runCost())
                .thenComparingInt(point -> point.figures().setups()));
        List<Plan> front = new ArrayList<>();
        int layouts = Integer.MAX_VALUE;
        for (Point point : points) {
            Figures figures = point.figures();
            if (figures.setups() < layouts) {
                layouts = figures.setups();
                // The bound without set-ups holds with them too, for plans with the same shortfall that are no later.
                Double bound = figures.missing().equals(cheapest.figures().missing())
                                && figures.workload()
                                                .weightedLateness()
                                                .compareTo(cheapest.figures()
                                                        .workload()
                                                        .weightedLateness())
                                        <= 0
                        ? LowerBounds.checked(
                                cheapest.outcome().bound() + pins.cost(),
                                figures.cost(),
                                point.outcome().candidate())
                        : null;
                front.add(point.outcome()
                        .plan(problem, figures)
                        .withBound(bound)
                        .withMillis(clock.elapsed().toMillis()));
            }
        }
        return front;
    }

    private Point solve(double setupCost, double share) {
        Problem problem = pins.whole();
        Rules rules = problem.material().toBuilder()
                .setupCost(BigDecimal.valueOf(setupCost))
                .build();
        Outcome outcome =
                ScheduleSearch.run(kind, pins.rest().withMaterial(rules), pins.work(), options.cold(), clock, share);
        Figures figures = Verifier.figures(problem, outcome.jobs());
        double runCost = figures.cost() - problem.material().setupCost().doubleValue() * figures.setups();
        return new Point(outcome, figures, runCost);
    }
}
