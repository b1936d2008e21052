package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Ruin and recreate over the pieces of some sheets (Gardeyn and Wauters, 2022). A trial removes a few subtrees of their
 * {@link SlicingTree}s, and puts the pieces back largest first, each where it leaves the waste most together, with
 * blinks. A piece that finds no place opens a sheet if the budget allows, and else stays out. Trials are accepted as in
 * simulated annealing, by what stays out and by what the caller makes of each sheet.
 *
 * <p>A trial takes some microseconds, and time linear in the sheets for each piece that it moves.
 */
final class RuinAndRecreate {
    /** Pieces in one trial: more reach further, and are less often accepted. */
    private static final int MOST_REMOVED = 14;

    /** Waste counts as lying together from about so many mean pieces on. */
    private static final double LARGE_REMAINDER = 4;

    private static final int BLINK = 30;

    /** Of more supplies than this, only a sample is looked at for a new sheet. */
    private static final int SUPPLIES = 8;

    final PieceSizes sizes;

    /** By row: what it weighs to leave a piece out. It starts as its area, in the unit of {@link #area}. */
    final double[] weight;

    /** The area of the largest sheet, in square ticks: the unit of weights and of energy. */
    final double area;

    /** The mean area of the pieces, in that unit. */
    final double meanPiece;

    /** The new cost of the dearest sheet: the same unit, for costs. */
    final double money;

    /** What the sheets may cost together. */
    double budget = Double.POSITIVE_INFINITY;

    private final PanelPricer pricer;
    private final Instance instance;
    private final ResidualProblem residual;
    private final SplittableRandom random;
    private final Blinks blinks;
    private final SlicingTree.Insertion insertion = new SlicingTree.Insertion();
    private final List<Slot> slots = new ArrayList<>();
    private final List<Slot> touched = new ArrayList<>();
    private final int[] used;
    private double spent;
    private ToDoubleFunction<SlicingTree> energy = tree -> 0;
    private long work;

    /** The rows of the pieces that are out, that a trial has to place, and that it could not. */
    private final RowList out = new RowList();

    private final RowList waiting = new RowList();
    private final RowList unplaced = new RowList();

    /** A sheet, which may be empty, and what it was before the trial that has touched it. */
    private static final class Slot {
        SlicingTree tree;
        SlicingTree before;
        boolean touched;
        double energy;
        double trialEnergy;

        Slot(SlicingTree tree, SlicingTree before) {
            this.tree = tree;
            this.before = before;
        }
    }

    /** @param residual holds the uses, which must not be empty */
    RuinAndRecreate(PanelPricer pricer, ResidualProblem residual, List<ColumnUse> uses) {
        this.pricer = pricer;
        this.residual = residual;
        instance = residual.instance;
        random = pricer.random;
        blinks = new Blinks(random, BLINK);
        double meanArea = uses.stream()
                        .mapToDouble(use -> use.repeat() * pieceArea(use.column()))
                        .sum()
                / pieces(uses);
        sizes = new PieceSizes(instance, residual.rows, LARGE_REMAINDER * meanArea);
        used = new int[residual.stock.length];
        double largest = 0;
        for (ColumnUse use : uses) {
            for (long copy = 0; copy < use.repeat(); copy++) {
                SlicingTree tree = slot(pricer.sheet(
                                use.column().supply, use.column().pattern.lengthwise()))
                        .tree;
                SlicingTrees.load(tree, use.column().pattern.strips(), 1);
                tree.measure();
                book(tree, 1);
                largest = Math.max(largest, tree.sheet.capacityArea());
                work += 2000 + 50L * tree.nodes;
            }
        }
        area = largest;
        meanPiece = meanArea / area;
        money = uses.stream()
                .mapToDouble(use -> instance.supply(use.column().supply).newCost())
                .reduce(instance.costs.scale() / 100, Math::max);
        weight = new double[residual.least.length];
        for (int row : residual.rows) {
            weight[row] = sizes.area(row) / area;
        }
        work += 30L * residual.rows.length + 5L * weight.length + used.length;
    }

    static double pieces(List<ColumnUse> uses) {
        return uses.stream()
                .mapToDouble(use ->
                        use.repeat() * Arrays.stream(use.column().amounts).sum())
                .sum();
    }

    private double pieceArea(Column column) {
        OrientedSheet sheet = pricer.sheet(column.supply, true);
        return IntStream.range(0, column.rows.length)
                .mapToDouble(k -> column.amounts[k] * sheet.area(column.rows[k]))
                .sum();
    }

    /** Sets what is minimised beside the weight of the pieces that are out. It is not asked about empty sheets. */
    void minimise(ToDoubleFunction<SlicingTree> value) {
        energy = value;
        for (Slot slot : slots) {
            slot.tree.measure();
            slot.energy = energyOf(slot.tree);
        }
    }

    double energy() {
        double sum = 0;
        for (Slot slot : slots) {
            sum += slot.energy;
        }
        return sum;
    }

    double spent() {
        return spent;
    }

    RowList out() {
        return out;
    }

    /** The sheets that have pieces. They change with the next trial. */
    List<SlicingTree> sheets() {
        return slots.stream()
                .map(slot -> slot.tree)
                .filter(tree -> tree.pieces > 0)
                .toList();
    }

    /** Takes all pieces off one of the {@link #sheets}. */
    void empty(SlicingTree tree) {
        book(tree, -1);
        take(tree, 0, out);
        minimise(energy);
    }

    /** Tries one change, and returns by how much the energy of the sheets has changed. */
    double trial(double temperature) {
        waiting.clear();
        ruin();
        double limit = -temperature * Math.log(1 - random.nextDouble());
        for (int k = 0; k < out.size; k++) {
            waiting.add(out.rows[k]);
            limit += weight[out.rows[k]];
        }
        sortWaiting();
        double left = recreate(limit);
        double change = 0;
        for (int k = 0; k < touched.size() && left < Double.POSITIVE_INFINITY; k++) {
            Slot slot = touched.get(k);
            slot.trialEnergy = energyOf(slot.tree);
            change += slot.trialEnergy - slot.energy;
        }
        boolean accepted = left + change <= limit || (unplaced.size == 0 && out.size > 0 && left == 0);
        settle(accepted);
        pricer.steps.add(work + 300);
        work = 0;
        return accepted ? change : 0;
    }

    private void ruin() {
        int wanted = 1 + random.nextInt(MOST_REMOVED);
        Slot slot = wasteful();
        for (int tries = 0; waiting.size < wanted && tries < 3 * wanted; tries++) {
            slot = random.nextBoolean() ? slot : wasteful();
            int node = random.nextInt(slot.tree.nodes);
            if (slot.tree.nodes > 1 && (slot.tree.end(node) - node <= 2 * wanted + 2 || random.nextInt(8) == 0)) {
                SlicingTree tree = touch(slot);
                book(tree, -1);
                take(tree, node, waiting);
                book(tree, 1);
            }
            work += 60;
        }
        for (Slot each : touched) {
            measure(each.tree);
        }
    }

    /** A sheet by chance, more often one whose waste lies together. */
    private Slot wasteful() {
        Slot first = slots.get(random.nextInt(slots.size()));
        Slot second = slots.get(random.nextInt(slots.size()));
        return (second.touched ? second.before : second.tree).gathered
                        > (first.touched ? first.before : first.tree).gathered
                ? second
                : first;
    }

    /** By weight, length or width, with some noise. */
    private void sortWaiting() {
        int by = random.nextInt(4);
        double noise = random.nextDouble();
        for (int k = 0; k < waiting.size; k++) {
            int row = waiting.rows[k];
            double side = sizes.along(StripRun.item(row, false), by == 0);
            waiting.sortIn(k, (by < 2 ? side * side : weight[row]) * (1 + noise * random.nextDouble()));
        }
        work += 30L * waiting.size;
    }

    /** Returns the weight that stays out, or infinity as soon as that is well above the limit. */
    private double recreate(double limit) {
        unplaced.clear();
        double left = 0;
        for (int k = 0; k < waiting.size; k++) {
            int row = waiting.rows[k];
            boolean hopeless = unplaced.size > 0 && unplaced.rows[unplaced.size - 1] == row;
            if (hopeless || !(place(row) || open(row))) {
                unplaced.add(row);
                left += weight[row];
                if (left > limit + meanPiece / 2 || out.size == 0) {
                    return Double.POSITIVE_INFINITY;
                }
            }
        }
        return left;
    }

    private boolean place(int row) {
        double needed = sizes.area(row);
        insertion.score = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < slots.size(); index++) {
            SlicingTree tree = slots.get(index).tree;
            if (tree.largestSpace >= needed && tree.accepts(row)) {
                work += tree.bid(
                        row, index, 1 / (area * area), -pricer.excess(row, tree.sheet) / money, blinks, insertion);
            }
        }
        work += 4L * slots.size();
        if (insertion.score == Double.NEGATIVE_INFINITY) {
            return false;
        }
        SlicingTree tree = touch(slots.get(insertion.sheet));
        tree.insert(insertion.node, insertion.item);
        measure(tree);
        return true;
    }

    /** Opens a sheet that the row fits, that is in stock and within the budget, by chance among the good buys. */
    private boolean open(int row) {
        double needed = sizes.area(row) / area;
        int best = -1;
        double lowest = Double.POSITIVE_INFINITY;
        int sampled = Math.min(SUPPLIES, residual.supplies.length);
        for (int k = 0; k < sampled + (sampled < SUPPLIES ? 0 : touched.size()); k++) {
            int supply = k >= sampled
                    ? touched.get(k - sampled).tree.sheet.supply
                    : residual.supplies[sampled < SUPPLIES ? k : random.nextInt(residual.supplies.length)];
            if (used[supply] + 1 <= residual.stock[supply]
                    && spent + instance.supply(supply).cost() <= budget
                    && pricer.fits(row, supply)) {
                double price = (needed + pricer.excess(row, pricer.sheet(supply, true)) / money)
                        * (1 + 0.3 * random.nextDouble());
                best = price < lowest ? supply : best;
                lowest = Math.min(lowest, price);
            }
        }
        work += 15L * sampled;
        if (best < 0) {
            return false;
        }
        OrientedSheet sheet = pricer.sheet(best, pricer.directions.get(random.nextInt(pricer.directions.size())));
        SlicingTree tree = touch(emptySlot(sheet));
        tree.clear(sheet);
        boolean turned = sizes.turns(row) && random.nextBoolean();
        tree.insert(0, StripRun.item(row, tree.holds(StripRun.item(row, turned)) ? turned : !turned));
        book(tree, 1);
        measure(tree);
        return true;
    }

    private Slot emptySlot(OrientedSheet sheet) {
        for (Slot slot : slots) {
            if (slot.tree.nodes == 1) {
                return slot;
            }
        }
        return slot(sheet);
    }

    private Slot slot(OrientedSheet sheet) {
        Slot slot = new Slot(new SlicingTree(sizes, sheet), new SlicingTree(sizes, sheet));
        slots.add(slot);
        return slot;
    }

    /** The slot's tree, to be changed. */
    private SlicingTree touch(Slot slot) {
        if (!slot.touched) {
            slot.touched = true;
            touched.add(slot);
            swap(slot);
            slot.tree.copy(slot.before);
            work += 60;
        }
        return slot.tree;
    }

    private void settle(boolean accepted) {
        for (Slot slot : touched) {
            slot.touched = false;
            if (accepted) {
                slot.energy = slot.trialEnergy;
            } else {
                book(slot.tree, -1);
                swap(slot);
                book(slot.tree, 1);
            }
        }
        touched.clear();
        if (accepted) {
            out.clear();
            for (int k = 0; k < unplaced.size; k++) {
                out.add(unplaced.rows[k]);
            }
        }
    }

    private static void swap(Slot slot) {
        SlicingTree other = slot.before;
        slot.before = slot.tree;
        slot.tree = other;
    }

    /** Counts a sheet's stock and cost, or takes that back. An empty sheet has none. */
    private void book(SlicingTree tree, int sign) {
        if (tree.nodes > 1) {
            used[tree.sheet.supply] += sign;
            spent += sign * instance.supply(tree.sheet.supply).cost();
        }
    }

    private double energyOf(SlicingTree tree) {
        work += (tree.sheet.offcuts ? 25L : 4L) * tree.nodes;
        return tree.pieces == 0 ? 0 : energy.applyAsDouble(tree);
    }

    private void measure(SlicingTree tree) {
        tree.measure();
        work += 30 + 18L * tree.nodes;
    }

    private static void take(SlicingTree tree, int node, RowList rows) {
        for (int at = node, end = tree.end(node); at < end; at++) {
            if (tree.item[at] != SlicingTree.INNER) {
                rows.add(StripRun.row(tree.item[at]));
            }
        }
        tree.remove(node);
    }
}
