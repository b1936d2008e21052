package dev.recut.solver.search;

import dev.recut.model.Kind;
import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.master.Duals;
import dev.recut.solver.master.Lane;
import dev.recut.solver.mip.PlanProgram;
import dev.recut.solver.steps.Steps;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Hands the most promising of all columns found so far to an integer program, with ever more nodes. */
final class Recombining implements Move {
    private static final int MOST_WITH_SETUPS = 1500;

    private final Lane lane;
    private final Root root;
    private final Listing listing;
    private final Incumbent incumbent;
    private final Bounds bounds;
    private int round;

    Recombining(Lane lane, Root root, Listing listing, Incumbent incumbent, Bounds bounds) {
        this.lane = lane;
        this.root = root;
        this.listing = listing;
        this.incumbent = incumbent;
        this.bounds = bounds;
    }

    @Override
    public boolean turn() {
        List<Column> all = listing.columns();
        Duals duals = root.duals();
        boolean setups = lane.instance.setupCost > 0 && all != null && all.size() <= MOST_WITH_SETUPS;
        if (duals == null || (!setups && bounds.provesRunCost(incumbent.cheapest()))) {
            lane.steps.add(Steps.MILLISECOND / 10);
            return duals == null;
        }
        int size = setups ? MOST_WITH_SETUPS : (200 + 4 * incumbent.room.rows.length) << Math.min(3, round / 2);
        Draft start = setups ? incumbent.best() : incumbent.cheapest();
        List<Column> pool = all != null ? all : lane.pool();
        Set<Column> columns = new LinkedHashSet<>();
        start.uses().forEach(use -> columns.add(use.column()));
        double gap = setups ? Double.POSITIVE_INFINITY : incumbent.cutoff() - root.value();
        record Priced(Column column, double reducedCost) {}
        pool.stream()
                .map(column -> new Priced(column, duals.reducedCost(lane.instance, column)))
                .filter(priced -> priced.reducedCost() <= gap && incumbent.room.capacity(priced.column()) > 0)
                .sorted(Comparator.comparingDouble(Priced::reducedCost))
                .limit(size)
                .forEach(priced -> columns.add(priced.column()));
        lane.steps.add(200L * pool.size());
        PlanProgram.Result result = new PlanProgram(incumbent.room, List.copyOf(columns), setups, start)
                .solve(lane.steps, 100 << Math.min(7, round++));
        if (result.uses() != null) {
            Draft draft = incumbent.offer(result.uses());
            if (result.optimal()
                    && all != null
                    && columns.containsAll(all)
                    && draft.shortfall() == 0
                    && incumbent.best().shortfall() == 0) {
                if (setups && distinctShapes()) {
                    bounds.raiseWithSetups(
                            Math.min(draft.cost(), incumbent.best().cost()));
                } else if (!setups) {
                    bounds.raise(incumbent.cheapest().penalised());
                }
                return false;
            }
        }
        return true;
    }

    /** Otherwise a layout that the listing left out as no cheaper might share a set-up. */
    private boolean distinctShapes() {
        Instance instance = lane.instance;
        return instance.rules.kind() == Kind.LINEAR
                || instance.rows.stream()
                                .map(row -> List.of(
                                        Math.min(row.length(), row.width()),
                                        Math.max(row.length(), row.width()),
                                        row.thickness()))
                                .distinct()
                                .count()
                        == instance.rows.size();
    }
}
