package dev.recut.model.check;

import dev.recut.model.Defect;
import dev.recut.model.Shape;
import dev.recut.model.Trims;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a walk through a layout, as the saw makes it, has gathered. */
abstract sealed class Steps permits BarSequence, CutSequence {
    final List<Cut> cuts = new ArrayList<>();
    final List<LayoutNode> nodes = new ArrayList<>();

    /** For each shape of remainder, the trims under which no sawn edge is trimmed again. */
    final Map<Shape, Trims> trims = new HashMap<>();

    /** By a step's number, what is in each part that it yields. */
    final Map<Integer, List<LayoutNode>> yields = new HashMap<>();

    /** By a step's number, the remainder that it leaves of each workpiece. */
    final Map<Integer, Shape> leaves = new HashMap<>();

    /** The defects that a step takes off, by its number. */
    final Map<Integer, List<Defect>> removes = new HashMap<>();
}
