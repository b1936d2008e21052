package dev.recut.solver.instance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Takes from one pattern the pieces beyond what is left of their rows. It keeps equal strips and blocks in runs. */
final class Clipping {
    private final Instance instance;
    private final IntToDoubleFunction most;
    private final Map<Integer, Double> taken = new HashMap<>();

    /** @param most the amount that may be cut, by row */
    Clipping(Instance instance, IntToDoubleFunction most) {
        this.instance = instance;
        this.most = most;
    }

    CuttingPattern of(CuttingPattern pattern) {
        return pattern.with(strips(pattern.strips()));
    }

    private List<StripRun> strips(List<StripRun> strips) {
        List<StripRun> kept = new ArrayList<>();
        for (StripRun strip : strips) {
            for (int copies = strip.count; copies > 0; ) {
                StripRun one = fullest(strip);
                if (one.isEmpty()) {
                    break;
                }
                int times = 1 + takeAgain(List.of(one), copies - 1);
                kept.add(one.times(times));
                copies -= times;
            }
        }
        return kept;
    }

    /** Takes what is left of one such strip. */
    private StripRun fullest(StripRun strip) {
        int[] counts = new int[strip.items.length];
        Map<Integer, Integer> pieces = new LinkedHashMap<>();
        for (int p = 0; p < strip.items.length; p++) {
            int row = StripRun.row(strip.items[p]);
            double one = instance.amount(row, strip.size);
            int count = (int) Math.min(strip.counts[p], left(row) / one);
            if (count > 0) {
                counts[p] = count;
                pieces.merge(strip.items[p], count, Integer::sum);
                taken.merge(row, count * one, Double::sum);
            }
        }
        if (strip.skips != null) {
            return strip.withCounts(counts);
        }
        List<BlockRun> blocks = new ArrayList<>();
        for (BlockRun block : strip.blocks) {
            for (int copies = block.count(); copies > 0; ) {
                List<StripRun> inner = strips(block.strips());
                if (inner.isEmpty()) {
                    break;
                }
                int times = 1 + takeAgain(inner, copies - 1);
                blocks.add(new BlockRun(block.size(), times, inner));
                copies -= times;
            }
        }
        return StripRun.of(strip.size, 1, pieces).withBlocks(blocks);
    }

    /** Takes the pieces of these strips as often as they can be had, up to a limit, and says how often. */
    private int takeAgain(List<StripRun> strips, int limit) {
        if (limit == 0) {
            return 0;
        }
        Map<Integer, Double> once = new HashMap<>();
        for (StripRun strip : strips) {
            strip.forEachItem(
                    1,
                    (item, pieces, size) -> once.merge(
                            StripRun.row(item), pieces * instance.amount(StripRun.row(item), size), Double::sum));
        }
        int times = (int) once.entrySet().stream()
                .mapToDouble(entry -> Math.max(0, left(entry.getKey()) / entry.getValue()))
                .reduce(limit, Math::min);
        once.forEach((row, amount) -> taken.merge(row, amount * times, Double::sum));
        return times;
    }

    private double left(int row) {
        return most.applyAsDouble(row) - taken.getOrDefault(row, 0.0);
    }
}
