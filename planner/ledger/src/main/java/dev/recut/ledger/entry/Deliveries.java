package dev.recut.ledger.entry;

import static java.util.Objects.requireNonNull;

import dev.recut.model.Kind;
import dev.recut.model.Limits;
import dev.recut.model.Moment;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a delivery goes that is to join the stock of its name, whatever its price and date. */
public final class Deliveries {
    private static final int COST_DECIMALS = 9;

    /** How long after its day a purchase may still be waiting to be booked. */
    public static final int AWAITED_DAYS = 14;

    private Deliveries() {}

    /** Whether a line that claims have emptied still waits for its delivery note, which would else be taken for more stock. */
    public static boolean awaitsBooking(StockLine emptied, LocalDate today, ZoneId zone) {
        return emptied.isOnOrder()
                && requireNonNull(emptied.awaited()).signum() > 0
                && !emptied.isOverdue(today.minusDays(AWAITED_DAYS), zone);
    }

    /** The stock name of a line, which {@link #lineId} may have named for a day. */
    public static String nameOf(String lineId) {
        return lineId.replaceFirst("(?<=.) \\d{4}-\\d\\d-\\d\\d$", "");
    }

    /** The line on order that an id means: that very one, or else the first to come of those that are named for it. */
    public static Optional<StockLine> onOrderAs(String id, Collection<StockLine> held, ZoneId zone) {
        return held.stream()
                .filter(line -> line.isOnOrder()
                        && (line.stock().id().equals(id)
                                || nameOf(line.stock().id()).equals(id)))
                .min(Comparator.comparing((StockLine line) -> !line.stock().id().equals(id))
                        .thenComparing(line ->
                                requireNonNull(line.stock().availableAt()).instant(zone))
                        .thenComparingLong(StockLine::number));
    }

    /**
     * The line's own id if both are in the rack, or come at one moment. Otherwise one of them is on order, so the
     * delivery gets a line of its own, named for its day. That holds for an empty rack too, or its next count would be taken for the purchase.
     *
     * @param ordered whether a delivery for today is on order, and so not in the rack yet
     */
    public static String lineId(StockLine line, Stock delivered, boolean ordered, ZoneId zone, Instant now) {
        Stock held = line.stock();
        LocalDate today = LocalDate.ofInstant(now, zone);
        if (ordered && !line.isOnOrder() && Moment.of(today).equals(delivered.availableAt())) {
            return namedFor(held.id(), today);
        }
        Instant arrival = arrival(delivered, zone, now);
        boolean together = arrival.equals(arrival(held, zone, now))
                && !(line.isOnOrder()
                        && arrival.equals(now)
                        && !Objects.equals(held.availableAt(), delivered.availableAt()));
        return together || (line.isEmpty() && arrival.equals(now))
                ? held.id()
                : namedFor(held.id(), LocalDate.ofInstant(arrival, zone));
    }

    public static String namedFor(String name, LocalDate date) {
        return ending(name, " " + date);
    }

    /** The first name for stock that may not share the line of its id, among those that pass a test: by its lot, or what else sets it apart. */
    public static String namedApart(String name, Stock stock, Predicate<String> isFree) {
        return firstFree(
                name
                        + Stream.of(stock.lot(), stock.grade(), stock.location(), stock.reservedFor())
                                .filter(Objects::nonNull)
                                .findFirst()
                                .map(mark -> " " + mark)
                                .orElse(""),
                isFree);
    }

    /** A line's id without what sets it apart from other lines of its name, by {@link #namedApart} or by a reservation. */
    public static String withoutMarks(Stock line) {
        String name = withoutNumber(wholeOf(line));
        for (String mark : Arrays.asList(line.reservedFor(), line.location(), line.grade(), line.lot())) {
            name = mark != null && name.endsWith(" " + mark)
                    ? name.substring(0, name.length() - mark.length() - 1)
                    : name;
        }
        return name;
    }

    /** What a part of a line is named with that is set aside for a project, or with null, freed. */
    public static String partFor(@Nullable String project) {
        return project == null ? " unreserved" : " for " + project;
    }

    /** The id of the line that this one is such a part of; else its own. */
    public static String wholeOf(Stock line) {
        String id = withoutNumber(line.id());
        String end = partFor(line.reservedFor());
        return id.endsWith(end) ? id.substring(0, id.length() - end.length()) : line.id();
    }

    private static String withoutNumber(String id) {
        return id.replaceFirst("(?<=.) \\(\\d+\\)$", "");
    }

    /** The name, or else the first with a number that passes a test. */
    public static String firstFree(String name, Predicate<String> isFree) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> ending(name, number == 1 ? "" : " (" + number + ")"))
                .filter(isFree)
                .findFirst()
                .orElseThrow();
    }

    private static String ending(String name, String end) {
        int room = Limits.ID_LENGTH - end.length();
        return (name.length() <= room ? name : name.substring(0, name.offsetByCodePoints(room, -1))) + end;
    }

    /**
     * The line after the delivery, but for its amount: at the moving average price, and with the later date. Stock that is not counted takes the new price. The line must be empty, or one that the delivery may share.
     */
    public static Stock joined(StockLine line, Stock delivered, Rules rules) {
        Stock held = line.stock();
        Kind kind = rules.kind();
        Moment date = line.isEmpty()
                ? delivered.availableAt()
                : Stream.of(held.availableAt(), delivered.availableAt())
                        .filter(Objects::nonNull)
                        .max(Comparator.comparing(moment -> moment.instant(rules.timeZone())))
                        .orElse(null);
        Stock.Builder after = held.toBuilder()
                .availableAt(date)
                .lot(delivered.lot())
                .grade(delivered.grade())
                .location(delivered.location())
                .reservedFor(delivered.reservedFor());
        if (delivered.cost() != null) {
            after.cost(average(line, delivered, stock -> stock.costAs(kind)));
            after.newCost(
                    held.newCost() == null && delivered.newCost() == null
                            ? null
                            : average(line, delivered, stock -> stock.newCostAs(kind)));
        }
        return after.build();
    }

    private static BigDecimal average(StockLine line, Stock delivered, Function<Stock, BigDecimal> price) {
        BigDecimal before = line.free();
        Long quantity = delivered.quantity();
        if (before == null
                || before.signum() == 0
                || quantity == null
                || line.stock().cost() == null) {
            return price.apply(delivered);
        }
        BigDecimal added = BigDecimal.valueOf(quantity);
        return price.apply(line.stock())
                .multiply(before)
                .add(price.apply(delivered).multiply(added))
                .divide(before.add(added), COST_DECIMALS, RoundingMode.HALF_EVEN);
    }

    private static Instant arrival(Stock stock, ZoneId zone, Instant now) {
        Moment date = stock.availableAt();
        return date == null ? now : Collections.max(List.of(now, date.instant(zone)));
    }
}
