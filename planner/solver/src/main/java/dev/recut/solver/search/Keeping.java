package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Draft;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Use;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The drafts of a warm start that no other beats in both cost and the announced stock pieces that it keeps. */
public final class Keeping {
    private final Map<Column, Long> announced = new HashMap<>();
    private final double stability;
    private final List<Kept> front = new ArrayList<>();

    private record Kept(Draft draft, long pieces) {}

    public Keeping(Instance instance, List<Use> announced) {
        announced.forEach(use -> this.announced.merge(use.column(), use.repeat(), Long::sum));
        stability = instance.rules.stability().doubleValue();
    }

    public void see(Draft draft) {
        long pieces = kept(draft);
        if (front.stream()
                .noneMatch(kept -> kept.pieces() >= pieces
                        && (kept.pieces() > pieces
                                ? kept.draft().compareCost(draft, true) <= 0
                                : !draft.beats(kept.draft())))) {
            front.removeIf(kept -> kept.pieces() <= pieces && draft.compareCost(kept.draft(), true) <= 0);
            front.add(new Kept(draft, pieces));
        }
    }

    public List<Draft> drafts() {
        return front.stream().map(Kept::draft).toList();
    }

    public Draft best() {
        return drafts().stream()
                .reduce((first, second) -> second.beats(first) ? second : first)
                .orElseThrow();
    }

    /** The announced pieces of stock that a draft gives up. */
    long lost(Draft draft) {
        return announced.values().stream().mapToLong(repeat -> repeat).sum() - kept(draft);
    }

    private long kept(Draft draft) {
        return announced.isEmpty()
                ? 0
                : draft.uses().stream()
                        .mapToLong(use -> Math.min(use.repeat(), announced.getOrDefault(use.column(), 0L)))
                        .sum();
    }

    /**
     * The draft that keeps most, of those within the material's stability of what a thorough solve might reach. If none
     * is, the best draft stands in for that, and so it does if the estimate is far above it.
     *
     * @param attainable the bound, plus the gap that the last thorough solve was left with
     */
    public Draft choice(double attainable) {
        Draft best = best();
        double slack = stability * best.stockCost();
        double reference =
                best.cost() <= attainable + slack ? Math.min(attainable, best.cost() + 3 * slack) : best.cost();
        double limit = reference + slack + best.tolerance();
        return front.stream()
                .filter(kept ->
                        kept.draft().compareShortfall(best) == 0 && kept.draft().cost() <= limit)
                .max(Comparator.comparingLong(Kept::pieces))
                .orElseThrow()
                .draft();
    }
}
