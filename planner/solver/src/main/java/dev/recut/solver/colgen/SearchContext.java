package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.steps.StepCounter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** What one thread of the search works with. */
public final class SearchContext {
    private static final int POOL = 30_000;

    public final Instance instance;
    public final Pricer pricer;
    public final StepCounter steps;
    public final SplittableRandom random;
    private final Set<Column> pool = new LinkedHashSet<>();

    public SearchContext(Instance instance, Pricer pricer, StepCounter steps, SplittableRandom random) {
        this.instance = instance;
        this.pricer = pricer;
        this.steps = steps;
        this.random = random;
    }

    /** Keeps a cuttable column for the integer program; the oldest make room. */
    public void remember(Column column) {
        if (pool.add(column) && pool.size() > POOL) {
            pool.remove(pool.iterator().next());
        }
    }

    public List<Column> pool() {
        return List.copyOf(pool);
    }
}
