package dev.recut.ledger.entry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.recut.model.Decimals;
import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A stock line and how much of it is in the rack.
 *
 * @param number its place in the book
 * @param stock the line without its amount: no quantity, and for a roll no length
 * @param free pieces, or the length on a roll; null is unlimited
 * @param claimedOnOrder null if the line is in the rack. Else it is on order, and so much of it was claimed before
 *     anyone booked its arrival
 */
public record StockLine(
        long number,
        Stock stock,
        @Nullable BigDecimal free,
        @Nullable BigDecimal claimedOnOrder) {
    public StockLine {
        free = free == null ? null : Decimals.normal(free);
        claimedOnOrder = claimedOnOrder == null ? null : Decimals.normal(claimedOnOrder);
    }

    /** A line in the rack. */
    public StockLine(long number, Stock stock, @Nullable BigDecimal free) {
        this(number, stock, free, null);
    }

    public static Stock withoutAmount(Stock stock, Kind kind) {
        Stock.Builder bare = stock.toBuilder().quantity(null);
        return (kind == Kind.SHEETER ? bare.shape(Shape.ofWidth(stock.shape().width())) : bare).build();
    }

    /** The line as a problem states it. */
    public Stock current(Kind kind) {
        if (free == null) {
            return stock;
        }
        return kind == Kind.SHEETER
                ? stock.toBuilder().shape(Shape.of(free, stock.shape().width())).build()
                : stock.toBuilder()
                        .quantity(Math.min(free.longValueExact(), Limits.QUANTITY))
                        .build();
    }

    /** As much of the amount as is in the rack; none if the line is unlimited, which keeps no count. */
    public BigDecimal upTo(BigDecimal amount) {
        return free == null ? BigDecimal.ZERO : free.min(amount);
    }

    /** Whether just so much is in the rack; null is unlimited. */
    public boolean holds(@Nullable BigDecimal amount) {
        return (free == null || amount == null) ? (free == null && amount == null) : free.compareTo(amount) == 0;
    }

    public boolean isEmpty() {
        return free != null && free.signum() == 0;
    }

    public StockLine withFree(@Nullable BigDecimal value) {
        return new StockLine(number, stock, value, claimedOnOrder);
    }

    public StockLine withStock(Stock value) {
        return new StockLine(number, value, free, claimedOnOrder);
    }

    public boolean isOnOrder() {
        return claimedOnOrder != null;
    }

    public StockLine onOrder(boolean value) {
        return new StockLine(number, stock, free, value ? requireNonNullElse(claimedOnOrder, BigDecimal.ZERO) : null);
    }

    /** Whether it is on order for a day before this one. */
    public boolean isOverdue(LocalDate today, ZoneId zone) {
        return isOnOrder() && requireNonNull(stock.availableAt()).day(zone).isBefore(today);
    }

    /** What may still be booked as arrived; null if the line is unlimited. */
    public @Nullable BigDecimal awaited() {
        return claimedOnOrder == null ? BigDecimal.ZERO : free == null ? null : free.add(claimedOnOrder);
    }

    /** The line once so much more of it is under claims, or less. Its free amount stays. */
    public StockLine plusClaimed(BigDecimal amount) {
        return claimedOnOrder == null
                ? this
                : new StockLine(number, stock, free, claimedOnOrder.add(amount).max(BigDecimal.ZERO));
    }

    public StockLine plus(BigDecimal amount) {
        return free == null ? this : withFree(free.add(amount));
    }
}
