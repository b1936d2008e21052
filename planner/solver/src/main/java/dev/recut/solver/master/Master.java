package dev.recut.solver.master;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Column generation (Gilmore and Gomory, 1961). Prices are smoothed towards those of the best bound so far (Wentges,
 * 1997). The bound is Lagrangian and rests on the generator's word alone, so it holds however well the program was
 * solved, and whenever the work is cut short.
 */
public final class Master {
    private static final double SMOOTHING = 0.6;
    /** With many supplies, a round of pricing ends once it has found this many columns. */
    private static final int ENOUGH = 25;

    private static final int MANY_ROWS = 40;

    public final Program program;
    private final Lane lane;
    private final Instance instance;
    private final Room scope;
    private final @Nullable Effort effort;
    private final double[] surcharge;
    private Duals centre;
    private double bound;
    private int nextSupply;
    private final List<Column> added = new ArrayList<>();
    /** The work of the last solve of the program. */
    private long solving;

    private Master(Lane lane, Room room, @Nullable Effort effort, double[] surcharge) {
        this.lane = lane;
        this.effort = effort;
        this.surcharge = surcharge;
        instance = lane.instance;
        scope = room;
        boolean surplus = effort != null && instance.rules.maxWaste() == null && instance.rules.minOffcut() == null;
        program = new Program(lane, room, surplus, surcharge);
        centre = byMeasure(room);
    }

    /** A master whose columns can be cut. */
    public static Master cutting(Lane lane, Room room) {
        return new Master(lane, room, Effort.GOOD, new double[room.stock.length]);
    }

    /** The same, where each piece of a supply costs a surcharge on top. */
    public static Master cutting(Lane lane, Room room, double[] surcharge) {
        return new Master(lane, room, Effort.GOOD, surcharge);
    }

    /** A master for the best bound, in which each piece of a supply costs a surcharge on top. */
    public static Master bounding(Lane lane, Room room, double[] surcharge) {
        return new Master(lane, room, lane.generator.hasRelaxation() ? Effort.RELAXED : Effort.GOOD, surcharge);
    }

    /** A master over these columns and no others, whose bound holds for plans made of them. */
    public static Master over(Lane lane, Room room, List<Column> columns) {
        Master master = new Master(lane, room, null, new double[room.stock.length]);
        columns.forEach(master.program::add);
        return master;
    }

    public Master seeded(List<Use> uses) {
        uses.forEach(use -> program.add(use.column()));
        return this;
    }

    /** Whether it generates columns. */
    public boolean prices() {
        return effort != null;
    }

    public Estimate solve(Room room, double cutoff, long work) {
        return solve(room, Counts.FREE, column -> true, cutoff, work);
    }

    /**
     * Generates columns until none improves the program, the bound passes the cutoff or the work is spent.
     *
     * @param room the amounts; its rows and supplies must be this master's
     * @param allowed which of the known columns may be used
     */
    public Estimate solve(Room room, Counts counts, Predicate<Column> allowed, double cutoff, long work) {
        long end = lane.steps.done() + work;
        program.restrict(
                room,
                counts,
                column -> (effort == Effort.RELAXED || room.capacity(column) > 0) && allowed.test(column));
        boolean optimal = program.solve();
        if (effort == null) {
            return new Estimate(program.objective(), optimal ? program.objective() : Double.NEGATIVE_INFINITY, optimal);
        }
        bound = Double.NEGATIVE_INFINITY;
        for (double share = 0; ; share = 1 - SMOOTHING) {
            double value = program.objective();
            Duals duals = program.duals();
            Duals last = centre.towards(duals, share, scope);
            added.clear();
            if (share == 0 || bound > Double.NEGATIVE_INFINITY) {
                price(room, last, duals, value, effort);
            }
            if (added.isEmpty() && !closed(value, cutoff)) {
                last = duals;
                price(room, duals, duals, value, effort);
            }
            if (added.isEmpty() || closed(value, cutoff)) {
                if (!added.isEmpty()) {
                    program.solve();
                }
                return new Estimate(program.objective(), bound, true);
            }
            priceApart(room, last, duals, lane.steps.done() + solving, effort);
            long start = lane.steps.done();
            program.solve();
            solving = lane.steps.done() - start;
            if (lane.steps.done() >= end) {
                return new Estimate(program.objective(), bound, false);
            }
            program.thin();
        }
    }

    private boolean closed(double value, double cutoff) {
        return bound > cutoff || (!program.favours() && bound >= value - instance.costs.tolerance(value));
    }

    /** Prices every supply at one point, adds what improves the program at its own duals, and moves the bound. */
    private void price(Room room, Duals at, Duals duals, double value, Effort asked) {
        double columns = mostColumns(room, value);
        double eachAlone = 0;
        double steepest = 0;
        Consumer<Column> sink = sink(duals);
        Room whole = room.view(scope.rows, scope.supplies);
        // Where a tally belongs to a group, each group has a floor of its own.
        List<Room> parts = at.tallies().keySet().stream().allMatch(tally -> tally.group() == Tally.ANY_GROUP)
                ? List.of(whole)
                : whole.byGroup();
        for (int visited = 0; visited < scope.supplies.length; visited++) {
            if (added.size() >= Math.min(ENOUGH, 2 * scope.rows.length + 2)
                    && visited < scope.supplies.length * 3 / 4) {
                return;
            }
            int supply = scope.supplies[nextSupply];
            nextSupply = (nextSupply + 1) % scope.supplies.length;
            double stock = program.stock(supply);
            if (stock < 1) {
                continue;
            }

            double excess = 0;
            for (Room part : parts) {
                Request request = request(supply, part, at, asked, sink);
                excess = Math.max(excess, lane.generator.price(request) - request.floor());
            }
            if (excess > 0) {
                eachAlone += excess * Math.min(stock, columns);
                steepest = Math.max(steepest, excess);
            }
        }
        double lagrangian = dualValue(room, at) - Math.min(eachAlone, steepest * columns);
        if (lagrangian > bound) {
            bound = lagrangian;
            centre = at;
        }
    }

    /** While the program costs more than pricing does: more columns at the same prices, each on rows that the others leave. */
    private void priceApart(Room room, Duals at, Duals duals, long end, Effort asked) {
        Set<Integer> taken = new HashSet<>();
        for (int seen = 0;
                seen < added.size()
                        && lane.steps.done() < end
                        && asked != Effort.RELAXED
                        && scope.rows.length > MANY_ROWS; ) {
            Column best = Collections.min(
                    added.subList(seen, added.size()),
                    Comparator.comparingDouble(column -> at.reducedCost(instance, column)));
            Arrays.stream(best.rows).forEach(taken::add);
            seen = added.size();
            int[] rows = Arrays.stream(scope.rows)
                    .filter(row -> !taken.contains(row))
                    .toArray();
            if (rows.length > 0) {
                lane.generator.price(request(best.supply, room.view(rows, scope.supplies), at, asked, sink(duals)));
            }
        }
    }

    private Request request(int supply, Room part, Duals at, Effort asked, Consumer<Column> sink) {
        double floor = surcharge[supply]
                - at.counted(supply, instance.row(part.rows[0]).group());
        return instance.byLength()
                ? new Request(supply, part, at.rows(), floor, -at.stock()[supply], asked, sink)
                : new Request(supply, part, at.rows(), floor - at.stock()[supply], 0, asked, sink);
    }

    private Consumer<Column> sink(Duals duals) {
        double tolerance = instance.costs.tolerance(0) / 5;
        return column -> {
            if (duals.reducedCost(instance, column) + surcharge[column.supply] < -tolerance && program.add(column)) {
                added.add(column);
                if (effort != Effort.RELAXED) {
                    lane.remember(column);
                }
            }
        };
    }

    private double dualValue(Room room, Duals at) {
        double sum = 0;
        for (Map.Entry<Tally, Counts.Range> limit : program.limits().entrySet()) {
            sum += worth(
                    at.tallies().getOrDefault(limit.getKey(), 0.0),
                    limit.getValue().least(),
                    limit.getValue().most());
        }
        for (int row : scope.rows) {
            sum += worth(at.rows()[row], room.missing(row), program.most(row));
        }
        for (int supply : scope.supplies) {
            sum += worth(at.stock()[supply], program.leastStock(supply), program.stock(supply));
        }
        lane.steps.add(20L * (scope.rows.length + scope.supplies.length) + room.least.length + room.stock.length);
        return sum;
    }

    /** A price of the wrong sign on an open side is a rounding error if it is tiny, and else proves nothing. */
    private double worth(double price, double least, double most) {
        if (price >= 0) {
            return price * least;
        }
        return most == Double.POSITIVE_INFINITY && price > -1e-11 * instance.costs.scale() ? 0 : price * most;
    }

    /** No optimum of the full program cuts more pieces of stock than this. */
    private double mostColumns(Room room, double value) {
        double pieces = 0;
        double cheapest = Double.POSITIVE_INFINITY;
        for (int row : scope.rows) {
            pieces += Math.max(0, room.most[row]) / instance.row(row).smallest();
            cheapest = instance.row(row).revenue() > 0 ? 0 : cheapest;
        }
        double shortest = instance.byLength()
                ? instance.rules.minSheetLength().doubleValue()
                        / instance.rules.maxSheetLength().doubleValue()
                : 1;
        for (int supply : scope.supplies) {
            cheapest = Math.min(cheapest, instance.costs.leastStockCost(supply) * shortest);
        }
        return Math.min(pieces, cheapest > 0 ? Math.max(0, value) / cheapest : pieces);
    }

    /** Each piece at the price of the cheapest stock with no waste: close to the optimum in most problems. */
    private Duals byMeasure(Room room) {
        double rate = Arrays.stream(room.supplies)
                .mapToObj(instance::supply)
                .mapToDouble(supply -> supply.cost() / supply.measure())
                .min()
                .orElse(0);
        double[] rows = new double[room.least.length];
        for (int row : room.rows) {
            double price =
                    rate * instance.row(row).measure() - instance.row(row).revenue();
            rows[row] = room.missing(row) > 0 ? price : Math.min(0, price);
        }
        return new Duals(rows, new double[room.stock.length], Map.of());
    }
}
