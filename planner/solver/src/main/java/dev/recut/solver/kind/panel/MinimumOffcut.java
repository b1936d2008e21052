package dev.recut.solver.kind.panel;

import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.solver.instance.Ticks;

/** The least length and width of an offcut, either way round, in ticks. */
public record MinimumOffcut(long longer, long shorter) {
    public static MinimumOffcut of(Rules rules) {
        Shape smallest = rules.minOffcut();
        if (smallest == null) {
            return new MinimumOffcut(Long.MAX_VALUE, Long.MAX_VALUE);
        }
        return new MinimumOffcut(
                Math.max(1, Ticks.of(smallest.length().max(smallest.width()))),
                Math.max(1, Ticks.of(smallest.length().min(smallest.width()))));
    }

    public boolean reachedBy(long side, long otherSide) {
        return Math.max(side, otherSide) >= longer && Math.min(side, otherSide) >= shorter;
    }
}
