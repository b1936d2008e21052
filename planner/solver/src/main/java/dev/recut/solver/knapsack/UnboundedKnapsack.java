package dev.recut.solver.knapsack;

import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * An unbounded knapsack by dynamic programming (Gilmore and Gomory, 1966) that takes its parts one at a time, and knows
 * the best packing of every capacity. A part that the earlier ones can replace costs nothing, any other one pass over
 * the table.
 */
public final class UnboundedKnapsack {
    private static final Part[] NOTHING = {};

    private final StepCounter steps;
    private final double[] value;

    /** By capacity: one more than the index of the part that improved it last. */
    private final int[] last;

    private final List<Part> parts = new ArrayList<>();

    /**
     * A piece, or a packing as the part of a knapsack that runs across its own.
     *
     * @param item the caller's name for a piece; below 0 for a packing
     * @param weight at least 1
     * @param width its extent across the knapsack, which is the caller's business
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
    public record Part(int item, int weight, int width, double value, Part[] inside) {
        public static Part piece(int item, int weight, int width, double value) {
            return new Part(item, weight, width, value, NOTHING);
        }

        public boolean isPiece() {
            return item >= 0;
        }

        /** Visits what a packing holds with its counts, or a piece itself. */
        @SuppressWarnings("ReferenceEquality") // The copies of a part are one object.
        public void forEachRun(ObjIntConsumer<Part> visitor) {
            if (isPiece()) {
                visitor.accept(this, 1);
            }
            for (int from = 0, to = 0; from < inside.length; from = to) {
                while (to < inside.length && inside[to] == inside[from]) {
                    to++;
                }
                visitor.accept(inside[from], to - from);
            }
        }
    }

    public UnboundedKnapsack(int capacity, StepCounter steps) {
        this.steps = steps;
        value = new double[capacity + 1];
        last = new int[capacity + 1];
        steps.add(capacity);
    }

    public void add(Part part) {
        int weight = part.weight();
        double worth = part.value();
        if (worth <= value[weight]) {
            return;
        }
        parts.add(part);
        int number = parts.size();
        for (int cell = weight; cell < value.length; cell++) {
            double with = value[cell - weight] + worth;
            if (with > value[cell]) {
                value[cell] = with;
                last[cell] = number;
            }
        }
        steps.add(value.length - weight + 50L);
    }

    public double value(int capacity) {
        return value[capacity];
    }

    /** Names the present state, for {@link #improvedSince}. */
    public int mark() {
        return parts.size();
    }

    /** Lists the packings that have become better since a mark, and that no smaller capacity holds. */
    public void improvedSince(int mark, int weightAcross, List<Part> packings) {
        if (mark == parts.size()) {
            return;
        }
        int before = packings.size();
        for (int cell = 1; cell < value.length; cell++) {
            if (last[cell] > mark && value[cell] > value[cell - 1]) {
                packings.add(packing(cell, weightAcross));
            }
        }
        steps.add(value.length + 50L * (packings.size() - before));
    }

    /** The best packing of a capacity, as a part of the given weight whose width is that capacity. */
    public Part packing(int capacity, int weightAcross) {
        int count = 0;
        for (int cell = capacity;
                last[cell] > 0;
                cell -= parts.get(last[cell] - 1).weight()) {
            count++;
        }
        Part[] inside = new Part[count];
        for (int k = 0, cell = capacity; k < count; cell -= inside[k++].weight()) {
            inside[k] = parts.get(last[cell] - 1);
        }
        return new Part(-1, weightAcross, capacity, value[capacity], inside);
    }
}
