package dev.recut.ledger.entry;

import dev.recut.model.Decimals;
import dev.recut.model.Job;
import dev.recut.model.Margins;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A job with the rules, stock and orders that it was made for, so that it is complete in itself. */
public record DetailedJob(Rules rules, Stock stock, List<Order> orders, Job job) {
    /** The feature of a job whose edges have different trims. */
    public static final String TRIMS = "trims";

    /** The feature of a job with a block in a strip. */
    public static final String BLOCKS = "blocks";

    /** The feature of a job that is for one machine and one day. */
    public static final String MACHINES = "machines";

    /** The feature of a job with a piece that has angles. */
    public static final String MITRES = "mitres";

    /** The feature of a job whose stock has defects, or that skips a part of it. */
    public static final String DEFECTS = "defects";

    /** All that a job may require of its cutter. */
    public static final List<String> FEATURES = List.of(TRIMS, BLOCKS, MACHINES, MITRES, DEFECTS);

    /** The features that a cutter must support: one that overlooked them would cut the job wrongly. */
    public List<String> requires() {
        List<String> features = new ArrayList<>();
        if (margins().uniform(rules.kind()).isEmpty()) {
            features.add(TRIMS);
        }
        if (job.hasBlocks()) {
            features.add(BLOCKS);
        }
        if (job.machine() != null) {
            features.add(MACHINES);
        }
        if (hasMitres()) {
            features.add(MITRES);
        }
        if (job.hasSkips() || !stock.defects().isEmpty()) {
            features.add(DEFECTS);
        }
        return features;
    }

    /** The material's depth, if it has a bearing on this job. */
    public @Nullable BigDecimal depth() {
        return hasMitres() ? rules.depth() : null;
    }

    private boolean hasMitres() {
        return orders.stream().anyMatch(order -> !order.angles().isSquare());
    }

    public Margins margins() {
        return Margins.of(rules, stock);
    }

    /** Works out the layout anew. */
    public Layout layout() {
        return Layout.of(rules, stock, job, ordersById()::get);
    }

    public Map<String, Order> ordersById() {
        Map<String, Order> byId = new HashMap<>();
        orders.forEach(order -> byId.put(order.id(), order));
        return byId;
    }

    /** The earliest due date of its orders. */
    public Optional<Moment> due() {
        return orders.stream()
                .map(Order::due)
                .filter(Objects::nonNull)
                .min(Comparator.comparing(due -> due.instant(rules.timeZone())));
    }

    public DetailedJob withRepeat(long repeat) {
        return withJob(job.withRepeat(repeat));
    }

    public DetailedJob withStock(Stock other) {
        return new DetailedJob(rules, other, orders, job);
    }

    /** The same cuts from another line of the same goods. */
    public DetailedJob from(Stock other) {
        return new DetailedJob(rules, other, orders, job.withStock(other.id()));
    }

    /** The same cuts, in another job or on another machine or day. */
    public DetailedJob withJob(Job other) {
        return new DetailedJob(rules, stock, orders, other);
    }

    /** Whether the saw would make the very same cuts for both. */
    public boolean cutsAs(DetailedJob other) {
        return rules.kerf().compareTo(other.rules.kerf()) == 0
                && margins().equals(other.margins())
                && stock.shape().equals(other.stock.shape())
                && Decimals.same(depth(), other.depth())
                && orders.size() == other.orders.size()
                && IntStream.range(0, orders.size())
                        .allMatch(at -> orders.get(at).isShapedAs(other.orders.get(at)));
    }
}
