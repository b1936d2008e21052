package dev.recut.ops.tools.bench.stream;

import dev.recut.model.Kind;
import dev.recut.model.definition.Definition;
import dev.recut.ops.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench waits}. */
@Command(
        name = "waits",
        description = "Times the commands, routes and pages on a small and on a large plant, slowest first.")
public final class WaitsBench implements Callable<Integer> {
    private static final int OPEN_ORDERS = 10;

    enum Size {
        SMALL(10, 200, 5000),
        LARGE(2000, 20_000, 1_000_000);

        final int materials;
        final int orders;
        final long entries;

        Size(int materials, int orders, long entries) {
            this.materials = materials;
            this.orders = orders;
            this.entries = entries;
        }
    }

    @Spec
    CommandSpec spec;

    @Option(
            names = "--plants",
            paramLabel = "SIZE",
            split = ",",
            description = "Any of small and large (default: both).")
    Set<Size> sizes = EnumSet.allOf(Size.class);

    @Option(names = "--passes", paramLabel = "N", description = "How often each route and page is timed (default: 3).")
    int passes = 3;

    @Option(
            names = "--batch",
            description = "Also time audit, export, restore and replay, which read the whole journal.")
    boolean batch;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (passes < 1) {
            throw new BadInput("--passes takes a number from 1 up.");
        }
        Map<Size, Visit> visits = new EnumMap<>(Size.class);
        for (Size size : sizes) {
            visits.put(size, visit(size));
        }
        Set<String> rows = new TreeSet<>();
        visits.values().forEach(visit -> rows.addAll(visit.millis.keySet()));
        PrintWriter out = spec.commandLine().getOut();
        out.println("Medians in ms, and in brackets the most.");
        out.println("| "
                + visits.keySet().stream()
                        .map(size -> Definition.spelling(size) + " | ")
                        .collect(Collectors.joining()) + "what |");
        out.println("| --- ".repeat(visits.size() + 1) + "|");
        rows.stream()
                .sorted(Comparator.comparingDouble(row -> -visits.values().stream()
                        .mapToDouble(visit -> visit.median(row))
                        .max()
                        .orElseThrow()))
                .forEach(row -> out.println("| "
                        + visits.values().stream()
                                .map(visit -> visit.figure(row) + " | ")
                                .collect(Collectors.joining()) + row + " |"));
        return 0;
    }

    /** The many small materials and their past are written straight to the journal. The large one is sent, and planned for a machine. */
    private Visit visit(Size size) throws IOException, InterruptedException {
        try (var plant = new ServedPlant(
                cluster -> new GeneratedJournal(cluster, size.materials - 1, OPEN_ORDERS, size.entries, batch))) {
            var book = new SteadyBook("large", Kind.LINEAR, size.orders, true, 1);
            plant.awaitReady();
            plant.send(book.opening());
            plant.settled(book.material);
            spec.commandLine().getErr().println("The " + Definition.spelling(size) + " plant is ready.");
            var visit = new Visit(plant, book);
            for (int pass = 0; pass < passes; pass++) {
                visit.browse();
            }
            visit.runCommands();
            if (batch) {
                visit.runBatchCommands();
            }
            return visit;
        }
    }
}
