package dev.recut.solver.coil;

import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A Metropolis walk over the knives of a few coils. It may pass through plans that break the orders' ranges, at a
 * penalty for each row that rises while it does.
 */
final class Walk {
    private static final int MOST_COILS = 60;
    private static final int TRIES = 3;

    /** The share of its time that the walk should spend with some row out of range. */
    private static final double OUT_OF_RANGE = 0.4;

    final Workpiece work;
    private final CoilGenerator generator;
    private final Steps steps;
    private final SplittableRandom random;
    private final Changes changes;

    /** For each row, then for each again: the price of a unit of area below its minimum, and above its maximum. */
    private final double[] penalty;

    private final double leastPenalty;
    private State current;

    /**
     * Slit coils.
     *
     * @param bare their cost
     * @param cost the same with surcharges
     * @param penalised the same with penalties too
     * @param missing the area below the rows' minima
     * @param below a bit for each row that is below its minimum
     * @param above a bit for each that is above its maximum
     */
    record State(List<Slit> coils, double bare, double cost, double penalised, double missing, long below, long above) {
        boolean cuttable() {
            return above == 0;
        }

        boolean complete() {
            return below == 0 && above == 0;
        }
    }

    Walk(CoilGenerator generator, Room room, List<Use> start, double[] surcharge) {
        this.generator = generator;
        steps = generator.steps;
        random = generator.random;
        work = new Workpiece(room, generator.ranges, surcharge);
        changes = new Changes(work, random, steps);
        steps.add((100L + 30L * work.rows.length) * room.supplies.length);
        List<Slit> coils = start.stream()
                .flatMap(use -> Collections.nCopies((int) use.repeat(), work.slit(use.column().cuts)).stream())
                .toList();
        leastPenalty = work.instance.costs.scale()
                / work.instance.supply(room.supplies[0]).measure();
        penalty = new double[2 * work.rows.length];
        Arrays.fill(penalty, 3 * leastPenalty);
        for (Slit coil : coils) {
            double rate = work.coilCost(coil.supply)
                    / work.instance.supply(coil.supply).measure();
            for (Knives run : coil.runs) {
                for (int i = 0; i < run.counts.length; i++) {
                    penalty[i] = Math.max(penalty[i], run.counts[i] > 0 ? 2 * (rate + coil.costs[i]) : 0);
                }
            }
        }
        current = resume(coils);
    }

    /** Whether these rows and uses are few enough for a walk. */
    static boolean takes(Room room, List<Use> start) {
        return room.rows.length <= Workpiece.MOST_ROWS
                && start.stream().mapToLong(Use::repeat).sum() <= MOST_COILS;
    }

    State current() {
        return current;
    }

    /** Goes on from these coils, at the workpiece's prices of the moment. */
    State resume(List<Slit> coils) {
        current = appraise(coils);
        changes.follow(coils);
        changes.rank();
        return current;
    }

    /**
     * Walks for so much work, and then adjusts the penalties.
     *
     * @param haste the factor by which a penalty rises if its row was out of range for long
     * @param tried sees every state that is tried
     * @return the last complete state that it stood on, if any
     */
    @Nullable
    State run(long amount, double temperature, double haste, Consumer<State> tried) {
        current = appraise(current.coils());
        State complete = current.complete() ? current : null;
        int[] broken = new int[penalty.length];
        int count = 0;
        for (long end = steps.done() + amount; steps.done() < end; ) {
            State before = current;
            int stay = 1;
            while (!step(temperature, tried) && steps.done() < end) {
                stay++;
            }
            for (int i = 0; i < work.rows.length && !before.complete(); i++) {
                broken[i] += (int) (before.below() >> i & 1) * stay;
                broken[work.rows.length + i] += (int) (before.above() >> i & 1) * stay;
            }
            count += stay;
            complete = current.complete() ? current : complete;
        }
        double ease = Math.sqrt(haste);
        for (int k = 0; k < penalty.length; k++) {
            penalty[k] = broken[k] * work.rows.length > OUT_OF_RANGE * count
                    ? penalty[k] * haste
                    : Math.max(leastPenalty, penalty[k] / ease);
        }
        return complete;
    }

    /** The best of a few tries at putting one coil's layout on another supply, without going there. */
    @Nullable
    State moved(int at, int supply) {
        State best = null;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            steps.add(300 + 30L * work.rows.length);
            Slit coil = changes.moved(current.coils().get(at), supply, attempt > 0);
            if (coil.cuttable && coil.runs.length > 0) {
                List<Slit> coils = new ArrayList<>(current.coils());
                coils.set(at, coil);
                State state = appraise(coils);
                best = best == null || state.penalised() < best.penalised() ? state : best;
            }
        }
        return best;
    }

    /** The uses of these coils, with their best lengths; null if those do not fit the room. */
    @Nullable
    List<Use> settle(List<Slit> coils) {
        return new Settling(generator, work.room)
                .settle(coils.stream().map(work::cuts).toList());
    }

    private boolean step(double temperature, Consumer<State> tried) {
        List<Slit> coils = new ArrayList<>(current.coils());
        steps.add(250 + 30L * work.rows.length);
        if (!changes.change(coils) || (random.nextInt(3) == 0 && !changes.change(coils))) {
            return false;
        }
        State changed = appraise(coils);
        tried.accept(changed);
        double loss = changed.penalised() - current.penalised();
        if (loss <= 0 || (loss < 20 * temperature && loss < -temperature * Math.log(1 - random.nextDouble()))) {
            current = changed;
            changes.follow(coils);
            return true;
        }
        return false;
    }

    /** The state of these coils, without going there. */
    State appraise(List<Slit> coils) {
        int runs = 0;
        for (Slit coil : coils) {
            runs += coil.runs.length;
        }
        steps.add(runs * (20L + 6L * work.rows.length));
        double bare = work.appraise(coils);
        double cost = bare + work.charges(coils);
        double missing = 0;
        long below = 0;
        long above = 0;
        double penalised = cost;
        for (int i = 0; i < work.rows.length; i++) {
            missing += work.missing(i);
            below |= work.missing(i) > 0 ? 1L << i : 0;
            above |= work.excess(i) > 0 ? 1L << i : 0;
            penalised += penalty[i] * work.missing(i) + penalty[work.rows.length + i] * work.excess(i);
        }
        return new State(coils, bare, cost, penalised, missing, below, above);
    }
}
