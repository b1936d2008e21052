package dev.recut.solver.linear;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Use;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Searches for one layout for each of some given repeats that together meet a room's demand. Row by row, largest
 * first, it tries the ways to write the demand as a sum of the repeats. It gives up after a number of nodes.
 */
final class Regrouping {
    private static final int NODES = 600;

    private final LinearGenerator generator;
    private final int supply;
    private final Room room;
    private final long[] repeats;
    private final int[] rows;
    private final long[] rest;
    private final int[] knives;
    private final int[][] counts;
    /** From each row on: the room that its minima need, and the least weight. */
    private final double[] needed;

    private final long[] lightest;
    private final long flips;
    private final List<Use> found = new ArrayList<>();
    private int nodes = NODES;

    Regrouping(LinearGenerator generator, int supply, Room room, long[] repeats, SplittableRandom random) {
        this.generator = generator;
        this.supply = supply;
        this.room = room;
        this.repeats = repeats;
        rows = room.rows;
        rest = new long[repeats.length];
        knives = new int[repeats.length];
        counts = new int[rows.length][repeats.length];
        needed = new double[rows.length + 1];
        lightest = new long[rows.length + 1];
        flips = random.nextLong();
    }

    /** The room's rows should come largest first. */
    @Nullable
    List<Use> search(Steps steps) {
        Arrays.fill(rest, generator.room(supply));
        Arrays.fill(knives, room.instance.maxPieces);
        lightest[rows.length] = Long.MAX_VALUE;
        for (int i = rows.length - 1; i >= 0; i--) {
            long weight = generator.weight(rows[i]);
            needed[i] = needed[i + 1] + (double) weight * room.missing(rows[i]);
            lightest[i] = Math.min(lightest[i + 1], weight);
        }
        boolean solved = placeRow(0);
        steps.add(25L * (NODES - nodes) + 25L * rows.length + 100);
        return solved ? found : null;
    }

    private boolean placeRow(int i) {
        if (i == rows.length) {
            return build();
        }
        double usable = 0;
        for (int j = 0; j < repeats.length; j++) {
            if (rest[j] >= lightest[i] && knives[j] > 0) {
                usable += (double) rest[j] * (double) repeats[j];
            }
        }
        return usable >= needed[i] && place(i, 0, (long) room.missing(rows[i]), (long) room.most[rows[i]]);
    }

    private boolean place(int i, int j, long least, long most) {
        if (j == repeats.length) {
            return least <= 0 && placeRow(i + 1);
        }
        if (--nodes < 0) {
            return false;
        }
        long weight = generator.weight(rows[i]);
        int highest = (int) Math.min(Math.min(knives[j], rest[j] / weight), most / repeats[j]);
        int lowest = j == repeats.length - 1 && least > 0
                ? (int) Math.min(highest + 1L, (least + repeats[j] - 1) / repeats[j])
                : 0;
        boolean rising = ((flips >>> ((i * 5 + j) & 63)) & 1) == 1;
        for (int k = lowest; k <= highest && nodes >= 0; k++) {
            int count = rising ? k : highest + lowest - k;
            counts[i][j] = count;
            rest[j] -= count * weight;
            knives[j] -= count;
            boolean solved = place(i, j + 1, least - count * repeats[j], most - count * repeats[j]);
            rest[j] += count * weight;
            knives[j] += count;
            if (solved) {
                return true;
            }
        }
        return false;
    }

    private boolean build() {
        found.clear();
        nodes -= 20;
        for (int j = 0; j < repeats.length; j++) {
            Map<Integer, Integer> pieces = new LinkedHashMap<>();
            for (int i = 0; i < rows.length; i++) {
                if (counts[i][j] > 0) {
                    pieces.put(StripRun.item(rows[i], false), counts[i][j]);
                }
            }
            if (pieces.isEmpty()) {
                continue;
            }
            Column column = generator.build(new Cuts(supply, true, 0, List.of(StripRun.of(0, 1, pieces))));
            if (column == null) {
                return false;
            }
            found.add(new Use(column, repeats[j]));
        }
        return true;
    }
}
