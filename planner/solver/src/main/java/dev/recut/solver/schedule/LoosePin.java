package dev.recut.solver.schedule;

import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.check.Layout;
import dev.recut.model.check.PinnedWork;
import dev.recut.solver.instance.DemandRow;
import dev.recut.solver.instance.Ticks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A pinned job whose machine or day the search chooses. Its lateness and the cost of its day count from the least that they
 * could be, so a bound for the other jobs alone holds for the whole plan.
 */
final class LoosePin {
    /** What a day's wait weighs, as a share of its stock's cost: only enough to break ties. */
    private static final double WAITING = 2e-7;

    /** What its announced place is worth, in times the stability and its stock's cost, as for any other job. */
    private static final double STAYING = 5;

    /** Among the problem's pins. */
    final int index;

    /** By machine: the ticks of a minute that it takes, or {@link MachineDays#NEVER} if it may not be cut there. */
    final long[] minutes;

    final long firstDay;
    final long lastDay;

    /** The first of its orders' due days. */
    final long due;

    /** The day that would be best if the machines had time for all. */
    final long bestDay;

    /** A place that has room if all other pins have this one of theirs. */
    final Slot feasible;

    final @Nullable Slot announced;
    final double leastTiming;

    private final List<Part> parts = new ArrayList<>();
    private final double holdingCost;
    private final double lateCost;
    private final double stockCost;
    private final double stability;
    private final double leastLateness;

    /** What it cuts for an order that has a due day. */
    private record Part(long due, double measure, double priority) {}

    LoosePin(
            int index,
            PinnedWork work,
            MachineDays days,
            Rules rules,
            Map<String, Order> orders,
            @Nullable Job earlier) {
        this.index = index;
        Layout layout = work.layouts().get(index);
        Job job = layout.job();
        holdingCost = rules.holdingCost().doubleValue();
        lateCost = rules.lateCost().doubleValue();
        stability = rules.stability().doubleValue();
        stockCost = layout.stockCost() * (double) job.repeat();
        layout.measures().forEach((id, measure) -> {
            Order order = Objects.requireNonNull(orders.get(id));
            if (order.due() != null) {
                parts.add(new Part(
                        order.due().day(rules.timeZone()).toEpochDay(),
                        measure.doubleValue() * (double) job.repeat(),
                        order.priority().doubleValue()));
            }
        });
        due = parts.stream().mapToLong(Part::due).min().orElse(DemandRow.NO_DAY);
        minutes = new long[days.count()];
        Arrays.fill(minutes, MachineDays.NEVER);
        for (Machine machine : work.machines(index)) {
            BigDecimal time = machine.minutesFor(job.repeat(), job.pieceCount());
            if (time.doubleValue() <= Limits.DAY_MINUTES) {
                minutes[days.number(machine.id())] = Ticks.of(time);
            }
        }
        feasible = new Slot(
                days.number(work.place(index).machine()),
                work.place(index).day().toEpochDay());
        long from = work.firstDay(index).toEpochDay();
        firstDay = job.cutOn() != null
                ? from
                : machines()
                        .mapToLong(machine -> days.next(machine, from, 1, minutes[machine]))
                        .reduce(feasible.day(), Math::min);
        lastDay = job.cutOn() != null ? from : Math.max(feasible.day(), days.lastDay);
        long[] turns = LongStream.concat(LongStream.of(firstDay), parts.stream().mapToLong(Part::due))
                .map(day -> Math.max(firstDay, Math.min(lastDay, day)))
                .sorted()
                .toArray();
        leastLateness = wholeLateness(firstDay);
        leastTiming = Arrays.stream(turns).mapToDouble(this::wholeTiming).min().orElseThrow();
        bestDay = Arrays.stream(turns)
                .boxed()
                .min(Comparator.<Long>comparingDouble(this::lateness).thenComparingDouble(this::timing))
                .orElseThrow();
        announced = earlier == null
                        || earlier.machine() == null
                        || earlier.cutOn() == null
                        || days.number(earlier.machine()) < 0
                ? null
                : new Slot(
                        days.number(earlier.machine()),
                        Math.max(days.today, earlier.cutOn().toEpochDay()));
    }

    /** Those that may cut it. */
    IntStream machines() {
        return IntStream.range(0, minutes.length).filter(machine -> minutes[machine] != MachineDays.NEVER);
    }

    boolean allows(Slot slot) {
        return minutes[slot.machine()] != MachineDays.NEVER && slot.day() >= firstDay && slot.day() <= lastDay;
    }

    /** As {@link DueDates#lateness}. */
    double lateness(long day) {
        return wholeLateness(day) - leastLateness;
    }

    /** The cost of holding it, or of being late. */
    double timing(long day) {
        return wholeTiming(day) - leastTiming;
    }

    /** As {@link Schedule#preference}. */
    double preference(Slot slot) {
        double urgency = due == DemandRow.NO_DAY ? 0 : 1 / (1 + (double) Math.max(0, due - firstDay));
        return stockCost
                * (WAITING * (0.02 + urgency) * (double) (slot.day() - firstDay)
                        - (slot.equals(announced) ? STAYING * stability : 0));
    }

    /** The better place first. */
    Comparator<Slot> better() {
        return Comparator.<Slot>comparingDouble(slot -> lateness(slot.day()))
                .thenComparingDouble(slot -> timing(slot.day()) + preference(slot))
                .thenComparingLong(Slot::day)
                .thenComparingLong(slot -> minutes[slot.machine()]);
    }

    private double wholeLateness(long day) {
        double sum = 0;
        for (Part part : parts) {
            sum += lateCost > 0 ? 0 : part.priority() * part.measure() * (double) Math.max(0, day - part.due());
        }
        return sum;
    }

    private double wholeTiming(long day) {
        double sum = 0;
        for (Part part : parts) {
            double late = (double) (day - part.due());
            sum += part.measure() * (late > 0 ? late * lateCost : -late * holdingCost);
        }
        return sum;
    }
}
