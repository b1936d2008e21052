package dev.recut.solver.panel;

import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.knapsack.Tail;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lists the cheapest layout of a sheet for every set of pieces, by dynamic programming over the sets. A set is packed
 * into one long, with a guard bit above each row's count that shows when a sum or difference leaves its range.
 */
final class Catalogue {
    private final Sheet sheet;
    private final Instance instance;
    private final Steps steps;
    private final List<Sheet.Lying> ways;
    private final Map<Integer, Long> one = new HashMap<>();
    private final Map<Long, Stacks> strips = new LinkedHashMap<>();
    private final Map<Long, Stacks> stacks = new LinkedHashMap<>();
    private final int limit;
    /** Added to a set, it reaches a guard bit where a row's maximum is passed. */
    private long headroom;

    private long guards;
    private long work;

    Catalogue(Sheet sheet, int[] rows, Steps steps, int limit) {
        this.sheet = sheet;
        this.steps = steps;
        this.limit = limit;
        instance = sheet.instance;
        ways = sheet.ways(rows);
        work = (long) limit * limit;
    }

    /** The layouts with the most credit for each set, or null if there are too many. */
    @Nullable
    List<List<StripRun>> layouts(Room room) {
        if (!layOutSets(room) || !listStrips(0, 0, sheet.alongRoom, 0, new LinkedHashMap<>())) {
            return null;
        }
        long[] stripSets = strips.keySet().stream().mapToLong(set -> set).toArray();
        Stacks[] stripStacks = strips.values().toArray(Stacks[]::new);
        TreeSet<Long> waiting = new TreeSet<>(strips.keySet());
        Stacks nothing = new Stacks(sheet);
        nothing.offer(0, 0, 0, null, null);
        stacks.put(0L, nothing);
        List<List<StripRun>> layouts = new ArrayList<>();
        for (Long set = waiting.pollFirst(); set != null; set = waiting.pollFirst()) {
            Stacks piled = pile(set, stripSets, stripStacks);
            if (!spend(4L * stripSets.length) || layouts.size() + waiting.size() > limit) {
                return null;
            }
            if (piled.all.isEmpty()) {
                continue;
            }
            stacks.put(set, piled);
            layouts.add(runs(Collections.max(piled.all, Comparator.comparingDouble(this::credit))));
            for (int s = 0; s < stripSets.length; s++) {
                if (((set + headroom + stripSets[s]) & guards) == 0
                        && piled.lowest + stripStacks[s].lowest <= sheet.acrossRoom) {
                    waiting.add(set + stripSets[s]);
                    spend(60);
                }
            }
        }
        return layouts;
    }

    private boolean layOutSets(Room room) {
        int shift = 0;
        long pieces = 0;
        for (Sheet.Lying way : ways) {
            if (one.containsKey(way.row())) {
                continue;
            }
            long most = (long) Math.min(
                    room.pieces(way.row()),
                    instance.supply(sheet.supply).measure()
                                    / instance.row(way.row()).measure()
                            + 1);
            int bits = 64 - Long.numberOfLeadingZeros(most);
            pieces += most;
            if (shift + bits >= 63 || pieces >= Stacks.MOST_STRIPS) {
                return false;
            }
            one.put(way.row(), 1L << shift);
            headroom |= ((1L << bits) - 1 - most) << shift;
            guards |= 1L << (shift + bits);
            shift += bits + 1;
        }
        return true;
    }

    /** Adds pieces from one way on, so that the last one is the widest. */
    private boolean listStrips(int from, long set, long room, int count, Map<Integer, Integer> pieces) {
        for (int w = from; w < ways.size() && count < instance.maxPieces; w++) {
            Sheet.Lying way = ways.get(w);
            long with = set + Objects.requireNonNull(one.get(way.row()));
            if (count > 0
                    && instance.rules.exact()
                    && way.across() != ways.get(from).across()) {
                break;
            }
            if (way.weight() > room || ((with + headroom) & guards) != 0) {
                continue;
            }
            pieces.merge(way.item(), 1, Integer::sum);
            StripRun strip = StripRun.of(way.across(), 1, pieces);
            strips.computeIfAbsent(with, unused -> new Stacks(sheet))
                    .offer(way.across() + instance.kerf, 1, sheet.stripCredit(strip), strip, null);
            if (!spend(400)
                    || strips.size() > limit / 2
                    || !listStrips(w, with, room - way.weight(), count + 1, pieces)) {
                return false;
            }
            pieces.computeIfPresent(way.item(), (item, copies) -> copies == 1 ? null : copies - 1);
        }
        return true;
    }

    /** The stacks of a set. Their order does not matter, so the top strip is one that holds the set's first row. */
    private Stacks pile(long set, long[] stripSets, Stacks[] stripStacks) {
        long firstRow = Long.lowestOneBit(guards & -Long.lowestOneBit(set)) - 1;
        Stacks piled = new Stacks(sheet);
        for (int s = 0; s < stripSets.length; s++) {
            Stacks rest = (stripSets[s] & firstRow) != 0 && (((set | guards) - stripSets[s]) & guards) == guards
                    ? stacks.get(set - stripSets[s])
                    : null;
            if (rest == null) {
                continue;
            }
            for (Stacks.Stack strip : stripStacks[s].all) {
                for (Stacks.Stack below : rest.all) {
                    if (below.across() + strip.across() <= sheet.acrossRoom && below.strips() < instance.maxStrips) {
                        piled.offer(
                                below.across() + strip.across(),
                                below.strips() + 1,
                                below.credit() + strip.credit(),
                                strip.top(),
                                below);
                    }
                }
            }
            spend(30 + 8L * rest.all.size() * stripStacks[s].all.size());
        }
        return piled;
    }

    private double credit(Stacks.Stack stack) {
        Tail beyond = sheet.beyond();
        return beyond == null
                ? (double) -stack.across()
                : stack.credit() + beyond.value(sheet.acrossRoom - stack.across(), 0);
    }

    private boolean spend(long amount) {
        steps.add(amount);
        work -= amount;
        return work > 0;
    }

    private static List<StripRun> runs(Stacks.Stack top) {
        List<StripRun> runs = new ArrayList<>();
        for (Stacks.Stack stack = top; stack != null && stack.top() != null; stack = stack.below()) {
            runs.add(stack.top());
        }
        return runs;
    }
}
