package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The Metropolis algorithm over the knife settings of a few coils. It may pass through plans that break the orders'
 * ranges, at an adaptive penalty for each row that rises while it does. The problem must pass {@link #takes}. A trial
 * evaluates all coils, in time runs × rows.
 */
final class MetropolisWalk {
    private static final int MOST_COILS = 60;
    private static final int TRIES = 3;

    /** The share of its time that the walk should spend with some row out of range. */
    private static final double OUT_OF_RANGE = 0.4;

    final CoilEvaluator evaluator;
    private final CoilPricer pricer;
    private final StepCounter steps;
    private final SplittableRandom random;
    private final CoilNeighbourhood changes;

    /** For each row, then for each again: the price of a unit of area below its minimum, and above its maximum. */
    private final double[] penalty;

    private final double leastPenalty;
    private State current;

    /**
     * Slit coils.
     *
     * @param plainCost their cost
     * @param cost the same with surcharges
     * @param penalised the same with penalties too
     * @param missing the area below the rows' minima
     * @param below a bit for each row that is below its minimum
     * @param above a bit for each that is above its maximum
     */
    record State(
            List<SlitCoil> coils,
            double plainCost,
            double cost,
            double penalised,
            double missing,
            long below,
            long above) {
        boolean cuttable() {
            return above == 0;
        }

        /** A hash of the supplies that it takes. */
        long choiceOfCoils() {
            long key = 0;
            for (SlitCoil coil : coils) {
                key += Column.mix(coil.supply);
            }
            return key;
        }

        boolean complete() {
            return below == 0 && above == 0;
        }
    }

    MetropolisWalk(CoilPricer pricer, ResidualProblem residual, List<ColumnUse> start, double[] surcharge) {
        this.pricer = pricer;
        steps = pricer.steps;
        random = pricer.random;
        evaluator = new CoilEvaluator(residual, pricer.ranges, surcharge);
        changes = new CoilNeighbourhood(evaluator, random, steps);
        steps.add((100L + 30L * evaluator.rows.length) * residual.supplies.length);
        List<SlitCoil> coils = start.stream()
                .flatMap(use -> Collections.nCopies((int) use.repeat(), evaluator.slit(use.column().pattern)).stream())
                .toList();
        leastPenalty = evaluator.instance.costs.scale()
                / evaluator.instance.supply(residual.supplies[0]).measure();
        penalty = new double[2 * evaluator.rows.length];
        Arrays.fill(penalty, 3 * leastPenalty);
        for (SlitCoil coil : coils) {
            double rate = evaluator.coilCost(coil.supply)
                    / evaluator.instance.supply(coil.supply).measure();
            for (KnifeSetting run : coil.runs) {
                for (int i = 0; i < run.counts.length; i++) {
                    penalty[i] = Math.max(penalty[i], run.counts[i] > 0 ? 2 * (rate + coil.costs[i]) : 0);
                }
            }
        }
        current = resume(coils);
    }

    /** Whether these rows and uses are few enough for a walk. */
    static boolean takes(ResidualProblem residual, List<ColumnUse> start) {
        return residual.rows.length <= CoilEvaluator.MOST_ROWS
                && start.stream().mapToLong(ColumnUse::repeat).sum() <= MOST_COILS;
    }

    State current() {
        return current;
    }

    /** Goes on from these coils, at the evaluator's prices of the moment. */
    State resume(List<SlitCoil> coils) {
        current = evaluate(coils);
        changes.follow(coils);
        changes.rank();
        return current;
    }

    /**
     * Walks for so much work, and then adjusts the penalties.
     *
     * @param penaltyGrowth the factor by which a penalty rises if its row was out of range for long
     * @param tried sees every state that is tried
     * @return the last complete state that it stood on, if any
     */
    @Nullable
    State run(long amount, double temperature, double penaltyGrowth, Consumer<State> tried) {
        current = evaluate(current.coils());
        State complete = current.complete() ? current : null;
        int[] broken = new int[penalty.length];
        int count = 0;
        for (long end = steps.done() + amount; steps.done() < end; ) {
            State before = current;
            int stay = 1;
            while (!step(temperature, tried) && steps.done() < end) {
                stay++;
            }
            for (int i = 0; i < evaluator.rows.length && !before.complete(); i++) {
                broken[i] += (int) (before.below() >> i & 1) * stay;
                broken[evaluator.rows.length + i] += (int) (before.above() >> i & 1) * stay;
            }
            count += stay;
            complete = current.complete() ? current : complete;
        }
        double ease = Math.sqrt(penaltyGrowth);
        for (int k = 0; k < penalty.length; k++) {
            penalty[k] = broken[k] * evaluator.rows.length > OUT_OF_RANGE * count
                    ? penalty[k] * penaltyGrowth
                    : Math.max(leastPenalty, penalty[k] / ease);
        }
        return complete;
    }

    /** The best of a few tries at putting one coil's layout on another supply, without going there. */
    @Nullable
    State moved(int at, int supply) {
        State best = null;
        for (int attempt = 0; attempt < TRIES; attempt++) {
            steps.add(300 + 30L * evaluator.rows.length);
            SlitCoil coil = changes.moved(current.coils().get(at), supply, attempt > 0);
            if (coil.cuttable && coil.runs.length > 0) {
                List<SlitCoil> coils = new ArrayList<>(current.coils());
                coils.set(at, coil);
                State state = evaluate(coils);
                best = best == null || state.penalised() < best.penalised() ? state : best;
            }
        }
        return best;
    }

    /** The uses of these coils, with their best lengths; null if those do not fit the residual problem. */
    @Nullable
    List<ColumnUse> withBestLengths(List<SlitCoil> coils) {
        return new StripLengthLp(pricer, evaluator.residual)
                .solve(coils.stream().map(evaluator::cuts).toList());
    }

    private boolean step(double temperature, Consumer<State> tried) {
        List<SlitCoil> coils = new ArrayList<>(current.coils());
        steps.add(250 + 30L * evaluator.rows.length);
        if (!changes.change(coils) || (random.nextInt(3) == 0 && !changes.change(coils))) {
            return false;
        }
        State changed = evaluate(coils);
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
    State evaluate(List<SlitCoil> coils) {
        int runs = 0;
        for (SlitCoil coil : coils) {
            runs += coil.runs.length;
        }
        steps.add(runs * (20L + 6L * evaluator.rows.length));
        double plainCost = evaluator.evaluate(coils);
        double cost = plainCost + evaluator.charges(coils);
        double missing = 0;
        long below = 0;
        long above = 0;
        double penalised = cost;
        for (int i = 0; i < evaluator.rows.length; i++) {
            missing += evaluator.missing(i);
            below |= evaluator.missing(i) > 0 ? 1L << i : 0;
            above |= evaluator.excess(i) > 0 ? 1L << i : 0;
            penalised += penalty[i] * evaluator.missing(i) + penalty[evaluator.rows.length + i] * evaluator.excess(i);
        }
        return new State(coils, plainCost, cost, penalised, missing, below, above);
    }
}
