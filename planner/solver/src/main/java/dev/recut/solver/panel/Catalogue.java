package dev.recut.solver.panel;

import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.knapsack.Tail;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lists the cheapest layout of a sheet for every set of pieces, by dynamic programming over the sets. A set is packed
 * into one long, with a guard bit above each row's count that shows when the row's maximum is passed.
 */
final class Catalogue {
    private final Sheet sheet;
    private final Instance instance;
    private final Steps steps;
    private final List<Sheet.Lying> ways;
    private final Map<Integer, Long> one = new HashMap<>();
    private final Map<Key, Stack> strips = new LinkedHashMap<>();
    private final int limit;
    private long empty;
    private long guards;
    private long work;

    private record Key(long set, long across, int strips) {}

    /** Strips on top of others; a single strip has nothing below. */
    private record Stack(
            long set,
            long across,
            int strips,
            double credit,
            @Nullable StripRun top,
            @Nullable Stack below) {}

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
    Collection<List<StripRun>> layouts(Room room) {
        if (!layOutSets(room) || !listStrips(0, empty, sheet.alongRoom, 0, new LinkedHashMap<>())) {
            return null;
        }
        List<Stack> stacks = new ArrayList<>(List.of(new Stack(empty, 0, 0, 0, null, null)));
        Map<Key, Integer> places = new HashMap<>();
        for (Stack strip : strips.values()) {
            if (!spend(3L * stacks.size()) || stacks.size() > 20 * limit) {
                return null;
            }
            for (int at = stacks.size() - 1; at >= 0; at--) {
                pile(stacks.get(at), strip, stacks, places);
            }
        }
        Map<Long, Stack> best = new LinkedHashMap<>();
        stacks.stream()
                .skip(1)
                .forEach(stack -> best.merge(
                        stack.set(), stack, (first, second) -> credit(second) > credit(first) ? second : first));
        return best.size() > limit
                ? null
                : best.values().stream().map(Catalogue::runs).toList();
    }

    private boolean layOutSets(Room room) {
        int shift = 0;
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
            if (shift + bits >= 63) {
                return false;
            }
            one.put(way.row(), 1L << shift);
            empty |= ((1L << bits) - 1 - most) << shift;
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
            if (way.weight() > room || (with & guards) != 0) {
                continue;
            }
            pieces.merge(way.item(), 1, Integer::sum);
            StripRun strip = StripRun.of(way.across(), 1, pieces);
            Stack single =
                    new Stack(with - empty, way.across() + instance.kerf, 1, sheet.stripCredit(strip), strip, null);
            strips.merge(key(single), single, (first, second) -> better(second, first) ? second : first);
            if (!spend(800) || strips.size() > limit || !listStrips(w, with, room - way.weight(), count + 1, pieces)) {
                return false;
            }
            pieces.computeIfPresent(way.item(), (item, copies) -> copies == 1 ? null : copies - 1);
        }
        return true;
    }

    private void pile(Stack base, Stack strip, List<Stack> stacks, Map<Key, Integer> places) {
        for (Stack stack = base;
                ((stack.set() + strip.set()) & guards) == 0
                        && stack.across() + strip.across() <= sheet.acrossRoom
                        && stack.strips() < instance.maxStrips; ) {
            stack = new Stack(
                    stack.set() + strip.set(),
                    stack.across() + strip.across(),
                    stack.strips() + 1,
                    stack.credit() + strip.credit(),
                    strip.top(),
                    stack);
            Integer place = places.putIfAbsent(key(stack), stacks.size());
            if (place == null) {
                stacks.add(stack);
            } else if (better(stack, stacks.get(place))) {
                stacks.set(place, stack);
            }
            spend(80);
        }
    }

    /** Without offcuts the lower of two stacks of one set is always better; with them, each height has its own best. */
    private Key key(Stack stack) {
        return new Key(
                stack.set(),
                sheet.offcuts ? stack.across() : 0,
                instance.rules.maxStrips() == null ? 0 : stack.strips());
    }

    private boolean better(Stack stack, Stack other) {
        return sheet.offcuts ? stack.credit() > other.credit() : stack.across() < other.across();
    }

    private double credit(Stack stack) {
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

    private static List<StripRun> runs(Stack top) {
        List<StripRun> runs = new ArrayList<>();
        for (Stack stack = top; stack != null && stack.top() != null; stack = stack.below()) {
            runs.add(stack.top());
        }
        return runs;
    }
}
