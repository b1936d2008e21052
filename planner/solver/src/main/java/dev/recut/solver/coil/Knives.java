package dev.recut.solver.coil;

/** A run of equal strips whose length is not settled yet. Counts are by index into the rows of a {@link Workpiece}. */
final class Knives {
    final int[] counts;
    final int copies;
    /** The range of lengths that all its rows allow; empty if they have none in common. */
    final long shortest;

    final long longest;
    /** The room that it takes across the coil. */
    final long weight;

    final long pieces;
    /** A bit for each group. */
    final long groups;

    Knives(Workpiece work, int[] counts, int copies) {
        this.counts = counts;
        this.copies = copies;
        long from = 0;
        long to = Long.MAX_VALUE;
        long across = 0;
        long total = 0;
        long mask = 0;
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                from = Math.max(from, work.shortest[i]);
                to = Math.min(to, work.longest[i]);
                across += counts[i] * work.weight[i];
                total += counts[i];
                mask |= work.group[i];
            }
        }
        shortest = from;
        longest = to;
        weight = across;
        pieces = total;
        groups = mask;
    }
}
