package dev.recut.solver.stochastic;

import dev.recut.model.Order;
import dev.recut.model.Scenario;
import dev.recut.solver.branch.IntegerMaster;
import dev.recut.solver.colgen.ColumnGeneration;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.portfolio.ParallelSearch;
import dev.recut.solver.portfolio.PhaseClock;
import dev.recut.solver.portfolio.SearchOptions;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Chooses the plan whose layouts also serve the scenarios at the least expected cost. It gathers a few hundred
 * columns, by column generation for each scenario, and solves the {@link TwoStageProgram} over them with ever more
 * nodes. Without native code it leaves the plan as it is.
 */
public final class ScenarioPlanning {
    private static final int MOST_COLUMNS = 400;
    private static final int MOST_NODES = 20_000;

    private final ParallelSearch search;
    private final Instance instance;
    private final SearchOptions options;
    private final PhaseClock clock;
    private Candidate best;

    public ScenarioPlanning(ParallelSearch search) {
        this.search = search;
        options = search.options;
        clock = search.clock;
        instance = search.instance;
        best = Candidate.of(search.residual, List.of());
    }

    /** A candidate that is no shorter than the firm one, and at least as good for the scenarios. */
    public Candidate plan(Candidate firm) {
        best = firm;
        if (!options.nativeCode() || search.residual.rows.length == 0) {
            return firm;
        }
        List<Scenario> scenarios = instance.problem.scenarios();
        Set<Column> columns = new LinkedHashSet<>();
        firm.uses().forEach(use -> columns.add(use.column()));
        List<TwoStageProgram.Case> cases = new ArrayList<>();
        for (int s = 0; s < scenarios.size(); s++) {
            Map<String, Order> demandByFirmOrder = RecoursePlans.demandByFirmOrder(instance.problem, scenarios.get(s));
            double[] demand = new double[instance.rows.size()];
            Set<Order> counted = new HashSet<>();
            for (int row : search.residual.rows) {
                Order forecast = demandByFirmOrder.get(instance.row(row).first().id());
                if (forecast != null && counted.add(forecast)) {
                    demand[row] = forecast.demand(instance.rules).least().doubleValue();
                }
            }
            cases.add(new TwoStageProgram.Case(scenarios.get(s).probability().doubleValue(), demand));
            columns.addAll(layoutsFor(demand, 0.4 / (scenarios.size() - s)));
        }
        clock.alone(0.9, steps -> {
            List<Column> all =
                    search.kind.context(instance, steps, options.seed()).enumerate(search.residual, MOST_COLUMNS);
            (all != null ? all : search.pool())
                    .stream()
                            .takeWhile(column -> columns.size() < MOST_COLUMNS || all != null)
                            .forEach(columns::add);
            boolean optimal = false;
            for (int nodes = 50; nodes <= MOST_NODES && !optimal; nodes *= 8) {
                IntegerMaster.Result result =
                        new TwoStageProgram(search.residual, List.copyOf(columns), cases, best).solve(steps, nodes);
                Candidate candidate = result.uses() == null ? best : Candidate.of(search.residual, result.uses());
                best = candidate.compareShortfall(firm) <= 0 && oneWidth(candidate) ? candidate : best;
                optimal = result.optimal();
            }
        });
        return best;
    }

    private boolean oneWidth(Candidate candidate) {
        return !instance.rules.singleWidth()
                || candidate.uses().stream()
                                .map(use -> instance.supply(use.column().supply).width())
                                .distinct()
                                .count()
                        <= 1;
    }

    /** Layouts that suit a scenario's demand, and that the firm orders can take at least once. */
    private List<Column> layoutsFor(double[] demand, double share) {
        ResidualProblem residual = search.residual.copy();
        for (int row : residual.rows) {
            residual.least[row] += demand[row];
            residual.most[row] += demand[row];
        }
        List<Column> found = new ArrayList<>();
        clock.alone(share, steps -> {
            ColumnGeneration generation = ColumnGeneration.cuttable(
                            search.kind.context(instance, steps, options.seed()), residual)
                    .seeded(best.uses());
            generation.solve(residual, Double.POSITIVE_INFINITY, 200 * StepCounter.MILLISECOND);
            generation.master.solution().stream()
                    .map(level -> search.pricer.within(search.residual, level.column()))
                    .filter(Objects::nonNull)
                    .forEach(found::add);
        });
        return found;
    }
}
