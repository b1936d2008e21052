package dev.recut.solver.panel;

import dev.recut.solver.engine.Instance;
import dev.recut.solver.knapsack.Branching;
import dev.recut.solver.knapsack.Item;
import dev.recut.solver.knapsack.Packing;
import dev.recut.solver.knapsack.Table;
import dev.recut.solver.knapsack.Tail;
import dev.recut.solver.steps.Steps;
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

/** Finds the most valuable strip of each size for given prices, as if no other strip took from the same demand. */
final class Strips {
    private static final int NODES = 2000;

    private final Sheet sheet;
    private final Instance instance;
    private final Table table;
    private final Steps steps;
    private final List<Sheet.Lying> ways;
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
    Strips(
            Sheet sheet,
            Table table,
            Steps steps,
            List<Sheet.Lying> ways,
            IntToDoubleFunction value,
            int cells,
            boolean withCredits) {
        this.sheet = sheet;
        this.table = table;
        this.steps = steps;
        this.ways = ways;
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
     * For each size that fits the room across. A strip may be a little too long, or hold a row both ways round beyond
     * what is left of it; {@link #fitted} gives one that does not.
     */
    List<Best> best(IntUnaryOperator left, long acrossRoom) {
        List<Sheet.Lying> usable = new ArrayList<>();
        for (Sheet.Lying way : ways) {
            if (left.applyAsInt(way.row()) > 0 && way.across() + instance.kerf <= acrossRoom) {
                usable.add(way);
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
        steps.add(30L * ways.size());
        return best;
    }

    /** A strip of at most this size that can surely be cut, with each row only its shorter way round. */
    @Nullable
    Packing fitted(IntUnaryOperator left, long size) {
        Map<Integer, Sheet.Lying> shortest = new LinkedHashMap<>();
        for (Sheet.Lying way : ways) {
            boolean fits = instance.rules.exact() ? way.across() == size : way.across() <= size;
            if (fits && left.applyAsInt(way.row()) > 0) {
                shortest.put(way.row(), way);
            }
        }
        List<Item> items = items(new ArrayList<>(shortest.values()), left, size);
        if (items.isEmpty()) {
            return null;
        }
        fill(items, false);
        return table.packing(items.size(), false);
    }

    private @Nullable Packing alone(List<Sheet.Lying> usable, IntUnaryOperator left, long size) {
        List<Item> items = items(usable, left, size);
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
    private Packing ledBy(List<Item> items, int leader, List<Sheet.Lying> usable, long size) {
        Item first = items.get(leader);
        List<Item> others = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Item item = usable.get(i).row() == usable.get(leader).row()
                    ? items.get(i).withMost(items.get(i).most() - 1)
                    : items.get(i);
            if (item.most() > 0) {
                others.add(item);
            }
        }
        Tail end = Objects.requireNonNull(sheet.stripEnd(size));
        long room = sheet.alongRoom - first.weight();
        Deque<Packing> found = new ArrayDeque<>(List.of(Packing.empty(end.value(room, 0))));
        proven &= new Branching(
                        others, new Branching.Limit(room, instance.maxPieces - 1, Integer.MAX_VALUE, end), steps)
                .maximise(found.getFirst().value, NODES, found::push);
        return found.getFirst().with(first);
    }

    private void fill(List<Item> items, boolean optimistic) {
        table.fill(items, new Table.Task(sheet.alongRoom, instance.maxPieces, null, cells, optimistic));
    }

    private List<Item> items(List<Sheet.Lying> usable, IntUnaryOperator left, long size) {
        List<Item> items = new ArrayList<>(usable.size());
        for (Sheet.Lying way : usable) {
            items.add(new Item(
                    way.item(),
                    way.weight(),
                    value.applyAsDouble(way.row()) + (withCredits ? sheet.pieceCredit(way, size) : 0),
                    left.applyAsInt(way.row()),
                    0));
        }
        return items;
    }
}
