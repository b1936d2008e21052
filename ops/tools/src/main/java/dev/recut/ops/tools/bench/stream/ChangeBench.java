package dev.recut.ops.tools.bench.stream;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.event.Event;
import dev.recut.model.Kind;
import dev.recut.ops.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench change}. */
@Command(
        name = "change",
        description =
                "What a claim, a report and a new order cost in small and large books, over HTTP in a new process.")
public final class ChangeBench implements Callable<Integer> {
    private static final String MATERIAL = "book";
    private static final String ROUTE = "/api/materials/" + MATERIAL;

    enum Sample {
        SMALL("200 bar orders", Kind.LINEAR, 200),
        LOTS("200, on 2,000 lots", Kind.LINEAR, 200),
        LARGE("20,000", Kind.LINEAR, 20_000),
        MACHINE("20,000, with a machine", Kind.LINEAR, 20_000),
        PANELS("2,000 panel orders", Kind.PANEL, 2000);

        final String title;
        final Kind kind;
        final int orders;

        Sample(String title, Kind kind, int orders) {
            this.title = title;
            this.kind = kind;
            this.orders = orders;
        }
    }

    @Spec
    CommandSpec spec;

    @Option(
            names = "--books",
            paramLabel = "BOOK",
            split = ",",
            description = "Any of small, lots, large, machine and panels (default: all).")
    Set<Sample> samples = EnumSet.allOf(Sample.class);

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds in each book (default: 7).")
    int rounds = 7;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the orders (default: 1).")
    long seed = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (rounds < 1) {
            throw new BadInput("--rounds takes a number from 1 up.");
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println("Medians of " + rounds + " rounds, and in brackets the most. Waste is before and after them.");
        out.println("| book | claim | new order to its revision | Kafka's disk for a round | waste |");
        out.println("| --- | --- | --- | --- | --- |");
        for (Sample sample : samples) {
            try (var plant = new ServedPlant()) {
                out.println(measure(plant, sample));
            }
        }
        return 0;
    }

    /** A round's bytes are counted until the material is settled, so they include any thorough solve. */
    private String measure(ServedPlant plant, Sample sample) throws IOException, InterruptedException {
        var book = new SteadyBook(MATERIAL, sample.kind, sample.orders, sample == Sample.MACHINE, seed)
                .inLots(sample == Sample.LOTS ? 2000 : 0);
        plant.awaitReady();
        plant.send(book.opening());
        JsonNode settled = plant.settled(MATERIAL);
        double wasteBefore = waste(plant, settled);
        List<Double> claims = new ArrayList<>();
        List<Double> orders = new ArrayList<>();
        List<Double> kibibytes = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            long bytes = plant.kafkaBytes();
            Event claim = book.claim(settled.at("/plan/jobs/0/id").asText());
            long start = System.nanoTime();
            plant.send(List.of(claim));
            claims.add(millisSince(start));
            plant.send(List.of(book.report(claim)));

            Event order = book.order();
            String later = ROUTE + "/revisions?after=" + settled.path("revision");
            start = System.nanoTime();
            plant.send(List.of(order));
            plant.await("the order's revision", Duration.ofMillis(10), () -> plans(plant.json(later), order));
            orders.add(millisSince(start));

            Thread.sleep(500);
            settled = plant.settled(MATERIAL);
            kibibytes.add((double) (plant.kafkaBytes() - bytes) / 1024);
        }
        return String.format(
                Locale.ROOT,
                "| %s | %s | %s | %s | %.2f%%, %.2f%% |",
                sample.title,
                figure(claims, "ms"),
                figure(orders, "ms"),
                figure(kibibytes, "KiB"),
                wasteBefore,
                waste(plant, settled));
    }

    /** Whether one of the revisions adds a job for the order. */
    private static boolean plans(JsonNode revisions, Event order) {
        return revisions
                .valueStream()
                .anyMatch(revision -> revision.path("added")
                        .findValuesAsText("order")
                        .contains(order.change().subject()));
    }

    /** In per cent of the stock. */
    private static double waste(ServedPlant plant, JsonNode material) throws IOException, InterruptedException {
        JsonNode totals = plant.json(
                        ROUTE + "/revisions?after=" + (material.path("revision").asLong() - 1))
                .at("/0/totals");
        return 100
                * (1
                        - totals.path("pieceMeasure").asDouble()
                                / totals.path("stockMeasure").asDouble());
    }

    private static double millisSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e6;
    }

    private static String figure(List<Double> values, String unit) {
        return String.format(
                Locale.ROOT, "%,.0f %s (%,.0f)", RunningPlanner.percentile(values, 0.5), unit, Collections.max(values));
    }
}
