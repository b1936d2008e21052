package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Counts;
import dev.recut.solver.master.Estimate;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Level;
import dev.recut.solver.master.Master;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rounds a master's solution by cutting one column after another and solving again, with limited backtracking: a column
 * that was tried and given up may not be chosen below that point (Sadykov et al., 2019). Over a complete list of
 * columns and with no limit on backtracking, it is an exact branch and bound.
 */
final class Dive {
    /** No limit on backtracking. */
    static final int EXHAUSTIVE = Integer.MAX_VALUE;

    private static final double WHOLE = 1e-6;
    private static final int DEEPEST = 1500;
    private static final int NEAR_BOTTOM = 70;

    private final Lane lane;
    private final Master master;
    private final Incumbent incumbent;
    private final Room rest;
    private final List<Use> path = new ArrayList<>();
    private final Set<Column> tabu = new HashSet<>();
    private final double noise;
    private final long end;
    private final long nodeWork;
    private boolean exhaustive;
    private boolean hasty;
    private boolean complete = true;
    private double spent;

    /**
     * @param room the incumbent's room, perhaps with less stock
     * @param noise from 0 to 1: how much chance has a say in the choice of column
     * @param work after so many steps it backtracks no more, and hurries to the bottom
     */
    Dive(Lane lane, Master master, Incumbent incumbent, Room room, double noise, long work) {
        this.lane = lane;
        this.master = master;
        this.incumbent = incumbent;
        this.noise = noise;
        rest = room.copy();
        end = lane.steps.done() + work;
        nodeWork = work / 12;
    }

    /** Returns whether an exhaustive search came to its end, which proves the incumbent the best over its columns. */
    boolean run(int discrepancies) {
        exhaustive = discrepancies == EXHAUSTIVE;
        hasty = discrepancies == 0;
        descend(discrepancies);
        return exhaustive && complete;
    }

    private void descend(int discrepancies) {
        int depth = path.size();
        List<Column> tried = new ArrayList<>();
        List<Level> levels = solve();
        while (levels != null) {
            if (levels.stream().allMatch(level -> isWhole(level.value())) && finish(levels)) {
                break;
            }
            if (!exhaustive && tried.isEmpty() && cutBulk(levels)) {
                levels = solve();
                continue;
            }
            Level level = choose(levels);
            if (level == null || path.size() > DEEPEST) {
                complete = false;
                break;
            }
            int before = path.size();
            cut(level.column(), exhaustive ? 1 : Math.max(1, Math.round(level.value())));
            if (hasty) {
                cutMore(levels, level);
            }
            descend(exhaustive ? discrepancies : discrepancies - tried.size());
            undo(before);
            tried.add(level.column());
            tabu.add(level.column());
            if (tried.size() > discrepancies || lane.steps.done() > end) {
                complete = false;
                break;
            }
            levels = exhaustive ? solve() : levels;
        }
        tried.forEach(tabu::remove);
        undo(depth);
    }

    /** The solution for what is left, or null if it cannot beat the incumbent. */
    private @Nullable List<Level> solve() {
        double cutoff = incumbent.cutoff() - spent;
        boolean hurried = lane.steps.done() > end;
        Estimate estimate = master.solve(
                rest, Counts.FREE, column -> !exhaustive || !tabu.contains(column), cutoff, hurried ? 0 : nodeWork);
        if (!estimate.settled() && estimate.value() > cutoff && !hurried) {
            estimate = master.solve(rest, cutoff, 2 * nodeWork);
        }
        complete &= estimate.settled();
        return estimate.value() > cutoff ? null : master.program.levels();
    }

    /** Offers a whole solution; returns whether it came out as good as the program said. */
    private boolean finish(List<Level> levels) {
        int depth = path.size();
        boolean faithful = true;
        for (Level level : levels) {
            faithful &= cut(level.column(), Math.round(level.value()));
        }
        incumbent.offer(path);
        undo(depth);
        return faithful || !lane.instance.byArea();
    }

    /** Cuts at once the repeats that any rounding would cut, but for a few that leave the search some freedom. */
    private boolean cutBulk(List<Level> levels) {
        int reserve = noise == 0 ? 0 : lane.random.nextInt(3);
        boolean any = false;
        for (Level level : levels) {
            long bulk = (long) Math.floor(level.value() + WHOLE) - reserve;
            if (bulk > 0 && (level.value() > 3 || noise == 0) && rest.capacity(level.column()) > 0) {
                cut(level.column(), Math.min(bulk, rest.capacity(level.column())));
                any = true;
            }
        }
        return any;
    }

    /** Far from the bottom a dive forgives much, so it cuts several of the fullest columns before it solves again. */
    private void cutMore(List<Level> levels, Level first) {
        levels.stream()
                .filter(level -> !level.equals(first) && level.value() > 0.6)
                .sorted(Comparator.comparingDouble(level -> -level.value()))
                .limit(Math.max(0, levels.size() - NEAR_BOTTOM) / 8)
                .forEachOrdered(level -> cut(level.column(), Math.min(1, rest.capacity(level.column()))));
    }

    private @Nullable Level choose(List<Level> levels) {
        Level best = null;
        double nearest = Double.POSITIVE_INFINITY;
        for (Level level : levels) {
            if (tabu.contains(level.column())
                    || rest.capacity(level.column()) == 0
                    || (exhaustive && isWhole(level.value()))) {
                continue;
            }
            double distance =
                    Math.abs(Math.max(1, Math.rint(level.value())) - level.value()) + noise * lane.random.nextDouble();
            if (distance < nearest) {
                nearest = distance;
                best = level;
            }
        }
        return best;
    }

    /** Cuts a column so often, without the pieces that would be too many; returns whether there were none. */
    private boolean cut(Column column, long repeat) {
        boolean whole = rest.capacity(column) >= repeat;
        for (Use use : lane.generator.cut(rest, column, repeat)) {
            path.add(use);
            spent += use.column().cost * (double) use.repeat();
        }
        if (master.prices()) {
            addClipped();
        }
        return whole;
    }

    /** Stand-ins for the columns in use that have become too large. */
    private void addClipped() {
        if (!lane.generator.hasRelaxation()) {
            return;
        }
        for (Level level : master.program.levels()) {
            if (rest.capacity(level.column()) == 0 && rest.stock[level.column().supply] >= 1) {
                Column fitted = lane.generator.within(rest, level.column());
                if (fitted != null) {
                    master.program.add(fitted);
                }
                lane.steps.add(1500);
            }
        }
    }

    private void undo(int depth) {
        while (path.size() > depth) {
            Use use = path.remove(path.size() - 1);
            rest.take(use.column(), -use.repeat());
            spent -= use.column().cost * (double) use.repeat();
        }
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) < WHOLE;
    }
}
