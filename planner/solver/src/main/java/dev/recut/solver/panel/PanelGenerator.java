package dev.recut.solver.panel;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Cuts;
import dev.recut.solver.engine.Generator;
import dev.recut.solver.engine.GroupChoice;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Request;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Row;
import dev.recut.solver.engine.StripRun;
import dev.recut.solver.engine.Use;
import dev.recut.solver.knapsack.Table;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Layouts for panels, and with a {@link Depth} for plates. */
public final class PanelGenerator implements Generator {
    final Steps steps;
    final SplittableRandom random;
    final Table stripTable;
    final Table stackTable;
    /** By row: the pieces in the layout that is being built. */
    final int[] taken;

    private final Instance instance;
    private final Depth depth;
    private final Outline outline;
    final List<Boolean> directions;

    public PanelGenerator(Instance instance, Steps steps, SplittableRandom random, Depth depth) {
        this.instance = instance;
        this.steps = steps;
        this.random = random;
        this.depth = depth;
        stripTable = new Table(steps);
        stackTable = new Table(steps);
        taken = new int[instance.rows.size()];
        outline = Outline.of(instance.rules);
        directions = switch (instance.rules.firstCut()) {
            case LENGTHWISE -> List.of(true);
            case WIDTHWISE -> List.of(false);
            case ANY -> List.of(true, false);
        };
    }

    @Override
    public boolean fits(int row, int supply) {
        Row piece = instance.row(row);
        long length = instance.supply(supply).length() - 2 * instance.trim;
        long width = instance.supply(supply).width() - 2 * instance.trim;
        return ((piece.length() <= length && piece.width() <= width)
                        || (piece.rotatable() && piece.width() <= length && piece.length() <= width))
                && depth.admits(row, supply);
    }

    @Override
    public @Nullable Column build(Cuts cuts) {
        steps.add(400L * cuts.strips().size() + 300);
        if (!directions.contains(cuts.lengthwise()) || !cuts.withinLimits(instance)) {
            return null;
        }
        Sheet sheet = sheet(cuts.supply(), cuts.lengthwise());
        List<StripRun> strips = new ArrayList<>();
        long rest = sheet.acrossRoom;
        for (StripRun run : cuts.strips()) {
            StripRun strip = sheet.tidied(run);
            if (strip == null || strip.count > rest / (strip.size + instance.kerf)) {
                return null;
            }
            rest -= strip.count * (strip.size + instance.kerf);
            strips.add(strip);
        }
        List<StripRun> sorted = StripRun.widestFirst(strips);
        return Column.of(instance, new Cuts(cuts.supply(), cuts.lengthwise(), 0, sorted), sheet.credit(sorted));
    }

    @Override
    public double price(Request request) {
        return GroupChoice.price(request, candidates(request.supply(), request.room()), random, (asked, rows) -> {
            double bound = Double.NEGATIVE_INFINITY;
            for (boolean lengthwise : directions) {
                bound = Math.max(bound, new Stacking(this, sheet(asked.supply(), lengthwise), asked, rows).price());
            }
            return bound;
        });
    }

    @Override
    public List<Use> sweep(Room rest, int supply) {
        return new Shelving(this, rest, supply).cut();
    }

    @Override
    public boolean hasRelaxation() {
        return true;
    }

    @Override
    public @Nullable List<Column> enumerate(int supply, Room room, int limit) {
        Map<Map<Integer, Double>, Column> cheapest = new LinkedHashMap<>();
        for (boolean lengthwise : directions) {
            List<List<StripRun>> layouts =
                    new Catalogue(sheet(supply, lengthwise), candidates(supply, room), steps, limit).layouts(room);
            if (layouts == null) {
                return null;
            }
            for (List<StripRun> strips : layouts) {
                Column column = build(new Cuts(supply, lengthwise, 0, strips));
                if (column != null) {
                    Map<Integer, Double> amounts = new HashMap<>();
                    for (int k = 0; k < column.rows.length; k++) {
                        amounts.put(column.rows[k], column.amounts[k]);
                    }
                    cheapest.merge(amounts, column, (first, second) -> second.cost < first.cost ? second : first);
                }
            }
        }
        return cheapest.size() > limit ? null : List.copyOf(cheapest.values());
    }

    @Override
    public void refine(Room room, List<Use> start, double[] surcharge, long work, Consumer<List<Use>> sink) {
        List<Use> uses = instance.rules.minOffcut() == null ? null : new Shuffling(this, room).run(start, work);
        if (uses != null) {
            sink.accept(uses);
        }
    }

    private int[] candidates(int supply, Room room) {
        steps.add(15L * room.rows.length + 100);
        return Arrays.stream(room.rows)
                .filter(row -> room.open(row) && fits(row, supply))
                .toArray();
    }

    Sheet sheet(int supply, boolean lengthwise) {
        return new Sheet(instance, depth, outline, supply, lengthwise);
    }
}
