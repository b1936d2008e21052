package dev.recut.solver.kind.linear;

import dev.recut.model.Mitre;
import dev.recut.model.Outline;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Ticks;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The pieces of an instance as they may lie, by item, in ticks. Equal ends share a number.
 *
 * <p>Along the middle of the stock, a piece takes just its measure, and a joint its cut and half of what its two ends differ
 * in slope. Neither is ever below 0, so bounds are worked out on that line.
 */
final class Outlines {
    /** Stands for the end before a bar's first piece. */
    static final int NO_END = -1;

    final long[] size;
    final int[] start;
    final int[] end;
    final boolean[] square;

    /** By end: what the blade takes. */
    final long[] cut;

    /** By end: as in a {@link Mitre}. */
    private final long[] near;

    private final long[] far;

    /** By row: whether it may be rotated, and then lies otherwise. */
    final boolean[] turns;

    Outlines(Instance instance) {
        int items = 2 * instance.rows.size();
        size = new long[items];
        start = new int[items];
        end = new int[items];
        square = new boolean[items];
        turns = new boolean[instance.rows.size()];
        Map<Mitre, Integer> numbers = new LinkedHashMap<>();
        for (int item = 0; item < items; item++) {
            DemandRow row = instance.row(StripRun.row(item));
            Outline outline = Outline.of(instance.rules, row.first(), StripRun.rotated(item));
            size[item] = row.size();
            start[item] = numbers.computeIfAbsent(outline.start(), unused -> numbers.size());
            end[item] = numbers.computeIfAbsent(outline.end(), unused -> numbers.size());
            square[item] = outline.isSquare();
            turns[StripRun.row(item)] = StripRun.rotated(item) && row.rotatable() && !liesAs(item, item - 1);
        }
        cut = numbers.keySet().stream()
                .mapToLong(mitre -> Ticks.of(mitre.cut()))
                .toArray();
        near = numbers.keySet().stream()
                .mapToLong(mitre -> Ticks.of(mitre.near()))
                .toArray();
        far = numbers.keySet().stream()
                .mapToLong(mitre -> Ticks.of(mitre.far()))
                .toArray();
    }

    boolean allSquare() {
        return IntStream.range(0, square.length).allMatch(item -> square[item]);
    }

    /** As {@link Mitre#gapTo}. */
    long gap(int before, int after) {
        return before == NO_END
                ? 0
                : Math.max(cut[before], cut[after]) - Math.min(near[before] + near[after], far[before] + far[after]);
    }

    long pitch(int item) {
        return size[item] + gap(end[item], start[item]);
    }

    /** From an end's tip to its middle. Leads are whole thousandths, so this is exact. */
    long halfLead(int mitre) {
        return (near[mitre] + far[mitre]) / 2;
    }

    long measure(int item) {
        return size[item] - halfLead(start[item]) - halfLead(end[item]);
    }

    /** What lies between two pieces along the middle. */
    long joint(int before, int after) {
        return halfLead(before) + gap(before, after) + halfLead(after);
    }

    private boolean liesAs(int item, int other) {
        return start[item] == start[other] && end[item] == end[other];
    }
}
