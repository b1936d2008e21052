package dev.recut.solver.kind.linear;

import dev.recut.model.Defect;
import dev.recut.model.Margins;
import dev.recut.model.Stock;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Ticks;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The sound stretches of a supply's bar, between its trims and its defects, in ticks from its origin. */
final class Stretches {
    /** The last one ends where the bar's trim begins, and is empty if a defect lies there. */
    final long[] from;

    final long[] to;
    final int last;
    final long longest;

    /** Where the trim at the start ends. */
    final long origin;

    Stretches(Instance instance, int supply) {
        Stock line = instance.supply(supply).lines().get(0);
        origin = Ticks.of(Margins.of(instance.rules, line).start());
        long limit = origin + Math.max(0, instance.supply(supply).usableLength());
        LongStream.Builder starts = LongStream.builder();
        LongStream.Builder ends = LongStream.builder();
        long at = origin;
        for (Defect defect :
                line.defects().stream().sorted(Comparator.comparing(Defect::x)).toList()) {
            long begins = Ticks.of(defect.x());
            if (begins < limit) {
                if (begins > at) {
                    starts.add(at);
                    ends.add(begins);
                }
                at = Math.min(limit, Math.max(at, Ticks.of(defect.end())));
            }
        }
        from = starts.add(at).build().toArray();
        to = ends.add(limit).build().toArray();
        last = from.length - 1;
        longest = IntStream.rangeClosed(0, last).mapToLong(this::length).max().orElseThrow();
    }

    long length(int stretch) {
        return to[stretch] - from[stretch];
    }

    /** The first stretch, from one on, that holds a piece which begins at {@code x} or later; beyond the last if none does. */
    int holding(int first, long x, long size) {
        int stretch = first;
        while (stretch <= last && Math.max(x, from[stretch]) + size > to[stretch]) {
            stretch++;
        }
        return stretch;
    }

    /** The remainder from a place on, or 0 if that has a defect. */
    long soundRest(long start) {
        return start < from[last] ? 0 : Math.max(0, to[last] - start);
    }

    /** Where a last piece lies soonest, from {@code x} on, with no defect left beyond its cut; -1 if it cannot. */
    long beforeSoundRest(long x, long size, long cut) {
        long least = Math.max(x, from[last] - cut - size);
        int stretch = holding(0, least, size);
        return stretch > last ? -1 : Math.max(least, from[stretch]);
    }
}
