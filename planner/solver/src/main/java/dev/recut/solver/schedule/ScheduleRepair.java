package dev.recut.solver.schedule;

import dev.recut.solver.colgen.PricingMode;
import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SequentialValueCorrection;
import dev.recut.solver.heuristic.lns.RepairByDiving;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The ways to plan what a timetable lacks. Each leaves it with as little shortfall as it can. */
final class ScheduleRepair {
    /** After layouts have lost pieces, so many more rounds plan those. */
    private static final int ROUNDS = 40;

    /** Interchange looks at so many assignments beside the new ones. */
    private static final int NEIGHBOURS = 30;

    private final SearchContext context;

    ScheduleRepair(SearchContext context) {
        this.context = context;
    }

    /** Plans all that is still missing, in the least time. */
    void complete(Timetable table, ResidualProblem part, double discount) {
        ListScheduling list = new ListScheduling(context, table);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            int[] rows = Arrays.stream(part.rows)
                    .filter(row -> part.wanted(row) || (context.instance.rules.maxWaste() != null && part.open(row)))
                    .toArray();
            double missing = Arrays.stream(rows)
                    .mapToDouble(
                            row -> part.least[row] * context.instance.row(row).measure())
                    .sum();
            int[] supplies = usable(table, part);
            if (rows.length == 0
                    || supplies.length == 0
                    || missing >= before
                    || list.add(new SequentialValueCorrection(
                                    context, part.view(rows, supplies), new DueDateUrgency(table.problem, discount))
                            .first())) {
                return;
            }
            before = missing;
        }
    }

    /** Layouts, machines and days together, by a dive. Returns false if that cannot beat what was freed by a margin. */
    boolean dive(Neighbourhood near, double margin, long work) {
        Timetable table = near.table;
        List<Period> periods = near.periods();
        if (!periods.isEmpty()) {
            ScheduleMaster master = new ScheduleMaster(context, table, near.part, periods, false);
            near.freed.keySet().forEach(place -> master.addEverywhere(place.column()));
            double freed = near.freed.entrySet().stream()
                    .mapToDouble(each -> ScheduleDive.value(table, each.getKey(), each.getValue()))
                    .sum();
            if (!new ScheduleDive(context, master).run(freed - margin, work)) {
                return false;
            }
        }
        return true;
    }

    /** Layouts by value correction, the earliest due first. */
    void correctValues(Timetable table, SequentialValueCorrection correction) {
        new ListScheduling(context, table).add(correction.pass(PricingMode.THOROUGH));
    }

    /** Layouts as if there were no days, which is best where machines have time to spare. */
    void saveStock(Neighbourhood near) {
        new ListScheduling(context, near.table)
                .add(new RepairByDiving(context, near.part.copy()).solve(List.of(), near.freedUses(), false));
    }

    /** Improves the days of the assignments that an earlier schedule lacks, and of a few others. */
    void interchange(Timetable table, Schedule earlier) {
        List<Assignment> some = new ArrayList<>();
        List<Assignment> others = new ArrayList<>();
        table.assignments()
                .forEach(place -> (earlier.repeats().containsKey(place) || some.size() > 4 * NEIGHBOURS ? others : some)
                        .add(place));
        for (int k = 0; k < NEIGHBOURS && !others.isEmpty(); k++) {
            some.add(others.remove(context.random.nextInt(others.size())));
        }
        new Interchange(context, table).improve(some);
    }

    /** The supplies that some machine still has a day for. */
    private static int[] usable(Timetable table, ResidualProblem part) {
        return Arrays.stream(part.supplies)
                .filter(supply -> table.hasDayFor(supply, table.problem.days().today))
                .toArray();
    }
}
