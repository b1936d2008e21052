package dev.recut.model.check;

import dev.recut.model.Block;
import dev.recut.model.Defect;
import dev.recut.model.Fault;
import dev.recut.model.Job;
import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.Strip;
import dev.recut.model.Trims;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One repeat of a job that has been found cuttable: what it yields, leaves and costs. */
public final class Layout {
    private final Rules rules;
    private final Stock stock;
    private final Job job;
    private final Geometry geometry;
    private final Map<String, Order> orders = new HashMap<>();
    private final List<Remainder> remainders = new ArrayList<>();
    private final BigDecimal stockMeasure;
    private final BigDecimal pieceMeasure;
    private final BigDecimal offcutMeasure;

    /** Of the offcuts with a defect. They return to stock, but the cost and {@code maxWaste} count them as scrap. */
    private final BigDecimal flawedMeasure;

    /** Walked when first asked for, since a search checks many layouts that nobody cuts. */
    private volatile @Nullable Steps sequence;

    private Layout(Rules rules, Stock stock, Job job, Function<String, @Nullable Order> book) {
        this.rules = rules;
        this.stock = stock;
        this.job = job;
        for (String id : job.orders()) {
            Order order = book.apply(id);
            if (order != null) {
                orders.put(id, order);
            }
        }
        geometry = new Geometry(rules, stock, job, orders::get);
        geometry.cut();
        stockMeasure = rules.kind().measure(geometry.whole());
        pieceMeasure = geometry.measures.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal offcuts = BigDecimal.ZERO;
        BarGeometry bar = geometry.bar;
        List<Defect> defects = bar == null ? List.of() : bar.restDefects;
        for (Map.Entry<Shape, Long> entry : geometry.remainders.entrySet()) {
            BigDecimal measure = rules.kind().measure(entry.getKey());
            boolean offcut = bar == null ? rules.isOffcut(entry.getKey()) : bar.keepsRest;
            double newCost = spent(stock.newCostAs(rules.kind())) * measure.doubleValue() / stockMeasure.doubleValue();
            double value = offcut && defects.isEmpty()
                    ? newCost * rules.offcutShare(measure).doubleValue()
                    : 0;
            remainders.add(new Remainder(entry.getKey(), entry.getValue(), offcut, newCost, value, defects));
            if (offcut) {
                offcuts = offcuts.add(measure.multiply(BigDecimal.valueOf(entry.getValue())));
            }
        }
        offcutMeasure = offcuts;
        flawedMeasure = defects.isEmpty() ? BigDecimal.ZERO : offcuts;
    }

    /**
     * Checks one job against its stock and orders. Quantities are the business of {@link Verifier}.
     *
     * @param orders finds an order by its id, or gives null
     * @throws InvalidPlanException with the reason, if the job cannot be cut
     */
    public static Layout of(Rules rules, Stock stock, Job job, Function<String, @Nullable Order> orders) {
        InvalidPlanException.require(job.repeat() >= 1, () -> "its repeat of " + job.repeat() + " is below 1");
        Layout layout = new Layout(rules, stock, job, orders);
        for (Order order : layout.orders.values()) {
            String objection = order.objectionTo(stock);
            if (objection != null) {
                throw new InvalidPlanException(objection);
            }
        }
        Set<@Nullable String> groups = new HashSet<>();
        layout.orders.values().forEach(order -> groups.add(order.group()));
        Geometry.limit("maxGroups", rules.maxGroups(), groups.size());
        BigDecimal maxWaste = rules.maxWaste();
        if (rules.kind() == Kind.LINEAR && maxWaste != null) {
            InvalidPlanException.require(
                    layout.lostMeasure().compareTo(maxWaste.multiply(layout.stockMeasure)) <= 0,
                    () -> "its scrap exceeds maxWaste");
        }
        return layout;
    }

    /** Whole days by which an order is late (above 0) or early (below 0) when cut from this stock. */
    public static long daysLate(Rules rules, @Nullable Moment now, Stock stock, Order order) {
        Moment due = order.due();
        if (due == null) {
            return 0;
        }
        return Stream.of(now, stock.availableAt())
                .filter(Objects::nonNull)
                .mapToLong(cut -> ChronoUnit.DAYS.between(due.day(rules.timeZone()), cut.day(rules.timeZone())))
                .max()
                .orElse(0);
    }

    /** The same for one of this job's orders, from the job's own day if it has one. */
    public long daysLate(@Nullable Moment now, String orderId) {
        Order order = Objects.requireNonNull(orders.get(orderId));
        Moment due = order.due();
        LocalDate cutOn = job.cutOn();
        return due == null || cutOn == null
                ? daysLate(rules, now, stock, order)
                : ChronoUnit.DAYS.between(due.day(rules.timeZone()), cutOn);
    }

    /**
     * Checks the job's machine and day, but for the machine's other jobs, and returns how long all its repeats take.
     *
     * @throws InvalidPlanException with the reason, if it cannot be cut there and then
     */
    public BigDecimal minutesOn(Machine machine, Moment now) {
        LocalDate cutOn = job.cutOn();
        if (cutOn == null) {
            throw new InvalidPlanException("it has no day");
        }
        Moment arrival = stock.availableAt();
        Integer mostEarly = rules.maxDaysEarly();
        InvalidPlanException.require(
                !cutOn.isBefore(now.day(rules.timeZone())), () -> "its day " + cutOn + " has passed");
        InvalidPlanException.require(
                arrival == null || !cutOn.isBefore(arrival.day(rules.timeZone())),
                () -> "it is cut before its stock arrives");
        InvalidPlanException.require(
                machine.takes(whole()), () -> "its stock is too large for " + Fault.quote(machine.id()));
        for (String order : job.orders()) {
            InvalidPlanException.require(
                    mostEarly == null || -daysLate(now, order) <= mostEarly,
                    () -> "it cuts order " + Fault.quote(order) + " more than maxDaysEarly before it is due");
        }
        return machine.minutesFor(job.repeat(), job.pieceCount());
    }

    public Job job() {
        return job;
    }

    public Stock stock() {
        return stock;
    }

    /** The dimensions of what one repeat uses up: the stock's, or the sheet's. */
    public Shape whole() {
        return geometry.whole();
    }

    /** What one repeat draws from its stock line's {@link Stock#supply}. */
    public BigDecimal drawn() {
        return rules.kind() == Kind.SHEETER ? whole().length() : BigDecimal.ONE;
    }

    /** What each order gets, by id: pieces, or area for a coil. */
    public Map<String, BigDecimal> amounts() {
        return Collections.unmodifiableMap(geometry.amounts);
    }

    /** The measure that each order gets, by id. */
    public Map<String, BigDecimal> measures() {
        return Collections.unmodifiableMap(geometry.measures);
    }

    /** All remainders, offcuts and scrap, equal ones together. Kerf and trim are scrap too, but not listed. */
    public List<Remainder> remainders() {
        return Collections.unmodifiableList(remainders);
    }

    /** The remainders that return to stock, by the id that they get there: the job's, a point, and a number from 1. */
    public Map<String, Remainder> offcuts() {
        Map<String, Remainder> byId = new LinkedHashMap<>();
        remainders.stream()
                .filter(Remainder::offcut)
                .forEach(offcut -> byId.put(job.id() + "." + (byId.size() + 1), offcut));
        return byId;
    }

    public BigDecimal stockMeasure() {
        return stockMeasure;
    }

    public BigDecimal pieceMeasure() {
        return pieceMeasure;
    }

    public BigDecimal offcutMeasure() {
        return offcutMeasure;
    }

    public BigDecimal scrapMeasure() {
        return stockMeasure.subtract(pieceMeasure).subtract(offcutMeasure);
    }

    private BigDecimal lostMeasure() {
        return scrapMeasure().add(flawedMeasure);
    }

    /** The cost of the stock alone. */
    public double stockCost() {
        return spent(stock.costAs(rules.kind()));
    }

    /** The cost of one repeat at this moment, without its set-up. */
    public double cost(@Nullable Moment now) {
        double cost = stockCost();
        cost += (spent(stock.newCostAs(rules.kind())) - cost)
                * lostMeasure().doubleValue()
                / stockMeasure.doubleValue();
        for (Remainder remainder : remainders) {
            cost -= remainder.value() * (double) remainder.count();
        }
        for (Map.Entry<String, BigDecimal> made : geometry.amounts.entrySet()) {
            Order order = Objects.requireNonNull(orders.get(made.getKey()));
            long late = daysLate(now, order.id());
            BigDecimal perMeasure =
                    (late > 0 ? rules.lateCost() : rules.holdingCost()).multiply(BigDecimal.valueOf(Math.abs(late)));
            cost += perMeasure
                    .multiply(Objects.requireNonNull(geometry.measures.get(order.id())))
                    .subtract(order.revenue().multiply(made.getValue()))
                    .doubleValue();
        }
        return cost;
    }

    /** Equal for jobs that are one set-up: the same shapes from the same stock line, in any sequence, for any orders. */
    public Object setup() {
        return Arrays.asList(job.stock(), job.firstCut(), job.length(), strips(job.strips()), shapes(job.pieces()));
    }

    /**
     * The first {@code limit} pieces and remainders in cutting order, with their positions. The remainder above a
     * piece of plate has no place in this view from above; {@link #remainders} has it.
     */
    public List<Placement> placements(int limit) {
        return LayoutNode.placements(sequence().nodes, limit);
    }

    /** The cut sequence of one repeat. It has at most three steps for each run of pieces, however long that is, or two for each mitred piece. */
    public List<Cut> cuts() {
        return Collections.unmodifiableList(sequence().cuts);
    }

    /** The orders with pieces in the part that one of its {@link #cuts} yields. None for an edge's trim or a sheet. */
    public List<Order> ordersOf(Cut cut) {
        return LayoutNode.orders(sequence().yields.getOrDefault(cut.number(), List.of()))
                .distinct()
                .toList();
    }

    /** The defects of linear stock that one of its {@link #cuts} takes off as a trim, from the stock's origin. */
    public List<Defect> defectsOf(Cut cut) {
        return sequence().removes.getOrDefault(cut.number(), List.of());
    }

    /** The id of the offcut that a step leaves of each of its workpieces, if it leaves one. */
    public Optional<String> offcutAfter(Cut cut) {
        Shape left = sequence().leaves.get(cut.number());
        return left == null
                ? Optional.empty()
                : offcuts().entrySet().stream()
                        .filter(offcut -> offcut.getValue().shape().equals(left))
                        .map(Map.Entry::getKey)
                        .findFirst();
    }

    /** The first {@code limit} cuts that have a place in a view from above, in the order of {@link #placements}. */
    public List<CutLine> cutLines(int limit) {
        return LayoutNode.cutLines(sequence().nodes, limit);
    }

    /** The number of cuts in one repeat. */
    public long cutCount() {
        return cuts().stream().mapToLong(Cut::total).sum();
    }

    /** The length of all cuts in one repeat. */
    public BigDecimal cutLength() {
        return cuts().stream()
                .map(cut -> cut.length().multiply(BigDecimal.valueOf(cut.total())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The trims of a stock line for one of its {@link #remainders}, so that no sawn edge is trimmed again. */
    public Trims trimsOf(Remainder remainder) {
        return sequence().trims.getOrDefault(remainder.shape(), Trims.NONE);
    }

    private Steps sequence() {
        Steps walked = sequence;
        if (walked == null) {
            BarGeometry bar = geometry.bar;
            walked = bar == null ? new CutSequence(rules, stock, job, orders) : new BarSequence(rules, stock, bar);
            sequence = walked;
        }
        return walked;
    }

    private Map<Object, Long> strips(List<Strip> strips) {
        Map<Object, Long> counts = new HashMap<>();
        for (Strip strip : strips) {
            Map<Object, Long> parts = shapes(strip.pieces());
            for (Block block : strip.blocks()) {
                parts.merge(List.of(block.size(), strips(block.strips())), block.count(), Long::sum);
            }
            counts.merge(List.of(strip.size(), parts), strip.count(), Long::sum);
        }
        return counts;
    }

    private Map<Object, Long> shapes(List<Piece> pieces) {
        Map<Object, Long> shapes = new HashMap<>();
        for (Piece piece : pieces) {
            Shape shape = geometry.order(piece).shape();
            shapes.merge(piece.rotated() ? shape.turned() : shape, piece.count(), Long::sum);
        }
        return shapes;
    }

    private double spent(BigDecimal price) {
        return (rules.kind() == Kind.SHEETER ? price.multiply(stockMeasure) : price).doubleValue();
    }
}
