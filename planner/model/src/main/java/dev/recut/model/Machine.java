package dev.recut.model;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A saw or slitter, and the time that it has. A job lies within one day.
 *
 * @param minutes working time on each of its weekdays
 * @param weekdays Monday is 1
 * @param calendar minutes for single dates, in place of those
 * @param setupMinutes once for each job
 * @param stockMinutes for each piece of stock, or sheet
 * @param maxStock the largest dimensions that it takes, unturned; one that is zero has no limit
 */
public record Machine(
        String id,
        BigDecimal minutes,
        List<Integer> weekdays,
        SortedMap<LocalDate, BigDecimal> calendar,
        BigDecimal setupMinutes,
        BigDecimal stockMinutes,
        BigDecimal pieceMinutes,
        @Nullable Shape maxStock) {
    public static final List<Integer> MONDAY_TO_FRIDAY = List.of(1, 2, 3, 4, 5);

    public Machine {
        minutes = Decimals.normal(minutes);
        weekdays = weekdays.stream().distinct().sorted().toList();
        SortedMap<LocalDate, BigDecimal> dates = new TreeMap<>();
        calendar.forEach((day, time) -> dates.put(day, Decimals.normal(time)));
        calendar = Collections.unmodifiableSortedMap(dates);
        setupMinutes = Decimals.normal(setupMinutes);
        stockMinutes = Decimals.normal(stockMinutes);
        pieceMinutes = Decimals.normal(pieceMinutes);
    }

    /** One that works so long from Monday to Friday, takes any stock, and as yet needs no time for it. */
    public static Machine of(String id, BigDecimal minutes) {
        return new Machine(
                id,
                minutes,
                MONDAY_TO_FRIDAY,
                new TreeMap<>(),
                BigDecimal.ZERO,
                BigDecimal.ZERO,
                BigDecimal.ZERO,
                null);
    }

    public Machine withWeek(BigDecimal daily, List<Integer> days) {
        return new Machine(id, daily, days, calendar, setupMinutes, stockMinutes, pieceMinutes, maxStock);
    }

    public Machine withCalendar(Map<LocalDate, BigDecimal> value) {
        return new Machine(
                id, minutes, weekdays, new TreeMap<>(value), setupMinutes, stockMinutes, pieceMinutes, maxStock);
    }

    public Machine withTimes(BigDecimal setup, BigDecimal stock, BigDecimal piece) {
        return new Machine(id, minutes, weekdays, calendar, setup, stock, piece, maxStock);
    }

    public Machine withMaxStock(@Nullable Shape value) {
        return new Machine(id, minutes, weekdays, calendar, setupMinutes, stockMinutes, pieceMinutes, value);
    }

    /** Its working time on a day. */
    public BigDecimal minutesOn(LocalDate day) {
        return calendar.getOrDefault(day, weekdays.contains(day.getDayOfWeek().getValue()) ? minutes : BigDecimal.ZERO);
    }

    /** How long a job takes that has so many repeats, and so many pieces in each. */
    public BigDecimal minutesFor(long repeat, long pieces) {
        BigDecimal once = stockMinutes.add(pieceMinutes.multiply(BigDecimal.valueOf(pieces)));
        return setupMinutes.add(once.multiply(BigDecimal.valueOf(repeat)));
    }

    /** Whether it takes a piece of stock, or a sheet, of this shape. */
    public boolean takes(Shape stock) {
        return maxStock == null
                || (within(stock.size(), maxStock.size())
                        && within(stock.length(), maxStock.length())
                        && within(stock.width(), maxStock.width())
                        && within(stock.thickness(), maxStock.thickness()));
    }

    private static boolean within(BigDecimal side, BigDecimal most) {
        return most.signum() == 0 || side.compareTo(most) <= 0;
    }
}
