package dev.recut.solver.instance;

import dev.recut.model.FirstCut;
import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Shape;
import dev.recut.model.Strip;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How many set-ups columns take at least. One belongs to a stock line, so a long run on a pool of lots takes several; and one
 * that a pinned job has is paid for.
 */
public final class Setups {
    /** By supply: the most that one line of a pool holds; infinite for any other supply. */
    private final double[] longestRun;

    private final Map<Long, Set<String>> paid = new HashMap<>();
    private final Set<Shape> paidShapes = new HashSet<>();
    private final boolean pooled;
    private int pins;

    Setups(Instance instance) {
        boolean charged = instance.setupCost > 0;
        longestRun = instance.supplies.stream()
                .mapToDouble(supply -> charged && supply.lines().size() > 1
                        ? supply.lines().stream()
                                .mapToDouble(instance::amount)
                                .max()
                                .orElseThrow()
                        : Double.POSITIVE_INFINITY)
                .toArray();
        pooled = Arrays.stream(longestRun).anyMatch(Double::isFinite);
        if (charged && !instance.problem.pinned().isEmpty()) {
            Map<String, Order> orders =
                    instance.problem.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
            for (Job pin : instance.problem.pinned()) {
                Integer supply = instance.supplyOf.get(pin.stock());
                if (supply != null) {
                    pay(pin, supply, orders);
                }
            }
        }
    }

    /** Of distinct columns that are all cut. */
    int count(List<ColumnUse> uses) {
        Map<Long, Double> runs = new HashMap<>();
        uses.forEach(use -> runs.merge(
                use.column().setup,
                use.column().drawn * (double) use.repeat() / longestRun(use.column().supply),
                Double::sum));
        int count = 0;
        for (Map.Entry<Long, Double> run : runs.entrySet()) {
            count += (int) Math.max(
                    0,
                    Math.max(1, Math.ceil(run.getValue() * (1 - 1e-12)))
                            - (double) paidOn(run.getKey()).size());
        }
        return count;
    }

    /** The most that one set-up draws from a pool; infinite for a supply that is none. */
    public double longestRun(int supply) {
        return longestRun[supply];
    }

    /** The ids of the stock lines on which a pinned job has this {@link Column#setup}. */
    public Set<String> paidOn(long setup) {
        return paid.getOrDefault(setup, Set.of());
    }

    public boolean anyPaid() {
        return pins > 0;
    }

    /** Whether a set-up that is paid for has this shape, either way round. */
    public boolean isPaid(Shape shape) {
        return paidShapes.contains(shape) || paidShapes.contains(shape.turned());
    }

    /** For pieces of this measure in all, as far as small lots force them. */
    public double leastFor(double measure, ResidualProblem residual) {
        if (!pooled) {
            return 0;
        }
        double most = Arrays.stream(residual.supplies)
                .mapToDouble(supply -> Math.min(longestRun[supply], residual.stock[supply])
                        / residual.instance.supply(supply).fullDraw()
                        * residual.instance.supply(supply).measure())
                .reduce(Double.MIN_NORMAL, Math::max);
        return Math.ceil(measure / most - 1e-9) - pins;
    }

    private void pay(Job pin, int supply, Map<String, Order> orders) {
        List<Shape> shapes = new ArrayList<>();
        List<StripRun> strips = runs(
                pin.strips().isEmpty() ? List.of(new Strip(BigDecimal.ZERO, 1, pin.pieces())) : pin.strips(),
                orders,
                shapes);
        long digest = Column.digest(strips, item -> {
            Shape shape = shapes.get(item);
            return Column.shape(
                    Ticks.of(shape.size()),
                    Ticks.of(shape.length()),
                    Ticks.of(shape.width()),
                    Ticks.of(shape.thickness()));
        });
        long length = Ticks.of(Objects.requireNonNullElse(pin.length(), BigDecimal.ZERO));
        // A kind whose jobs name no direction has only one, whichever that is.
        for (boolean lengthwise :
                pin.firstCut() == null ? List.of(true, false) : List.of(pin.firstCut() != FirstCut.WIDTHWISE)) {
            paid.computeIfAbsent(Column.sheet(supply, lengthwise, length) + digest, unused -> new HashSet<>())
                    .add(pin.stock());
        }
        paidShapes.addAll(shapes);
        pins++;
    }

    /** The strips, whose items are places in a list of shapes as they lie. A pin's orders may have no rows. */
    private static List<StripRun> runs(List<Strip> strips, Map<String, Order> orders, List<Shape> shapes) {
        List<StripRun> runs = new ArrayList<>();
        for (Strip strip : strips) {
            Map<Integer, Integer> pieces = new LinkedHashMap<>();
            for (Piece piece : strip.pieces()) {
                Shape shape = Objects.requireNonNull(orders.get(piece.order())).shape();
                pieces.put(shapes.size(), (int) piece.count());
                shapes.add(piece.rotated() ? shape.turned() : shape);
            }
            runs.add(StripRun.of(Ticks.of(strip.size()), (int) strip.count(), pieces)
                    .withBlocks(strip.blocks().stream()
                            .map(block -> new BlockRun(
                                    Ticks.of(block.size()), (int) block.count(), runs(block.strips(), orders, shapes)))
                            .toList()));
        }
        return runs;
    }
}
