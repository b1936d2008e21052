package dev.recut.solver.colgen;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What one thread of the search works with: its pricer, step counter, random numbers and column pool. */
public final class SearchContext {
    private static final int POOL = 30_000;
    private static final int RECENT = 200;

    public final Instance instance;
    public final Pricer pricer;
    public final StepCounter steps;
    public final SplittableRandom random;
    private final Set<Column> pool = new LinkedHashSet<>();
    private final Deque<Column> recent = new ArrayDeque<>();

    public SearchContext(Instance instance, Pricer pricer, StepCounter steps, SplittableRandom random) {
        this.instance = instance;
        this.pricer = pricer;
        this.steps = steps;
        this.random = random;
    }

    /** Keeps a cuttable column for the integer program; the oldest make room. */
    public void remember(Column column) {
        if (adopt(column) && recent.add(column) && recent.size() > RECENT) {
            recent.remove();
        }
    }

    /** The same for a column that another thread found; returns whether it is new. */
    public boolean adopt(Column column) {
        boolean added = pool.add(column);
        if (pool.size() > POOL) {
            pool.remove(pool.iterator().next());
        }
        return added;
    }

    /** The latest columns that this thread has found since it was last asked. */
    public List<Column> takeRecent() {
        List<Column> latest = List.copyOf(recent);
        recent.clear();
        return latest;
    }

    /** All layouts of a residual problem, or null if there are more than about {@code limit}. */
    public @Nullable List<Column> enumerate(ResidualProblem residual, int limit) {
        List<Column> all = new ArrayList<>();
        for (int supply : residual.supplies) {
            List<Column> some =
                    residual.stock[supply] < 1 ? List.of() : pricer.enumerate(supply, residual, limit - all.size());
            if (some == null) {
                return null;
            }
            all.addAll(some);
        }
        return all;
    }

    /** The whole problem, without the rows that fit no supply. */
    public ResidualProblem wholeProblem() {
        return ResidualProblem.of(instance, pricer::fits);
    }

    public List<Column> pool() {
        return List.copyOf(pool);
    }
}
