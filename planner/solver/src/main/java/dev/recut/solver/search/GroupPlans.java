package dev.recut.solver.search;

import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Improves a plan group by group: all groups in one dive, then a few rivals for the same stock together, or one alone
 * in the stock that the others leave. Every plan for a group is kept, and an auction joins the best that fit together.
 */
final class GroupPlans implements Move {
    private static final int MOST_RIVALS = 5;

    private final Lane lane;
    private final Instance instance;
    private final Incumbent incumbent;
    private final Root root;
    private final List<Room> parts;
    private final Map<Integer, Integer> partOf = new HashMap<>();
    private final Auction auction;
    private final GroupDive dive;
    /** For each group: the cost of its best plan for each choice of stock. */
    private final List<Map<Map<Integer, Double>, Double>> plans = new ArrayList<>();

    private double[] surcharges = {};
    private boolean dived;
    private long nextAward;
    private int turns;

    /** @param warm whether to leave out the dive through all groups */
    GroupPlans(Lane lane, Incumbent incumbent, Root root, boolean warm) {
        this.lane = lane;
        this.incumbent = incumbent;
        this.root = root;
        instance = lane.instance;
        dived = warm;
        parts = incumbent.room.byGroup();
        auction = new Auction(lane, incumbent.room, parts.size());
        dive = new GroupDive(lane, (group, uses) -> bid(part(group.rows[0]), uses));
        for (Room part : parts) {
            partOf.put(instance.row(part.rows[0]).group(), plans.size());
            plans.add(new HashMap<>());
        }
    }

    @Override
    public boolean turn() {
        if (surcharges.length == 0) {
            surcharges = root.scarcity();
        }
        long work = (long) (Steps.MILLISECOND * (0.3 + Math.min(1.5, 0.03 * turns / parts.size())));
        int part = turns / 2 % parts.size();
        if (!dived) {
            dived = true;
            incumbent.offer(dive.plan(incumbent.room, parts, root.bounding, 2 * work));
        } else if (lane.steps.done() > nextAward) {
            award();
        } else if (turns++ % 11 == 10) {
            replan(rivals(lane.random.nextInt(parts.size())), work);
        } else {
            refine(
                    part,
                    turns % 2 == 1,
                    work
                            * parts.get(part).rows.length
                            * (4 + usesOf(Set.of(part), true).size())
                            / 4);
        }
        return true;
    }

    private void award() {

        long start = lane.steps.done();
        IntStream.range(0, parts.size()).forEach(part -> bid(part, usesOf(Set.of(part), true)));
        surcharges = auction.surcharges(surcharges, 0.25);
        auction.award(incumbent::cutoff, incumbent::offer);
        nextAward = lane.steps.done() + Math.max(8 * (lane.steps.done() - start), 5 * Steps.MILLISECOND * parts.size());
    }

    /** @param modest whether to keep to the stock that the others leave, or to bid for theirs at the surcharges */
    private void refine(int part, boolean modest, long work) {
        List<Use> others = usesOf(Set.of(part), false);
        Room room = (modest ? incumbent.room.after(others) : incumbent.room)
                .view(parts.get(part).rows, incumbent.room.supplies);
        lane.generator.refine(
                room, usesOf(Set.of(part), true), modest ? new double[surcharges.length] : surcharges, work, uses -> {
                    if (bid(part, uses) && modest) {
                        incumbent.offer(
                                Stream.concat(others.stream(), uses.stream()).toList());
                    }
                });
    }

    private void replan(Set<Integer> chosen, long work) {
        List<Use> uses = new ArrayList<>(usesOf(chosen, false));
        List<Room> groups = chosen.stream().map(parts::get).toList();
        Room rest = incumbent.room.after(uses);
        Room room = rest.view(
                groups.stream().flatMapToInt(group -> Arrays.stream(group.rows)).toArray(),
                Arrays.stream(rest.supplies)
                        .filter(supply -> rest.stock[supply] >= 1)
                        .toArray());
        if (room.supplies.length > 0) {
            uses.addAll(dive.plan(
                    room,
                    groups,
                    Master.bounding(lane, room, new double[room.stock.length]).seeded(usesOf(chosen, true)),
                    work));
            incumbent.offer(uses);
        }
    }

    /** A group, and some that hold stock on which its rows would cost less. */
    private Set<Integer> rivals(int part) {
        Set<Integer> rivals = new LinkedHashSet<>(List.of(part));
        List<Use> uses = incumbent.cheapest().uses();
        int[] rows = parts.get(part).rows;
        for (int wanted = 1 + lane.random.nextInt(MOST_RIVALS); wanted > 1 && !uses.isEmpty(); wanted--) {
            int row = rows[lane.random.nextInt(rows.length)];
            lane.random
                    .ints(1 + lane.random.nextInt(8), 0, uses.size())
                    .mapToObj(k -> uses.get(k).column())
                    .min(Comparator.comparingDouble(column -> instance.costs.piece(row, column.supply)))
                    .ifPresent(column -> rivals.add(part(column.rows[0])));
        }
        return rivals;
    }

    private List<Use> usesOf(Set<Integer> chosen, boolean within) {
        lane.steps.add(20L * incumbent.cheapest().uses().size());
        return incumbent.cheapest().uses().stream()
                .filter(use -> chosen.contains(part(use.column().rows[0])) == within)
                .toList();
    }

    private int part(int row) {
        return Objects.requireNonNull(partOf.get(instance.row(row).group()));
    }

    /** Returns whether it is as good as any plan for that stock so far. */
    private boolean bid(int part, List<Use> uses) {
        Draft draft = Draft.of(parts.get(part), uses);
        Map<Integer, Double> counts = new TreeMap<>();
        uses.forEach(use -> counts.merge(use.column().supply, (double) use.repeat(), Double::sum));
        double known = plans.get(part).getOrDefault(counts, Double.POSITIVE_INFINITY);
        if (draft.penalised() < known - 1e-4 * instance.costs.scale()) {
            plans.get(part).put(counts, draft.penalised());
            auction.bid(part, draft.penalised(), counts, draft.uses());
        }
        lane.steps.add(3000);
        return draft.penalised() <= known + 1e-4 * instance.costs.scale();
    }
}
