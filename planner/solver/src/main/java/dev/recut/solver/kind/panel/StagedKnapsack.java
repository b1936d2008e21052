package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.BlockRun;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.knapsack.UnboundedKnapsack;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;

/**
 * The unbounded guillotine knapsack in three or more stages, by dynamic programming (Cintra et al., 2008). Stage by
 * stage from the pieces outwards, one {@link UnboundedKnapsack} takes the parts narrowest first, and each packing that
 * improves is a part for the next stage. Strips that cannot be in a wanted layout are not worked out.
 *
 * <p>It ignores demand and the limits on pieces and strips, so its value is a bound, and its layout may have to be
 * clipped. Three stages take some milliseconds at full precision; more stages need a coarse grid.
 */
final class StagedKnapsack {
    /** The most cells on a side: a nearer bound, for time and memory that grow with the square or, beyond three stages, the cube. */
    private static final int FINE_CELLS = 4100;

    private static final int COARSE_CELLS = 210;

    private final StepCounter steps;
    private final int stages;
    private final Grid along;
    private final Grid across;
    private final List<UnboundedKnapsack.Part> pieces = new ArrayList<>();

    /** The pieces that a grid rounds down to nothing: a bound takes all there are. */
    private final Map<Integer, Integer> specks = new TreeMap<>();

    private double speckValue;

    /** A side in whole cells. */
    private record Grid(long unit, int cells, boolean exact, boolean optimistic) {
        static Grid of(LongStream weights, long capacity, int mostCells, boolean optimistic) {
            long factor = Math.max(1, weights.reduce(0, DynamicProgrammingKnapsack::gcd));
            boolean exact = capacity / factor <= mostCells;
            long unit = exact ? factor : capacity / mostCells + 1;
            return new Grid(unit, (int) (capacity / unit), exact, optimistic);
        }

        int of(long weight) {
            return (int) Math.min(cells, optimistic ? weight / unit : (weight + unit - 1) / unit);
        }
    }

    /** @param bound no layout is worth more; the strips are worth as much unless that is below what was wanted */
    record Result(double bound, List<StripRun> strips) {}

    /**
     * @param value of one piece, by row; above 0 for all these orientations
     * @param optimistic whether a coarse grid gives a bound, and not a layout that fits
     */
    StagedKnapsack(
            OrientedSheet sheet,
            StepCounter steps,
            int stages,
            List<OrientedSheet.OrientedPiece> orientations,
            IntToDoubleFunction value,
            IntUnaryOperator most,
            boolean optimistic) {
        this.steps = steps;
        this.stages = stages;
        long kerf = sheet.instance.kerf;
        int cells = stages == 3 ? FINE_CELLS : COARSE_CELLS;
        along = Grid.of(
                orientations.stream().mapToLong(OrientedSheet.OrientedPiece::weight),
                sheet.alongCapacity,
                cells,
                optimistic);
        across = Grid.of(
                orientations.stream().mapToLong(piece -> piece.across() + kerf),
                sheet.acrossCapacity,
                cells,
                optimistic);
        for (OrientedSheet.OrientedPiece piece : orientations) {
            int length = along.of(piece.weight());
            int width = across.of(piece.across() + kerf);
            double worth = value.applyAsDouble(piece.row());
            if (length == 0 || width == 0) {
                specks.put(piece.item(), most.applyAsInt(piece.row()));
                speckValue += worth * most.applyAsInt(piece.row());
            } else {
                pieces.add(
                        stages % 2 == 0
                                ? UnboundedKnapsack.Part.piece(piece.item(), length, width, worth)
                                : UnboundedKnapsack.Part.piece(piece.item(), width, length, worth));
            }
        }
        steps.add(150L * orientations.size());
    }

    /** Whether {@link Result#bound} holds. */
    boolean bounds() {
        return along.optimistic() || (along.exact() && across.exact());
    }

    /** @param wanted layouts that are worth no more than this are of no interest */
    Result solve(double wanted) {
        List<UnboundedKnapsack.Part> parts = pieces;
        for (int stage = stages; stage > 2; stage--) {
            parts = packings(parts, stage % 2 == 0 ? along.cells() : across.cells());
        }
        UnboundedKnapsack.Part layout = stack(parts, wanted - speckValue);
        List<StripRun> strips = strips(layout);
        if (!specks.isEmpty()) {
            strips.add(StripRun.of(0, 1, specks));
        }
        return new Result(Math.max(wanted, layout.value() + speckValue), strips);
    }

    /** All undominated packings of parts side by side, as the parts of the stage before. */
    private List<UnboundedKnapsack.Part> packings(List<UnboundedKnapsack.Part> parts, int capacity) {
        UnboundedKnapsack knapsack = new UnboundedKnapsack(capacity, steps);
        List<UnboundedKnapsack.Part> packings = new ArrayList<>();
        for (List<UnboundedKnapsack.Part> equallyWide : byWidth(parts)) {
            int mark = knapsack.mark();
            equallyWide.forEach(knapsack::add);
            knapsack.improvedSince(mark, equallyWide.get(0).width(), packings);
        }
        return packings;
    }

    /** The best layout of strips of these blocks. A strip is bounded by its densest block, and the rest by the densest strip. */
    private UnboundedKnapsack.Part stack(List<UnboundedKnapsack.Part> blocks, double wanted) {
        UnboundedKnapsack strip = new UnboundedKnapsack(along.cells(), steps);
        UnboundedKnapsack layout = new UnboundedKnapsack(across.cells(), steps);
        double densest = 0;
        for (UnboundedKnapsack.Part block : blocks) {
            densest = Math.max(densest, block.value() / block.weight() / block.width());
        }
        NavigableMap<Integer, UnboundedKnapsack.Part> waiting = new TreeMap<>();
        double bestRate = 0;
        for (List<UnboundedKnapsack.Part> equallyWide : byWidth(blocks)) {
            int size = equallyWide.get(0).width();
            for (UnboundedKnapsack.Part block : equallyWide) {
                waiting.merge(
                        block.weight(), block, (first, second) -> second.value() > first.value() ? second : first);
                bestRate = Math.max(bestRate, block.value() / block.weight());
            }
            double needed = Math.max(
                    layout.value(size),
                    Math.max(wanted, layout.value(across.cells())) - densest * along.cells() * (across.cells() - size));
            double slack = bestRate * along.cells() - needed;
            if (slack > 0) {
                double rate = bestRate;
                steps.add(15L * waiting.size());
                waiting.values().removeIf(block -> {
                    boolean useful = rate * block.weight() - block.value() < slack;
                    if (useful) {
                        strip.add(block);
                    }
                    return useful;
                });
                if (strip.value(along.cells()) > needed) {
                    layout.add(strip.packing(along.cells(), size));
                }
            }
        }
        return layout.packing(across.cells(), 0);
    }

    /** The parts in lists of one width, the narrowest first. */
    private List<List<UnboundedKnapsack.Part>> byWidth(List<UnboundedKnapsack.Part> parts) {
        List<List<UnboundedKnapsack.Part>> lists =
                new ArrayList<>(Collections.nCopies(Math.max(along.cells(), across.cells()) + 1, List.of()));
        for (UnboundedKnapsack.Part part : parts) {
            if (lists.get(part.width()).isEmpty()) {
                lists.set(part.width(), new ArrayList<>());
            }
            lists.get(part.width()).add(part);
        }
        steps.add(60L * parts.size() + 5L * lists.size());
        lists.removeIf(List::isEmpty);
        return lists;
    }

    private static List<StripRun> strips(UnboundedKnapsack.Part stack) {
        List<StripRun> strips = new ArrayList<>();
        stack.forEachRun((strip, count) -> strips.add(strip(strip).times(count)));
        return strips;
    }

    private static StripRun strip(UnboundedKnapsack.Part strip) {
        Map<Integer, Integer> pieces = new TreeMap<>();
        List<BlockRun> blocks = new ArrayList<>();
        strip.forEachRun((part, count) -> {
            if (part.isPiece()) {
                pieces.merge(part.item(), count, Integer::sum);
            } else {
                blocks.add(new BlockRun(0, count, strips(part)));
            }
        });
        return StripRun.of(0, 1, pieces).withBlocks(blocks);
    }
}
