package dev.recut.ledger.allotment;

import static java.util.Objects.requireNonNull;

import dev.recut.ledger.entry.DetailedJob;
import dev.recut.model.Job;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import dev.recut.model.check.MachineDay;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A job as the allotter sees it: where it stands, what decides its minutes, and where else it could stand.
 *
 * @param pieces in one repeat
 * @param stock what a machine must take
 * @param earliest the first day on which it may be cut
 * @param due the earliest due day of its orders; {@link LocalDate#MAX} if they have none
 * @param priority the highest of its orders'
 * @param pin null unless it is pinned
 */
public record Work(
        String job,
        String machine,
        LocalDate day,
        long repeat,
        long pieces,
        Shape stock,
        LocalDate earliest,
        LocalDate due,
        BigDecimal priority,
        @Nullable Pin pin) {
    /** A pinned job is not split. It has the machine and the day that it asks for, if any, before other jobs have theirs. */
    public record Pin(@Nullable String machine, @Nullable LocalDate day, boolean first) {}

    /** The day that its pin asks for, or the first after that on which it may be cut; null if it asks for none. */
    @Nullable
    LocalDate pinnedDay() {
        if (pin == null || pin.day() == null) {
            return isPinnedFirst() ? earliest : null;
        }
        return Collections.max(List.of(pin.day(), earliest));
    }

    boolean isPinnedFirst() {
        return pin != null && pin.first();
    }

    /** The jobs of a plan, which must each have a machine and a day. */
    public static List<Work> of(Problem problem, List<Job> jobs) {
        Map<String, Stock> stock = problem.stock().stream().collect(Collectors.toMap(Stock::id, line -> line));
        Map<String, Order> orders = problem.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
        LocalDate today = requireNonNull(problem.now()).day(problem.material().timeZone());
        return jobs.stream()
                .map(job -> of(
                        new DetailedJob(
                                problem.material(),
                                requireNonNull(stock.get(job.stock())),
                                job.orders().stream().map(orders::get).toList(),
                                job),
                        today))
                .toList();
    }

    /** The job must have a machine and a day. */
    public static Work of(DetailedJob cutting, LocalDate today) {
        return of(cutting)
                .notBefore(firstDay(cutting.stock(), today, cutting.rules().timeZone()));
    }

    /** The first day on which this stock can be cut. */
    public static LocalDate firstDay(Stock stock, LocalDate today, ZoneId zone) {
        Moment arrival = stock.availableAt();
        return arrival == null || arrival.day(zone).isBefore(today) ? today : arrival.day(zone);
    }

    /** The same with an earliest day that only its orders set. */
    public static Work of(DetailedJob cutting) {
        Job job = cutting.job();
        ZoneId zone = cutting.rules().timeZone();
        Integer mostEarly = cutting.rules().maxDaysEarly();
        List<LocalDate> dues = cutting.orders().stream()
                .map(Order::due)
                .filter(Objects::nonNull)
                .map(due -> due.day(zone))
                .sorted()
                .toList();

        Shape stock = cutting.stock().shape();
        return new Work(
                job.id(),
                requireNonNull(job.machine()),
                requireNonNull(job.cutOn()),
                job.repeat(),
                job.pieceCount(),
                job.length() == null ? stock : Shape.of(job.length(), stock.width()),
                mostEarly == null || dues.isEmpty()
                        ? LocalDate.MIN
                        : dues.get(dues.size() - 1).minusDays(mostEarly),
                dues.isEmpty() ? LocalDate.MAX : dues.get(0),
                cutting.orders().stream()
                        .map(Order::priority)
                        .max(Comparator.naturalOrder())
                        .orElseThrow(),
                job.pinned() ? new Pin(job.pinnedTo(), job.pinnedOn(), job.pinnedFirst()) : null);
    }

    public Work notBefore(LocalDate first) {
        return first.isAfter(earliest)
                ? new Work(job, machine, day, repeat, pieces, stock, first, due, priority, pin)
                : this;
    }

    public Work withRepeat(long value) {
        return new Work(job, machine, day, value, pieces, stock, earliest, due, priority, pin);
    }

    public MachineDay place() {
        return new MachineDay(machine, day);
    }
}
