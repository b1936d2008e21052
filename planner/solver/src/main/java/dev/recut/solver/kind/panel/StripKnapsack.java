package dev.recut.solver.kind.panel;

import dev.recut.solver.instance.Instance;
import dev.recut.solver.knapsack.BranchAndBoundKnapsack;
import dev.recut.solver.knapsack.DynamicProgrammingKnapsack;
import dev.recut.solver.knapsack.KnapsackItem;
import dev.recut.solver.knapsack.LeftoverValue;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The inner knapsack of {@link TwoStageKnapsack}: the most valuable strip of each size, as if no other strip took from
 * the same demand. With the pieces narrowest first, one table gives all sizes; exact strips or offcut credits take a
 * knapsack for each size.
 */
final class StripKnapsack {
    private static final int NODES = 2000;

    private final OrientedSheet sheet;
    private final Instance instance;
    private final DynamicProgrammingKnapsack table;
    private final StepCounter steps;
    private final List<OrientedSheet.OrientedPiece> orientations;
    private final IntToDoubleFunction value;
    private final int cells;
    private final boolean withCredits;
    private boolean proven = true;

    /** The best strip of a size, and the most strips that a layout can have of the sizes that it stands for. */
    record Best(long size, double value, long most, Packing packing) {}

    /**
     * @param value of one piece, by row
     * @param withCredits whether the strips' remainders count, which takes a search for each piece that can lead a strip
     */
    StripKnapsack(
            OrientedSheet sheet,
            DynamicProgrammingKnapsack table,
            StepCounter steps,
            List<OrientedSheet.OrientedPiece> orientations,
            IntToDoubleFunction value,
            int cells,
            boolean withCredits) {
        this.sheet = sheet;
        this.table = table;
        this.steps = steps;
        this.orientations = orientations;
        this.value = value;
        this.cells = cells;
        this.withCredits = withCredits;
        instance = sheet.instance;
    }

    /** Whether no strip was ever worth more than was said. */
    boolean proven() {
        return proven;
    }

    /**
     * For each size that fits the capacity across. A strip may be a little too long, or hold a row both ways round beyond
     * what is left of it; {@link #fitted} gives one that does not.
     */
    List<Best> best(IntUnaryOperator left, long acrossCapacity) {
        List<OrientedSheet.OrientedPiece> usable = new ArrayList<>();
        for (OrientedSheet.OrientedPiece piece : orientations) {
            if (left.applyAsInt(piece.row()) > 0 && piece.across() + instance.kerf <= acrossCapacity) {
                usable.add(piece);
            }
        }
        boolean together = !withCredits && !instance.rules.exact();
        if (together && !usable.isEmpty()) {
            fill(items(usable, left, 0), true);
        }
        List<Best> best = new ArrayList<>();
        for (int from = 0, to = 0; from < usable.size(); from = to) {
            long size = usable.get(from).across();
            long leaders = 0;
            for (; to < usable.size() && usable.get(to).across() == size; to++) {
                leaders += left.applyAsInt(usable.get(to).row());
            }
            Best last = best.isEmpty() ? null : best.get(best.size() - 1);
            if (together && last != null && table.value(to, false) <= last.value()) {
                best.set(best.size() - 1, new Best(last.size(), last.value(), last.most() + leaders, last.packing()));
                continue;
            }
            Packing packing = together
                    ? table.packing(to, false)
                    : alone(usable.subList(instance.rules.exact() ? from : 0, to), left, size);
            if (packing != null) {
                best.add(new Best(size, packing.value, leaders, packing));
            }
        }
        steps.add(30L * orientations.size());
        return best;
    }

    /** A strip of at most this size that can surely be cut, with each row only its shorter way round. */
    @Nullable
    Packing fitted(IntUnaryOperator left, long size) {
        Map<Integer, OrientedSheet.OrientedPiece> shortest = new LinkedHashMap<>();
        for (OrientedSheet.OrientedPiece piece : orientations) {
            boolean fits = instance.rules.exact() ? piece.across() == size : piece.across() <= size;
            if (fits && left.applyAsInt(piece.row()) > 0) {
                shortest.put(piece.row(), piece);
            }
        }
        List<KnapsackItem> items = items(new ArrayList<>(shortest.values()), left, size);
        if (items.isEmpty()) {
            return null;
        }
        fill(items, false);
        return table.packing(items.size(), false);
    }

    private @Nullable Packing alone(List<OrientedSheet.OrientedPiece> usable, IntUnaryOperator left, long size) {
        List<KnapsackItem> items = items(usable, left, size);
        if (!withCredits) {
            fill(items, true);
            return table.packing(items.size(), false);
        }
        Packing best = null;
        for (int leader = items.size() - 1; leader >= 0 && usable.get(leader).across() == size; leader--) {
            Packing led = ledBy(items, leader, usable, size);
            best = best == null || led.value > best.value ? led : best;
        }
        return best;
    }

    /** The best strip with at least one of an item, which is then as wide as the strip. */
    private Packing ledBy(List<KnapsackItem> items, int leader, List<OrientedSheet.OrientedPiece> usable, long size) {
        KnapsackItem first = items.get(leader);
        List<KnapsackItem> others = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            KnapsackItem item = usable.get(i).row() == usable.get(leader).row()
                    ? items.get(i).withMost(items.get(i).most() - 1)
                    : items.get(i);
            if (item.most() > 0) {
                others.add(item);
            }
        }
        LeftoverValue end = Objects.requireNonNull(sheet.stripEnd(size));
        long capacity = sheet.alongCapacity - first.weight();
        Deque<Packing> found = new ArrayDeque<>(List.of(Packing.empty(end.value(capacity, 0))));
        proven &= new BranchAndBoundKnapsack(
                        others,
                        new BranchAndBoundKnapsack.Limit(capacity, instance.maxPieces - 1, Integer.MAX_VALUE, end),
                        steps)
                .maximise(found.getFirst().value, NODES, found::push);
        return found.getFirst().with(first);
    }

    private void fill(List<KnapsackItem> items, boolean optimistic) {
        table.fill(
                items,
                new DynamicProgrammingKnapsack.Task(sheet.alongCapacity, instance.maxPieces, null, cells, optimistic));
    }

    private List<KnapsackItem> items(List<OrientedSheet.OrientedPiece> usable, IntUnaryOperator left, long size) {
        List<KnapsackItem> items = new ArrayList<>(usable.size());
        for (OrientedSheet.OrientedPiece piece : usable) {
            items.add(new KnapsackItem(
                    piece.item(),
                    piece.weight(),
                    value.applyAsDouble(piece.row()) + (withCredits ? sheet.pieceCredit(piece, size) : 0),
                    left.applyAsInt(piece.row()),
                    0));
        }
        return items;
    }
}
