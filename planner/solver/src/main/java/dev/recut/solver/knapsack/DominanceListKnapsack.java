package dev.recut.solver.knapsack;

import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bounded knapsack by lists of undominated packings (Nemhauser and Ullmann, 1969), whose time does not depend on the
 * capacity. A packing is dropped if a lighter one is worth as much, or if its {@link CompletionBounds} cannot lift it above
 * the best. It ignores the count, and takes the leftover at its most, so with those it gives only a bound.
 */
public final class DominanceListKnapsack {
    private final CompletionBounds bounds;
    private final long capacity;
    private final StepCounter steps;
    private State best = new State(0, 0, -1, 0, null);
    private double floor;

    /** A packing: so many copies of an item, on top of another packing. */
    private record State(
            long weight,
            double value,
            int item,
            int copies,
            @Nullable State before) {}

    /** @param capacity at most that of the bounds */
    public DominanceListKnapsack(CompletionBounds bounds, long capacity, StepCounter steps) {
        this.bounds = bounds;
        this.capacity = capacity;
        this.steps = steps;
    }

    /** Looks for the best packing that is worth more than a floor; null if that takes more than so many states. */
    public @Nullable Optimum maximise(double above, long maxStates) {
        floor = above;
        List<State> states = List.of(best);
        long left = maxStates;
        for (int item = 0; item < bounds.weight.length; item++) {
            int copies = bounds.copies(item, capacity, bounds.maxCount);
            for (int batch = 1; copies > 0; batch *= 2) {
                int added = Math.min(batch, copies);
                copies -= added;
                left -= states.size();
                if (left < 0) {
                    return null;
                }
                steps.add(30L * states.size());
                states = merged(states, item, added, copies > 0 ? item : item + 1);
            }
        }
        int[] chosen = new int[bounds.weight.length];
        for (State state = best; state.before() != null; state = state.before()) {
            chosen[state.item()] += state.copies();
        }
        return new Optimum(
                best.before() == null ? null : new Packing(bounds.items, chosen, floor),
                floor + bounds.roundingError(),
                true);
    }

    /** The packings with and without some copies of an item, lightest first, to which items from {@code next} on may add. */
    private List<State> merged(List<State> states, int item, int copies, int next) {
        long weight = copies * bounds.weight[item];
        double value = copies * bounds.value[item];
        List<State> merged = new ArrayList<>(List.of(states.get(0)));
        double highest = 0;
        for (int without = 1, with = 0; ; ) {
            State base =
                    with < states.size() && states.get(with).weight() + weight <= capacity ? states.get(with) : null;
            State state;
            if (without < states.size() && (base == null || states.get(without).weight() <= base.weight() + weight)) {
                state = states.get(without++);
            } else if (base != null) {
                state = new State(base.weight() + weight, base.value() + value, item, copies, base);
                with++;
            } else {
                return merged;
            }
            if (state.value() > highest) {
                highest = state.value();
                long rest = capacity - state.weight();
                double total = highest + (bounds.leftover == null ? 0 : bounds.leftover.atMost(rest));
                if (total > floor) {
                    floor = total;
                    best = state;
                }
                if (highest + bounds.of(next, rest, bounds.maxCount - 1) > floor + bounds.roundingError()) {
                    merged.add(state);
                }
            }
        }
    }
}
