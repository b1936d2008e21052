package dev.recut.solver.search;

import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Counts;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Level;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Plans some groups again, one after the other. Before each, the relaxation of those still to come says which stock the
 * group should have and what the others would pay for it.
 */
final class GroupDive {
    private static final long LP_WORK = 25 * Steps.MILLISECOND;

    private final Lane lane;
    private final Instance instance;
    private final BiConsumer<Room, List<Use>> witness;

    /** @param witness sees each plan for a single group */
    GroupDive(Lane lane, BiConsumer<Room, List<Use>> witness) {
        this.lane = lane;
        this.witness = witness;
        instance = lane.instance;
    }

    /**
     * @param room what is left for these groups
     * @param master a bounding master for their rows
     * @param work for each row
     */
    List<Use> plan(Room room, List<Room> groups, Master master, long work) {
        Room rest = room.copy();
        List<Room> waiting = new ArrayList<>(groups);
        List<Use> uses = new ArrayList<>();
        while (!waiting.isEmpty()) {
            master.solve(
                    rest,
                    Counts.FREE,
                    column -> column.rows.length == 0 || rest.most[column.rows[0]] > 0,
                    Double.POSITIVE_INFINITY,
                    LP_WORK);
            List<Level> levels = master.program.levels();
            double[] surcharges = waiting.size() == 1
                    ? new double[rest.stock.length]
                    : master.program.duals().scarcity();
            Room group = waiting.remove(next(waiting, levels, surcharges));
            for (Use use : plan(
                    rest.view(group.rows, rest.supplies),
                    shares(group, levels),
                    surcharges,
                    work * group.rows.length)) {
                rest.take(use.column(), use.repeat());
                uses.add(use);
            }
            for (int row : group.rows) {
                rest.least[row] = 0;
                rest.most[row] = 0;
            }
        }
        return uses;
    }

    /** The group with most at stake, more or less. */
    private int next(List<Room> waiting, List<Level> levels, double[] surcharges) {
        double[] stakes = waiting.stream()
                .mapToDouble(group -> shares(group, levels).entrySet().stream()
                                .mapToDouble(share ->
                                        share.getValue() * (surcharges[share.getKey()] + instance.costs.scale()))
                                .average()
                                .orElse(0)
                        * (0.2 + lane.random.nextDouble()))
                .toArray();
        return IntStream.range(0, stakes.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> stakes[k]))
                .orElseThrow();
    }

    /** How much of each supply the relaxation gives a group. */
    private Map<Integer, Double> shares(Room group, List<Level> levels) {
        int number = instance.row(group.rows[0]).group();
        Map<Integer, Double> shares = new TreeMap<>();
        for (Level level : levels) {
            if (level.column().rows.length > 0
                    && instance.row(level.column().rows[0]).group() == number) {
                shares.merge(level.column().supply, level.value(), Double::sum);
            }
        }
        lane.steps.add(5L * levels.size());
        return shares;
    }

    private List<Use> plan(Room group, Map<Integer, Double> shares, double[] surcharges, long work) {
        // The relaxation is indifferent among much of the stock at these surcharges; a discount tips it to its own
        // choice.
        double[] charges = surcharges.clone();
        shares.forEach((supply, share) -> charges[supply] *= 1 - 0.3 * Math.min(1, share));
        Set<Integer> supplies = new LinkedHashSet<>(shares.keySet());
        for (int row : group.rows) {
            Arrays.stream(Shortlist.of(lane, group, row, group.most[row] * group.rows.length, 1, 0.4, charges))
                    .forEach(supplies::add);
        }
        Room few = group.view(
                group.rows, supplies.stream().mapToInt(supply -> supply).toArray());
        double pieces = shares.values().stream().mapToDouble(share -> share).sum();
        Incumbent first = new Incumbent(few, lane.steps, List.of(), false, draft -> {});
        new Dive(lane, Master.cutting(lane, few, charges), first, few, 0.05, (long) (work * (0.3 + 0.7 * pieces)))
                .run(0);
        List<Draft> found = new ArrayList<>(List.of(first.cheapest()));
        lane.generator.refine(
                group,
                first.cheapest().uses(),
                charges,
                (long) (work * (1 + 0.2 * pieces)),
                uses -> found.add(Draft.of(group, uses)));
        found.forEach(draft -> witness.accept(group, draft.uses()));
        return Collections.min(
                        found,
                        Comparator.comparingDouble(draft -> draft.penalised()
                                + draft.uses().stream()
                                        .mapToDouble(use -> charges[use.column().supply] * (double) use.repeat())
                                        .sum()))
                .uses();
    }
}
