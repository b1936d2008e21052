package dev.recut.solver.kind.linear;

import dev.recut.model.Limits;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.steps.StepCounter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the pieces of one supply's bar their places. Each lies as early as it can, which is the best for all that follow it. Only
 * the last may go further, past the defects, so that the remainder earns a credit.
 */
final class BarPlacing {
    /** Up to so many pieces are put into a better sequence, at a cost of the third power of their number. */
    private static final int MOST_TIGHTENED = 14;

    final Stretches stretches;
    final @Nullable BarEnd end;

    private final Instance instance;
    private final Outlines outlines;
    private final int supply;
    private final StepCounter steps;

    BarPlacing(Instance instance, Outlines outlines, int supply, StepCounter steps) {
        this.instance = instance;
        this.outlines = outlines;
        this.supply = supply;
        this.steps = steps;
        stretches = new Stretches(instance, supply);
        end = BarEnd.of(instance, supply);
    }

    /** The column of these runs, or of the same pieces in a tighter sequence; null if they cannot be cut. */
    @Nullable
    Column arranged(StripRun runs) {
        Column given = placed(runs.items, runs.counts);
        if (runs.pieces() > MOST_TIGHTENED) {
            return given;
        }
        int[] pieces = IntStream.range(0, runs.items.length)
                .flatMap(p -> IntStream.range(0, runs.counts[p]).map(copy -> runs.items[p]))
                .toArray();
        if (!tighten(pieces)) {
            return given;
        }
        int[] ones = new int[pieces.length];
        Arrays.fill(ones, 1);
        Column tighter = placed(pieces, ones);
        return tighter == null || (given != null && given.cost < tighter.cost - instance.costs.tolerance(0))
                ? given
                : tighter;
    }

    /** The column of runs that have their skips, and are known to fit. */
    @Nullable
    Column column(StripRun runs) {
        long[] skips = Objects.requireNonNull(runs.skips);
        long x = stretches.origin;
        long measure = 0;
        int before = Outlines.NO_END;
        for (int p = 0; p < runs.items.length; p++) {
            int item = runs.items[p];
            x += outlines.gap(before, outlines.start[item])
                    + skips[p]
                    + (runs.counts[p] - 1) * outlines.pitch(item)
                    + outlines.size[item];
            measure += runs.counts[p] * outlines.measure(item);
            before = outlines.end[item];
        }
        double credit = credit(x + outlines.cut[before], measure);
        return credit == Double.NEGATIVE_INFINITY
                ? null
                : Column.placed(instance, new CuttingPattern(supply, true, 0, List.of(runs)), credit);
    }

    /** The most that the remainder can earn if the last piece lies at {@code x} or later; negative infinity for too much scrap. */
    double bestCredit(int item, long x, long measure) {
        return end == null ? 0 : creditAt(item, lastPlace(item, x, measure), measure);
    }

    private long lastPlace(int item, long x, long measure) {
        long later =
                end == null ? -1 : stretches.beforeSoundRest(x, outlines.size[item], outlines.cut[outlines.end[item]]);
        return later > x && creditAt(item, later, measure) > creditAt(item, x, measure) ? later : x;
    }

    private double creditAt(int item, long x, long measure) {
        return credit(x + outlines.size[item] + outlines.cut[outlines.end[item]], measure);
    }

    private double credit(long restStart, long measure) {
        return end == null
                ? 0
                : end.credit(
                        stretches.soundRest(restStart), instance.supply(supply).size() - measure);
    }

    private @Nullable Column placed(int[] items, int[] counts) {
        steps.add(400 + 40L * items.length);
        Runs runs = new Runs();
        long x = stretches.origin;
        long measure = 0;
        long mitred = 0;
        int before = Outlines.NO_END;
        int stretch = 0;
        for (int p = 0; p < items.length; p++) {
            int item = items[p];
            long size = outlines.size[item];
            for (int left = counts[p]; left > 0; ) {
                long next = x + outlines.gap(before, outlines.start[item]);
                stretch = stretches.holding(stretch, next, size);
                if (stretch > stretches.last) {
                    return null;
                }
                long at = Math.max(next, stretches.from[stretch]);
                boolean lastRun = p == items.length - 1;
                int count = (int) Math.min(
                        lastRun ? Math.max(1, left - 1) : left,
                        1 + (stretches.to[stretch] - at - size) / outlines.pitch(item));
                left -= count;
                measure += count * outlines.measure(item);
                at = lastRun && left == 0 ? lastPlace(item, at, measure) : at;
                runs.add(item, count, at - next);
                x = at + (count - 1) * outlines.pitch(item) + size;
                before = outlines.end[item];
            }
            mitred += outlines.square[item] ? 0 : counts[p];
        }
        return mitred > Limits.MITRED_PIECES ? null : column(runs.toStrip());
    }

    /** Moves and rotates single pieces for as long as that shortens the sequence, and says whether it did. */
    private boolean tighten(int[] pieces) {
        long first = reach(pieces);
        long best = first;
        int[] trial = new int[pieces.length];
        for (long before = Long.MAX_VALUE; best < before; ) {
            before = best;
            for (int from = 0; from < pieces.length; from++) {
                for (int move = 0; move < 2 * pieces.length; move++) {
                    int row = StripRun.row(pieces[from]);
                    boolean rotated = move % 2 == 1;
                    if (rotated && !outlines.turns[row]) {
                        continue;
                    }
                    for (int at = 0, source = 0; at < trial.length; at++) {
                        source += source == from ? 1 : 0;
                        trial[at] = at == move / 2 ? StripRun.item(row, rotated) : pieces[source++];
                    }
                    long reach = reach(trial);
                    if (reach < best) {
                        best = reach;
                        System.arraycopy(trial, 0, pieces, 0, trial.length);
                    }
                }
            }
            steps.add(10L * pieces.length * pieces.length * pieces.length);
        }
        return best < first;
    }

    /** Where the remainder begins. A sequence that does not fit reaches further than any that does. */
    private long reach(int[] pieces) {
        long x = stretches.origin;
        int before = Outlines.NO_END;
        int stretch = 0;
        for (int item : pieces) {
            x += outlines.gap(before, outlines.start[item]);
            stretch = Math.min(stretches.last, stretches.holding(stretch, x, outlines.size[item]));
            x = Math.max(x, stretches.from[stretch]) + outlines.size[item];
            before = outlines.end[item];
        }
        return x > stretches.to[stretches.last] ? Long.MAX_VALUE / 2 + x : x + outlines.cut[before];
    }

    /** Joins equal pieces that follow each other at once. */
    private static final class Runs {
        private int[] items = new int[8];
        private int[] counts = new int[8];
        private long[] skips = new long[8];
        private int size;

        void add(int item, int count, long skip) {
            if (size > 0 && items[size - 1] == item && skip == 0) {
                counts[size - 1] += count;
                return;
            }
            if (size == items.length) {
                items = Arrays.copyOf(items, 2 * size);
                counts = Arrays.copyOf(counts, 2 * size);
                skips = Arrays.copyOf(skips, 2 * size);
            }
            items[size] = item;
            counts[size] = count;
            skips[size++] = skip;
        }

        StripRun toStrip() {
            return StripRun.placed(Arrays.copyOf(items, size), Arrays.copyOf(counts, size), Arrays.copyOf(skips, size));
        }
    }
}
