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
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Ticks;
import dev.recut.solver.warmstart.AnnouncedJobs;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a candidate into jobs. Announced jobs stay as they are; the other pieces go to their orders in as few jobs as it can. */
public final class JobBuilder {
    private final Instance instance;
    private final AnnouncedJobs announced;
    private final Map<Integer, OrderAllocation> allocations = new HashMap<>();

    private final Map<String, Double> drawn = new HashMap<>();
    private final Map<String, Stock> lines = new HashMap<>();
    private final int[] firstLine;
    /** By their cuts, so that equal jobs become one. */
    private final Map<Job, Job> jobs = new LinkedHashMap<>();

    private JobBuilder(Instance instance, AnnouncedJobs announced) {
        this.instance = instance;
        this.announced = announced;
        firstLine = new int[instance.supplies.size()];
        instance.problem.stock().forEach(line -> lines.put(line.id(), line));
    }

    /** The jobs, in the sequence to cut them. New ones get ids that none of the earlier jobs has. */
    public static List<Job> of(Instance instance, List<ColumnUse> uses, AnnouncedJobs announced, List<Job> earlier) {
        Set<String> taken = earlier.stream().map(Job::id).collect(Collectors.toSet());
        Set<String> given = new HashSet<>();
        List<Job> jobs = new ArrayList<>();
        int number = 0;
        for (Job job : OpenStacksOrdering.of(instance.problem, new JobBuilder(instance, announced).jobs(uses))) {
            String id = job.id();
            if (id.isEmpty() || !given.add(id)) {
                do {
                    id = "J" + ++number;
                } while (taken.contains(id));
            }
            jobs.add(job.withId(id));
        }
        return jobs;
    }

    private List<Job> jobs(List<ColumnUse> uses) {
        Map<Integer, Double> cut = new HashMap<>();
        for (ColumnUse use : uses) {
            for (int k = 0; k < use.column().rows.length; k++) {
                cut.merge(use.column().rows[k], use.column().amounts[k] * (double) use.repeat(), Double::sum);
            }
        }
        cut.forEach((row, amount) -> allocations.put(row, new OrderAllocation(instance, row, amount)));
        List<ColumnUse> fresh = new ArrayList<>();
        for (ColumnUse use : uses) {
            long left = use.repeat();
            for (Job job : announced.jobsOf(use.column())) {
                left -= keep(job, use.column(), Math.min(left, job.repeat()));
            }
            fresh.add(new ColumnUse(use.column(), left));
        }
        allocations.values().forEach(OrderAllocation::close);
        // The earliest due take the stock that comes first, and long runs take whole orders.
        fresh.sort(Comparator.<ColumnUse>comparingLong(use -> Arrays.stream(use.column().rows)
                        .mapToLong(row -> instance.row(row).due())
                        .min()
                        .orElse(0))
                .thenComparingLong(use -> -use.repeat()));
        for (ColumnUse use : fresh) {
            for (long left = use.repeat(); left > 0; ) {
                left -= allocate(use.column(), left);
            }
        }
        return new ArrayList<>(jobs.values());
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
            add(job.withRepeat(repeat), column);
        }
        return repeat;
    }

    /** Makes one job of as many repeats as go to the same orders and stock line, and returns how many. */
    private long allocate(Column column, long most) {
        List<Stock> supply = instance.supply(column.supply).lines();
        while (free(supply.get(firstLine[column.supply]), column) == 0) {
            firstLine[column.supply]++;
        }
        Stock line = supply.get(firstLine[column.supply]);
        long repeat = Math.min(most, free(line, column));
        for (int k = 0; k < column.rows.length && !instance.formulation.continuousDemand(); k++) {
            repeat = Math.min(
                    repeat, Math.max(1, allocation(column.rows[k]).nextCount() / Math.round(column.amounts[k])));
        }
        List<Strip> strips = strips(column.pattern.strips(), repeat);
        add(instance.formulation.job(column.pattern, line.id(), repeat, strips), column);
        return repeat;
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
                pieces.add(new Piece(allocation.next(), given, StripRun.rotated(run.items[p])));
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

    private void add(Job job, Column column) {
        drawn.merge(job.stock(), column.drawn * (double) job.repeat(), Double::sum);
        jobs.merge(job.cuts(), job, (first, second) -> first.withRepeat(first.repeat() + second.repeat()));
    }

    private long free(Stock line, Column column) {
        BigDecimal supply = line.supply(instance.rules.kind());
        if (supply == null) {
            return Long.MAX_VALUE;
        }
        double amount = instance.formulation.stockAmount(supply);
        return (long) ((amount - drawn.getOrDefault(line.id(), 0.0)) / column.drawn);
    }

    private OrderAllocation allocation(int row) {
        return Objects.requireNonNull(allocations.get(row));
    }
}
