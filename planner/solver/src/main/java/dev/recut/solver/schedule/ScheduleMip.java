package dev.recut.solver.schedule;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.recut.solver.branch.IntegerMaster;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.mip.Scip;
import dev.recut.solver.steps.StepCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Repairs a {@link Neighbourhood} of few pieces exactly: all their layouts, on each of its days, go to SCIP. A dive sees
 * neither that a day's last minutes are too few for a layout, nor that a smaller one cut twice shares its set-up.
 */
final class ScheduleMip {
    private static final int MOST_PIECES = 14;
    private static final int MOST_LAYOUTS = 120;
    private static final int NODES = 300;

    private final Timetable table;
    private final ResidualProblem part;
    private final List<Assignment> places = new ArrayList<>();
    private final List<Long> mostRepeats = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();
    private final List<Boolean> setUp = new ArrayList<>();
    private final Map<Period, Long> free = new HashMap<>();

    /** Reads all that the model needs, since SCIP's thread must not touch the timetable. */
    private ScheduleMip(Neighbourhood near, List<Column> columns) {
        table = near.table;
        part = near.part.copy();
        for (Period period : near.periods()) {
            free.put(period, table.free(period.machine(), period.first()));
            for (Column column : columns) {
                Assignment place = new Assignment(column, period.machine(), period.first());
                long most = Math.min(table.room(place), part.maxRepeat(column));
                if (most > 0) {
                    places.add(place);
                    mostRepeats.add(most);
                    values.add(ScheduleDive.value(table, place, 1));
                    setUp.add(table.repeat(place) > 0);
                }
            }
        }
    }

    /** Returns whether it has assigned anything. */
    static boolean repair(SearchContext context, Neighbourhood near) {
        boolean few = Arrays.stream(near.part.rows)
                        .mapToDouble(row -> near.part.most[row])
                        .sum()
                <= MOST_PIECES;
        List<Column> columns = few ? context.enumerate(near.part, MOST_LAYOUTS) : null;
        if (columns == null) {
            return false;
        }
        ScheduleMip mip = new ScheduleMip(near, columns);
        long work = 10 * StepCounter.MILLISECOND + 100_000L * mip.places.size();
        List<Long> repeats =
                new Scip().solve(mip::state, context.steps, NODES, work).orElse(List.of());
        for (int at = 0; at < repeats.size(); at++) {
            Assignment place = mip.places.get(at);
            near.table.assign(
                    place,
                    Math.min(repeats.get(at), Math.min(near.table.room(place), near.part.maxRepeat(place.column()))));
        }
        return !repeats.isEmpty();
    }

    private Scip.Reader<List<Long>> state(MPSolver solver) {
        MachineDays days = table.problem.days();
        IntegerMaster master = new IntegerMaster(
                solver, part, places.stream().map(Assignment::column).toList());
        Map<Period, MPConstraint> minutes = new HashMap<>();
        for (int at = 0; at < places.size(); at++) {
            Assignment place = places.get(at);
            MPVariable repeat = master.variables[at];
            MPConstraint day = minutes.computeIfAbsent(
                    new Period(place.machine(), place.day(), place.day()),
                    period -> solver.makeConstraint(0, Ticks.units(Objects.requireNonNull(free.get(period)))));
            repeat.setUb((double) mostRepeats.get(at));
            solver.objective().setCoefficient(repeat, values.get(at) / part.instance.costs.scale());
            day.setCoefficient(repeat, Ticks.units(days.once(place.machine(), place.column())));
            if (days.setup(place.machine()) > 0 && !setUp.get(at)) {
                MPVariable used = solver.makeBoolVar("");
                MPConstraint link = solver.makeConstraint(-MPSolver.infinity(), 0);
                link.setCoefficient(repeat, 1);
                link.setCoefficient(used, -repeat.ub());
                day.setCoefficient(used, Ticks.units(days.setup(place.machine())));
            }
        }
        return optimal -> Stream.of(master.variables)
                .map(variable -> Math.round(variable.solutionValue()))
                .toList();
    }
}
