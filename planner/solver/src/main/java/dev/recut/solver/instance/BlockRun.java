package dev.recut.solver.instance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Equal blocks in a strip: each is {@code size} long, and cut into these strips. */
public record BlockRun(long size, int count, List<StripRun> strips) {
    static final Comparator<BlockRun> LONGEST_FIRST = Comparator.<BlockRun>comparingLong(block -> -block.size)
            .thenComparingLong(block -> Column.digest(block.strips, item -> item));

    public BlockRun times(int copies) {
        return new BlockRun(size, copies, strips);
    }

    /** The blocks in cutting order, with equal ones in one run. */
    public static List<BlockRun> longestFirst(List<BlockRun> blocks) {
        List<BlockRun> runs = new ArrayList<>();
        for (BlockRun block : blocks.stream().sorted(LONGEST_FIRST).toList()) {
            BlockRun last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (last != null && LONGEST_FIRST.compare(last, block) == 0) {
                runs.set(runs.size() - 1, last.times(last.count + block.count));
            } else {
                runs.add(block);
            }
        }
        return runs;
    }
}
