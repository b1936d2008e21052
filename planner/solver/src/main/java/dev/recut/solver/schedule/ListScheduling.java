package dev.recut.solver.schedule;

import dev.recut.model.Limits;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.DemandRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives finished layouts their machines and days in a {@link Timetable}: the earliest due first, each where it weighs
 * least. A layout that no day is long enough for loses pieces until one is, and one that nobody needs is left out
 * if it does not pay on its day.
 */
final class ListScheduling {

    /** After so many full days in a row, a search for room goes on from where the last long one ended. */
    private static final int LONG_SEARCH = 30;

    /** Of a layout that was announced for more days, only so many are tried at a time. */
    private static final int ANNOUNCED_PLACES = 20;

    private final Map<Column, Integer> fullPlaces = new HashMap<>();
    private final SearchContext context;
    private final Timetable table;
    private final MachineDays days;
    private final DueDates dates;

    /** By machine: the first and last day of the last long search. */
    private final long[] fullFrom;

    private final long[] fullTo;

    ListScheduling(SearchContext context, Timetable table) {
        this.context = context;
        this.table = table;
        days = table.problem.days();
        dates = table.problem.dates();
        fullFrom = new long[days.count()];
        fullTo = new long[days.count()];
        Arrays.fill(fullFrom, MachineDays.NEVER);
    }

    /** Returns whether all found a place as they were. */
    boolean add(List<ColumnUse> uses) {
        record Waiting(ColumnUse use, long due, double urgency) {}
        List<Waiting> waiting = new ArrayList<>();
        for (ColumnUse use : uses) {
            long due = dates.due(use.column());
            long day = due == DemandRow.NO_DAY ? days.today : Math.max(due, days.today);
            waiting.add(new Waiting(
                    use,
                    due == DemandRow.NO_DAY ? due : day,
                    dates.of(use.column(), day + 1) - dates.of(use.column(), day)));
        }
        waiting.sort(Comparator.comparingLong(Waiting::due).thenComparingDouble(each -> -each.urgency()));
        boolean whole = true;
        PinPlacement pins = new PinPlacement(table);
        for (Waiting each : waiting) {
            pins.advanceTo(each.due());
            whole &= add(each.use().column(), each.use().repeat());
        }
        pins.advanceTo(DemandRow.NO_DAY);
        return whole;
    }

    boolean add(Column column, long repeat) {
        long left = repeat;
        for (Column cut = column; left > 0 && cut != null; ) {
            Assignment place = table.rest.maxRepeat(cut) > 0 ? bestPlace(cut) : null;
            if (place == null) {
                cut = table.rest.maxRepeat(cut) > 0 ? smaller(cut) : context.pricer.within(table.rest, cut);
                continue;
            }
            if (!needed(cut) && cut.cost + table.weight(place, 1) >= 0) {
                return true;
            }
            long announced = table.problem.announced().places.getOrDefault(place, 0L) - table.repeat(place);
            long count = Math.min(
                    Math.min(announced > 0 ? announced : left, left),
                    Math.min(table.room(place), table.rest.maxRepeat(cut)));
            table.assign(place, count);
            left -= count;
            if (left == 0) {
                return cut.equals(column);
            }
        }
        return left == 0;
    }

    private boolean needed(Column column) {
        return Arrays.stream(column.rows).anyMatch(row -> table.rest.missing(row) > 0);
    }

    /** Where one more repeat weighs least, or null if there is no room for one. */
    @Nullable
    Assignment bestPlace(Column column) {
        List<Assignment> places = announcedPlaces(column);
        long best = dates.best(column);
        for (int machine = 0; machine < days.count(); machine++) {
            if (days.takes(machine, column)) {
                search(column, machine, best, 1, places);
                search(column, machine, best - 1, -1, places);
            }
        }
        return places.stream()
                .min(Comparator.<Assignment>comparingDouble(place -> table.weight(place, 1))
                        .thenComparingLong(place -> days.once(place.machine(), column)
                                + (table.repeat(place) > 0 ? 0 : days.setup(place.machine()))))
                .orElse(null);
    }

    /** The first few of a column's announced places that have room. */
    private List<Assignment> announcedPlaces(Column column) {
        List<Assignment> all = table.problem.announced().placesOf(column);
        List<Assignment> open = new ArrayList<>();
        boolean many = all.size() > ANNOUNCED_PLACES;
        for (int at = many ? fullPlaces.getOrDefault(column, 0) : 0;
                at < all.size() && open.size() < ANNOUNCED_PLACES;
                at++) {
            if (table.room(all.get(at)) > 0) {
                open.add(all.get(at));
            } else if (many && open.isEmpty()) {
                fullPlaces.put(column, at + 1);
            }
        }
        return open;
    }

    private void search(Column column, int machine, long from, int direction, List<Assignment> places) {
        long needed = days.setup(machine) + days.once(machine, column);
        long earliest = dates.earliest(column);
        int tried = 0;
        long day = from < earliest ? MachineDays.NEVER : days.next(machine, from, direction, needed);
        for (;
                day >= earliest && day != MachineDays.NEVER;
                day = days.next(machine, day + direction, direction, needed)) {
            Assignment place = new Assignment(column, machine, day);
            if (table.room(place) > 0) {
                places.add(place);
                break;
            }
            if (++tried == LONG_SEARCH && direction > 0 && day >= fullFrom[machine]) {
                day = Math.max(day, fullTo[machine] - LONG_SEARCH);
            }
        }
        if (tried >= LONG_SEARCH && direction > 0) {
            fullFrom[machine] = from;
            fullTo[machine] = Math.min(day, days.today + Limits.HORIZON_DAYS);
        }
    }

    /** The column with an eighth fewer pieces, or one fewer; null if that leaves none. */
    private @Nullable Column smaller(Column column) {
        return FewerPieces.of(context, table.rest, column, column.pieces - Math.max(1, column.pieces / 8));
    }
}
