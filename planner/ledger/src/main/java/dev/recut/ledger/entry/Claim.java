package dev.recut.ledger.entry;

import dev.recut.ledger.event.Change;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Kind;
import dev.recut.model.Order;
import dev.recut.model.Piece;
import dev.recut.model.Strip;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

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
        return completion.repeat() == null ? remaining() : completion.repeat();
    }

    /**
     * What a completion's spoiled pieces take from each order: pieces, or area for a coil. Where an order's coil
     * pieces differ in length, the longest are taken as spoiled, so that the order is never left short.
     *
     * @throws InvalidInputException if more are spoiled than were cut
     */
    public Map<String, BigDecimal> spoiledAmounts(Change.JobCompleted completion) {
        Map<String, Long> counts = new LinkedHashMap<>();
        completion.spoiled().forEach(spoiled -> counts.merge(spoiled.order(), spoiled.count(), Long::sum));
        Map<String, BigDecimal> amounts = new LinkedHashMap<>();
        counts.forEach((order, count) -> amounts.put(order, spoiledAmount(order, count, repeatsOf(completion))));
        return amounts;
    }

    private BigDecimal spoiledAmount(String order, long count, long repeats) {
        if (count > 0 && !cutting.ordersById().containsKey(order)) {
            throw new InvalidInputException(List.of(new Fault(
                    "spoiled", "the job has no pieces of order " + Fault.quote(order) + ". Correct the order's id.")));
        }
        BigDecimal left = BigDecimal.valueOf(count);
        BigDecimal amount = BigDecimal.ZERO;
        for (Map.Entry<BigDecimal, BigDecimal> pieces : piecesByAmount(order).entrySet()) {
            BigDecimal taken = left.min(pieces.getValue().multiply(BigDecimal.valueOf(repeats)));
            amount = amount.add(taken.multiply(pieces.getKey()));
            left = left.subtract(taken);
        }
        if (left.signum() > 0) {
            throw new InvalidInputException(List.of(new Fault(
                    "spoiled",
                    count + " pieces of order " + Fault.quote(order) + " cannot be spoiled, since only "
                            + BigDecimal.valueOf(count).subtract(left) + " were cut. Correct the count.")));
        }
        return amount;
    }

    /** The number of an order's pieces in one repeat, by the amount that each is, largest first. */
    private Map<BigDecimal, BigDecimal> piecesByAmount(String id) {
        Map<BigDecimal, BigDecimal> counts = new TreeMap<>(Comparator.reverseOrder());
        Order order = cutting.ordersById().get(id);
        if (order == null) {
            return counts;
        }
        if (cutting.rules().kind() != Kind.COIL) {
            return Map.of(BigDecimal.ONE, cutting.layout().amounts().getOrDefault(id, BigDecimal.ZERO));
        }
        for (Strip strip : cutting.job().strips()) {
            for (Piece piece : strip.pieces()) {
                if (piece.order().equals(id)) {
                    counts.merge(
                            strip.size().multiply(order.shape().width()),
                            BigDecimal.valueOf(piece.count()).multiply(BigDecimal.valueOf(strip.count())),
                            BigDecimal::add);
                }
            }
        }
        return counts;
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
