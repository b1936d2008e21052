package dev.recut.solver.schedule;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.heuristic.construct.SupplyShortlist;
import dev.recut.solver.heuristic.lns.Destroy;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Eligibility;
import dev.recut.solver.instance.ResidualProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The destroy step with machines: a timetable from which some work of a few days has been taken, and the rows, supplies and
 * days in which it is planned again.
 */
final class Neighbourhood {
    /** Of the rows that are short or might pay, so many take part. */
    private static final int EXTRA_ROWS = 8;

    private static final int ALL_SUPPLIES = 4;
    private static final int MOST_PERIODS = 12;

    /** No repair could do with more. */
    private static final int MOST_ROWS = 120;

    final Timetable table;
    final Map<Assignment, Long> freed = new LinkedHashMap<>();
    final ResidualProblem part;
    private final SearchContext context;

    /** @param size about how many assignments lose repeats */
    Neighbourhood(SearchContext context, ScheduleProblem problem, Schedule schedule, int size) {
        this.context = context;
        table = new Timetable(problem, context.steps, schedule);
        Set<Integer> rows = new LinkedHashSet<>();
        long copies = 1L << context.random.nextInt(4);
        for (Assignment place : choose(size)) {
            long repeat = table.repeat(place);
            // Long runs lose a share, or a plan of thousands would hardly change.
            long most = Math.max(copies, repeat * copies / 8);
            freed.put(place, most >= repeat ? repeat : 1 + context.random.nextLong(most));
            Arrays.stream(place.column().rows).forEach(rows::add);
            if (rows.size() > MOST_ROWS) {
                break;
            }
        }
        freed.forEach((place, count) -> table.assign(place, -count));
        int[] all = table.rest.rows;
        for (int k = 0, start = context.random.nextInt(all.length), limit = rows.size() + EXTRA_ROWS;
                k < all.length && rows.size() < limit;
                k++) {
            int row = all[(start + k) % all.length];
            if (table.rest.wanted(row) || (context.instance.rules.maxWaste() != null && table.rest.open(row))) {
                rows.add(row);
            }
        }
        int[] chosen = rows.stream().mapToInt(row -> row).toArray();
        part = table.rest.view(chosen, supplies(chosen));
    }

    List<ColumnUse> freedUses() {
        return freed.entrySet().stream()
                .map(each -> new ColumnUse(each.getKey().column(), each.getValue()))
                .toList();
    }

    /** The days that have lost work, on every machine, and the days next to them that have room. */
    List<Period> periods() {
        MachineDays days = table.problem.days();
        Set<Period> periods = new LinkedHashSet<>();
        freed.keySet().forEach(place -> periods.add(new Period(place.machine(), place.day(), place.day())));
        List<Period> others = new ArrayList<>();
        for (int machine = 0; machine < days.count(); machine++) {
            for (Period period : periods) {
                for (int direction = -1; direction <= 1; direction++) {
                    long day = days.next(machine, period.first() + direction, direction < 0 ? -1 : 1, 0);
                    if (day >= days.today
                            && day != MachineDays.NEVER
                            && table.free(machine, day)
                                    >= days.setup(machine) + days.perStock(machine) + days.perPiece(machine)) {
                        others.add(new Period(machine, day, day));
                    }
                }
            }
        }
        while (!others.isEmpty() && periods.size() < MOST_PERIODS) {
            periods.add(others.remove(context.random.nextInt(others.size())));
        }
        return List.copyOf(periods);
    }

    /** From a few days near one that is picked by chance, the more wasteful or untimely the likelier, and announced work last. */
    private List<Assignment> choose(int size) {
        List<Assignment> all = table.assignments();
        if (all.isEmpty()) {
            return all;
        }
        Map<Assignment, Long> announced = table.problem.announced().places;
        List<Assignment> fresh = all.stream()
                .filter(place -> table.repeat(place) > announced.getOrDefault(place, 0L))
                .toList();
        List<Assignment> seeds = fresh.isEmpty() || context.random.nextInt(4) == 0 ? all : fresh;
        Assignment seed = seeds.get(context.random.nextInt(seeds.size()));
        Map<Long, Double> distances = new HashMap<>(Map.of(seed.day(), 0.0));
        double reach = Math.exp(context.random.nextDouble(-1, 3));
        double spread = context.random.nextDouble();
        Map<Assignment, Double> keys = new HashMap<>();
        for (Assignment place : all) {
            double distance = distances.computeIfAbsent(
                    place.day(),
                    day -> Math.log(1 + (double) Math.abs(day - seed.day()) / reach) + context.random.nextDouble());
            Eligibility eligibility = context.instance.eligibility;
            boolean apart = (context.instance.maxGroups == 1 && group(place) != group(seed))
                    || (eligibility.fragmented()
                            && eligibility.supplyClass(place.column().supply)
                                    != eligibility.supplyClass(seed.column().supply));
            keys.put(
                    place,
                    spread * distance
                            + (apart ? 1 : 0)
                            + (announced.containsKey(place) ? 0.5 : 0)
                            + context.random.nextDouble()
                            - Math.min(0.5, 2 * loss(place)));
        }
        all.sort(Comparator.comparing(keys::get));
        context.steps.add(500L * all.size());
        return all.subList(0, Math.min(size, all.size()));
    }

    private int group(Assignment place) {
        return context.instance.row(place.column().rows[0]).group();
    }

    /** As a share of a piece of stock. */
    private double loss(Assignment place) {
        return Destroy.waste(context.instance, place.column())
                + 0.2 * table.problem.dates().of(place.column(), place.day()) / context.instance.costs.scale();
    }

    private int[] supplies(int[] rows) {
        if (table.rest.supplies.length <= ALL_SUPPLIES || rows.length == 0) {
            return table.rest.supplies;
        }
        double measure = Arrays.stream(rows)
                .mapToDouble(row ->
                        table.rest.missing(row) * context.instance.row(row).measure())
                .sum();
        IntStream others = context.random
                .ints(2, 0, rows.length)
                .flatMap(k -> Arrays.stream(SupplyShortlist.of(
                        context,
                        table.rest,
                        rows[k],
                        Math.max(
                                context.instance.row(rows[k]).measure(),
                                measure / (1 + context.random.nextInt(freed.size() + 1))),
                        2,
                        0.4,
                        null)));
        return IntStream.concat(freed.keySet().stream().mapToInt(place -> place.column().supply), others)
                .distinct()
                .toArray();
    }
}
