package dev.recut.solver.warmstart;

import dev.recut.model.Block;
import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Layout;
import dev.recut.solver.colgen.Pricer;
import dev.recut.solver.instance.BlockRun;
import dev.recut.solver.instance.Column;
import dev.recut.solver.instance.ColumnUse;
import dev.recut.solver.instance.CuttingPattern;
import dev.recut.solver.instance.Instance;
import dev.recut.solver.instance.ResidualProblem;
import dev.recut.solver.instance.StripRun;
import dev.recut.solver.instance.Ticks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An earlier plan's jobs as columns of the new problem, as far as they can still be cut. */
public final class AnnouncedJobs {
    private final Instance instance;
    private final Pricer pricer;

    private final Map<Column, List<Job>> intact = new LinkedHashMap<>();
    private final List<Column> touched = new ArrayList<>();

    public AnnouncedJobs(Instance instance, Pricer pricer, List<Job> jobs) {
        this.instance = instance;
        this.pricer = pricer;
        if (jobs.isEmpty()) {
            return;
        }

        Map<String, Order> orders =
                instance.problem.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
        Map<String, Stock> stock = instance.problem.stock().stream().collect(Collectors.toMap(Stock::id, line -> line));
        for (Job job : jobs) {
            CuttingPattern pattern = pattern(job);
            boolean whole = pattern != null
                    && instance.rowOf.keySet().containsAll(job.orders())
                    && (pricer.placesPieces() || !job.hasSkips())
                    && cuttable(job, Objects.requireNonNull(stock.get(job.stock())), orders);
            Column column = pattern == null ? null : whole ? pricer.asAnnounced(pattern) : pricer.build(pattern);
            if (column == null) {
                continue;
            }
            if (whole) {
                intact.computeIfAbsent(column, unused -> new ArrayList<>()).add(job);
            } else {
                touched.add(column);
            }
        }
    }

    /** As many of the intact jobs as the residual problem holds together. */
    public List<ColumnUse> within(ResidualProblem residual) {
        ResidualProblem rest = residual.copy();
        Set<Integer> supplies = Arrays.stream(residual.supplies).boxed().collect(Collectors.toSet());
        List<ColumnUse> uses = new ArrayList<>();
        intact.forEach((column, jobs) -> {
            long repeat = Math.min(
                    rest.maxRepeat(column),
                    jobs.stream()
                            .mapToLong(job -> Math.min(job.repeat(), Long.MAX_VALUE >> 20))
                            .sum());
            if (repeat > 0 && supplies.contains(column.supply)) {
                rest.take(column, repeat);
                uses.add(new ColumnUse(column, repeat));
            }
        });
        return uses;
    }

    /** The columns of all jobs, without the pieces of orders that are gone. */
    public List<Column> columns() {
        return Stream.concat(intact.keySet().stream(), touched.stream())
                .distinct()
                .toList();
    }

    /** The intact jobs that are this column. */
    public List<Job> jobsOf(Column column) {
        return intact.getOrDefault(column, List.of());
    }

    private boolean cuttable(Job job, Stock line, Map<String, Order> orders) {
        try {
            Layout layout = Layout.of(instance.rules, line, job, orders::get);
            return layout.pieceMeasure().signum() > 0;
        } catch (InvalidPlanException broken) {
            return false;
        }
    }

    private @Nullable CuttingPattern pattern(Job job) {
        Integer supply = instance.supplyOf.get(job.stock());
        BigDecimal length = job.length() == null ? BigDecimal.ZERO : job.length();
        if (supply == null || !isDimension(length)) {
            return null;
        }
        List<StripRun> strips = pricer.placesPieces()
                ? placed(job.pieces(), supply)
                : runs(
                        job.strips().isEmpty() ? List.of(new Strip(BigDecimal.ZERO, 1, job.pieces())) : job.strips(),
                        supply);
        return strips == null
                ? null
                : new CuttingPattern(supply, job.firstCut() != FirstCut.WIDTHWISE, Ticks.of(length), strips);
    }

    /** As {@link #runs}, for pieces that keep their sequence and their skips. */
    private @Nullable List<StripRun> placed(List<Piece> all, int supply) {
        if (!all.stream().allMatch(piece -> isCount(piece.count()) && isDimension(piece.skip()))) {
            return null;
        }
        ToIntFunction<Piece> row = piece -> instance.rowOf.getOrDefault(piece.order(), -1);
        List<Piece> pieces = all.stream()
                .filter(piece ->
                        row.applyAsInt(piece) >= 0 && instance.eligibility.accepts(row.applyAsInt(piece), supply))
                .toList();
        return List.of(StripRun.placed(
                pieces.stream()
                        .mapToInt(piece -> StripRun.item(row.applyAsInt(piece), piece.rotated()))
                        .toArray(),
                pieces.stream().mapToInt(piece -> (int) piece.count()).toArray(),
                pieces.stream().mapToLong(piece -> Ticks.of(piece.skip())).toArray()));
    }

    /** The strips without the pieces of orders that are gone or do not accept the supply, or null if a figure is out of range. */
    private @Nullable List<StripRun> runs(List<Strip> strips, int supply) {
        List<StripRun> runs = new ArrayList<>();
        for (Strip strip : strips) {
            Map<Integer, Integer> pieces = new LinkedHashMap<>();
            for (Piece piece : strip.pieces()) {
                Integer row = instance.rowOf.get(piece.order());
                if (!isCount(piece.count())) {
                    return null;
                }
                if (row != null && instance.eligibility.accepts(row, supply)) {
                    pieces.merge(StripRun.item(row, piece.rotated()), (int) piece.count(), (a, b) ->
                            (int) Math.min(Limits.QUANTITY, (long) a + b));
                }
            }
            List<BlockRun> blocks = new ArrayList<>();
            for (Block block : strip.blocks()) {
                List<StripRun> inner = runs(block.strips(), supply);
                if (inner == null || !isCount(block.count()) || !isDimension(block.size())) {
                    return null;
                }
                if (!inner.isEmpty()) {
                    blocks.add(new BlockRun(Ticks.of(block.size()), (int) block.count(), inner));
                }
            }
            if (!isCount(strip.count()) || !isDimension(strip.size())) {
                return null;
            }
            if (!pieces.isEmpty() || !blocks.isEmpty()) {
                runs.add(StripRun.of(Ticks.of(strip.size()), (int) strip.count(), pieces)
                        .withBlocks(blocks));
            }
        }
        return runs;
    }

    private static boolean isCount(long count) {
        return count >= 1 && count <= Limits.QUANTITY;
    }

    private static boolean isDimension(BigDecimal value) {
        return value.signum() >= 0 && value.scale() <= Limits.DECIMALS && value.doubleValue() <= Limits.DIMENSION;
    }
}
