package dev.recut.model.check;

import dev.recut.model.Decimals;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Job;
import dev.recut.model.Limits;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Problem;
import dev.recut.model.Rules;
import dev.recut.model.Stock;
import dev.recut.model.Validation;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem's pinned jobs, found cuttable together, and what they take of its stock and demand. */
public final class PinnedWork {
    /** The search for machines for one day's pins gives up after so many further tries. */
    private static final int TRIES = 200_000;

    private final Problem problem;
    private final Rules rules;
    private final Map<String, Stock> stock = new HashMap<>();
    private final Map<String, Order> orders = new HashMap<>();
    private final List<Layout> layouts = new ArrayList<>();
    private final Map<String, BigDecimal> drawn = new HashMap<>();
    private final Map<String, BigDecimal> made = new HashMap<>();
    private final Map<MachineDay, BigDecimal> booked = new HashMap<>();
    private final Map<Integer, MachineDay> places = new HashMap<>();
    private final List<Fault> faults = new ArrayList<>();

    private PinnedWork(Problem problem) {
        this.problem = problem;
        rules = problem.material();
    }

    /**
     * Checks the pins of a problem that has no other faults.
     *
     * @throws InvalidInputException with the faults, at paths such as {@code pinned[2].cutOn}
     */
    public static PinnedWork of(Problem problem) {
        PinnedWork work = new PinnedWork(problem);
        if (!problem.pinned().isEmpty()) {
            work.checkLayouts();
            InvalidInputException.throwIfAny(work.faults);
            work.book();
            InvalidInputException.throwIfAny(work.faults);
        }
        return work;
    }

    /** One for each pin, whose job is the pin as it was given. */
    public List<Layout> layouts() {
        return Collections.unmodifiableList(layouts);
    }

    /** What they take of a line's {@link Stock#supply}. */
    public BigDecimal drawn(Stock line) {
        return drawn.getOrDefault(line.id(), BigDecimal.ZERO);
    }

    /** What they cut for an order: pieces, or area for a coil. */
    public BigDecimal made(Order order) {
        return made.getOrDefault(order.id(), BigDecimal.ZERO);
    }

    /** With machines: a place for the pin at an index, which leaves room for the others at theirs. It heeds no due date. */
    public MachineDay place(int pin) {
        return Objects.requireNonNull(places.get(pin));
    }

    /** With machines: the first day on which the pin at an index may be cut. */
    public LocalDate firstDay(int pin) {
        Layout layout = layouts.get(pin);
        LocalDate given = layout.job().cutOn();
        Integer mostEarly = rules.maxDaysEarly();
        Stream<LocalDate> notTooEarly = mostEarly == null
                ? Stream.of()
                : days(layout.job().orders().stream().map(id -> order(id).due()))
                        .map(due -> due.minusDays(mostEarly));
        return given != null
                ? given
                : Stream.concat(days(Stream.of(problem.now(), layout.stock().availableAt())), notTooEarly)
                        .max(Comparator.naturalOrder())
                        .orElseThrow();
    }

    /** With machines: those that may cut the pin at an index. */
    public List<Machine> machines(int pin) {
        Layout layout = layouts.get(pin);
        String given = layout.job().machine();
        return problem.usableMachines().stream()
                .filter(machine -> (given == null || given.equals(machine.id())) && machine.takes(layout.whole()))
                .toList();
    }

    private void checkLayouts() {
        problem.priced().stock().forEach(line -> stock.put(line.id(), line));
        problem.orders().forEach(order -> orders.put(order.id(), order));
        Map<String, Integer> ids = new HashMap<>();
        for (int pin = 0; pin < problem.pinned().size(); pin++) {
            Job job = problem.pinned().get(pin);
            Integer first = job.id().isEmpty() ? null : ids.putIfAbsent(job.id(), pin);
            if (first != null) {
                fault(
                        pin,
                        "id",
                        Fault.quote(job.id()) + " is also the id of pinned[" + first + "]. Give each its own.");
            }
            int before = faults.size();
            checkFields(pin, job);
            if (faults.size() == before) {
                try {
                    take(pin, Layout.of(rules, Objects.requireNonNull(stock.get(job.stock())), job, orders::get));
                } catch (InvalidPlanException broken) {
                    fault(pin, "", "cannot be cut: " + broken.getMessage() + ". Correct the job, or remove the pin.");
                }
            }
        }
    }

    private void checkFields(int pin, Job job) {
        Validation.ofLimits(job).forEach(fault -> fault(pin, fault.field(), fault.message()));
        if (job.repeat() < 1) {
            fault(pin, "repeat", job.repeat() + " is below 1. Give 1 or more, or remove the pin.");
        }
        if (!stock.containsKey(job.stock())) {
            fault(
                    pin,
                    "stock",
                    "there is no stock " + Fault.quote(job.stock())
                            + ". Name one of the problem's lines, or remove the pin.");
        }
        job.orders().stream()
                .filter(order -> !orders.containsKey(order))
                .forEach(order -> fault(
                        pin,
                        "",
                        "there is no order " + Fault.quote(order) + ". Take its pieces off, or remove the pin."));
        String machine = job.machine();
        List<Machine> usable = problem.usableMachines();
        if (usable.isEmpty() && (machine != null || job.cutOn() != null)) {
            String value = machine != null ? Fault.quote(machine) : String.valueOf(job.cutOn());
            fault(
                    pin,
                    machine != null ? "machine" : "cutOn",
                    value + " does not apply, since the problem has no machines. Remove the pin's machine and cutOn.");
        } else if (machine != null
                && usable.stream().noneMatch(each -> each.id().equals(machine))) {
            fault(
                    pin,
                    "machine",
                    "there is no machine " + Fault.quote(machine) + " for this material. Name one, such as "
                            + Fault.quote(usable.get(0).id()) + ", or leave it out.");
        }
    }

    private void take(int pin, Layout layout) {
        Stock line = layout.stock();
        BigDecimal repeat = BigDecimal.valueOf(layout.job().repeat());
        BigDecimal supply = line.supply(rules.kind());
        BigDecimal total = drawn.merge(line.id(), layout.drawn().multiply(repeat), BigDecimal::add);
        if (supply != null && total.compareTo(supply) > 0) {
            fault(
                    pin,
                    "",
                    "overdraws stock " + Fault.quote(line.id()) + ": the pins take " + Decimals.text(total)
                            + ", and there is " + Decimals.text(supply) + ". Lower the repeat, or add stock.");
        }
        layout.amounts().forEach((order, amount) -> {
            BigDecimal cut = made.merge(order, amount.multiply(repeat), BigDecimal::add);
            BigDecimal most = order(order).demand(rules).most();
            if (cut.compareTo(most) > 0) {
                fault(
                        pin,
                        "",
                        "overproduces order " + Fault.quote(order) + ": the pins cut " + Decimals.text(cut)
                                + ", and it takes at most " + Decimals.text(most)
                                + ". Lower the repeat, or take pieces off.");
            }
        });
        layouts.add(layout);
        BigDecimal width = layouts.get(0).stock().shape().width();
        if (rules.singleWidth() && line.shape().width().compareTo(width) != 0) {
            fault(
                    pin,
                    "stock",
                    Fault.quote(line.id()) + " is not " + Decimals.text(width)
                            + " wide, as an earlier pin's roll is. With singleWidth, pin rolls of one width.");
        }
    }

    /** Those that have the least choice come first, and of those the longest. */
    private void book() {
        if (problem.machines().isEmpty()) {
            return;
        }
        IntStream.range(0, layouts.size()).forEach(this::checkPlace);
        if (!faults.isEmpty()) {
            return;
        }
        List<List<Machine>> choices =
                IntStream.range(0, layouts.size()).mapToObj(this::machines).toList();
        Map<LocalDate, List<Integer>> byDay = new TreeMap<>();
        List<Integer> undated = new ArrayList<>();
        IntStream.range(0, layouts.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(pin -> choices.get(pin).size())
                        .thenComparing(pin -> minutes(pin, choices.get(pin).get(0)), Comparator.reverseOrder()))
                .forEachOrdered(pin -> {
                    LocalDate day = layouts.get(pin).job().cutOn();
                    (day == null ? undated : byDay.computeIfAbsent(day, unused -> new ArrayList<>())).add(pin);
                });
        byDay.forEach((day, pins) -> bookDay(day, pins, choices));
        undated.stream().takeWhile(pin -> faults.isEmpty()).forEachOrdered(pin -> bookFirstDay(pin, choices.get(pin)));
    }

    private void checkPlace(int pin) {
        Layout layout = layouts.get(pin);
        Job job = layout.job();
        List<Machine> machines = machines(pin);
        if (machines.isEmpty()) {
            fault(
                    pin,
                    job.machine() == null ? "stock" : "machine",
                    job.machine() == null
                            ? Fault.quote(job.stock())
                                    + " is too large for every machine. Take other stock, or remove the pin."
                            : "its stock is too large for " + Fault.quote(job.machine())
                                    + ". Name another machine, or leave it out.");
        } else if (job.cutOn() != null) {
            try {
                layout.minutesOn(machines.get(0), now());
            } catch (InvalidPlanException wrong) {
                fault(pin, "cutOn", wrong.getMessage() + ". Give a later day, or leave it out.");
            }
        }
    }

    /** Gives one day's pins their machines, by backtracking. */
    private void bookDay(LocalDate day, List<Integer> pins, List<List<Machine>> choices) {
        int[] next = new int[pins.size()];
        int at = 0;
        int furthest = 0;
        for (long tries = TRIES + (long) pins.size() * Limits.MACHINES;
                at >= 0 && at < pins.size() && tries > 0;
                tries--) {
            int pin = pins.get(at);
            List<Machine> machines = choices.get(pin);
            MachineDay tried = places.remove(pin);
            if (tried != null) {
                booked.merge(tried, minutes(pin, machines.get(next[at] - 1)), BigDecimal::subtract);
            }
            if (next[at] == machines.size()) {
                next[at--] = 0;
            } else if (bookIfRoom(pin, machines.get(next[at]++), day)) {
                furthest = Math.max(furthest, ++at);
            }
        }
        if (at < pins.size()) {
            int pin = pins.get(furthest);
            Machine machine = choices.get(pin).get(0);
            fault(
                    pin,
                    "cutOn",
                    (choices.get(pin).size() == 1 ? Fault.quote(machine.id()) : "every machine that takes it")
                            + " is overbooked on " + day + ". On " + Fault.quote(machine.id()) + " the job takes "
                            + Decimals.text(minutes(pin, machine)) + " of "
                            + Decimals.text(machine.minutesOn(day, now(), rules.timeZone()))
                            + " minutes" + (furthest > 0 ? ", beside the day's other pins" : "")
                            + ". Give another day, or lower the repeat.");
        }
    }

    private void bookFirstDay(int pin, List<Machine> machines) {
        LocalDate last = now().day(rules.timeZone()).plusDays(Limits.HORIZON_DAYS);
        for (LocalDate day = firstDay(pin); !day.isAfter(last); day = day.plusDays(1)) {
            for (Machine machine : machines) {
                if (machine.minutesOn(day).signum() > 0 && bookIfRoom(pin, machine, day)) {
                    return;
                }
            }
        }
        fault(
                pin,
                "",
                "takes " + Decimals.text(minutes(pin, machines.get(0))) + " minutes on "
                        + Fault.quote(machines.get(0).id())
                        + ", and no day of a machine that may cut it has the time. A job lies within one day, so pin fewer repeats at a time.");
    }

    private boolean bookIfRoom(int pin, Machine machine, LocalDate day) {
        MachineDay place = new MachineDay(machine.id(), day);
        BigDecimal total = booked.getOrDefault(place, BigDecimal.ZERO).add(minutes(pin, machine));
        boolean room = total.compareTo(machine.minutesOn(day, now(), rules.timeZone())) <= 0;
        if (room) {
            booked.put(place, total);
            places.put(pin, place);
        }
        return room;
    }

    private BigDecimal minutes(int pin, Machine machine) {
        Job job = layouts.get(pin).job();
        return machine.minutesFor(job.repeat(), job.pieceCount());
    }

    private Stream<LocalDate> days(Stream<@Nullable Moment> moments) {
        return moments.filter(Objects::nonNull).map(moment -> moment.day(rules.timeZone()));
    }

    private Order order(String id) {
        return Objects.requireNonNull(orders.get(id));
    }

    private Moment now() {
        return Objects.requireNonNull(problem.now());
    }

    private void fault(int pin, String field, String message) {
        faults.add(new Fault(field, message).under("pinned[" + pin + "]"));
    }
}
