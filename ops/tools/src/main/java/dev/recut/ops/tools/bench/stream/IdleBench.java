package dev.recut.ops.tools.bench.stream;

import dev.recut.model.Kind;
import dev.recut.ops.BadInput;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench idle}. */
@Command(name = "idle", description = "The processor time and the disk that a plant takes while nothing happens.")
public final class IdleBench implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "When the measurement begins, after the plan has settled (default: 60s).")
    Duration rest = Duration.ofSeconds(60);

    @Option(names = "--duration", paramLabel = "TIME", description = "Length of the measurement (default: 60s).")
    Duration duration = Duration.ofSeconds(60);

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (duration.isZero()) {
            throw new BadInput("--duration must be above 0.");
        }
        try (var plant = new ServedPlant()) {
            var book = new SteadyBook("bars", Kind.LINEAR, 200, false, 1);
            plant.awaitReady();
            plant.send(book.opening());
            plant.settled(book.material);
            Thread.sleep(rest.toMillis());
            long bytes = plant.kafkaBytes();
            Duration busy = plant.processorTime();
            Thread.sleep(duration.toMillis());
            double millis = (double) duration.toMillis();
            spec.commandLine()
                    .getOut()
                    .printf(
                            Locale.ROOT,
                            "%.1f%% of a core, and %.1f MB a day on Kafka's disk%n",
                            100 * (double) plant.processorTime().minus(busy).toMillis() / millis,
                            (double) (plant.kafkaBytes() - bytes)
                                    / 1e6
                                    * (double) Duration.ofDays(1).toMillis()
                                    / millis);
        }
        return 0;
    }
}
