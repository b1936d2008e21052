package dev.recut.solver.schedule;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A dive on a {@link ScheduleMaster}: it assigns the variable that is nearest to a whole number, generates columns for what
 * is left, and goes on. A choice that lifts the program above the cutoff is taken back, a few times.
 */
final class ScheduleDive {
    private static final double WHOLE = 1e-6;
    private static final int RETRIES = 4;

    /** While more variables than this are in use, later choices make up for a poor one, and several are made at once. */
    private static final int NEAR_BOTTOM = 40;

    private final SearchContext context;
    private final ScheduleMaster master;
    private final SchedulePricing pricing;
    private final Timetable table;
    private final double noise;
    private final Set<ScheduleMaster.Variable> tabu = new HashSet<>();
    private double spent;

    ScheduleDive(SearchContext context, ScheduleMaster master) {
        this.context = context;
        this.master = master;
        pricing = new SchedulePricing(context, master);
        table = master.table;
        noise = 0.02 + 0.3 * context.random.nextDouble() * context.random.nextDouble();
    }

    /** What so many repeats add to the value of a program. */
    static double value(Timetable table, Assignment place, long count) {
        AnnouncedSchedule announced = table.problem.announced();
        double once = place.column().cost + table.problem.dates().of(place.column(), place.day());
        return (double) count * once - announced.worth(place, count) - announced.worth(place.column(), count);
    }

    /**
     * Assigns what it can in about so many steps, and returns false if it has given up.
     *
     * @param cutoff the most that all it assigns may come to
     */
    boolean run(double cutoff, long work) {
        long end = context.steps.done() + work;
        master.restrict(0);
        if (pricing.generate(work / 2) && master.value() > cutoff) {
            return false;
        }
        for (int retries = RETRIES; ; ) {
            List<ScheduleMaster.Level> levels = master.solution();
            ScheduleMaster.Level chosen = assignBulk(levels) ? null : choose(levels);
            double before = spent;
            long count = chosen == null ? 0 : assign(chosen.variable(), Math.max(1, Math.round(chosen.value())));
            if (chosen != null && count == 0) {
                tabu.add(chosen.variable());
                continue;
            }
            if (levels.stream().allMatch(level -> tabu.contains(level.variable())) && count == 0) {
                return true;
            }
            addClipped(levels);
            if (solve(end, work) + spent > cutoff) {
                if (chosen == null || !chosen.variable().period().single() || retries-- == 0) {
                    return false;
                }
                table.assign(chosen.variable().place(), -count);
                spent = before;
                tabu.add(chosen.variable());
                master.restrict(0);
                master.solve();
            }
        }
    }

    private double solve(long end, long work) {
        master.restrict(0);
        pricing.generate(context.steps.done() > end ? 0 : work / 12);
        return master.value();
    }

    /** Assigns all if all are whole, and else the whole part of large values, less a little; returns whether there was any. */
    private boolean assignBulk(List<ScheduleMaster.Level> levels) {
        boolean whole = levels.stream().allMatch(level -> Math.abs(level.value() - Math.rint(level.value())) < WHOLE);
        int reserve = whole ? 0 : context.random.nextInt(2);
        long assigned = 0;
        for (ScheduleMaster.Level level : levels) {
            if (whole || level.value() > 2) {
                assigned += assign(level.variable(), (long) (level.value() + WHOLE) - reserve);
            }
        }
        if (assigned == 0 && levels.size() > NEAR_BOTTOM) {
            assigned = levels.stream()
                    .sorted(Comparator.comparingDouble(level -> -level.value()))
                    .limit(1 + (levels.size() - NEAR_BOTTOM) / 12)
                    .mapToLong(level -> assign(level.variable(), 1))
                    .sum();
        }
        return assigned > 0;
    }

    private ScheduleMaster.@Nullable Level choose(List<ScheduleMaster.Level> levels) {
        ScheduleMaster.Level best = null;
        double nearest = Double.POSITIVE_INFINITY;
        for (ScheduleMaster.Level level : levels) {
            double distance = Math.abs(Math.max(1, Math.rint(level.value())) - level.value())
                    + noise * context.random.nextDouble();
            if (distance < nearest && !tabu.contains(level.variable())) {
                nearest = distance;
                best = level;
            }
        }
        return best;
    }

    /** Returns how many repeats there were demand, stock and room for. */
    private long assign(ScheduleMaster.Variable variable, long most) {
        long assigned = 0;
        Period period = variable.period();
        Assignment place = period.single() ? variable.place() : null;
        ListScheduling list = new ListScheduling(context, table);
        for (long count = 1; count > 0 && assigned < most; assigned += count) {
            place = period.single() ? place : list.bestPlace(variable.column());
            count = place == null
                    ? 0
                    : Math.min(most - assigned, Math.min(table.room(place), table.rest.maxRepeat(variable.column())));
            if (place != null) {
                table.assign(place, count);
                spent += value(table, place, count);
            }
        }
        return assigned;
    }

    /** Adds what is left of the columns in use that now exceed a maximum, since pricing may be slow to find it. */
    private void addClipped(List<ScheduleMaster.Level> levels) {
        for (ScheduleMaster.Level level : levels) {
            Column column = level.variable().column();
            if (context.pricer.hasRelaxation()
                    && table.rest.maxRepeat(column) == 0
                    && table.rest.stock[column.supply] >= 1) {
                Column clipped = context.pricer.within(table.rest, column);
                if (clipped != null) {
                    master.add(new ScheduleMaster.Variable(
                            clipped, level.variable().period()));
                }
            }
        }
    }
}
