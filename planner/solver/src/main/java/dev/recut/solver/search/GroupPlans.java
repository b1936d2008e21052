package dev.recut.solver.search;

import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans each group apart at the auction's surcharges, and joins the best plans that the stock allows together. */
final class GroupPlans implements Move {
    private final Lane lane;
    private final Incumbent incumbent;
    private final List<Room> parts;
    private final Auction auction;
    /** For each group: its best plan for each choice of stock. */
    private final List<Map<Map<Integer, Double>, Draft>> plans = new ArrayList<>();
    private final Supplier<double[]> firstSurcharges;
    private double[] surcharges = {};
    private int turns;

    GroupPlans(Lane lane, Incumbent incumbent, Supplier<double[]> firstSurcharges) {
        this.lane = lane;
        this.incumbent = incumbent;
        this.firstSurcharges = firstSurcharges;
        parts = Auction.parts(incumbent.room);
        auction = new Auction(lane, incumbent.room, parts.size());
        parts.forEach(part -> plans.add(new LinkedHashMap<>()));
    }

    @Override
    public boolean turn() {
        int group = turns % parts.size();
        int round = turns++ / parts.size();
        if (turns == 1) { surcharges = firstSurcharges.get(); }
        Room part = parts.get(group);
        int number = lane.instance.row(part.rows[0]).group();
        Map<Boolean, List<Use>> own = incumbent.cheapest().uses().stream().collect(Collectors.partitioningBy(use -> lane.instance.row(use.column().rows[0]).group() == number));
        List<Use> mine = own.getOrDefault(true, List.of());
        List<Use> others = own.getOrDefault(false, List.of());
        bid(group, mine);
        long work = (long) ((1 + 0.15 * Math.min(round, 20)) * (1 + part.rows.length) * Steps.MILLISECOND / 3);
        if (round % 3 == 2) {
            // Within the stock that the others leave, so that the result is a plan at once.
            Room rest = incumbent.room.after(others).view(part.rows, part.supplies);
            refine(group, rest, mine, new double[surcharges.length], work, others);
        } else {
            refine(group, part, round % 3 == 0 && lane.random.nextBoolean() ? fresh(part) : bestAtSurcharges(group, mine), surcharges, work, null);
        }
        if (group == parts.size() - 1) {
            surcharges = auction.surcharges(surcharges, 0.25);
            if (round % 3 == 1) { auction.award(incumbent::cutoff, incumbent::offer); }
        }
        return true;
    }

    private void refine(int group, Room room, List<Use> start, double[] charges, long work, @Nullable List<Use> others) {
        lane.generator.refine(room, start, charges, work, uses -> {
            bid(group, uses);
            if (others != null) { incumbent.offer(Stream.concat(others.stream(), uses.stream()).toList()); }
        });
    }

    /** A plan from a dive on a few supplies that are cheap at the surcharges. */
    private List<Use> fresh(Room part) {
        Set<Integer> supplies = new LinkedHashSet<>();
        for (int row : part.rows) {
            double area = part.most[row] * lane.instance.row(row).measure();
            int count = 1 + (int) Math.min(10, 1.5 * area / lane.instance.supply(part.supplies[0]).measure() + lane.random.nextDouble());
            Arrays.stream(Shortlist.of(lane, part, row, area * part.rows.length, count, 0.4, surcharges)).forEach(supplies::add);
        }
        Room few = part.view(part.rows, supplies.stream().mapToInt(supply -> supply).toArray());
        Incumbent local = new Incumbent(few, lane.steps, List.of(), false, draft -> {});
        new Dive(lane, Master.cutting(lane, few, surcharges), local, few, 0.2, Steps.MILLISECOND * part.rows.length / 2).run(0);
        return local.cheapest().uses();
    }

    private List<Use> bestAtSurcharges(int group, List<Use> otherwise) {
        double noise = 0.1 * lane.instance.costs.scale();
        Draft best = null;
        double lowest = Double.POSITIVE_INFINITY;
        for (Map.Entry<Map<Integer, Double>, Draft> plan : plans.get(group).entrySet()) {
            double cost = plan.getValue().penalised() + noise * lane.random.nextDouble();
            for (Map.Entry<Integer, Double> count : plan.getKey().entrySet()) { cost += surcharges[count.getKey()] * count.getValue(); }
            if (cost < lowest) {
                lowest = cost;
                best = plan.getValue();
            }
        }
        lane.steps.add(80L * plans.get(group).size());
        return best == null ? otherwise : best.uses();
    }

    private void bid(int group, List<Use> uses) {
        Draft draft = Draft.of(parts.get(group), uses);
        Map<Integer, Double> counts = new TreeMap<>();
        uses.forEach(use -> counts.merge(use.column().supply, (double) use.repeat(), Double::sum));
        Draft known = plans.get(group).get(counts);
        if (known == null || draft.penalised() < known.penalised() - 1e-4 * lane.instance.costs.scale()) {
            plans.get(group).put(counts, draft);
            auction.bid(group, draft.penalised(), counts, draft.uses());
        }
        lane.steps.add(3000);
    }
}
