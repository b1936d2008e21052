package dev.recut.ledger.proposal;

import dev.recut.model.Job;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.check.InvalidPlanException;
import dev.recut.model.check.Layout;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The stock and demand of a problem that jobs have not yet taken. */
public final class JobFitting {
    /** A job, and the claim on it, must each fit one record. */
    private static final long JOB_BYTES = 7_000_000;

    private static final long RUN_BYTES = 600;

    /** A run may have two blocks around it, with their strips and offcuts. */
    private static final long RUN_BYTES_IN_BLOCKS = 1400;

    private final Rules rules;
    private final Map<String, Stock> stock = new HashMap<>();
    private final Map<String, Order> orders = new HashMap<>();
    private final Map<String, BigDecimal> supply = new HashMap<>();
    private final Map<String, BigDecimal> demand = new HashMap<>();
    private @Nullable BigDecimal width;

    public JobFitting(Problem problem) {
        rules = problem.material();
        for (Stock line : problem.stock()) {
            stock.put(line.id(), line);
            BigDecimal amount = line.supply(rules.kind());
            if (amount != null) {
                supply.put(line.id(), amount);
            }
        }
        for (Order order : problem.orders()) {
            orders.put(order.id(), order);
            demand.put(order.id(), order.demand(rules).most());
        }
    }

    /** Takes room for as many of the wanted repeats as fit, and says how many. None fit if the job cannot be cut. */
    public long take(Job job, long wanted) {
        Layout layout = wanted > 0 ? layout(job) : null;
        if (layout == null) {
            return 0;
        }
        BigDecimal fit = fitting(BigDecimal.valueOf(wanted), supply.get(job.stock()), layout.drawn());
        for (Map.Entry<String, BigDecimal> amount : layout.amounts().entrySet()) {
            fit = fitting(fit, demand.get(amount.getKey()), amount.getValue());
        }
        BigDecimal times = fit;
        supply.computeIfPresent(
                job.stock(), (id, left) -> left.subtract(layout.drawn().multiply(times)));
        layout.amounts().forEach((order, amount) -> demand.merge(order, amount.multiply(times), BigDecimal::subtract));
        if (times.signum() > 0) {
            width = layout.stock().shape().width();
        }
        return times.longValueExact();
    }

    private @Nullable Layout layout(Job job) {
        Stock line = stock.get(job.stock());

        if (line == null
                || !orders.keySet().containsAll(job.orders())
                || mostBytes(job) > JOB_BYTES
                || (rules.singleWidth()
                        && width != null
                        && width.compareTo(line.shape().width()) != 0)) {
            return null;
        }
        try {
            return Layout.of(rules, line, job, orders::get);
        } catch (InvalidPlanException noLongerFits) {
            return null;
        }
    }

    /** An upper bound on the job's size with its orders, in any encoding: a character takes at most six bytes. */
    private long mostBytes(Job job) {
        long runBytes = job.hasBlocks() ? RUN_BYTES_IN_BLOCKS : RUN_BYTES;
        LongAdder bytes = new LongAdder();
        job.forEachPiece((piece, count) -> {
            Order order = orders.get(piece.order());
            if (order != null) {
                bytes.add(runBytes + 6L * (2L * order.id().length() + length(order.label()) + length(order.group())));
            }
        });
        return bytes.sum();
    }

    private static int length(@Nullable String text) {
        return text == null ? 0 : text.length();
    }

    private static BigDecimal fitting(BigDecimal repeats, @Nullable BigDecimal left, BigDecimal once) {
        return left == null ? repeats : repeats.min(left.divide(once, 0, RoundingMode.FLOOR));
    }
}
