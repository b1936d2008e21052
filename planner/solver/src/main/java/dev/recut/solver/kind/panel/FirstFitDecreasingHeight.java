package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * First fit decreasing height (Coffman et al., 1980) on one supply, filled one sheet at a time. A segment tree finds
 * the next piece that fits, in time logarithmic in the rows.
 */
final class FirstFitDecreasingHeight {
    private final PanelPricer pricer;
    private final Instance instance;
    private final OrientedSheet sheet;
    private final ResidualProblem rest;

    /** Widest across first. */
    private final List<OrientedSheet.OrientedPiece> orientations;

    /** A tree over the orientations, of the least weight below each node. One leaves it once its row is met. */
    private final long[] lightest;

    private final int leaves;

    /** @param rest its rows must be able to share a layout; what is cut is taken from it */
    FirstFitDecreasingHeight(PanelPricer pricer, ResidualProblem rest, int supply) {
        this.pricer = pricer;
        this.rest = rest;
        instance = rest.instance;
        sheet = pricer.sheet(supply, pricer.directions.get(0));
        orientations = sheet.orientations(rest.rows);
        Collections.reverse(orientations);
        leaves = Integer.highestOneBit(2 * orientations.size() + 1);
        lightest = new long[2 * leaves];
        Arrays.fill(lightest, Long.MAX_VALUE);
        for (int way = 0; way < orientations.size(); way++) {
            weigh(way, orientations.get(way).weight());
        }
        pricer.steps.add(400L * rest.rows.length);
    }

    /** Cuts until the rows have their minima, or the supply is used up. */
    List<ColumnUse> cut() {
        List<ColumnUse> uses = new ArrayList<>();
        while (rest.stock[sheet.supply] >= 1) {
            Column column = pricer.build(new CuttingPattern(sheet.supply, sheet.lengthwise, 0, strips()));
            if (column == null) {
                break;
            }
            long repeat = rest.maxRepeat(column);
            for (int k = 0; k < column.rows.length; k++) {
                repeat = Math.min(repeat, Math.max(1, (long) (rest.missing(column.rows[k]) / column.amounts[k])));
                pricer.taken[column.rows[k]] = 0;
            }
            rest.take(column, repeat);
            uses.add(new ColumnUse(column, repeat));
        }
        return uses;
    }

    private List<StripRun> strips() {
        List<StripRun> strips = new ArrayList<>();
        long capacity = sheet.acrossCapacity;
        for (int count = 0; count < instance.maxStrips; ) {
            int lead = first(narrowEnough(capacity), sheet.alongCapacity);
            if (lead < 0) {
                break;
            }
            long size = orientations.get(lead).across();
            StripRun strip = strip(lead, (int) Math.min(instance.maxStrips - count, capacity / (size + instance.kerf)));
            strips.add(strip);
            capacity -= strip.count * (size + instance.kerf);
            count += strip.count;
        }
        return strips;
    }

    /** The strip that starts with this orientation, as often as its rows allow. */
    private StripRun strip(int lead, int most) {
        long size = orientations.get(lead).across();
        Map<Integer, Integer> pieces = new LinkedHashMap<>();
        Map<Integer, Integer> byRow = new LinkedHashMap<>();
        long capacity = sheet.alongCapacity;
        int knives = instance.maxPieces;
        for (int at = lead; at >= 0 && knives > 0; at = first(at + 1, capacity)) {
            OrientedSheet.OrientedPiece piece = orientations.get(at);
            if (instance.rules.exact() && piece.across() != size) {
                break;
            }
            int count = (int) Math.min(Math.min(knives, left(piece.row())), capacity / piece.weight());
            pieces.put(piece.item(), count);
            byRow.merge(piece.row(), count, Integer::sum);
            pricer.taken[piece.row()] += count;
            capacity -= count * piece.weight();
            knives -= count;
            pricer.steps.add(500);
        }
        int more = byRow.entrySet().stream()
                .mapToInt(row -> left(row.getKey()) / row.getValue())
                .reduce(most - 1, Math::min);
        byRow.forEach((row, count) -> pricer.taken[row] += more * count);
        return StripRun.of(size, 1 + more, pieces);
    }

    private int left(int row) {
        return (int) rest.missing(row) - pricer.taken[row];
    }

    private int narrowEnough(long capacity) {
        int low = 0;
        for (int high = orientations.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (orientations.get(middle).across() + instance.kerf <= capacity) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The first orientation from this one on that fits the capacity along a strip and is still wanted, or -1. */
    private int first(int from, long capacity) {
        int way = first(1, 0, leaves, from, capacity);
        while (way >= 0 && left(orientations.get(way).row()) <= 0) {
            weigh(way, Long.MAX_VALUE);
            way = first(1, 0, leaves, way + 1, capacity);
        }
        return way;
    }

    private int first(int node, int start, int end, int from, long capacity) {
        if (end <= from || lightest[node] > capacity) {
            return -1;
        }
        if (node >= leaves) {
            return start;
        }
        int middle = (start + end) >>> 1;
        int way = first(2 * node, start, middle, from, capacity);
        return way >= 0 ? way : first(2 * node + 1, middle, end, from, capacity);
    }

    private void weigh(int way, long weight) {
        lightest[leaves + way] = weight;
        for (int node = (leaves + way) / 2; node > 0; node /= 2) {
            lightest[node] = Math.min(lightest[2 * node], lightest[2 * node + 1]);
        }
    }
}
