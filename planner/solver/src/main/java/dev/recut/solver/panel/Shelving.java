package dev.recut.solver.panel;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** First fit by decreasing height on one supply: a few microseconds a piece, however many rows there are. */
final class Shelving {
    private final PanelGenerator generator;
    private final Instance instance;
    private final Sheet sheet;
    private final Room rest;

    /** Widest across first. */
    private final List<Sheet.Lying> ways;

    /** A tree over the ways, of the least weight below each node. A way leaves it once its row is met. */
    private final long[] lightest;

    private final int leaves;

    /** @param rest its rows must be able to share a layout; what is cut is taken from it */
    Shelving(PanelGenerator generator, Room rest, int supply) {
        this.generator = generator;
        this.rest = rest;
        instance = rest.instance;
        sheet = generator.sheet(supply, generator.directions.get(0));
        ways = sheet.ways(rest.rows);
        Collections.reverse(ways);
        leaves = Integer.highestOneBit(2 * ways.size() + 1);
        lightest = new long[2 * leaves];
        Arrays.fill(lightest, Long.MAX_VALUE);
        for (int way = 0; way < ways.size(); way++) {
            weigh(way, ways.get(way).weight());
        }
        generator.steps.add(400L * rest.rows.length);
    }

    /** Cuts until the rows have their minima, or the supply is used up. */
    List<Use> cut() {
        List<Use> uses = new ArrayList<>();
        while (rest.stock[sheet.supply] >= 1) {
            Column column = generator.build(new Cuts(sheet.supply, sheet.lengthwise, 0, strips()));
            if (column == null) {
                break;
            }
            long repeat = rest.capacity(column);
            for (int k = 0; k < column.rows.length; k++) {
                repeat = Math.min(repeat, Math.max(1, (long) (rest.missing(column.rows[k]) / column.amounts[k])));
                generator.taken[column.rows[k]] = 0;
            }
            rest.take(column, repeat);
            uses.add(new Use(column, repeat));
        }
        return uses;
    }

    private List<StripRun> strips() {
        List<StripRun> strips = new ArrayList<>();
        long room = sheet.acrossRoom;
        for (int count = 0; count < instance.maxStrips; ) {
            int lead = first(narrowEnough(room), sheet.alongRoom);
            if (lead < 0) {
                break;
            }
            long size = ways.get(lead).across();
            StripRun strip = strip(lead, (int) Math.min(instance.maxStrips - count, room / (size + instance.kerf)));
            strips.add(strip);
            room -= strip.count * (size + instance.kerf);
            count += strip.count;
        }
        return strips;
    }

    /** The strip that a way leads, as often as its rows allow. */
    private StripRun strip(int lead, int most) {
        long size = ways.get(lead).across();
        Map<Integer, Integer> pieces = new LinkedHashMap<>();
        Map<Integer, Integer> byRow = new LinkedHashMap<>();
        long room = sheet.alongRoom;
        int knives = instance.maxPieces;
        for (int at = lead; at >= 0 && knives > 0; at = first(at + 1, room)) {
            Sheet.Lying way = ways.get(at);
            if (instance.rules.exact() && way.across() != size) {
                break;
            }
            int count = (int) Math.min(Math.min(knives, left(way.row())), room / way.weight());
            pieces.put(way.item(), count);
            byRow.merge(way.row(), count, Integer::sum);
            generator.taken[way.row()] += count;
            room -= count * way.weight();
            knives -= count;
            generator.steps.add(500);
        }
        int more = byRow.entrySet().stream()
                .mapToInt(row -> left(row.getKey()) / row.getValue())
                .reduce(most - 1, Math::min);
        byRow.forEach((row, count) -> generator.taken[row] += more * count);
        return StripRun.of(size, 1 + more, pieces);
    }

    private int left(int row) {
        return (int) rest.missing(row) - generator.taken[row];
    }

    private int narrowEnough(long room) {
        int low = 0;
        for (int high = ways.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (ways.get(middle).across() + instance.kerf <= room) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The first way from this one on that fits the room along a strip and is still wanted, or -1. */
    private int first(int from, long room) {
        int way = first(1, 0, leaves, from, room);
        while (way >= 0 && left(ways.get(way).row()) <= 0) {
            weigh(way, Long.MAX_VALUE);
            way = first(1, 0, leaves, way + 1, room);
        }
        return way;
    }

    private int first(int node, int start, int end, int from, long room) {
        if (end <= from || lightest[node] > room) {
            return -1;
        }
        if (node >= leaves) {
            return start;
        }
        int middle = (start + end) >>> 1;
        int way = first(2 * node, start, middle, from, room);
        return way >= 0 ? way : first(2 * node + 1, middle, end, from, room);
    }

    private void weigh(int way, long weight) {
        lightest[leaves + way] = weight;
        for (int node = (leaves + way) / 2; node > 0; node /= 2) {
            lightest[node] = Math.min(lightest[2 * node], lightest[2 * node + 1]);
        }
    }
}
