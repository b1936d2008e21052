package dev.recut.solver.schedule;

import dev.recut.model.check.Ranking;
import dev.recut.solver.instance.Candidate;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A plan with machines and days, and the figures by which such plans are compared.
 *
 * @param pins where each {@link LoosePin} is cut
 * @param layouts the plan without pins, machines and days
 * @param timing what holding and lateness add to their cost
 * @param lateness as {@link DueDates#lateness}
 * @param preference what counts beside the cost: waiting, less the worth of the announced work that it keeps
 */
record Schedule(
        Map<Assignment, Long> repeats,
        List<Slot> pins,
        Candidate layouts,
        double timing,
        double lateness,
        double preference) {
    /** One that cuts only the pins. */
    static Schedule empty(ScheduleProblem problem) {
        return of(problem, Map.of(), problem.reserved());
    }

    static Schedule of(ScheduleProblem problem, Map<Assignment, Long> repeats, List<Slot> pins) {
        List<ColumnUse> uses = new ArrayList<>();
        double timing = 0;
        double lateness = 0;
        double preference = 0;
        for (Map.Entry<Assignment, Long> entry : repeats.entrySet()) {
            Column column = entry.getKey().column();
            long day = entry.getKey().day();
            uses.add(new ColumnUse(column, entry.getValue()));
            preference -= problem.announced().worth(entry.getKey(), entry.getValue());
            for (int k = 0; k < column.rows.length; k++) {
                double amount = column.amounts[k] * (double) entry.getValue();
                timing += amount * problem.dates().addedCost(column.rows[k], column.supply, day);
                lateness += amount * problem.dates().lateness(column.rows[k], day);
                preference += amount * problem.dates().waiting(column.rows[k], day);
            }
        }
        for (int at = 0; at < pins.size(); at++) {
            LoosePin pin = problem.pins().get(at);
            timing += pin.timing(pins.get(at).day());
            lateness += pin.lateness(pins.get(at).day());
            preference += pin.preference(pins.get(at));
        }
        Candidate layouts = Candidate.of(problem.residual(), uses);
        for (ColumnUse use : layouts.uses()) {
            preference -= problem.announced().worth(use.column(), use.repeat());
        }
        return new Schedule(new LinkedHashMap<>(repeats), pins, layouts, timing, lateness, preference);
    }

    double cost() {
        return layouts.cost() + timing;
    }

    /** Whether this one is less short, or else less late, or else cheaper by more than a margin, which may be below 0. */
    boolean beats(Schedule other, double margin) {
        int order = layouts.compareShortfall(other.layouts);
        order = order != 0 ? order : Ranking.compareLateness(lateness, other.lateness);
        return order != 0 ? order < 0 : cost() + preference < other.cost() + other.preference - margin;
    }

    long lastDay(long today) {
        return repeats.keySet().stream().mapToLong(Assignment::day).reduce(today, Math::max);
    }
}
