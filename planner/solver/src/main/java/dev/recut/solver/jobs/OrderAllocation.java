package dev.recut.solver.jobs;

import dev.recut.model.Demand;
import dev.recut.model.Order;
import dev.recut.solver.instance.Instance;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Shares the pieces that a candidate cuts for one row among its orders: minima first, and the earliest due first. */
final class OrderAllocation {
    private final List<Order> orders;
    private final Map<String, Integer> index = new HashMap<>();
    /** By order: what it must still get, and what it may get beyond that. */
    private final long[] owed;

    private final long[] extra;
    private long spare;
    private int head;

    /** An order of continuous demand is a row of its own, and takes whatever is cut. */
    OrderAllocation(Instance instance, int row, double cut) {
        orders = instance.row(row).orders();
        owed = new long[orders.size()];
        extra = new long[orders.size()];
        spare = instance.formulation.continuousDemand() ? 0 : Math.round(cut);
        for (int k = 0; k < orders.size(); k++) {
            Demand demand = orders.get(k).demand(instance.rules);
            index.put(orders.get(k).id(), k);
            owed[k] = instance.formulation.continuousDemand()
                    ? Long.MAX_VALUE / 2
                    : Math.min(spare, demand.least().longValue());
            extra[k] =
                    instance.formulation.continuousDemand() ? 0 : demand.most().longValue() - owed[k];
            spare = Math.max(0, spare - owed[k]);
        }
    }

    /** Whether orders can take these counts, by id, so many times and leave the others what they are owed. */
    boolean allows(Map<String, Long> counts, long repeat) {
        double beyond = 0;
        for (Map.Entry<String, Long> count : counts.entrySet()) {
            int k = Objects.requireNonNull(index.get(count.getKey()));
            double over = (double) count.getValue() * (double) repeat - (double) owed[k];
            if (over > (double) extra[k]) {
                return false;
            }
            beyond += Math.max(0, over);
        }
        return beyond <= (double) spare;
    }

    void give(String order, long count) {
        int k = Objects.requireNonNull(index.get(order));
        long beyond = Math.max(0, count - owed[k]);
        owed[k] -= count - beyond;
        extra[k] -= beyond;
        spare -= beyond;
    }

    /** Settles who gets the pieces beyond the minima. */
    void close() {
        for (int k = 0; k < owed.length; k++) {
            long more = Math.min(spare, extra[k]);
            owed[k] += more;
            spare -= more;
        }
    }

    /** The order whose turn it is. */
    String next() {
        while (owed[head] == 0) {
            head++;
        }
        return orders.get(head).id();
    }

    /** What that order is still to get. */
    long nextCount() {
        return owed[Objects.requireNonNull(index.get(next()))];
    }
}
