package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.StripRun;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stacks of strips that hold one set of pieces: for each height and count of strips, the one with most credit. */
final class UndominatedStacks {
    /** A count of strips must be below this, to share a key with the height. */
    static final int MOST_STRIPS = 4096;

    /** Strips on top of others; the empty stack has none. */
    record Stack(
            long across,
            int strips,
            double credit,
            @Nullable StripRun top,
            @Nullable Stack below) {}

    final List<Stack> all = new ArrayList<>();
    long lowest = Long.MAX_VALUE;
    private final boolean byHeight;
    private final boolean byCount;
    /** Open addressing: a key, and one more than its stack's index. */
    private long[] keys = new long[8];

    private int[] places = new int[8];

    /** Without offcuts the lower of two stacks is always the better; with them, each height has its own best. */
    UndominatedStacks(OrientedSheet sheet) {
        byHeight = sheet.offcuts;
        byCount = sheet.instance.rules.maxStrips() != null;
    }

    void offer(long across, int strips, double credit, @Nullable StripRun top, @Nullable Stack below) {
        long key = (byHeight ? across : 0) * MOST_STRIPS + (byCount ? strips : 0);
        int slot = slot(key);
        Stack known = places[slot] == 0 ? null : all.get(places[slot] - 1);
        if (known == null) {
            all.add(new Stack(across, strips, credit, top, below));
            keys[slot] = key;
            places[slot] = all.size();
            if (2 * all.size() > keys.length) {
                grow();
            }
        } else if (byHeight ? credit > known.credit() : across < known.across()) {
            all.set(places[slot] - 1, new Stack(across, strips, credit, top, below));
        }
        lowest = Math.min(lowest, across);
    }

    private int slot(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (keys.length - 1);
        while (places[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldPlaces = places;
        keys = new long[2 * oldKeys.length];
        places = new int[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldPlaces[old] != 0) {
                int slot = slot(oldKeys[old]);
                keys[slot] = oldKeys[old];
                places[slot] = oldPlaces[old];
            }
        }
    }
}
