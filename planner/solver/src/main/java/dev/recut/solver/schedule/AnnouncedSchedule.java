package dev.recut.solver.schedule;

import dev.recut.model.Job;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.warmstart.AnnouncedJobs;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The machines and days of an earlier plan's jobs, and what it is worth to keep them. A change that gives up a tenth of
 * the announced work must gain the material's {@code stability}. Half of that is for the layout and half for its place,
 * which counts three times over for today's work.
 */
final class AnnouncedSchedule {
    private static final double SHARE = 0.1;
    private static final double TODAY = 3;

    /** The layouts that can still be cut. */
    final List<ColumnUse> uses;

    /** Work whose day has passed stands on today. */
    final Map<Assignment, Long> places = new LinkedHashMap<>();

    private final Map<Column, List<Assignment>> byColumn = new HashMap<>();
    private final Map<Column, Long> repeats = new HashMap<>();
    private final long today;
    private final double half;

    AnnouncedSchedule(MachineDays days, ResidualProblem residual, AnnouncedJobs announced) {
        today = days.today;
        uses = announced.within(residual);
        List<String> names =
                IntStream.range(0, days.count()).mapToObj(days::name).toList();
        for (ColumnUse use : uses) {
            repeats.put(use.column(), use.repeat());
            for (Job job : announced.jobsOf(use.column())) {
                LocalDate cutOn = job.cutOn();
                String machine = job.machine();
                if (cutOn != null && machine != null && names.contains(machine)) {
                    Assignment place =
                            new Assignment(use.column(), names.indexOf(machine), Math.max(today, cutOn.toEpochDay()));
                    places.merge(place, Math.min(job.repeat(), use.repeat()), Long::sum);
                }
            }
        }
        places.keySet()
                .forEach(place -> byColumn.computeIfAbsent(place.column(), column -> new ArrayList<>())
                        .add(place));
        double stockCost = uses.stream()
                .mapToDouble(use -> use.column().stockCost * (double) use.repeat())
                .sum();
        half = residual.instance.rules.stability().doubleValue()
                * stockCost
                / Math.max(1, SHARE * (double) ColumnUse.count(uses))
                / 2;
    }

    List<Assignment> placesOf(Column column) {
        return byColumn.getOrDefault(column, List.of());
    }

    /** The worth of so many repeats of a layout, wherever they are. */
    double worth(Column column, long repeat) {
        return half * (double) Math.min(repeat, repeats.getOrDefault(column, 0L));
    }

    /** What their place adds. */
    double worth(Assignment place, long repeat) {
        return places.isEmpty()
                ? 0
                : half * (place.day() == today ? TODAY : 1) * (double) Math.min(repeat, places.getOrDefault(place, 0L));
    }
}
