package dev.recut.ops.tools.bench.stream;

import dev.recut.ledger.event.Event;
import dev.recut.ops.BadInput;
import dev.recut.ops.kafka.TopicFollower;
import dev.recut.ops.runtime.Installation;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.PlanRevised;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench latency}. */
@Command(
        name = "latency",
        description = "Time from sending an order to reading its revision: default window, durable broker.")
public final class LatencyBench implements Callable<Integer> {
    private static final int WARM_UP = 10;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    @Spec
    CommandSpec spec;

    @Option(names = "--orders", paramLabel = "N", description = "Orders to time (default: 100).")
    int orders = 100;

    @Option(
            names = "--book",
            paramLabel = "N",
            description = "Open orders in each of the four materials (default: 50).")
    int book = 50;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the orders (default: 1).")
    long seed = 1;

    private final Map<String, Long> sentAt = new HashMap<>();
    private final List<Double> millis = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (orders < 1 || book < 1) {
            throw new BadInput("--orders and --book take a number from 1 up.");
        }
        RunningPlanner.measure(this::measure);
        List<Double> timed = millis.subList(WARM_UP, millis.size());
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "order sent to revision read: median %.0f ms, 99th percentile %.0f ms (%d orders, one every 300 ms, into books of %d)%n",
                        RunningPlanner.percentile(timed, 0.5),
                        RunningPlanner.percentile(timed, 0.99),
                        timed.size(),
                        book);
        return 0;
    }

    /** Orders go out on a fixed beat, whether or not earlier ones are answered, so a stall counts in full. */
    private void measure(Installation installation) throws IOException {
        List<GeneratedEvents> materials = IntStream.range(0, 4)
                .mapToObj(index -> new GeneratedEvents("bars-" + index, book, seed + index))
                .toList();
        try (TopicFollower plans = TopicFollower.fromNow(
                installation.cluster(), installation.cluster().topics().plans())) {
            for (GeneratedEvents material : materials) {
                List<Event> opening = material.opening();
                installation.sender().send(opening);
                sentAt.put(key(opening.get(opening.size() - 1)), System.nanoTime());
            }
            readAll(plans);
            millis.clear();
            long beat = System.nanoTime();
            for (int order = 0; order < WARM_UP + orders; order++) {
                GeneratedEvents material = materials.get(order % materials.size());
                Event cancellation = material.cancellation();
                Event placed = material.order();
                sentAt.put(key(placed), beat);
                installation.sender().send(List.of(cancellation, placed));
                beat += TimeUnit.MILLISECONDS.toNanos(300);
                while (System.nanoTime() - beat < 0) {
                    read(plans, Duration.ofNanos(Math.max(0, beat - System.nanoTime())));
                }
            }
            readAll(plans);
        }
    }

    private void readAll(TopicFollower plans) throws IOException {
        for (long start = System.nanoTime(); !sentAt.isEmpty(); read(plans, Duration.ofMillis(100))) {
            if (System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
                throw new IOException(sentAt.size() + " orders got no revision in " + LONGEST_WAIT.toSeconds() + " s.");
            }
        }
    }

    private void read(TopicFollower plans, Duration patience) {
        for (ConsumerRecord<String, byte[]> record : plans.poll(patience)) {
            if (Codec.decode(record.value()) instanceof PlanRevised revised) {
                revised.getCauses().forEach(cause -> {
                    Long sent = sentAt.remove(revised.getMaterial() + "/" + cause.getEventId());
                    if (sent != null) {
                        millis.add((double) (System.nanoTime() - sent) / 1e6);
                    }
                });
            }
        }
    }

    private static String key(Event event) {
        return event.material() + "/" + event.eventId();
    }
}
