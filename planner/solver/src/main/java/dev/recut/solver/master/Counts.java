package dev.recut.solver.master;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Limits on tallies of stock, by which a tree search divides the plans. Each narrows those of its parent. */
public final class Counts {
    public static final Counts FREE = new Counts(null, Tally.ALL, new Range(0, Double.POSITIVE_INFINITY));

    private final @Nullable Counts parent;
    private final Tally tally;
    private final Range range;

    public record Range(double least, double most) {}

    private Counts(@Nullable Counts parent, Tally tally, Range range) {
        this.parent = parent;
        this.tally = tally;
        this.range = range;
    }

    public Range of(Tally wanted) {
        for (Counts counts = this; counts != null; counts = counts.parent) {
            if (counts.tally.equals(wanted)) {
                return counts.range;
            }
        }
        return FREE.range;
    }

    public Counts narrowed(Tally narrower, double least, double most) {
        Range before = of(narrower);
        return new Counts(this, narrower, new Range(Math.max(least, before.least()), Math.min(most, before.most())));
    }

    Map<Tally, Range> limits() {
        Map<Tally, Range> limits = new LinkedHashMap<>();
        for (Counts counts = this; counts.parent != null; counts = counts.parent) {
            limits.putIfAbsent(counts.tally, counts.range);
        }
        return limits;
    }
}
