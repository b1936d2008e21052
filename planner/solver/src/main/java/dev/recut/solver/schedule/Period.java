package dev.recut.solver.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** Days of one machine that share a row of a {@link ScheduleMaster}. The last day may be {@link MachineDays#NEVER}. */
record Period(int machine, long first, long last) {
    /** All machines together have about so many days to themselves. */
    private static final int SINGLE_DAYS = 24;

    /** Later than this, machines count as never full. */
    private static final long FARTHEST = 400;

    /** Periods for every working day: single ones first, then ever longer ones up to a day, and then an endless one. */
    static List<Period> covering(MachineDays days, long until) {
        List<Period> periods = new ArrayList<>();
        for (int machine = 0; machine < days.count(); machine++) {
            long first = days.next(machine, days.today, 1, 0);
            long length = 1;
            for (int number = 1; first <= Math.min(until, days.today + FARTHEST); number++) {
                periods.add(new Period(machine, first, first + length - 1));
                first = days.next(machine, first + length, 1, 0);
                length *= number < SINGLE_DAYS / days.count() ? 1 : 2;
            }
            if (first != MachineDays.NEVER) {
                periods.add(new Period(machine, first, MachineDays.NEVER));
            }
        }
        return periods;
    }

    boolean single() {
        return first == last;
    }

    /** The time that is left on its days, in ticks of a minute. */
    double free(Timetable table) {
        return last == MachineDays.NEVER
                ? Double.POSITIVE_INFINITY
                : LongStream.rangeClosed(first, last)
                        .mapToDouble(day -> (double) table.free(machine, day))
                        .sum();
    }
}
