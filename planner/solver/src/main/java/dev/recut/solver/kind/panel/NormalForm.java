package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.BlockRun;
import dev.recut.solver.instance.StripRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives the strips of a sheet their sizes and their cutting order, and checks that they fit and keep to the stages. A
 * block that only trims one piece becomes that piece, and where strips must be exact it is the other way round.
 */
final class NormalForm {
    private final OrientedSheet sheet;
    private final long kerf;
    private final int stages;
    private final boolean exact;

    NormalForm(OrientedSheet sheet) {
        this.sheet = sheet;
        kerf = sheet.instance.kerf;
        stages = sheet.instance.rules.stages();
        exact = sheet.instance.rules.exact();
    }

    /** The strips of the whole sheet, or null if they cannot be cut. */
    @Nullable
    List<StripRun> strips(List<StripRun> strips) {
        return strips(strips, 1);
    }

    /** One run of the sheet's strips, or null if such a strip cannot be cut. */
    @Nullable
    StripRun strip(StripRun strip) {
        return strip(strip, 1);
    }

    private @Nullable List<StripRun> strips(List<StripRun> runs, int stage) {
        List<StripRun> strips = new ArrayList<>();
        long rest = sheet.acrossCapacity;
        for (StripRun run : runs) {
            StripRun strip = strip(run, stage);
            if (strip == null || strip.count > rest / (strip.size + kerf)) {
                return null;
            }
            rest -= strip.count * (strip.size + kerf);
            strips.add(strip);
        }
        return strips.isEmpty() ? null : StripRun.widestFirst(strips);
    }

    private @Nullable StripRun strip(StripRun strip, int stage) {
        if (strip.isEmpty() || stage > stages || (stage == stages && strip.pieces() > 1)) {
            return null;
        }
        Map<Integer, Integer> pieces = new TreeMap<>(
                Comparator.<Integer>comparingLong(item -> -sheet.oriented(item).across())
                        .thenComparingInt(item -> item));
        for (int p = 0; p < strip.items.length; p++) {
            pieces.merge(strip.items[p], strip.counts[p], Integer::sum);
        }
        List<BlockRun> blocks = new ArrayList<>();
        long size = 0;
        for (BlockRun block : strip.blocks) {
            List<StripRun> inner = strips(block.strips(), stage + 2);
            if (inner == null) {
                return null;
            }
            StripRun first = inner.get(0);
            if (inner.size() == 1 && first.count == 1 && first.pieces() == 1 && first.blocks.isEmpty()) {
                pieces.merge(first.items[0], block.count(), Integer::sum);
            } else {
                long longest = inner.stream()
                        .mapToLong(each -> (long) along(each))
                        .max()
                        .orElseThrow();
                blocks.add(new BlockRun(longest - kerf, block.count(), inner));
                size = Math.max(
                        size,
                        inner.stream()
                                        .mapToLong(each -> each.count * (each.size + kerf))
                                        .sum()
                                - kerf);
            }
        }
        for (int item : pieces.keySet()) {
            size = Math.max(size, sheet.oriented(item).across());
            if (!sheet.admits(StripRun.row(item))) {
                return null;
            }
        }
        if (exact && moveNarrow(pieces, size, blocks) && stage + 2 > stages) {
            return null;
        }
        StripRun tidy = StripRun.of(size, strip.count, pieces);
        tidy = blocks.isEmpty() ? tidy : tidy.withBlocks(BlockRun.longestFirst(blocks));
        return along(tidy) <= (double) sheet.alongCapacity ? tidy : null;
    }

    /** Puts each piece that is narrower than its strip into a block of its own; returns whether there was one. */
    private boolean moveNarrow(Map<Integer, Integer> pieces, long size, List<BlockRun> blocks) {
        List<Integer> narrow = pieces.keySet().stream()
                .filter(item -> sheet.oriented(item).across() < size)
                .toList();
        for (int item : narrow) {
            OrientedSheet.OrientedPiece piece = sheet.oriented(item);
            blocks.add(new BlockRun(
                    piece.weight() - kerf,
                    Objects.requireNonNull(pieces.remove(item)),
                    List.of(StripRun.of(piece.across(), 1, Map.of(item, 1)))));
        }
        return !narrow.isEmpty();
    }

    /** What a strip's parts take along it, with a kerf each. A double is exact for all that fits, and cannot overflow. */
    private double along(StripRun strip) {
        double sum = 0;
        for (int p = 0; p < strip.items.length; p++) {
            sum += (double) strip.counts[p]
                    * (double) sheet.oriented(strip.items[p]).weight();
        }
        for (BlockRun block : strip.blocks) {
            sum += (double) block.count() * (double) (block.size() + kerf);
        }
        return sum;
    }
}
