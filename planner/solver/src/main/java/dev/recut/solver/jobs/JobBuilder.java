package dev.recut.solver.jobs;

import dev.recut.model.Block;
import dev.recut.model.Job;
import dev.recut.model.Piece;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.solver.instance.BlockRun;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.Lots;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Supply;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.warmstart.AnnouncedJobs;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a candidate into jobs. Announced jobs stay as they are; the other pieces go to their orders in as few jobs as it can. */
public final class JobBuilder {
    private final Instance instance;
    private final AnnouncedJobs announced;
    private final Map<Integer, OrderAllocation> allocations = new HashMap<>();

    private final Map<String, Double> drawn = new HashMap<>();
    private final Map<String, Stock> lines = new HashMap<>();
    private final int[] firstLine;
    /** By their cuts, machine and day, so that equal jobs become one. */
    private final Map<Object, Job> jobs = new LinkedHashMap<>();

    private final IdentityHashMap<Job, Column> columns = new IdentityHashMap<>();

    /** How many of the jobs, from the first on, are announced ones. */
    private int announcedJobs;
    /** The repeats of each announced job that have been kept. */
    private final Map<Job, Long> kept = new HashMap<>();

    /** A column's repeats on one machine and day, if the problem has machines. */
    public record Run(
            Column column,
            long repeat,
            @Nullable String machine,
            @Nullable LocalDate day) {
        Run times(long count) {
            return new Run(column, count, machine, day);
        }
    }

    private JobBuilder(Instance instance, AnnouncedJobs announced) {
        this.instance = instance;
        this.announced = announced;
        firstLine = new int[instance.supplies.size()];
        instance.problem.stock().forEach(line -> lines.put(line.id(), line));
    }

    /** The jobs, with the pinned ones, in the sequence to cut them. New ones get ids that none of the earlier jobs has. */
    public static List<Job> of(Instance instance, List<ColumnUse> uses, AnnouncedJobs announced, List<Job> earlier) {
        return ofRuns(
                instance,
                uses.stream()
                        .map(use -> new Run(use.column(), use.repeat(), null, null))
                        .toList(),
                instance.problem.pinned(),
                announced,
                earlier);
    }

    /** The same with machines, on which the pinned jobs have their places. A job that only moves to another keeps its id. */
    public static List<Job> ofRuns(
            Instance instance, List<Run> runs, List<Job> pinned, AnnouncedJobs announced, List<Job> earlier) {
        Set<String> given = pinned.stream().map(Job::id).collect(Collectors.toCollection(HashSet::new));
        Set<String> taken =
                Stream.concat(earlier.stream(), pinned.stream()).map(Job::id).collect(Collectors.toSet());
        List<Job> jobs = new ArrayList<>();
        int number = 0;
        for (Job job : new JobBuilder(instance, announced).sequence(runs, pinned)) {
            String id = job.id();
            if (!job.pinned() && (id.isEmpty() || !given.add(id))) {
                do {
                    id = "J" + ++number;
                } while (taken.contains(id));
            }
            jobs.add(job.withId(id));
        }
        return jobs;
    }

    private List<Job> sequence(List<Run> runs, List<Job> pinned) {
        List<Job> built = jobs(runs);
        Set<Job> old = new HashSet<>(built.subList(0, announcedJobs));
        List<Job> sequence = OpenStacksOrdering.of(instance.problem, pinned, built, this::waste);
        IdentityHashMap<Lots, List<LotAllocation.Entry>> byLots = new IdentityHashMap<>();
        for (int place = 0; place < sequence.size(); place++) {
            Job job = sequence.get(place);
            Column column = columns.get(job);
            Lots lots = column == null ? null : instance.lots(column.supply);
            if (column != null && lots != null) {
                byLots.computeIfAbsent(lots, unused -> new ArrayList<>())
                        .add(new LotAllocation.Entry(place, job, column, old.contains(job)));
            }
        }
        Map<Integer, List<Job>> spread = new HashMap<>();
        byLots.forEach((lots, entries) -> spread.putAll(LotAllocation.of(instance, lots, entries)));
        Map<Job, Job> joined = new LinkedHashMap<>();
        for (int place = 0; place < sequence.size(); place++) {
            for (Job job : spread.getOrDefault(place, List.of(sequence.get(place)))) {
                joined.merge(job.pinned() ? job : job.withId("").withRepeat(1), job, JobBuilder::joined);
            }
        }
        return List.copyOf(joined.values());
    }

    private static Job joined(Job first, Job second) {
        return (first.id().isEmpty() ? second : first).withRepeat(first.repeat() + second.repeat());
    }

    /** The share of a job's stock that is not pieces. */
    private double waste(Job job) {
        Column column = Objects.requireNonNull(columns.get(job));
        Supply stock = instance.supply(column.supply);
        return 1 - instance.measureOf(column) / stock.measure() * stock.fullDraw() / column.drawn;
    }

    private List<Job> jobs(List<Run> runs) {
        Map<Integer, Double> cut = new HashMap<>();
        for (Run use : runs) {
            for (int k = 0; k < use.column().rows.length; k++) {
                cut.merge(use.column().rows[k], use.column().amounts[k] * (double) use.repeat(), Double::sum);
            }
        }
        cut.forEach((row, amount) -> allocations.put(row, new OrderAllocation(instance, row, amount)));
        Map<Column, Collection<Job>> byColumn = new HashMap<>();
        Map<Run, Collection<Job>> byPlace = new HashMap<>();
        runs.stream().map(Run::column).distinct().forEach(column -> {
            byColumn.put(column, new ArrayDeque<>(announced.jobsOf(column)));
            announced
                    .jobsOf(column)
                    .forEach(job -> byPlace.computeIfAbsent(
                                    new Run(column, 0, job.machine(), job.cutOn()), place -> new ArrayDeque<>())
                            .add(job));
        });
        List<Run> moved = runs.stream()
                .map(run -> keep(run, byPlace.getOrDefault(run.times(0), List.of())))
                .toList();
        List<Run> fresh = new ArrayList<>();
        moved.forEach(run -> fresh.add(keep(run, byColumn.getOrDefault(run.column(), List.of()))));
        allocations.values().forEach(OrderAllocation::close);
        announcedJobs = jobs.size();
        // The earliest due take the stock that comes first, and long runs take whole orders.
        fresh.sort(Comparator.<Run>comparingLong(use -> Arrays.stream(use.column().rows)
                        .mapToLong(row -> instance.row(row).due())
                        .min()
                        .orElse(0))
                .thenComparingLong(use -> -use.repeat()));
        for (Run use : fresh) {
            for (long left = use.repeat(); left > 0; ) {
                left -= allocate(use.times(left));
            }
        }
        return new ArrayList<>(jobs.values());
    }

    /** Gives a run's repeats to announced jobs, and returns the rest. Jobs that are found to have all their repeats leave the queue. */
    private Run keep(Run run, Collection<Job> queue) {
        long left = run.repeat();
        for (Iterator<Job> waiting = queue.iterator(); waiting.hasNext() && left > 0; ) {
            Job job = waiting.next();
            long before = kept.getOrDefault(job, 0L);
            if (before < job.repeat()) {
                Job placed = job.withId(before == 0 ? job.id() : "").on(run.machine(), run.day());
                long repeat =
                        keep(placed, run.column(), instance.wholeJobs ? left : Math.min(left, job.repeat() - before));
                kept.put(job, before + repeat);
                left -= repeat;
            } else {
                waiting.remove();
            }
        }
        return run.times(left);
    }

    /** Keeps as many repeats of an announced job as its orders and stock line allow. */
    private long keep(Job job, Column column, long most) {
        Map<Integer, Map<String, Long>> counts = new HashMap<>();
        job.forEachPiece((piece, count) -> counts.computeIfAbsent(
                        Objects.requireNonNull(instance.rowOf.get(piece.order())), row -> new HashMap<>())
                .merge(piece.order(), count, Long::sum));
        long low = 0;
        for (long high = Math.min(most, free(Objects.requireNonNull(lines.get(job.stock())), column)); low < high; ) {
            long middle = high - (high - low) / 2;
            if (counts.entrySet().stream()
                    .allMatch(row -> allocation(row.getKey()).allows(row.getValue(), middle))) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        long repeat = low;
        if (repeat > 0) {
            counts.forEach((row, byOrder) ->
                    byOrder.forEach((order, count) -> allocation(row).give(order, count * repeat)));
            add(job.withRepeat(repeat), column, false);
        }
        return repeat;
    }

    /** Makes one job of as many repeats as go to the same orders and stock line, and returns how many. */
    private long allocate(Run run) {
        Column column = run.column();
        Lots lots = instance.lots(column.supply);
        boolean spreadLater = lots != null && !lots.apart();
        Stock line = spreadLater ? instance.supply(column.supply).lines().get(0) : firstLine(column);
        long repeat = spreadLater ? run.repeat() : Math.min(run.repeat(), free(line, column));
        for (int k = 0; k < column.rows.length && !instance.formulation.continuousDemand(); k++) {
            repeat = Math.min(
                    repeat, Math.max(1, allocation(column.rows[k]).nextCount() / Math.round(column.amounts[k])));
        }
        List<Strip> strips = strips(column.pattern.strips(), repeat);
        Job job = instance.formulation
                .job(column.pattern, line.id(), repeat, strips)
                .on(run.machine(), run.day());
        add(job, column, spreadLater);
        return repeat;
    }

    private Stock firstLine(Column column) {
        List<Stock> supply = instance.supply(column.supply).lines();
        while (free(supply.get(firstLine[column.supply]), column) == 0) {
            firstLine[column.supply]++;
        }
        return supply.get(firstLine[column.supply]);
    }

    /** The strips with their pieces given to orders. If they are cut more than once, each row has one order that takes all. */
    private List<Strip> strips(List<StripRun> runs, long repeat) {
        List<Strip> strips = new ArrayList<>();
        for (StripRun run : runs) {
            for (long left = run.count; left > 0; ) {
                long count = alike(List.of(run.times(1)), left, repeat);
                strips.add(strip(run, count, repeat));
                left -= count;
            }
        }
        return strips;
    }

    /** How many copies of these strips go to the same orders in every repeat, from 1 to a limit. */
    private long alike(List<StripRun> runs, long most, long repeat) {
        Map<Integer, Long> byRow = new HashMap<>();
        for (StripRun run : runs) {
            run.forEachItem(1, (item, pieces, size) -> byRow.merge(StripRun.row(item), (long) pieces, Long::sum));
        }
        return byRow.entrySet().stream()
                .mapToLong(row -> Math.max(1, allocation(row.getKey()).nextCount() / repeat / row.getValue()))
                .reduce(most, Math::min);
    }

    private Strip strip(StripRun run, long count, long repeat) {
        List<Piece> pieces = new ArrayList<>();
        for (int p = 0; p < run.items.length; p++) {
            OrderAllocation allocation = allocation(StripRun.row(run.items[p]));
            for (long left = run.counts[p]; left > 0; ) {
                long given = Math.min(left, allocation.nextCount() / (repeat * count));
                long skip = run.skips != null && left == run.counts[p] ? run.skips[p] : 0;
                pieces.add(new Piece(allocation.next(), given, StripRun.rotated(run.items[p]), Ticks.decimal(skip)));
                allocation.give(allocation.next(), given * repeat * count);
                left -= given;
            }
        }
        List<Block> blocks = new ArrayList<>();
        for (BlockRun block : run.blocks) {
            for (long left = block.count(); left > 0; ) {
                long copies = alike(block.strips(), left, repeat * count);
                blocks.add(new Block(
                        Ticks.decimal(block.size()), copies, strips(block.strips(), repeat * count * copies)));
                left -= copies;
            }
        }
        return new Strip(Ticks.decimal(run.size), count, pieces, blocks);
    }

    /** @param spreadLater whether its line only stands for its supply, so that it must join no job that is on that line */
    private void add(Job job, Column column, boolean spreadLater) {
        drawn.merge(job.stock(), column.drawn * (double) job.repeat(), Double::sum);
        Job merged = jobs.merge(
                List.of(job.withId("").withRepeat(1), spreadLater),
                job,
                (first, second) -> first.withRepeat(first.repeat() + second.repeat()));
        columns.put(merged, column);
    }

    private long free(Stock line, Column column) {
        return (long) ((instance.amount(line) - drawn.getOrDefault(line.id(), 0.0)) / column.drawn);
    }

    private OrderAllocation allocation(int row) {
        return Objects.requireNonNull(allocations.get(row));
    }
}
