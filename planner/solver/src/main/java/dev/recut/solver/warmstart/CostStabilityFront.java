package dev.recut.solver.warmstart;

import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The Pareto front of plans by cost and by announced pieces of stock kept. In a cold solve it holds one plan. */
public final class CostStabilityFront {
    private final Map<Column, Long> announced = new HashMap<>();
    private final double stability;
    private final List<Kept> front = new ArrayList<>();

    private record Kept(Candidate candidate, long pieces) {}

    public CostStabilityFront(Instance instance, List<ColumnUse> announced) {
        announced.forEach(use -> this.announced.merge(use.column(), use.repeat(), Long::sum));
        stability = instance.rules.stability().doubleValue();
    }

    public void offer(Candidate candidate) {
        long pieces = kept(candidate);
        if (front.stream()
                .noneMatch(kept -> kept.pieces() >= pieces
                        && (kept.pieces() > pieces
                                ? kept.candidate().compareCost(candidate, true) <= 0
                                : !candidate.beats(kept.candidate())))) {
            front.removeIf(kept -> kept.pieces() <= pieces && candidate.compareCost(kept.candidate(), true) <= 0);
            front.add(new Kept(candidate, pieces));
        }
    }

    public List<Candidate> candidates() {
        return front.stream().map(Kept::candidate).toList();
    }

    public Candidate best() {
        return candidates().stream()
                .reduce((first, second) -> second.beats(first) ? second : first)
                .orElseThrow();
    }

    /** The announced pieces of stock that a candidate gives up. */
    long lost(Candidate candidate) {
        return announced.values().stream().mapToLong(repeat -> repeat).sum() - kept(candidate);
    }

    private long kept(Candidate candidate) {
        return announced.isEmpty()
                ? 0
                : candidate.uses().stream()
                        .mapToLong(use -> Math.min(use.repeat(), announced.getOrDefault(use.column(), 0L)))
                        .sum();
    }

    /**
     * The candidate that keeps most, of those within the material's stability of what a thorough solve might reach. If none
     * is, the best candidate stands in for that, and so it does if the estimate is far above it.
     *
     * @param attainable the bound, plus the gap that the last thorough solve was left with
     */
    public Candidate choice(double attainable) {
        Candidate best = best();
        double slack = stability * best.stockCost();
        double reference =
                best.cost() <= attainable + slack ? Math.min(attainable, best.cost() + 3 * slack) : best.cost();
        double limit = reference + slack + best.tolerance();
        return front.stream()
                .filter(kept -> kept.candidate().compareShortfall(best) == 0
                        && kept.candidate().cost() <= limit)
                .max(Comparator.comparingLong(Kept::pieces))
                .orElseThrow()
                .candidate();
    }
}
