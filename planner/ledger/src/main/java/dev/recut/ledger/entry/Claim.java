package dev.recut.ledger.entry;

import dev.recut.ledger.event.Change;
import dev.recut.model.Stock;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Repeats of a job that one cutter alone may cut.
 *
 * @param id the id of the event that asked for it
 * @param cutting as granted; its cuts never change
 * @param completed the repeats reported so far
 */
public record Claim(
        String id, String cutter, long grantedAt, DetailedJob cutting, long completed, List<String> cancelledOrders) {
    public long remaining() {
        return cutting.job().repeat() - completed;
    }

    /** The repeats that a completion reports. */
    public long repeatsOf(Change.JobCompleted completion) {
        return Objects.requireNonNullElse(completion.repeat(), completion.halfCut() == null ? remaining() : 1);
    }

    public Claim withCutter(String next) {
        return new Claim(id, next, grantedAt, cutting, completed, cancelledOrders);
    }

    /** The claim as if it were of other stock of the same goods; with null, as it is. */
    public Claim from(@Nullable Stock other) {
        return other == null ? this : new Claim(id, cutter, grantedAt, cutting.from(other), completed, cancelledOrders);
    }

    public Claim plusCompleted(long repeats) {
        return new Claim(id, cutter, grantedAt, cutting, completed + repeats, cancelledOrders);
    }

    /** The claim without the repeats that are left. */
    public Claim withoutRest() {
        return new Claim(id, cutter, grantedAt, cutting.withRepeat(completed), completed, cancelledOrders);
    }

    public Claim withCancelled(String order, boolean cancelled) {
        Set<String> orders = new TreeSet<>(cancelledOrders);
        if (cancelled) {
            orders.add(order);
        } else {
            orders.remove(order);
        }
        return new Claim(id, cutter, grantedAt, cutting, completed, List.copyOf(orders));
    }
}
