package dev.recut.solver;

import dev.recut.model.Order;
import dev.recut.model.Scenario;
import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.master.Master;
import dev.recut.solver.mip.HedgeProgram;
import dev.recut.solver.mip.PlanProgram;
import dev.recut.solver.search.Listing;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Chooses the plan whose layouts also serve the problem's scenarios at the least expected cost. */
final class Forecast {
    private static final int MOST_COLUMNS = 400;
    private static final int MOST_NODES = 20_000;

    private final Planning planning;
    private final Instance instance;
    private final SolveOptions options;
    private final Clock clock;
    private Draft best;

    Forecast(Planning planning, SolveOptions options, Clock clock) {
        this.planning = planning;
        this.options = options;
        this.clock = clock;
        instance = planning.instance;
        best = Draft.of(planning.room, List.of());
    }

    /** A draft that is no shorter than the firm one, and at least as good for the scenarios. */
    Draft hedge(Draft firm) {
        best = firm;
        if (!options.nativeCode) {
            return firm;
        }
        List<Scenario> scenarios = instance.problem.scenarios();
        Set<Column> columns = new LinkedHashSet<>();
        firm.uses().forEach(use -> columns.add(use.column()));
        List<HedgeProgram.Case> cases = new ArrayList<>();
        for (int s = 0; s < scenarios.size(); s++) {
            Map<String, Order> twins = Outlooks.twins(instance.problem, scenarios.get(s));
            double[] demand = new double[instance.rows.size()];
            Set<Order> counted = new HashSet<>();
            for (int row : planning.room.rows) {
                Order twin = twins.get(instance.row(row).first().id());
                if (twin != null && counted.add(twin)) {
                    demand[row] = twin.demand(instance.rules).least().doubleValue();
                }
            }
            cases.add(new HedgeProgram.Case(scenarios.get(s).probability().doubleValue(), demand));
            columns.addAll(layoutsFor(demand, 0.4 / (scenarios.size() - s)));
        }
        clock.alone(0.9, steps -> {
            List<Column> all = Listing.all(Kinds.lane(instance, steps, options.seed), planning.room, MOST_COLUMNS);
            (all != null ? all : planning.pool())
                    .stream()
                            .takeWhile(column -> columns.size() < MOST_COLUMNS || all != null)
                            .forEach(columns::add);
            boolean optimal = false;
            for (int nodes = 50; nodes <= MOST_NODES && !optimal; nodes *= 8) {
                PlanProgram.Result result =
                        new HedgeProgram(planning.room, List.copyOf(columns), cases, best).solve(steps, nodes);
                Draft draft = result.uses() == null ? best : Draft.of(planning.room, result.uses());
                best = draft.compareShortfall(firm) <= 0 && oneWidth(draft) ? draft : best;
                optimal = result.optimal();
            }
        });
        return best;
    }

    private boolean oneWidth(Draft draft) {
        return !instance.rules.singleWidth()
                || draft.uses().stream()
                                .map(use -> instance.supply(use.column().supply).width())
                                .distinct()
                                .count()
                        <= 1;
    }

    /** Layouts that suit a scenario's demand, and that the firm orders can take at least once. */
    private List<Column> layoutsFor(double[] demand, double share) {
        Room room = planning.room.copy();
        for (int row : room.rows) {
            room.least[row] += demand[row];
            room.most[row] += demand[row];
        }
        List<Column> found = new ArrayList<>();
        clock.alone(share, steps -> {
            Master master = Master.cutting(Kinds.lane(instance, steps, options.seed), room)
                    .seeded(best.uses());
            master.solve(room, Double.POSITIVE_INFINITY, 200 * Steps.MILLISECOND);
            master.program.levels().stream()
                    .map(level -> planning.generator.within(planning.room, level.column()))
                    .filter(Objects::nonNull)
                    .forEach(found::add);
        });
        return found;
    }
}
