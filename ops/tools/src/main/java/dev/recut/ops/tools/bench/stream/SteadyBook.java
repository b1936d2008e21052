package dev.recut.ops.tools.bench.stream;

import dev.recut.ledger.entry.DetailedJob;
import dev.recut.ledger.event.Change;
import dev.recut.ledger.event.Event;
import dev.recut.model.Kind;
import dev.recut.model.Machine;
import dev.recut.model.Moment;
import dev.recut.model.Order;
import dev.recut.model.Rules;
import dev.recut.model.Shape;
import dev.recut.model.Stock;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The seeded events of one material of bars or panels. An order takes about half a piece of stock. */
final class SteadyBook {
    static final String SAW = "saw";

    /** A machine's work is due over so many days, and fills about two thirds of them. */
    private static final int DAYS = 120;

    private static final int ORDERS_A_PROJECT = 20;

    final String material;
    private final Kind kind;
    private final int size;
    private final boolean onMachine;
    private final Random random;
    private int lots;
    private int orders;
    private int events;

    SteadyBook(String material, Kind kind, int size, boolean onMachine, long seed) {
        this.material = material;
        this.kind = kind;
        this.size = size;
        this.onMachine = onMachine;
        random = new Random(seed);
    }

    /** Its stock comes in so many lots of one to five pieces. */
    SteadyBook inLots(int count) {
        lots = count;
        return this;
    }

    /** The definitions, the stock and the orders. */
    List<Event> opening() {
        List<Event> opening = new ArrayList<>();
        if (onMachine) {
            Machine saw = Machine.of(SAW, BigDecimal.valueOf(480))
                    .withWeek(BigDecimal.valueOf(480), List.of(1, 2, 3, 4, 5, 6, 7))
                    .withTimes(BigDecimal.ONE, BigDecimal.ONE, new BigDecimal("0.25"));
            opening.add(Event.of(material, Event.MACHINES, new Change.MachineSet(saw)));
        }
        opening.add(event(new Change.MaterialDefined(Rules.builder(kind)
                .id(material)
                .kerf(BigDecimal.valueOf(3))
                .machines(onMachine ? List.of(SAW) : List.of())
                .build())));
        Shape stock = kind == Kind.LINEAR ? Shape.ofSize(6000) : Shape.of(2800, 2070);
        Stream<Stock.Builder> lines = lots == 0
                ? Stream.of(Stock.builder("stock", stock).quantity(10L * size))
                : IntStream.range(0, lots)
                        .mapToObj(lot -> Stock.builder("stock " + lot, stock)
                                .lot("H" + lot)
                                .quantity(1L + lot % 5));
        lines.forEach(line -> opening.add(event(new Change.StockReceived(line.build(), false))));
        Stream.generate(this::order).limit(size).forEach(opening::add);
        return opening;
    }

    Event order() {
        Shape shape = kind == Kind.LINEAR
                ? Shape.ofSize(random.nextLong(300, 2400))
                : Shape.of(random.nextLong(300, 1500), random.nextLong(150, 800));
        return event(new Change.OrderPlaced(Order.builder("A" + ++orders, shape)
                .quantity(random.nextLong(1, kind == Kind.LINEAR ? 5 : 9))
                .project(material + "-P" + orders / ORDERS_A_PROJECT)
                .due(
                        onMachine
                                ? Moment.of(
                                        LocalDate.now(ZoneId.systemDefault()).plusDays(random.nextLong(3, DAYS)))
                                : null)
                .build()));
    }

    Event claim(String job) {
        return event(new Change.JobClaimed(job, "cutter", null, DetailedJob.FEATURES));
    }

    Event report(Event claim) {
        return event(new Change.JobCompleted(claim.eventId(), null, List.of()));
    }

    private Event event(Change change) {
        return Event.of("e" + ++events, material, change);
    }
}
