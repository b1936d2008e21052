package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Duals;
import dev.recut.solver.master.Estimate;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Level;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts down set-ups where there is no waste to spare. It plans some layouts again by a dive that cuts each column as
 * often as it can and prefers those that finish several rows at once, while the linear program sees to it that the
 * rest can still be cut from the same stock.
 */
final class Exhausting {
    private static final int REPEATS_TRIED = 10;
    private static final int BACKTRACKS = 6;
    private static final long LP_WORK = 10 * Steps.MILLISECOND;

    private final Lane lane;
    private final Instance instance;
    private final Room rest;
    private final Master master;
    private final List<Use> uses = new ArrayList<>();
    private double budget;

    private record Candidate(Use use, double score) {}

    /** @param before how the room is cut now; the new plan costs no more, set-ups aside */
    Exhausting(Lane lane, Room room, Draft before) {
        this.lane = lane;
        instance = lane.instance;
        rest = room.copy();
        master = Master.cutting(lane, rest).seeded(before.uses());
        budget = before.penalised() + 20 * instance.costs.tolerance(before.runCost());
    }

    /** Null if it runs into a dead end, or needs more layouts than allowed. */
    @Nullable
    List<Use> plan(int mostLayouts) {
        Estimate estimate = master.solve(rest, budget, LP_WORK);
        while (estimate != null && Arrays.stream(rest.rows).anyMatch(row -> rest.missing(row) > 0)) {
            estimate = uses.size() < mostLayouts ? cutOne(budget - estimate.value()) : null;
        }
        return estimate == null ? null : uses;
    }

    private @Nullable Estimate cutOne(double slack) {
        for (Candidate candidate : candidates(slack)) {
            Use use = candidate.use();
            double cost = use.column().cost * (double) use.repeat();
            rest.take(use.column(), use.repeat());
            Estimate estimate = master.solve(rest, budget - cost, LP_WORK);
            if (estimate.value() <= budget - cost) {
                budget -= cost;
                uses.add(use);
                return estimate;
            }
            rest.take(use.column(), -use.repeat());
        }
        return null;
    }

    /** The most promising few, and last those that the program itself cuts, which are the safest. */
    private List<Candidate> candidates(double slack) {
        Duals duals = master.program.duals();
        List<Level> levels = master.program.levels();
        Set<Column> columns = new LinkedHashSet<>(master.program.columns());
        int[] open =
                Arrays.stream(rest.rows).filter(row -> rest.missing(row) > 0).toArray();
        for (int tried = 0; tried < REPEATS_TRIED && !levels.isEmpty(); tried++) {
            long repeat = Math.max(
                    1,
                    (long) rest.missing(open[lane.random.nextInt(open.length)])
                            / (lane.random.nextInt(3) == 0 ? 2 : 1));
            price(levels.get(lane.random.nextInt(levels.size())).column().supply, repeat, duals, columns::add);
        }
        List<Candidate> candidates = new ArrayList<>();
        for (Column column : columns) {
            long repeat = Math.min(rest.capacity(column), rest.toFinish(column));
            double loss = repeat > 0 ? Math.max(0, duals.reducedCost(instance, column)) * (double) repeat : 0;
            if (repeat > 0 && loss <= slack) {
                candidates.add(new Candidate(
                        new Use(column, repeat),
                        finished(column, repeat) - loss / (slack + 1e-9) + 0.7 * lane.random.nextDouble()));
            }
        }
        lane.steps.add(120L * columns.size());
        Stream<Candidate> safe = levels.stream()
                .map(level -> {
                    long repeat = Math.min(rest.capacity(level.column()), Math.max(1, (long) (level.value() + 1e-6)));
                    return new Candidate(
                            new Use(level.column(), repeat), finished(level.column(), repeat) + level.value() * 1e-6);
                })
                .filter(candidate -> candidate.use().repeat() > 0);
        Comparator<Candidate> bestFirst = Comparator.comparingDouble(candidate -> -candidate.score());
        return Stream.concat(
                        candidates.stream().sorted(bestFirst).limit(BACKTRACKS),
                        safe.sorted(bestFirst).limit(2))
                .toList();
    }

    /** Layouts that can be cut so often, at the program's prices with a little more for the rows that they would finish. */
    private void price(int supply, long repeat, Duals duals, Consumer<Column> sink) {
        Room share = rest.copy();
        double[] prices = duals.rows().clone();
        double bonus = instance.costs.scale() * 0.002 / (double) repeat;
        for (int row : rest.rows) {
            share.most[row] = Math.floor(rest.most[row] / (double) repeat);
            if (rest.missing(row) > 0 && share.most[row] * (double) repeat >= rest.missing(row)) {
                prices[row] += bonus * (1 + lane.random.nextDouble()) / (share.most[row] * share.most[row]);
            }
        }
        lane.generator.price(new Request(
                supply,
                share,
                prices,
                -0.2 * instance.costs.scale() / (double) repeat - duals.stock()[supply],
                0,
                Effort.GOOD,
                sink));
    }

    private int finished(Column column, long repeat) {
        int rows = 0;
        for (int k = 0; k < column.rows.length; k++) {
            rows += rest.missing(column.rows[k]) > 0
                            && column.amounts[k] * (double) repeat >= rest.missing(column.rows[k])
                    ? 1
                    : 0;
        }
        return rows;
    }
}
