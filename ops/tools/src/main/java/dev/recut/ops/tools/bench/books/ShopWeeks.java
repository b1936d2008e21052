package dev.recut.ops.tools.bench.books;

import dev.recut.model.Kind;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Three weeks of a small shop's orders. Each working day brings up to three projects, which are due one to six working
 * days later.
 *
 * @param days the working days, with the orders that are placed on each
 */
public record ShopWeeks(Rules rules, Stock stock, SortedMap<LocalDate, List<Order>> days) {
    private static final int ORDERING_DAYS = 15;
    private static final int LONGEST_NOTICE = 6;

    /** Carcasses from boards. */
    public static ShopWeeks ofCabinets(LocalDate monday, long seed) {
        return new ShopWeeks(
                Rules.builder(Kind.PANEL)
                        .kerf(BigDecimal.valueOf(4))
                        .trim(BigDecimal.TEN)
                        .build(),
                Stock.builder("board", Shape.of(2800, 2070))
                        .cost(BigDecimal.valueOf(60))
                        .build(),
                days(monday, seed, ShopWeeks::cabinets));
    }

    /** Frames from bars. */
    public static ShopWeeks ofWindows(LocalDate monday, long seed) {
        return new ShopWeeks(
                Rules.builder(Kind.LINEAR)
                        .kerf(BigDecimal.valueOf(5))
                        .trim(BigDecimal.valueOf(15))
                        .build(),
                Stock.builder("bar", Shape.ofSize(6500))
                        .cost(BigDecimal.valueOf(40))
                        .build(),
                days(monday, seed, ShopWeeks::windows));
    }

    /** The orders as they are placed. */
    public Stream<Order> inOrder() {
        return days.values().stream().flatMap(List::stream);
    }

    /** All orders as if they were known at the start, and none was due. */
    public Problem inHindsight() {
        return Problem.of(
                rules,
                List.of(stock),
                inOrder().map(order -> order.toBuilder().due(null).build()).toList());
    }

    private static SortedMap<LocalDate, List<Order>> days(
            LocalDate monday, long seed, BiFunction<String, SplittableRandom, List<Order.Builder>> project) {
        SplittableRandom random = new SplittableRandom(seed);
        IntFunction<LocalDate> date = day -> monday.plusWeeks(day / 5).plusDays(day % 5);
        SortedMap<LocalDate, List<Order>> days = new TreeMap<>();
        for (int day = 0; day < ORDERING_DAYS + LONGEST_NOTICE; day++) {
            List<Order> orders = new ArrayList<>();
            for (int count = day < ORDERING_DAYS ? random.nextInt(1, 4) : 0; count > 0; count--) {
                Moment due = Moment.of(date.apply(day + 1 + random.nextInt(LONGEST_NOTICE)));
                project.apply(day + "-" + count + "-", random)
                        .forEach(order -> orders.add(order.due(due).build()));
            }
            days.put(date.apply(day), orders);
        }
        return days;
    }

    private static List<Order.Builder> cabinets(String id, SplittableRandom random) {
        long count = random.nextInt(1, 4);
        long height = 180L * random.nextInt(2, 11);
        long width = 50L * random.nextInt(6, 19);
        long depth = 20L * random.nextInt(16, 30);
        return List.of(
                Order.builder(id + "side", Shape.of(height, depth))
                        .quantity(2 * count)
                        .rotatable(false),
                Order.builder(id + "base", Shape.of(width - 36, depth)).quantity(2 * count),
                Order.builder(id + "shelf", Shape.of(width - 38, depth - 20)).quantity(count * random.nextInt(1, 4)),
                Order.builder(id + "door", Shape.of(height - 3, width - 3))
                        .quantity(count)
                        .rotatable(false));
    }

    private static List<Order.Builder> windows(String id, SplittableRandom random) {
        long count = 2L * random.nextInt(1, 6);
        return List.of(
                Order.builder(id + "jamb", Shape.ofSize(5L * random.nextInt(120, 480)))
                        .quantity(count),
                Order.builder(id + "sill", Shape.ofSize(5L * random.nextInt(100, 400)))
                        .quantity(count));
    }
}
