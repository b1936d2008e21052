package dev.recut.solver.jobs;

import dev.recut.model.Job;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Lots;
import dev.recut.solver.instance.Supply;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spreads jobs over their {@link Lots} in cutting order: the cheapest lot first, then the oldest, and each to its end. Where
 * set-ups cost, a layout takes as few lots as it can. Announced jobs stay on their own, unless cheaper lots save more than the
 * material's stability. Each lot that is opened costs a scan of a few thousand.
 */
final class LotAllocation {
    private static final int SCANNED = 4000;

    /** A job at its place in the cutting order. Unless it is announced or its lots are apart, its stock line means nothing yet. */
    record Entry(int place, Job job, Column column, boolean announced) {}

    private final Instance instance;
    private final Map<String, Lot> byId = new HashMap<>();

    /** In the order of {@link Lots#lines}, without those that are used up. */
    private final List<Lot> open = new ArrayList<>();

    private final Map<Long, Set<Lot>> setUp = new HashMap<>();

    /** By place. */
    private final Map<Integer, List<Job>> jobs = new HashMap<>();

    private double cost;

    private static final class Lot {
        final Supply line;
        double drawn;

        Lot(Supply line) {
            this.line = line;
        }

        String id() {
            return line.lines().get(0).id();
        }

        long repeats(Column column) {
            return (long) ((line.amount() - drawn) / column.drawn);
        }

        double cost(Column column) {
            return line.cost() * column.drawn / line.fullDraw();
        }
    }

    /** The cost is infinite if the jobs that move find no room. */
    private LotAllocation(Instance instance, Lots lots, List<Entry> entries, Predicate<Entry> stays) {
        this.instance = instance;
        lots.lines().forEach(line -> open.add(new Lot(line)));
        open.forEach(lot -> byId.put(lot.id(), lot));
        Map<Long, List<Entry>> moving = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (stays.test(entry)) {
                cut(
                        entry,
                        entry.job(),
                        Objects.requireNonNull(byId.get(entry.job().stock())));
            } else {
                moving.computeIfAbsent(
                                instance.setupCost > 0 ? entry.column().setup : entry.place(),
                                unused -> new ArrayList<>())
                        .add(entry);
            }
        }
        for (List<Entry> alike : moving.values()) {
            if (!spread(alike)) {
                cost = Double.POSITIVE_INFINITY;
                return;
            }
        }
    }

    /** What each entry becomes, by its place. A job that has left its lot has no id. */
    static Map<Integer, List<Job>> of(Instance instance, Lots lots, List<Entry> entries) {
        LotAllocation kept = new LotAllocation(instance, lots, entries, Entry::announced);
        if (lots.apart()) {
            LotAllocation searched = new LotAllocation(instance, lots, entries, entry -> true);
            return (kept.cost <= searched.cost + instance.costs.tolerance(searched.cost) ? kept : searched).jobs;
        }
        boolean oneCost = lots.lines().get(0).cost()
                == lots.lines().get(lots.lines().size() - 1).cost();
        if (oneCost || entries.stream().noneMatch(Entry::announced)) {
            return kept.jobs;
        }
        LotAllocation cold = new LotAllocation(instance, lots, entries, entry -> false);
        Map<String, Double> staying = new HashMap<>();
        LotAllocation cheaper = new LotAllocation(
                instance,
                lots,
                entries,
                entry -> entry.announced()
                        && staying.merge(
                                        entry.job().stock(),
                                        entry.column().drawn
                                                * (double) entry.job().repeat(),
                                        Double::sum)
                                <= Objects.requireNonNull(
                                                cold.byId.get(entry.job().stock()))
                                        .drawn);
        double slack = instance.rules.stability().doubleValue() * kept.cost + instance.costs.tolerance(kept.cost);
        return (cheaper.cost < kept.cost - slack ? cheaper : kept).jobs;
    }

    /** Gives lots to entries that are one set-up, and returns whether there were enough. */
    private boolean spread(List<Entry> alike) {
        long wanted = alike.stream().mapToLong(entry -> entry.job().repeat()).sum();
        for (Entry entry : alike) {
            for (long left = entry.job().repeat(); left > 0; ) {
                Lot lot = next(entry.column(), instance.wholeJobs ? left : 1, wanted);
                if (lot == null) {
                    return false;
                }
                long repeat = Math.min(left, lot.repeats(entry.column()));
                cut(entry, entry.job().withId("").withStock(lot.id()).withRepeat(repeat), lot);
                left -= repeat;
                wanted -= repeat;
            }
        }
        return true;
    }

    /** The first lot with room for the least repeats; or where set-ups cost, the one on which a repeat costs least. */
    private @Nullable Lot next(Column column, long least, long wanted) {
        Stream<Lot> roomy = open.stream().filter(lot -> lot.repeats(column) >= least);
        if (instance.setupCost == 0) {
            return roomy.findFirst().orElse(null);
        }
        List<Lot> lots = roomy.limit(SCANNED).toList();
        long longest = lots.stream()
                .mapToLong(lot -> Math.min(wanted, lot.repeats(column)))
                .max()
                .orElse(1);
        // A lot is as good as the largest if what it leaves takes no more of those.
        long enough = (wanted - 1) % longest + 1;
        Set<Lot> ready = setUp(column);
        return lots.stream()
                .min(Comparator.comparingDouble(lot -> lot.cost(column)
                        + (ready.contains(lot) ? 0 : instance.setupCost)
                                / (double) (lot.repeats(column) >= enough ? longest : lot.repeats(column))))
                .orElse(null);
    }

    private void cut(Entry entry, Job job, Lot lot) {
        Column column = entry.column();
        jobs.computeIfAbsent(entry.place(), unused -> new ArrayList<>()).add(job);
        lot.drawn += column.drawn * (double) job.repeat();
        cost += lot.cost(column) * (double) job.repeat() + (setUp(column).add(lot) ? instance.setupCost : 0);
        if (lot.line.amount() - lot.drawn < lot.line.fullDraw() * lot.line.leastShare() * (1 - 1e-9)) {
            open.remove(lot);
        }
    }

    /** The lots on which a column needs no further set-up. */
    private Set<Lot> setUp(Column column) {
        return setUp.computeIfAbsent(
                column.setup,
                key -> instance.setups.paidOn(key).stream()
                        .map(byId::get)
                        .filter(Objects::nonNull)
                        .collect(Collectors.toCollection(HashSet::new)));
    }
}
