package dev.recut.solver.master;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Generator;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.steps.Steps;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** What one thread of the search works with. */
public final class Lane {
    private static final int POOL = 30_000;

    public final Instance instance;
    public final Generator generator;
    public final Steps steps;
    public final SplittableRandom random;
    private final Set<Column> pool = new LinkedHashSet<>();

    public Lane(Instance instance, Generator generator, Steps steps, SplittableRandom random) {
        this.instance = instance;
        this.generator = generator;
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
