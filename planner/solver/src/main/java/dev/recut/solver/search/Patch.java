package dev.recut.solver.search;

import dev.recut.solver.engine.Column;
import dev.recut.solver.engine.Effort;
import dev.recut.solver.engine.Instance;
import dev.recut.solver.engine.Room;
import dev.recut.solver.engine.Use;
import dev.recut.solver.master.Lane;
import dev.recut.solver.master.Master;
import dev.recut.solver.steps.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Plans again a small part of a draft, and leaves the rest as it is. */
final class Patch {
    private static final int ALL_SUPPLIES = 8;
    private static final int EXTRA_ROWS = 8;
    private static final int MOST_ROWS = 250;
    private static final int LISTED_PIECES = 9;

    private final Lane lane;
    private final Instance instance;
    private final Room room;

    Patch(Lane lane, Room room) {
        this.lane = lane;
        this.room = room;
        instance = lane.instance;
    }

    /**
     * The kept uses with the best that it finds in place of the freed ones; at worst those themselves.
     *
     * @param everyRow whether all rows that are still wanted take part, and not a few of them
     */
    List<Use> solve(List<Use> kept, List<Use> freed, boolean everyRow) {
        return solve(kept, freed, everyRow, List.of());
    }

    /** The same, with columns that may come in useful. */
    List<Use> solve(List<Use> kept, List<Use> freed, boolean everyRow, List<Column> hints) {
        Room rest = room.after(kept);
        int[] rows = rows(rest, freed, everyRow);
        List<Use> uses = new ArrayList<>(kept);
        if (rows.length == 0) {
            return uses;
        }
        Room part = rest.view(
                rows,
                everyRow && room.supplies.length <= 4 * ALL_SUPPLIES ? room.supplies : supplies(rest, freed, rows));
        Incumbent local = new Incumbent(part, lane.steps, freed, !everyRow, draft -> {});
        if (everyRow) {
            local.offer(new Greedy(lane, part).pass(Effort.QUICK));
        }
        if (rows.length <= MOST_ROWS) {
            improve(part, local, hints);
        }
        uses.addAll((instance.setupCost > 0 && everyRow ? local.best() : local.cheapest()).uses());
        lane.steps.add(30L * kept.size() + room.rows.length);
        return uses;
    }

    private void improve(Room part, Incumbent local, List<Column> hints) {
        long work = (1 + part.rows.length / 3) * Steps.MILLISECOND;
        double pieces =
                Arrays.stream(part.rows).mapToDouble(row -> part.most[row]).sum();
        List<Column> all =
                pieces <= LISTED_PIECES && lane.generator.hasRelaxation() ? Listing.all(lane, part, 2000) : null;
        Master master = all != null
                ? Master.over(lane, part, all)
                : Master.cutting(lane, part).seeded(local.cheapest().uses());
        if (all == null) {
            hints.stream()
                    .filter(column -> part.capacity(column) > 0
                            && Arrays.stream(part.supplies).anyMatch(supply -> supply == column.supply))
                    .forEach(master.program::add);
        }
        new Dive(lane, master, local, part, 0.05 + 0.3 * lane.random.nextDouble(), work).run(1);
        lane.generator.refine(part, local.cheapest().uses(), new double[part.stock.length], work, local::offer);
    }

    /** The rows of the freed uses, and some of those that are still wanted. */
    private int[] rows(Room rest, List<Use> freed, boolean everyRow) {
        Set<Integer> rows = new LinkedHashSet<>();
        Set<Integer> groups = new HashSet<>();
        freed.forEach(use -> Arrays.stream(use.column().rows).forEach(rows::add));
        rows.forEach(row -> groups.add(instance.row(row).group()));
        int limit = everyRow ? Integer.MAX_VALUE : rows.size() + EXTRA_ROWS;
        int start = lane.random.nextInt(room.rows.length);
        for (int k = 0; k < room.rows.length && rows.size() < limit; k++) {
            int row = room.rows[(start + k) % room.rows.length];
            boolean near = everyRow
                    || rest.missing(row) > 0
                    || groups.contains(instance.row(row).group());
            if (near && (rest.wanted(row) || (instance.rules.maxWaste() != null && rest.open(row)))) {
                rows.add(row);
            }
        }
        return rows.stream().mapToInt(row -> row).toArray();
    }

    private int[] supplies(Room rest, List<Use> freed, int[] rows) {
        if (room.supplies.length <= ALL_SUPPLIES) {
            return room.supplies;
        }
        Set<Integer> supplies = new LinkedHashSet<>();
        freed.forEach(use -> supplies.add(use.column().supply));
        double measure = Arrays.stream(rows)
                .mapToDouble(row -> (instance.row(row).revenue() > 0 ? rest.most[row] : rest.missing(row))
                        * instance.row(row).measure())
                .sum();
        int[] needy = freed.isEmpty()
                ? rows
                : lane.random.ints(3, 0, rows.length).map(k -> rows[k]).toArray();
        for (int row : needy) {
            double share = Math.max(
                    instance.row(row).measure() * instance.row(row).smallest(),
                    measure / (1 + lane.random.nextInt(freed.size() + 1)));
            int count = freed.isEmpty()
                    ? 3
                            + (int) Math.min(
                                    40,
                                    rest.missing(row)
                                            * instance.row(row).measure()
                                            / instance.supply(room.supplies[0]).measure()
                                            * 2)
                    : 2;
            Arrays.stream(Shortlist.of(lane, rest, row, share, count, 0.4, null))
                    .forEach(supplies::add);
        }
        return supplies.stream().mapToInt(supply -> supply).toArray();
    }
}
