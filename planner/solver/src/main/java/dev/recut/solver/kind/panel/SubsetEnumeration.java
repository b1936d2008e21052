package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.knapsack.LeftoverValue;
import dev.recut.solver.steps.StepCounter;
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
 * Lists the cheapest layout of a sheet for every multiset of pieces, by dynamic programming over subsets. A multiset
 * is packed into one long, with a guard bit above each row's count that shows when a sum or difference leaves its
 * range.
 *
 * <p>The counts must fit 63 bits. Time is multisets × strips, exponential in the pieces, so it gives up at a limit.
 */
final class SubsetEnumeration {
    private final OrientedSheet sheet;
    private final Instance instance;
    private final StepCounter steps;
    private final List<OrientedSheet.OrientedPiece> orientations;
    private final Map<Integer, Long> one = new HashMap<>();
    private final Map<Long, UndominatedStacks> strips = new LinkedHashMap<>();
    private final Map<Long, UndominatedStacks> stacks = new LinkedHashMap<>();
    private final int limit;
    /** Added to a set, it reaches a guard bit where a row's maximum is passed. */
    private long headroom;

    private long guards;
    private long work;

    SubsetEnumeration(OrientedSheet sheet, int[] rows, StepCounter steps, int limit) {
        this.sheet = sheet;
        this.steps = steps;
        this.limit = limit;
        instance = sheet.instance;
        orientations = sheet.orientations(rows);
        work = (long) limit * limit;
    }

    /** The layouts with the most credit for each set, or null if there are too many. */
    @Nullable
    List<List<StripRun>> layouts(ResidualProblem residual) {
        if (!layOutSets(residual) || !listStrips(0, 0, sheet.alongCapacity, 0, new LinkedHashMap<>())) {
            return null;
        }
        long[] stripSets = strips.keySet().stream().mapToLong(set -> set).toArray();
        UndominatedStacks[] stripStacks = strips.values().toArray(UndominatedStacks[]::new);
        TreeSet<Long> waiting = new TreeSet<>(strips.keySet());
        UndominatedStacks nothing = new UndominatedStacks(sheet);
        nothing.offer(0, 0, 0, null, null);
        stacks.put(0L, nothing);
        List<List<StripRun>> layouts = new ArrayList<>();
        for (Long set = waiting.pollFirst(); set != null; set = waiting.pollFirst()) {
            UndominatedStacks piled = pile(set, stripSets, stripStacks);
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
                        && piled.lowest + stripStacks[s].lowest <= sheet.acrossCapacity) {
                    waiting.add(set + stripSets[s]);
                    spend(60);
                }
            }
        }
        return layouts;
    }

    private boolean layOutSets(ResidualProblem residual) {
        int shift = 0;
        long pieces = 0;
        for (OrientedSheet.OrientedPiece piece : orientations) {
            if (one.containsKey(piece.row())) {
                continue;
            }
            long most = (long) Math.min(
                    residual.pieces(piece.row()),
                    instance.supply(sheet.supply).measure()
                                    / instance.row(piece.row()).measure()
                            + 1);
            int bits = 64 - Long.numberOfLeadingZeros(most);
            pieces += most;
            if (shift + bits >= 63 || pieces >= UndominatedStacks.MOST_STRIPS) {
                return false;
            }
            one.put(piece.row(), 1L << shift);
            headroom |= ((1L << bits) - 1 - most) << shift;
            guards |= 1L << (shift + bits);
            shift += bits + 1;
        }
        return true;
    }

    /** Adds pieces from one orientation on, so that the last one is the widest. */
    private boolean listStrips(int from, long set, long capacity, int count, Map<Integer, Integer> pieces) {
        for (int w = from; w < orientations.size() && count < instance.maxPieces; w++) {
            OrientedSheet.OrientedPiece piece = orientations.get(w);
            long with = set + Objects.requireNonNull(one.get(piece.row()));
            if (count > 0
                    && instance.rules.exact()
                    && piece.across() != orientations.get(from).across()) {
                break;
            }
            if (piece.weight() > capacity || ((with + headroom) & guards) != 0) {
                continue;
            }
            pieces.merge(piece.item(), 1, Integer::sum);
            StripRun strip = StripRun.of(piece.across(), 1, pieces);
            strips.computeIfAbsent(with, unused -> new UndominatedStacks(sheet))
                    .offer(piece.across() + instance.kerf, 1, sheet.stripCredit(strip), strip, null);
            if (!spend(400)
                    || strips.size() > limit / 2
                    || !listStrips(w, with, capacity - piece.weight(), count + 1, pieces)) {
                return false;
            }
            pieces.computeIfPresent(piece.item(), (item, copies) -> copies == 1 ? null : copies - 1);
        }
        return true;
    }

    /** The stacks of a set. Their order does not matter, so the top strip is one that holds the set's first row. */
    private UndominatedStacks pile(long set, long[] stripSets, UndominatedStacks[] stripStacks) {
        long firstRow = Long.lowestOneBit(guards & -Long.lowestOneBit(set)) - 1;
        UndominatedStacks piled = new UndominatedStacks(sheet);
        for (int s = 0; s < stripSets.length; s++) {
            UndominatedStacks rest =
                    (stripSets[s] & firstRow) != 0 && (((set | guards) - stripSets[s]) & guards) == guards
                            ? stacks.get(set - stripSets[s])
                            : null;
            if (rest == null) {
                continue;
            }
            for (UndominatedStacks.Stack strip : stripStacks[s].all) {
                for (UndominatedStacks.Stack below : rest.all) {
                    if (below.across() + strip.across() <= sheet.acrossCapacity
                            && below.strips() < instance.maxStrips) {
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

    private double credit(UndominatedStacks.Stack stack) {
        LeftoverValue beyond = sheet.beyond();
        return beyond == null
                ? (double) -stack.across()
                : stack.credit() + beyond.value(sheet.acrossCapacity - stack.across(), 0);
    }

    private boolean spend(long amount) {
        steps.add(amount);
        work -= amount;
        return work > 0;
    }

    private static List<StripRun> runs(UndominatedStacks.Stack top) {
        List<StripRun> runs = new ArrayList<>();
        for (UndominatedStacks.Stack stack = top; stack != null && stack.top() != null; stack = stack.below()) {
            runs.add(stack.top());
        }
        return runs;
    }
}
