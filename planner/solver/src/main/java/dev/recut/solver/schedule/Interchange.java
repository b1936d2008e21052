package dev.recut.solver.schedule;

import dev.recut.solver.colgen.SearchContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Local search on days alone: moves repeats to better places, and exchanges them in pairs. A pass is quadratic in the assignments. */
final class Interchange {
    private static final int PASSES = 6;

    private final Timetable table;
    private final ListScheduling list;
    private final double tolerance;

    Interchange(SearchContext context, Timetable table) {
        this.table = table;
        list = new ListScheduling(context, table);
        tolerance = 1e-12 * context.instance.costs.scale();
    }

    void improve(Collection<Assignment> some) {
        List<Assignment> places = new ArrayList<>(some);
        boolean improved = true;
        for (int pass = 0; pass < PASSES && improved; pass++) {
            improved = false;
            places.removeIf(place -> table.repeat(place) == 0);
            for (int first = 0, size = places.size(); first < size; first++) {
                improved |= move(places, first);
                for (int second = 0; second < first; second++) {
                    improved |= exchange(places, first, second);
                }
            }
        }
    }

    private boolean move(List<Assignment> places, int at) {
        Assignment from = places.get(at);
        Assignment to = table.repeat(from) == 0 ? null : list.bestPlace(from.column());
        long count = to == null ? 0 : Math.min(table.repeat(from), table.room(to));
        if (to == null || to.equals(from) || !gains(table.weight(from, -count), table.weight(to, count))) {
            return false;
        }
        table.assign(from, -count);
        table.assign(to, count);
        follow(places, at, to);
        return true;
    }

    private boolean exchange(List<Assignment> places, int first, int second) {
        Assignment one = places.get(first);
        Assignment other = places.get(second);
        if (one.day() == other.day() || one.column().equals(other.column())) {
            return false;
        }
        Assignment oneThen = other.with(one.column());
        Assignment otherThen = one.with(other.column());
        for (long count = Math.min(table.repeat(one), table.repeat(other)); count > 0; count /= 2) {
            if (!gains(
                    table.weight(one, -count) + table.weight(other, -count),
                    table.weight(oneThen, count) + table.weight(otherThen, count))) {
                return false;
            }
            table.assign(one, -count);
            table.assign(other, -count);
            boolean fits = table.room(oneThen) >= count && table.room(otherThen) >= count;
            table.assign(fits ? oneThen : one, count);
            table.assign(fits ? otherThen : other, count);
            if (fits) {
                follow(places, first, oneThen);
                follow(places, second, otherThen);
                return true;
            }
        }
        return false;
    }

    private boolean gains(double taken, double added) {
        return taken + added < -tolerance - 1e-13 * Math.abs(added);
    }

    /** Keeps work that has moved in the list. */
    private void follow(List<Assignment> places, int at, Assignment to) {
        if (table.repeat(places.get(at)) == 0) {
            places.set(at, to);
        } else if (!places.contains(to)) {
            places.add(to);
        }
    }
}
