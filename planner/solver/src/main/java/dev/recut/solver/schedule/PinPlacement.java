package dev.recut.solver.schedule;

import dev.recut.solver.colgen.SearchContext;
import dev.recut.solver.instance.ColumnUse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Moves the {@link LoosePin}s of a timetable. Each is cut whole, so it needs a day with room for all its repeats. */
final class PinPlacement {
    /** Of the late work, so much may take the time that a pin leaves. */
    private static final int MOST_LATE = 10;

    /** More pins in one turn of the search would leave too few turns. */
    private static final int SOME = 8;

    private final Timetable table;
    private final MachineDays days;
    private final List<LoosePin> pins;

    PinPlacement(Timetable table) {
        this.table = table;
        days = table.problem.days();
        pins = table.problem.pins();
    }

    /**
     * Places all pins on an empty timetable where they are least in the way: as announced, or else as late as they can be
     * without being late. Returns false if one finds no room.
     */
    boolean reserve() {
        Comparator<Integer> fixedFirst = Comparator.<Integer, Boolean>comparing(
                        pin -> pins.get(pin).firstDay < pins.get(pin).lastDay)
                .thenComparing(pin -> pins.get(pin).announced == null);
        for (int at : IntStream.range(0, pins.size()).boxed().sorted(fixedFirst).toList()) {
            LoosePin pin = pins.get(at);
            long latest = Math.max(pin.firstDay, Math.min(pin.due, pin.lastDay));
            Slot slot = Stream.ofNullable(pin.announced)
                    .filter(announced -> table.hasRoom(pin, announced))
                    .findFirst()
                    .or(() -> nearest(pin, latest, -1).max(Comparator.comparingLong(Slot::day)))
                    .or(() -> nearest(pin, latest, 1).min(pin.better()))
                    .orElse(null);
            if (slot == null) {
                return false;
            }
            table.put(at, slot);
        }
        return true;
    }

    /** While a timetable is first filled in the order of due days: gives the pins that are due by a day their turn. */
    void advanceTo(long due) {
        for (; table.placedPins < pins.size() && pins.get(table.placedPins).due <= due; table.placedPins++) {
            settle(table.placedPins);
        }
    }

    /** Moves a few pins, from one that is picked by chance, to the best places that have room. */
    void settleSome(SplittableRandom random) {
        int first = pins.size() > SOME ? random.nextInt(pins.size() - SOME + 1) : 0;
        IntStream.range(first, Math.min(pins.size(), first + SOME)).forEach(this::settle);
    }

    /** Moves each pin to the best place that has room. */
    void settleAll() {
        IntStream.range(0, pins.size()).forEach(this::settle);
    }

    /**
     * Puts a pin on a day by chance, whose other work finds new places; so does some late work, which may take the pin's old
     * one. Returns false, and leaves the timetable unfit for use, if a pin is left without a place.
     */
    boolean displace(SearchContext context) {
        SplittableRandom random = context.random;
        int at = random.nextInt(pins.size());
        LoosePin pin = pins.get(at);
        int[] machines = pin.machines().toArray();
        int machine = machines[random.nextInt(machines.length)];
        long shift = Math.round(random.nextGaussian() * Math.exp(random.nextDouble(0, 3)));
        long near = random.nextBoolean()
                ? pin.bestDay
                : Objects.requireNonNull(table.slot(at)).day();
        Slot slot = new Slot(
                machine,
                days.next(
                        machine, Math.max(pin.firstDay, Math.min(pin.lastDay, near + shift)), 1, pin.minutes[machine]));
        context.steps.add(2000);
        if (!pin.allows(slot) || slot.equals(table.slot(at))) {
            return false;
        }
        List<Assignment> late = new ArrayList<>();
        List<Assignment> freed = new ArrayList<>();
        for (Assignment place : table.assignments()) {
            if (place.machine() == machine && place.day() == slot.day()) {
                freed.add(place);
            } else if (place.day() > table.problem.dates().due(place.column())) {
                late.add(place);
            }
        }
        while (!late.isEmpty() && freed.size() < MOST_LATE) {
            freed.add(late.remove(random.nextInt(late.size())));
        }
        List<ColumnUse> uses = freed.stream()
                .map(place -> new ColumnUse(place.column(), table.repeat(place)))
                .toList();
        freed.forEach(place -> table.assign(place, -table.repeat(place)));
        List<Integer> others = IntStream.range(0, pins.size())
                .filter(other -> slot.equals(table.slot(other)))
                .boxed()
                .toList();
        others.forEach(other -> table.put(other, null));
        table.put(at, slot);
        if (!others.stream().allMatch(this::settle)) {
            return false;
        }
        new ListScheduling(context, table).add(uses);
        return true;
    }

    /** Returns whether the pin has a place. */
    private boolean settle(int at) {
        LoosePin pin = pins.get(at);
        Slot before = table.slot(at);
        table.put(at, null);
        Slot best = Stream.of(
                        Stream.ofNullable(before),
                        Stream.ofNullable(pin.announced).filter(slot -> table.hasRoom(pin, slot)),
                        nearest(pin, pin.bestDay, 1),
                        nearest(pin, pin.bestDay - 1, -1))
                .flatMap(slots -> slots)
                .min(pin.better())
                .orElse(null);
        table.put(at, best);
        return best != null;
    }

    /** On each machine, the first day with room from one on, in a direction of 1 or -1. */
    private Stream<Slot> nearest(LoosePin pin, long from, int direction) {
        return pin.machines()
                .boxed()
                .flatMap(machine -> LongStream.iterate(
                        days.next(machine, from, direction, pin.minutes[machine]),
                        day -> day >= pin.firstDay && day <= pin.lastDay,
                        day -> days.next(machine, day + direction, direction, pin.minutes[machine]))
                        .mapToObj(day -> new Slot(machine, day))
                        .filter(slot -> table.hasRoom(pin, slot))
                        .findFirst()
                        .stream());
    }
}
