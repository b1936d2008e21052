package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.ColumnUse;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Simulated annealing (Kirkpatrick et al., 1983): cools a {@link MetropolisWalk} geometrically over a given number of
 * steps, and offers the best plan that it met for each of a few choices of coils.
 */
final class SimulatedAnnealing {
    private static final int STAGES = 40;
    private static final int OFFERS = 6;

    private final MetropolisWalk walk;
    private final Map<Long, MetropolisWalk.State> found = new HashMap<>();
    private MetropolisWalk.State leastShort;

    SimulatedAnnealing(MetropolisWalk walk) {
        this.walk = walk;
        leastShort = walk.current();
        note(leastShort);
    }

    void run(long steps, SplittableRandom random, Consumer<List<ColumnUse>> sink) {
        MetropolisWalk.State start = walk.current();
        double perCoil = Math.max(
                walk.evaluator.instance.costs.scale(),
                0.1 * Math.abs(start.cost()) / Math.max(1, start.coils().size()));
        double hottest = perCoil * (0.01 + 0.08 * random.nextDouble());
        for (int stage = 0; stage < STAGES; stage++) {
            walk.run(steps / STAGES, hottest * Math.pow(0.03, (double) stage / STAGES), 1.8, this::note);
        }
        List<MetropolisWalk.State> best = found.isEmpty()
                ? List.of(leastShort)
                : found.values().stream()
                        .sorted(Comparator.comparingDouble(MetropolisWalk.State::cost))
                        .limit(OFFERS)
                        .toList();
        for (MetropolisWalk.State plan : best) {
            List<ColumnUse> uses = walk.withBestLengths(plan.coils());
            if (uses != null) {
                sink.accept(uses);
            }
        }
    }

    private void note(MetropolisWalk.State plan) {
        if (plan.cuttable() && plan.missing() < leastShort.missing()) {
            leastShort = plan;
        }
        if (plan.complete()) {
            found.merge(plan.choiceOfCoils(), plan, (first, second) -> second.cost() < first.cost() ? second : first);
        }
    }
}
