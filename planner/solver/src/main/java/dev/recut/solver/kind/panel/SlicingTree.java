package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.CostModel;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.StripRun;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One sheet as a slicing tree whose cuts move with its pieces, in arrays that are used again and again.
 *
 * <p>The nodes stand in preorder. The root has level 0, its strips level 1, their pieces and blocks level 2, and so on,
 * so a node's level is the stage that parts it off. A node's <em>size</em> is what it takes of its parent, and its
 * <em>fill</em> what its children, or its piece, take in the other direction. Each node has one remainder: its size by
 * what its fill leaves of its parent's size. Dimensions are ticks with one kerf added, which doubles hold exactly.
 */
final class SlicingTree {
    /** Stands for the item of a node that is cut further. */
    static final int INNER = -1;

    OrientedSheet sheet;
    int nodes;
    int[] level = new int[16];
    int[] item = new int[16];

    // All that follows is worked out by measure().
    int pieces;

    /** The area of the remainders, of which small ones count for little: high if the waste lies together. */
    double gathered;

    /** The area of the largest piece that could be added. */
    double largestSpace;

    private final PieceSizes sizes;
    private final int stages;
    private int[] parent = {};
    private int[] children = {};
    private double[] size = {};
    private double[] fill = {};
    private double[] mostSize = {};

    /** Over a node's children: the sum of size², and of size² × fill. */
    private double[] squares = {};

    private double[] weightedSquares = {};

    /** The nodes that have room for a piece, and the most that it may measure along and across the sheet's strips. */
    private int spaces;

    private int[] spaceNode = {};
    private double[] spaceAlong = {};
    private double[] spaceAcross = {};

    /** The best place for a piece that has been found so far. */
    static final class Insertion {
        int sheet;
        int node;
        int item;
        double score;
    }

    SlicingTree(PieceSizes sizes, OrientedSheet sheet) {
        this.sizes = sizes;
        this.sheet = sheet;
        stages = sheet.instance.rules.stages();
        clear(sheet);
    }

    void clear(OrientedSheet other) {
        sheet = other;
        nodes = 0;
        append(0, INNER);
    }

    void append(int nodeLevel, int nodeItem) {
        insertAt(nodes, nodeLevel, nodeItem);
    }

    void copy(SlicingTree other) {
        sheet = other.sheet;
        nodes = other.nodes;
        if (level.length < nodes) {
            level = new int[other.level.length];
            item = new int[other.level.length];
        }
        System.arraycopy(other.level, 0, level, 0, nodes);
        System.arraycopy(other.item, 0, item, 0, nodes);
    }

    /** The node after the last one below this. */
    int end(int node) {
        int end = node + 1;
        while (end < nodes && level[end] > level[node]) {
            end++;
        }
        return end;
    }

    /** Adds a piece as a child of a node. A node that was a piece then holds both. */
    void insert(int node, int added) {
        if (item[node] != INNER) {
            insertAt(node + 1, level[node] + 1, item[node]);
            item[node] = INNER;
        }
        insertAt(node + 1, level[node] + 1, added);
    }

    /** Removes a node with all below it. A parent that is left with nothing goes too, and one with a single piece becomes it. */
    void remove(int node) {
        int above = node - 1;
        while (above >= 0 && level[above] >= level[node]) {
            above--;
        }
        delete(Math.max(1, node), end(node));
        if (above > 0 && end(above) == above + 1) {
            remove(above);
        }
        while (above > 0 && above < nodes && item[above] == INNER && end(above) == above + 2) {
            item[above] = item[above + 1];
            delete(above + 1, above + 2);
            above--;
        }
    }

    /** Works out sizes, remainders and spaces after a change, in two passes over the nodes. */
    void measure() {
        if (parent.length < nodes) {
            allocate(level.length);
        }
        measureSizes();
        gathered = 0;
        largestSpace = 0;
        spaces = 0;
        for (int node = 0; node < nodes && pieces > 0; node++) {
            int above = parent[node];
            double remainder = size[node] * (breadth(node) - fill[node]);
            gathered += remainder * remainder / (remainder + sizes.largeArea + 1);
            if (node > 0) {
                mostSize[node] = mostFill(above) - fill[above] + size[node];
            }
            if (level[node] < stages) {
                addSpace(node);
            }
        }
    }

    /** The sum of a figure, by row, over the pieces. */
    double sum(IntToDoubleFunction figure) {
        double sum = 0;
        for (int node = 1; node < nodes; node++) {
            sum += item[node] == INNER ? 0 : figure.applyAsDouble(StripRun.row(item[node]));
        }
        return sum;
    }

    /** The greatest of a figure, by row, over the pieces; at least 0. */
    double most(IntToDoubleFunction figure) {
        double most = 0;
        for (int node = 1; node < nodes; node++) {
            most = item[node] == INNER ? most : Math.max(most, figure.applyAsDouble(StripRun.row(item[node])));
        }
        return most;
    }

    /** As {@link Column#cost}. */
    double cost() {
        CostModel costs = sheet.instance.costs;
        return sheet.instance.supply(sheet.supply).newCost()
                - credit()
                + sum(row -> costs.piece(row, sheet.supply) - sheet.creditAbove(row));
    }

    /** As {@link Remainders#handling()}. */
    double handling() {
        double sum = 0;
        for (int node = 0; node < nodes; node++) {
            boolean block = node > 0 && item[node] == INNER && (level[node] & 1) == 0;
            sum += Remainders.handling(sheet, size[node], breadth(node) - fill[node]) + (block ? Remainders.BLOCK : 0);
        }
        return sum;
    }

    /** Whether an item fits the empty sheet. */
    boolean holds(int offered) {
        return sizes.along(offered, sheet.lengthwise) <= (double) sheet.alongCapacity
                && sizes.across(offered, sheet.lengthwise) <= (double) sheet.acrossCapacity;
    }

    /** Whether the sheet admits a row, and may have its group. */
    boolean accepts(int row) {
        Instance instance = sheet.instance;
        if (instance.maxGroups == Integer.MAX_VALUE) {
            return sheet.admits(row);
        }
        int groups = 0;
        for (int node = 1; node < nodes; node++) {
            if (item[node] != INNER) {
                int group = instance.row(StripRun.row(item[node])).group();
                if (group == instance.row(row).group()) {
                    return sheet.admits(row);
                }
                groups += firstOfGroup(node, group) ? 1 : 0;
            }
        }
        return groups < instance.maxGroups && sheet.admits(row);
    }

    private boolean firstOfGroup(int node, int group) {
        for (int before = node - 1; before > 0; before--) {
            if (item[before] != INNER
                    && sheet.instance.row(StripRun.row(item[before])).group() == group) {
                return false;
            }
        }
        return true;
    }

    /** What the offcuts take off the cost, those above pieces aside. */
    double credit() {
        double credit = 0;
        long kerf = sheet.instance.kerf;
        for (int node = 0; node < nodes && sheet.offcuts; node++) {
            credit += sheet.credit((long) size[node] - kerf, (long) (breadth(node) - fill[node]) - kerf);
        }
        return credit;
    }

    /**
     * Takes the place of the best insertion so far where one of an item here scores higher. The score is the rise in
     * the sum of the remainders' squared areas, times a weight, plus a bonus.
     *
     * @return the steps that it took
     */
    int bid(int row, int index, double weight, double bonus, Blinks blinks, Insertion best) {
        int work = bidFor(StripRun.item(row, false), index, weight, bonus, blinks, best);
        return sizes.turns(row) ? work + bidFor(StripRun.item(row, true), index, weight, bonus, blinks, best) : work;
    }

    private int bidFor(int offered, int index, double weight, double bonus, Blinks blinks, Insertion best) {
        double along = sizes.along(offered, sheet.lengthwise);
        double across = sizes.across(offered, sheet.lengthwise);
        int tried = 0;
        for (int space = 0; space < spaces; space++) {
            if (along <= spaceAlong[space] && across <= spaceAcross[space] && !blinks.next()) {
                int node = spaceNode[space];
                boolean inStrip = (level[node] & 1) == 1;
                if (sizes.exact && inStrip && level[node] + 1 == stages && across != size[node]) {
                    continue;
                }
                double score = bonus + weight * (inStrip ? gain(node, along, across) : gain(node, across, along));
                tried++;
                if (score > best.score) {
                    best.sheet = index;
                    best.node = node;
                    best.item = offered;
                    best.score = score;
                }
            }
        }
        return 5 + 2 * spaces + 20 * tried;
    }

    /** The rise in that sum if a node gets a child, with the cuts that must then move. */
    private double gain(int target, double childSize, double childFill) {
        double newSize = Math.max(size[target], childFill);
        double newFill = fill[target] + childSize;
        double gain = square(childSize * (newSize - childFill));
        for (int node = target; ; node = parent[node]) {
            double growth = newSize - size[node];
            gain += growth * ((newSize + size[node]) * squares[node] - 2 * weightedSquares[node]);
            double newBreadth = node == 0 ? breadth(0) : Math.max(breadth(node), newFill);
            gain += square(newSize * (newBreadth - newFill)) - square(size[node] * (newBreadth - fill[node]));
            if (growth == 0 && newBreadth == breadth(node)) {
                return gain;
            }
            newSize = newBreadth;
            newFill = fill[parent[node]] + growth;
        }
    }

    private void measureSizes() {
        pieces = 0;
        for (int node = 0; node < nodes; node++) {
            int above = node - 1;
            while (above > 0 && level[above] >= level[node]) {
                above = parent[above];
            }
            parent[node] = above;
            if (item[node] == INNER) {
                size[node] = 0;
                fill[node] = 0;
                children[node] = 0;
                squares[node] = 0;
                weightedSquares[node] = 0;
            } else {
                boolean lengthwise = sheet.lengthwise == ((level[node] & 1) == 0);
                size[node] = sizes.along(item[node], lengthwise);
                fill[node] = sizes.across(item[node], lengthwise);
                children[node] = 1;
                squares[node] = square(fill[node]);
                weightedSquares[node] = squares[node] * size[node];
                pieces++;
            }
        }
        for (int node = nodes - 1; node > 0; node--) {
            int above = parent[node];
            size[above] = Math.max(size[above], fill[node]);
            fill[above] += size[node];
            children[above]++;
            squares[above] += square(size[node]);
            weightedSquares[above] += square(size[node]) * fill[node];
        }
        size[0] = (double) sheet.alongCapacity;
        mostSize[0] = size[0];
    }

    private void addSpace(int node) {
        double room = mostFill(node) - fill[node];
        int limit =
                node == 0 ? sheet.instance.maxStrips : level[node] == 1 ? sheet.instance.maxPieces : Integer.MAX_VALUE;
        double area = room * mostSize[node];
        if (room >= sizes.shortestSide && area >= sizes.smallestArea && children[node] < limit) {
            boolean inStrip = (level[node] & 1) == 1;
            spaceNode[spaces] = node;
            spaceAlong[spaces] = inStrip ? room : mostSize[node];
            spaceAcross[spaces++] = inStrip ? mostSize[node] : room;
            largestSpace = Math.max(largestSpace, area);
        }
    }

    /** What a node's fill may come to while no cut moves. */
    private double breadth(int node) {
        return node == 0 ? (double) sheet.acrossCapacity : size[parent[node]];
    }

    private double mostFill(int node) {
        return node == 0 ? (double) sheet.acrossCapacity : mostSize[parent[node]];
    }

    private void insertAt(int at, int nodeLevel, int nodeItem) {
        if (nodes == level.length) {
            level = Arrays.copyOf(level, 2 * nodes);
            item = Arrays.copyOf(item, 2 * nodes);
        }
        System.arraycopy(level, at, level, at + 1, nodes - at);
        System.arraycopy(item, at, item, at + 1, nodes - at);
        level[at] = nodeLevel;
        item[at] = nodeItem;
        nodes++;
    }

    private void delete(int from, int to) {
        System.arraycopy(level, to, level, from, nodes - to);
        System.arraycopy(item, to, item, from, nodes - to);
        nodes -= to - from;
    }

    private void allocate(int length) {
        parent = new int[length];
        children = new int[length];
        size = new double[length];
        fill = new double[length];
        mostSize = new double[length];
        squares = new double[length];
        weightedSquares = new double[length];
        spaceNode = new int[length];
        spaceAlong = new double[length];
        spaceAcross = new double[length];
    }

    private static double square(double value) {
        return value * value;
    }
}
