package dev.recut.solver.coil;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Simulated annealing over the knives of a few coils. It may pass through plans that break the orders' ranges, at a
 * penalty that rises while it does. It keeps the best plan that it meets for each choice of coils.
 */
final class Annealing {
    private static final int STAGES = 40;
    private static final int OFFERS = 6;

    private final CoilGenerator generator;
    private final Workpiece work;
    private final SplittableRandom random;
    private final Changes changes;
    private final Map<Long, Found> found = new HashMap<>();
    private Found current;
    private Found leastShort;

    private double penalty;

    private record Found(List<Slit> coils, double cost, double missing, double excess) {
        double penalised(double penalty) {
            return cost + penalty * (missing + excess);
        }
    }

    Annealing(CoilGenerator generator, Room room, List<Use> start, double[] surcharge) {
        this.generator = generator;
        random = generator.random;
        work = new Workpiece(room, generator.ranges, surcharge);
        changes = new Changes(work, promising(), random, generator.steps);
        current = appraise(start.stream()
                .flatMap(use -> Collections.nCopies((int) use.repeat(), work.slit(use.column().cuts)).stream())
                .toList());
        leastShort = current;
        changes.follow(current.coils());
        note(current);
    }

    void run(long steps, Consumer<List<Use>> sink) {
        double scale = work.instance.costs.scale();
        double perCoil = Math.max(
                scale,
                0.1 * Math.abs(current.cost()) / Math.max(1, current.coils().size()));
        double hottest = perCoil * (0.01 + 0.08 * random.nextDouble());
        double leastPenalty =
                perCoil / work.instance.supply(work.room.supplies[0]).measure();
        penalty = 3 * leastPenalty
                + 1.5
                        * current.coils().stream()
                                .flatMapToDouble(coil -> coil.runs.stream()
                                        .flatMapToDouble(run -> IntStream.range(0, run.counts.length)
                                                .filter(i -> run.counts[i] > 0)
                                                .mapToDouble(i -> coil.costs[i])))
                                .reduce(0, Math::max);
        for (int stage = 0; stage < STAGES; stage++) {
            double temperature = hottest * Math.pow(0.03, (double) stage / STAGES);
            int balance = 0;
            for (long end = generator.steps.done() + steps / STAGES; generator.steps.done() < end; ) {
                step(temperature);
                balance += current.missing() + current.excess() > 0 ? 2 : -1;
            }
            penalty = balance > 0 ? penalty * 1.8 : Math.max(leastPenalty, penalty / 1.3);
        }
        List<Found> best = found.isEmpty()
                ? List.of(leastShort)
                : found.values().stream()
                        .sorted(Comparator.comparingDouble(Found::cost))
                        .limit(OFFERS)
                        .toList();
        for (Found plan : best) {
            List<Use> uses = new Settling(generator, work.room)
                    .settle(plan.coils().stream().map(work::cuts).toList());
            if (uses != null) {
                sink.accept(uses);
            }
        }
    }

    private void step(double temperature) {
        List<Slit> coils = new ArrayList<>(current.coils());
        generator.steps.add(250 + 30L * work.rows.length);
        if (!changes.change(coils) || (random.nextInt(3) == 0 && !changes.change(coils))) {
            return;
        }
        Found changed = appraise(coils);
        note(changed);
        double loss = changed.penalised(penalty) - current.penalised(penalty);
        if (loss <= 0 || (loss < 20 * temperature && loss < -temperature * Math.log(1 - random.nextDouble()))) {
            current = changed;
            changes.follow(coils);
        }
    }

    private Found appraise(List<Slit> coils) {
        int runs = 0;
        for (Slit coil : coils) {
            runs += coil.runs.size();
        }
        generator.steps.add(runs * (20L + 6L * work.rows.length));
        return new Found(coils, work.appraise(coils), work.missing, work.excess);
    }

    private void note(Found plan) {
        if (plan.excess() > 0) {
            return;
        }
        if (plan.missing() < leastShort.missing()) {
            leastShort = plan;
        }
        if (plan.missing() == 0) {
            long key = 0;
            for (Slit coil : plan.coils()) {
                key += Column.mix(coil.supply);
            }
            found.merge(key, plan, (first, second) -> second.cost() < first.cost() ? second : first);
        }
    }

    /** The supplies by what a unit of area costs on them, for the rows that suit them best. */
    private int[] promising() {
        Room room = work.room;
        double[] score = new double[room.stock.length];
        int[] lead = random.ints(2, 0, work.rows.length).toArray();
        for (int supply : room.supplies) {
            double[] costs = work.costs(supply);
            score[supply] = room.stock[supply] < 1
                    ? Double.POSITIVE_INFINITY
                    : work.coilCost(supply) / work.instance.supply(supply).measure()
                            + Math.min(costs[lead[0]], costs[lead[1]]);
        }
        generator.steps.add((200L + 30L * work.rows.length) * room.supplies.length);
        return Arrays.stream(room.supplies)
                .boxed()
                .sorted(Comparator.comparingDouble(supply -> score[supply]))
                .mapToInt(supply -> supply)
                .toArray();
    }
}
