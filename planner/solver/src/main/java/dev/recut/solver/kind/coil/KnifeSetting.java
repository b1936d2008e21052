package dev.recut.solver.kind.coil;

import dev.recut.solver.instance.Ticks;

/** A run of equal strips whose length is not settled yet. Counts are by index into the rows of a {@link CoilEvaluator}. */
final class KnifeSetting {
    final int[] counts;
    final int copies;
    /** The range of lengths that all its rows allow; empty if they have none in common. */
    final long shortest;

    final long longest;
    /** The capacity that it takes across the coil. */
    final long weight;

    final long pieces;
    /** A bit for each group. */
    final long groups;

    /** The rows that it has pieces of, the width that each gets of one strip, and the inverse of that. */
    final int[] rows;

    final double[] widths;
    final double[] inverses;

    /** The length of all its strips at their shortest, and how much longer they may be, in the material's unit. */
    final double length;

    final double spare;

    KnifeSetting(CoilEvaluator evaluator, int[] counts, int copies) {
        this.counts = counts;
        this.copies = copies;
        long from = 0;
        long to = Long.MAX_VALUE;
        long across = 0;
        long total = 0;
        long mask = 0;
        int distinct = 0;
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                from = Math.max(from, evaluator.shortest[i]);
                to = Math.min(to, evaluator.longest[i]);
                across += counts[i] * evaluator.weight[i];
                total += counts[i];
                mask |= evaluator.group[i];
                distinct++;
            }
        }
        shortest = from;
        longest = to;
        weight = across;
        pieces = total;
        groups = mask;
        length = Ticks.units(from) * copies;
        spare = Ticks.units(to - from) * copies;
        rows = new int[distinct];
        widths = new double[distinct];
        inverses = new double[distinct];
        for (int i = 0, k = 0; k < distinct; i++) {
            if (counts[i] > 0) {
                rows[k] = i;
                widths[k] = counts[i] * evaluator.width[i];
                inverses[k] = 1 / widths[k];
                k++;
            }
        }
    }

    /** The same knives for another number of strips. */
    KnifeSetting times(int number) {
        return number == copies ? this : new KnifeSetting(this, number);
    }

    private KnifeSetting(KnifeSetting other, int number) {
        counts = other.counts;
        copies = number;
        shortest = other.shortest;
        longest = other.longest;
        weight = other.weight;
        pieces = other.pieces;
        groups = other.groups;
        rows = other.rows;
        widths = other.widths;
        inverses = other.inverses;
        length = Ticks.units(shortest) * number;
        spare = Ticks.units(longest - shortest) * number;
    }
}
