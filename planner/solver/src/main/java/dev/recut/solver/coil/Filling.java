package dev.recut.solver.coil;

import dev.recut.model.Limits;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Supply;
import dev.recut.solver.knapsack.Ticks;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Fills one coil strip by strip. For each length worth trying it slits the best strip, and takes the one that leaves
 * the best prospect for the rest of the coil. In the end it stretches the strips into what is left.
 */
final class Filling {
    private final Instance instance;
    private final Ranges ranges;
    private final SplittableRandom random;
    private final Steps steps;
    private final int[] rows;
    private final double[] value;
    private final double[] width;
    private final double[] least;
    private final double[] most;
    private final double bonus;
    private final long widthRoom;
    private final Slitter slitter;
    private final List<StripRun> strips = new ArrayList<>();
    private long lengthRoom;
    private int stripsLeft;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Candidate(long length, int[] counts, double value, double covered) {}

    /**
     * @param rows the most valuable first
     * @param finishing whether area below a row's minimum counts for much more than area above it
     */
    Filling(CoilGenerator generator, Request request, int[] rows, boolean finishing) {
        Room room = request.room();
        this.rows = rows;
        instance = room.instance;
        ranges = generator.ranges;
        random = generator.random;
        steps = generator.steps;
        value = new double[rows.length];
        width = new double[rows.length];
        least = new double[rows.length];
        most = new double[rows.length];
        slitter = new Slitter(rows.length, steps);
        for (int i = 0; i < rows.length; i++) {
            value[i] = Math.max(0, request.value(rows[i]));
            width[i] = Ticks.units(instance.row(rows[i]).width());
            least[i] = room.missing(rows[i]);
            most[i] = room.most[rows[i]];
            slitter.weight[i] = instance.row(rows[i]).width() + instance.kerf;
        }
        Supply coil = instance.supply(request.supply());
        bonus = finishing ? 5 * (value[0] + instance.costs.scale() / coil.measure()) : 0;
        widthRoom = instance.room(coil.width());
        lengthRoom = instance.room(coil.length());
        stripsLeft = instance.maxStrips;
    }

    /** @param noise how far chance may raise or lower a strip's value */
    List<StripRun> strips(double noise) {
        while (stripsLeft > 0) {
            List<Candidate> candidates = candidates();
            if (candidates.isEmpty()) {
                break;
            }
            Candidate widest = Collections.max(candidates, Comparator.comparingDouble(Candidate::covered));
            Candidate best = widest;
            double highest = Double.NEGATIVE_INFINITY;
            for (Candidate candidate : candidates) {
                double score =
                        candidate.value() * (1 + noise * random.nextDouble()) + 0.97 * prospect(candidate, widest);
                if (score > highest) {
                    highest = score;
                    best = candidate;
                }
            }
            cut(best);
        }
        stretch();
        return strips;
    }

    private List<Candidate> candidates() {
        long room = lengthRoom - instance.kerf;
        long[] lengths = new long[5 * rows.length];
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            long shortest = ranges.shortest[rows[i]];
            long longest =
                    Math.min(Math.min(room, ranges.longest[rows[i]]), ranges.down(most[i] / width[i] * Ticks.PER_UNIT));
            if (longest < shortest || (value[i] == 0 && (bonus == 0 || least[i] <= 0))) {
                continue;
            }
            double run = most[i] / width[i] * Ticks.PER_UNIT;
            long fewest = (lengthRoom + longest + instance.kerf - 1) / (longest + instance.kerf);
            lengths[count++] = shortest;
            lengths[count++] = longest;
            lengths[count++] = Math.max(shortest, ranges.down((double) lengthRoom / (double) fewest) - instance.kerf);
            lengths[count++] = Math.max(shortest, ranges.down(run / Math.ceil(run / (double) longest)));
            lengths[count++] = Math.min(
                    longest,
                    Math.max(shortest, ranges.down((double) lengthRoom / (double) (fewest + 1)) - instance.kerf));
        }
        Arrays.sort(lengths, 0, count);
        List<Candidate> candidates = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Candidate candidate = k > 0 && lengths[k] == lengths[k - 1] ? null : slit(lengths[k]);
            if (candidate != null) {
                candidates.add(candidate);
            }
        }
        steps.add(100L * rows.length + 100);
        return candidates;
    }

    private @Nullable Candidate slit(long length) {
        double units = Ticks.units(length);
        for (int i = 0; i < rows.length; i++) {
            double piece = width[i] * units;
            boolean inRange = ranges.shortest[rows[i]] <= length && length <= ranges.longest[rows[i]];
            slitter.most[i] = inRange
                    ? (int) Math.min(
                            Limits.QUANTITY, (most[i] + instance.row(rows[i]).slack() / 2) / piece)
                    : 0;
            if (bonus > 0 && least[i] > 0) {
                slitter.most[i] = (int) Math.min(slitter.most[i], Math.ceil(least[i] / piece));
            }
            slitter.value[i] = piece * (value[i] + (least[i] > 0 ? bonus : 0));
        }
        if (slitter.solve(widthRoom, instance.maxPieces) <= 0) {
            return null;
        }
        double worth = 0;
        double covered = 0;
        for (int i = 0; i < rows.length; i++) {
            double area = slitter.best[i] * width[i] * units;
            worth += value[i] * area + bonus * Math.min(area, Math.max(0, least[i]));
            covered += slitter.best[i] * width[i];
        }
        return new Candidate(length, slitter.best.clone(), worth, covered);
    }

    /** The value of the rest of the coil after a strip, if the rows that are left shared it like a liquid. */
    private double prospect(Candidate candidate, Candidate widest) {
        long rest = lengthRoom - candidate.length() - instance.kerf;
        long usable = 0;
        double[] left = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            long shortest = ranges.shortest[rows[i]];
            long longest = ranges.longest[rows[i]];
            double area = most[i] - candidate.counts()[i] * width[i] * Ticks.units(candidate.length());
            left[i] = Math.max(
                    0,
                    Math.min(
                            area,
                            Math.floor(area / (width[i] * Ticks.units(shortest)) + 1e-9)
                                    * width[i]
                                    * Ticks.units(longest)));
            if (left[i] > 0) {
                usable = Math.max(usable, (long) Math.min(
                        (double) rest,
                        (double) Math.min(stripsLeft - 1, rest / (shortest + instance.kerf)) * (double) longest));
            }
        }
        double space = widest.covered() * Ticks.units(usable);
        double sum = 0;
        for (int i = 0; i < rows.length && bonus > 0; i++) {
            double missing = least[i] - candidate.counts()[i] * width[i] * Ticks.units(candidate.length());
            double area = Math.max(0, Math.min(Math.min(missing, left[i]), space));
            sum += (bonus + value[i]) * area;
            left[i] -= area;
            space -= area;
        }
        for (int i = 0; i < rows.length; i++) {
            sum += value[i] * Math.min(left[i], space);
            space -= Math.min(left[i], space);
        }
        steps.add(25L * rows.length + 40);
        return sum;
    }

    /** On a long coil the strip is repeated, up to a few strips short of where the coil or a row would run out. */
    private void cut(Candidate strip) {
        double times = (double) Math.min(stripsLeft, lengthRoom / (strip.length() + instance.kerf));
        Map<Integer, Integer> pieces = new LinkedHashMap<>();
        for (int i = 0; i < rows.length; i++) {
            if (strip.counts()[i] > 0) {
                pieces.put(StripRun.item(rows[i], false), strip.counts()[i]);
                times = Math.min(
                        times,
                        (bonus > 0 && least[i] > 0 ? least[i] : most[i])
                                / (strip.counts()[i] * width[i] * Ticks.units(strip.length())));
            }
        }
        int count = (int) Math.max(1, times - 2);
        strips.add(StripRun.of(strip.length(), count, pieces));
        take(strips.get(strips.size() - 1), strip.length());
        lengthRoom -= count * instance.kerf;
        stripsLeft -= count;
    }

    private void stretch() {
        strips.sort(Comparator.comparingDouble(strip -> -worth(strip)));
        for (int s = 0; s < strips.size(); s++) {
            StripRun strip = strips.get(s);
            double more = (double) Math.min(lengthRoom / strip.count, ranges.longest(strip) - strip.size);
            for (int p = 0; p < strip.items.length; p++) {
                int i = index(strip.items[p]);
                more = Math.min(more, most[i] / (width[i] * strip.counts[p] * strip.count) * Ticks.PER_UNIT);
            }
            long added = ranges.down(Math.max(0, more));
            take(strip, added);
            strips.set(s, strip.sized(strip.size + added));
        }
        steps.add(200L * strips.size());
    }

    private double worth(StripRun strip) {
        double sum = 0;
        for (int p = 0; p < strip.items.length; p++) {
            int i = index(strip.items[p]);
            sum += strip.counts[p] * width[i] * (value[i] + (least[i] > 0 ? bonus : 0));
        }
        return sum;
    }

    private void take(StripRun strip, long length) {
        lengthRoom -= strip.count * length;
        for (int p = 0; p < strip.items.length; p++) {
            int i = index(strip.items[p]);
            double area = width[i] * Ticks.units(length) * strip.counts[p] * strip.count;
            least[i] -= area;
            most[i] -= area;
        }
    }

    private int index(int item) {
        int i = 0;
        while (rows[i] != StripRun.row(item)) {
            i++;
        }
        return i;
    }
}
