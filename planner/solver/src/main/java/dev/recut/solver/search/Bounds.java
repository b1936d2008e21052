package dev.recut.solver.search;

import dev.recut.model.Shape;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What has been proven about the plans for a room. */
public final class Bounds {
    private final Room room;
    private final Instance instance;
    private double penalised = Double.NEGATIVE_INFINITY;
    private double relaxation = Double.NEGATIVE_INFINITY;
    private double withSetups = Double.NEGATIVE_INFINITY;
    /** A bound for the plans that leave no row shorter than this room does. */
    private @Nullable Room shortRoom;

    private double shortBound = Double.NEGATIVE_INFINITY;
    private final double[] unitCost;

    Bounds(Room room) {
        this.room = room;
        instance = room.instance;
        unitCost = new double[room.least.length];
        double rate = Arrays.stream(room.supplies)
                .mapToObj(instance::supply)
                .mapToDouble(supply -> Math.min(supply.cost(), supply.newCost()) / supply.measure())
                .min()
                .orElse(0);
        double windfall = Math.min(
                0,
                Arrays.stream(room.supplies)
                        .mapToDouble(instance.costs::leastStockCost)
                        .min()
                        .orElse(0));
        for (int row : room.rows) {
            unitCost[row] =
                    rate * instance.row(row).measure() - instance.row(row).revenue() + windfall;
        }
    }

    /** No plan's cost without set-ups and with penalties is below this. */
    void raise(double bound) {
        penalised = Math.max(penalised, bound);
    }

    /** The same, from the linear program of the whole room. */
    void raiseByRelaxation(double bound) {
        relaxation = Math.max(relaxation, bound);
        raise(bound);
    }

    /** No plan's cost with set-ups and penalties is below this. */
    void raiseWithSetups(double bound) {
        withSetups = Math.max(withSetups, bound);
    }

    /** No plan that is as short as this draft, or less short, on every row costs less without set-ups. */
    void raiseFor(Draft draft, double bound) {
        if (bound > shortBound || !covers(room.after(draft.uses()))) {
            shortRoom = room.after(draft.uses());
            shortBound = bound;
        }
    }

    /** No plan that is at most as short as this draft on every row costs less. */
    public double of(Draft draft) {
        return bound(draft, penalised, withSetups);
    }

    /** The bound that the linear program alone gives, which a warm start can afford to work out. */
    public double relaxed(Draft draft) {
        return bound(draft, relaxation, Double.NEGATIVE_INFINITY);
    }

    /** Whether no plan is better, set-ups aside. */
    boolean provesRunCost(Draft draft) {
        double slack = 20 * instance.costs.tolerance(draft.runCost()) + 2e-12 * Math.abs(draft.penalised());
        if (draft.shortfall() > 0) {
            return draft.penalised() <= penalised + slack;
        }
        return draft.runCost() <= instance.costs.roundUp(Math.max(penalised, byMeasure(null))) + slack;
    }

    /** Whether no plan is better. */
    public boolean proves(Draft draft) {
        if (instance.setupCost == 0) {
            return provesRunCost(draft);
        }
        double slack = 20 * instance.costs.tolerance(draft.cost());
        return draft.shortfall() == 0
                ? draft.cost() <= of(draft) + slack
                : draft.penalised() + draft.cost() - draft.runCost() <= withSetups + slack;
    }

    private double bound(Draft draft, double withPenalties, double withBoth) {
        Room rest = draft.shortfall() > 0 ? room.after(draft.uses()) : null;
        double penalties = (draft.penalised() - draft.runCost()) * (1 + 1e-13);
        double bound = Math.max(byMeasure(rest), withPenalties - penalties);
        if (rest != null && covers(rest)) {
            bound = Math.max(bound, shortBound);
        }
        return Math.max(instance.costs.roundUp(bound) + instance.setupCost * leastSetups(rest), withBoth - penalties);
    }

    private boolean covers(Room rest) {
        Room allowed = shortRoom;
        return allowed != null && Arrays.stream(room.rows).allMatch(row -> rest.missing(row) <= allowed.missing(row));
    }

    private double met(int row, @Nullable Room rest) {
        return room.missing(row) - (rest == null ? 0 : rest.missing(row));
    }

    /** As if every piece were cut from the cheapest stock with no waste. */
    private double byMeasure(@Nullable Room rest) {
        double sum = 0;
        for (int row : room.rows) {
            sum += unitCost[row] * (unitCost[row] > 0 ? met(row, rest) : room.most[row]);
        }
        return sum;
    }

    /** One piece of each shape must lie in some layout. */
    private double leastSetups(@Nullable Room rest) {
        if (instance.setupCost == 0) {
            return 0;
        }
        Map<Shape, Double> shapes = new HashMap<>();
        for (int row : room.rows) {
            Row wanted = instance.row(row);
            Shape shape = wanted.first().shape();
            if (met(row, rest) > 0) {
                shapes.merge(
                        wanted.length() < wanted.width() && !instance.byArea() ? shape.turned() : shape,
                        wanted.measure() * wanted.smallest(),
                        Math::min);
            }
        }
        double largest = Arrays.stream(room.supplies)
                .mapToDouble(supply -> instance.supply(supply).measure())
                .max()
                .orElse(1);
        return Math.max(
                0,
                Math.ceil(shapes.values().stream()
                                        .sorted()
                                        .mapToDouble(measure -> measure)
                                        .sum()
                                / largest
                        - 1e-9));
    }
}
