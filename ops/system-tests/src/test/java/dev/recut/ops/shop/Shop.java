package dev.recut.ops.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;

/** A shop that works from lists, purchases and deliveries. */
final class Shop extends Business {
    private static final List<String> ZONES =
            List.of("UTC", "Europe/Berlin", "America/Chicago", "Asia/Tokyo", "Pacific/Auckland");

    private final Plant plant;
    private final ZoneId zone;
    private final Tally tally;
    private final Office office;

    Shop(Plant plant, int seed) {
        super(new Terminal(plant, "seed-" + seed), seed);
        this.plant = plant;
        zone = ZoneId.of(dice.any(ZONES).orElseThrow());
        tally = new Tally(zone, LocalDate.ofInstant(plant.now(), zone));

        office = new Office(tally, terminal, dice);
        var floor = new Floor(tally, terminal, dice);
        add(3, "order list", office::listOrders);
        add(3, "count", office::countStock);
        add(4, "list once more", office::sendOnceMore);
        add(2, "undo", office::undo);
        add(1, "typed order", office::typeOrder);
        add(1, "cancellation", office::cancelOrder);
        add(3, "purchase", office::buy);
        add(2, "arrival", office::bookArrival);
        add(2, "delivery", office::deliver);
        add(10, "claim", floor::claim);
        add(7, "report", floor::complete);
        add(3, "release", floor::release);
        add(1, "spoiled piece", floor::spoil);
        add(2, "reversal", floor::reverse);
    }

    @Override
    void begin(String rules) {
        terminal.tell(
                "accepted",
                "MaterialDefined",
                "'rules':{'kind':'linear','kerf':%d,'minOffcut':{'size':%d},'timeZone':'%s'%s}"
                        .formatted(Tally.KERF, Tally.MIN_OFFCUT, zone, rules));
        take(new Step("count", office::countStock));
        take(new Step("order list", office::listOrders));
    }

    @Override
    void beginDay() {
        tally.today = LocalDate.ofInstant(plant.now(), zone);
        terminal.diary.add("It is " + tally.today);
    }

    @Override
    void compare() {
        JsonNode material = terminal.settled();
        assertThat(Comparison.differences(tally, material, terminal.get("/orders")))
                .as("the differences at %s", material.at("/problem/stock"))
                .isEmpty();
    }
}
