package dev.recut.solver.panel;

import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.solver.knapsack.Ticks;

/** The least length and width of an offcut, either way round, in ticks. */
public record Outline(long longer, long shorter) {
    public static Outline of(Rules rules) {
        Shape smallest = rules.minOffcut();
        if (smallest == null) {
            return new Outline(Long.MAX_VALUE, Long.MAX_VALUE);
        }
        return new Outline(
                Math.max(1, Ticks.of(smallest.length().max(smallest.width()))),
                Math.max(1, Ticks.of(smallest.length().min(smallest.width()))));
    }

    public boolean reachedBy(long side, long otherSide) {
        return Math.max(side, otherSide) >= longer && Math.min(side, otherSide) >= shorter;
    }
}
