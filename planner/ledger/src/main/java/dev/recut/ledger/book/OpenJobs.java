package dev.recut.ledger.book;

import dev.recut.ledger.allotment.MachineLoad;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.entry.PlanTotals;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.check.Layout;
import dev.recut.model.check.MachineDay;
import dev.recut.model.check.Remainder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The plan in force, with indexes and running totals, so that a change costs only as much as the jobs it touches. */
public final class OpenJobs {
    /**
     * An open job, with what follows from it.
     *
     * @param cost of one repeat
     * @param due epoch seconds, and the largest value if there is no date
     * @param priority the highest of its orders'
     * @param room the measure of one repeat's stock that is no piece
     * @param work null without a machine. Its earliest day heeds neither today nor the stock's arrival
     */
    public record Entry(
            DetailedJob cutting,
            Layout layout,
            Object setup,
            double cost,
            long due,
            double priority,
            double room,
            @Nullable Work work) {
        /** @param planned its stock at the worth and with the date that the plan gives it */
        static Entry of(DetailedJob cutting, Stock planned, Moment now) {
            Layout layout = cutting.withStock(planned).layout();
            long due = cutting.due()
                    .map(moment -> moment.instant(cutting.rules().timeZone()).getEpochSecond())
                    .orElse(Long.MAX_VALUE);
            return new Entry(
                    cutting,
                    layout,
                    layout.setup(),
                    layout.cost(now),
                    due,
                    cutting.orders().stream()
                            .mapToDouble(order -> order.priority().doubleValue())
                            .max()
                            .orElse(0),
                    layout.stockMeasure().subtract(layout.pieceMeasure()).doubleValue(),
                    cutting.job().machine() == null ? null : Work.of(cutting));
        }

        public Job job() {
            return cutting.job();
        }

        Entry withRepeat(long repeat) {
            return new Entry(
                    cutting.withRepeat(repeat),
                    layout,
                    setup,
                    cost,
                    due,
                    priority,
                    room,
                    work == null ? null : work.withRepeat(repeat));
        }

        /** Whether a cutter would see the same labels, notes, bands, dates, lot, location, defects and offcuts on both. */
        boolean readsAs(Entry other) {
            return face().equals(other.face());
        }

        private List<Object> face() {
            Stock stock = cutting.stock();
            return List.of(
                    cutting.due(),
                    Arrays.asList(stock.availableAt(), stock.lot(), stock.grade(), stock.location(), stock.defects()),
                    cutting.orders().stream()
                            .map(order -> Arrays.asList(order.label(), order.project(), order.notes(), order.banding()))
                            .toList(),
                    layout.remainders().stream().map(Remainder::offcut).toList());
        }
    }

    static final Comparator<Entry> OLDEST = Comparator.comparingInt(
                    (Entry entry) -> entry.job().id().length())
            .thenComparing(entry -> entry.job().id());

    /** Pinned ones last, and else latest due first, then newest first: the order in which jobs give way. */
    private static final Comparator<Entry> DISPENSABLE = Comparator.comparing(
                    (Entry entry) -> !entry.job().pinned())
            .thenComparingLong(Entry::due)
            .thenComparing(OLDEST)
            .reversed();

    /** The jobs on one order or stock line, and what they give it or draw from it. */
    private static final class Use {
        final Set<Entry> entries = new TreeSet<>(DISPENSABLE);
        BigDecimal amount = BigDecimal.ZERO;
    }

    /** What the minutes of the jobs on one machine and day follow from. */
    private static final class DaySums {
        long jobs;
        long repeats;
        BigDecimal pieces = BigDecimal.ZERO;
    }

    private final Map<String, Entry> byId = new HashMap<>();
    private final Map<String, Entry> pinned = new HashMap<>();
    private final Map<String, Use> byOrder = new HashMap<>();
    private final Map<String, Use> byStock = new HashMap<>();
    private final Map<MachineDay, DaySums> byDay = new HashMap<>();
    private final Map<Object, Integer> setups = new HashMap<>();

    // Exact sums, so that no rounding builds up over a material's life.
    private long repeats;
    private long cutCount;
    private BigDecimal cutLength = BigDecimal.ZERO;
    private BigDecimal stockMeasure = BigDecimal.ZERO;
    private BigDecimal pieceMeasure = BigDecimal.ZERO;
    private BigDecimal offcutMeasure = BigDecimal.ZERO;
    private BigDecimal stockCost = BigDecimal.ZERO;
    private BigDecimal cost = BigDecimal.ZERO;

    @Nullable
    public Entry get(String id) {
        return byId.get(id);
    }

    /** In no order. */
    public Collection<Entry> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    /** In no order. */
    public Collection<Entry> pinned() {
        return Collections.unmodifiableCollection(pinned.values());
    }

    public int size() {
        return byId.size();
    }

    /** How many jobs have this {@link Layout#setup}. */
    int withSetup(Object setup) {
        return setups.getOrDefault(setup, 0);
    }

    /** The share of the stock that becomes pieces. */
    public double pieceYield() {
        return yieldWith(BigDecimal.ZERO, BigDecimal.ZERO);
    }

    /** The same with further measures of pieces and of stock. */
    public double yieldWith(BigDecimal morePieces, BigDecimal moreStock) {
        double stock = stockMeasure.add(moreStock).doubleValue();
        return stock > 0 ? pieceMeasure.add(morePieces).doubleValue() / stock : 0;
    }

    MachineLoad load(List<Machine> machines) {
        var load = new MachineLoad(machines);
        for (Machine machine : machines) {
            byDay.forEach((place, sums) -> {
                if (place.machine().equals(machine.id())) {
                    load.add(
                            place,
                            machine.setupMinutes()
                                    .multiply(BigDecimal.valueOf(sums.jobs))
                                    .add(machine.stockMinutes().multiply(BigDecimal.valueOf(sums.repeats)))
                                    .add(machine.pieceMinutes().multiply(sums.pieces)));
                }
            });
        }
        return load;
    }

    /** The most dispensable first. */
    public Collection<Entry> ofOrder(String order) {
        Use use = byOrder.get(order);
        return use == null ? List.of() : use.entries;
    }

    /** The most dispensable first. */
    public Collection<Entry> ofStock(String stock) {
        Use use = byStock.get(stock);
        return use == null ? List.of() : use.entries;
    }

    public BigDecimal planned(String order) {
        Use use = byOrder.get(order);
        return use == null ? BigDecimal.ZERO : use.amount;
    }

    public BigDecimal drawn(String stock) {
        Use use = byStock.get(stock);
        return use == null ? BigDecimal.ZERO : use.amount;
    }

    void put(Entry entry) {
        remove(entry.job().id());
        byId.put(entry.job().id(), entry);
        if (entry.job().pinned()) {
            pinned.put(entry.job().id(), entry);
        }
        count(entry, 1);
    }

    void remove(String id) {
        Entry entry = byId.remove(id);
        pinned.remove(id);
        if (entry != null) {
            count(entry, -1);
        }
    }

    PlanTotals totals(Rules rules, long shortOrders, long lateOrders) {
        return new PlanTotals(
                byId.size(),
                repeats,
                setups.size(),
                stockMeasure.doubleValue(),
                pieceMeasure.doubleValue(),
                offcutMeasure.doubleValue(),
                stockCost.doubleValue(),
                cost.add(rules.setupCost().multiply(BigDecimal.valueOf(setups.size())))
                        .doubleValue(),
                shortOrders,
                lateOrders,
                cutCount,
                cutLength.doubleValue());
    }

    private void count(Entry entry, int sign) {
        Layout layout = entry.layout();
        BigDecimal times = BigDecimal.valueOf(sign * entry.job().repeat());
        layout.amounts().forEach((order, amount) -> index(byOrder, order, entry, amount.multiply(times)));
        index(byStock, entry.job().stock(), entry, layout.drawn().multiply(times));
        if (setups.merge(entry.setup(), sign, Integer::sum) == 0) {
            setups.remove(entry.setup());
        }
        Work work = entry.work();
        if (work != null) {
            DaySums sums = byDay.computeIfAbsent(work.place(), absent -> new DaySums());
            sums.jobs += sign;
            sums.repeats += times.longValue();
            sums.pieces = sums.pieces.add(times.multiply(BigDecimal.valueOf(work.pieces())));
            if (sums.jobs == 0) {
                byDay.remove(work.place());
            }
        }
        repeats += times.longValue();
        cutCount += layout.cutCount() * times.longValue();
        cutLength = cutLength.add(layout.cutLength().multiply(times));
        stockMeasure = stockMeasure.add(layout.stockMeasure().multiply(times));
        pieceMeasure = pieceMeasure.add(layout.pieceMeasure().multiply(times));
        offcutMeasure = offcutMeasure.add(layout.offcutMeasure().multiply(times));
        stockCost = stockCost.add(BigDecimal.valueOf(layout.stockCost()).multiply(times));
        cost = cost.add(BigDecimal.valueOf(entry.cost()).multiply(times));
    }

    private static void index(Map<String, Use> index, String id, Entry entry, BigDecimal amount) {
        Use use = index.computeIfAbsent(id, absent -> new Use());
        use.amount = use.amount.add(amount);
        if (amount.signum() > 0) {
            use.entries.add(entry);
        } else if (use.entries.remove(entry) && use.entries.isEmpty()) {
            index.remove(id);
        }
    }
}
