package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.BlockRun;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.StripRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns patterns into slicing trees and back. */
final class SlicingTrees {
    private SlicingTrees() {}

    /** Fills an empty tree with a pattern's strips. */
    static void load(SlicingTree tree, List<StripRun> strips, int level) {
        for (StripRun strip : strips) {
            for (int copy = 0; copy < strip.count; copy++) {
                if (strip.blocks.isEmpty() && strip.pieces() == 1) {
                    tree.append(level, strip.items[0]);
                } else {
                    tree.append(level, SlicingTree.INNER);
                    loadParts(tree, strip, level + 1);
                }
            }
        }
    }

    /** The tree's pattern, in which sizes and order are left to {@link NormalForm}. */
    static CuttingPattern pattern(SlicingTree tree) {
        return new CuttingPattern(tree.sheet.supply, tree.sheet.lengthwise, 0, strips(tree, 0));
    }

    private static void loadParts(SlicingTree tree, StripRun strip, int level) {
        for (int p = 0; p < strip.items.length; p++) {
            for (int copy = 0; copy < strip.counts[p]; copy++) {
                tree.append(level, strip.items[p]);
            }
        }
        for (BlockRun block : strip.blocks) {
            for (int copy = 0; copy < block.count(); copy++) {
                tree.append(level, SlicingTree.INNER);
                load(tree, block.strips(), level + 1);
            }
        }
    }

    private static List<StripRun> strips(SlicingTree tree, int node) {
        List<StripRun> strips = new ArrayList<>();
        for (int child = node + 1, end = tree.end(node); child < end; child = tree.end(child)) {
            strips.add(strip(tree, child));
        }
        return strips;
    }

    private static StripRun strip(SlicingTree tree, int node) {
        Map<Integer, Integer> pieces = new TreeMap<>();
        List<BlockRun> blocks = new ArrayList<>();
        for (int part = tree.item[node] == SlicingTree.INNER ? node + 1 : node, end = tree.end(node);
                part < end;
                part = tree.end(part)) {
            if (tree.item[part] == SlicingTree.INNER) {
                blocks.add(new BlockRun(0, 1, strips(tree, part)));
            } else {
                pieces.merge(tree.item[part], 1, Integer::sum);
            }
        }
        return StripRun.of(0, 1, pieces).withBlocks(blocks);
    }
}
