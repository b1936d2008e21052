package dev.recut.ops.tools.bench.stream;

import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.ops.BadInput;
import dev.recut.ops.cli.Recut;
import dev.recut.ops.kafka.EventSender;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicFollower;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recut bench throughput}. */
@Command(
        name = "throughput",
        description = "Events a second through ledger and journal: durable broker, with plans flowing.")
public final class ThroughputBench implements Callable<Integer> {
    private static final int OPEN_ORDERS = 30;
    private static final int BATCH = 1000;

    /** Events that may be sent and not yet journalled: enough to keep the planner busy. */
    private static final int IN_FLIGHT = 10_000;

    /** The same for a stream without logic, which takes more than that between two commits. */
    private static final int BARE_IN_FLIGHT = 100_000;

    @Spec
    CommandSpec spec;

    @Option(names = "--materials", paramLabel = "N", description = "How many materials (default: 200).")
    int materials = 200;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            split = ",",
            description = "When measurements begin, after the load has begun (default: 20s,90s).")
    List<Duration> starts = List.of(Duration.ofSeconds(20), Duration.ofSeconds(90));

    @Option(names = "--duration", paramLabel = "TIME", description = "Length of each measurement (default: 20s).")
    Duration duration = Duration.ofSeconds(20);

    @Option(
            names = "--planners",
            paramLabel = "N",
            description = "So many planner processes, each on a core of its own, and no solver. Needs Linux's taskset.")
    int planners;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the events (default: 1).")
    long seed = 1;

    @Option(
            names = "--ceiling",
            paramLabel = "TIME",
            description =
                    "Then measure Kafka Streams without logic for this long, after as long to warm up; 0s for not at all (default: 15s).")
    Duration ceiling = Duration.ofSeconds(15);

    /** By material: when the solver last revised its plan. */
    private final Map<String, Instant> revisedAt = new HashMap<>();

    private final List<Double> pauses = new ArrayList<>();
    private double lastRate;
    private long sent;
    private long journalled;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (materials < 1 || duration.isZero()) {
            throw new BadInput("--materials and --duration must be above 0.");
        }
        int cores = Runtime.getRuntime().availableProcessors();
        if (planners < 0 || planners > cores) {
            throw new BadInput(
                    "--planners: " + planners + " is out of range. Give 1 to " + cores + ", the number of cores.");
        }
        if (planners == 0) {
            RunningPlanner.measure(installation -> measure(installation.cluster()));
        } else {
            RunningPlanner.measureApart(planners, Recut.class, this::measure);
        }
        if (!ceiling.isZero()) {
            RunningPlanner.measureBare(this::measureCeiling);
        }
        return 0;
    }

    /** One batch of events is encoded once and sent again and again, so that the load takes little of the cores. */
    @SuppressWarnings("FutureReturnValueIgnored") // Only what comes out again is counted.
    private void measureCeiling(Cluster cluster) {
        List<ProducerRecord<String, byte[]>> batch = IntStream.range(0, BATCH)
                .mapToObj(index -> new GeneratedEvents("bars-" + index % materials, OPEN_ORDERS, seed + index).order())
                .map(event -> new ProducerRecord<>(
                        cluster.topics().events(), event.material(), Codec.fromJson(EventJson.write(event))))
                .toList();
        try (TopicFollower output =
                        TopicFollower.fromNow(cluster, cluster.topics().journal());
                KafkaProducer<String, byte[]> producer = cluster.producer(Map.of("linger.ms", "20"))) {
            long inFlight = 0;
            double rate = 0;
            for (int pass = 0; pass < 2; pass++) {
                long copied = 0;
                long start = System.nanoTime();
                while (System.nanoTime() - start < ceiling.toNanos()) {
                    boolean room = inFlight < BARE_IN_FLIGHT;
                    if (room) {
                        batch.forEach(producer::send);
                        inFlight += BATCH;
                    }
                    int read = output.poll(Duration.ofMillis(room ? 0 : 50)).count();
                    inFlight -= read;
                    copied += read;
                }
                rate = (double) copied * 1e9 / (double) (System.nanoTime() - start);
            }
            spec.commandLine()
                    .getOut()
                    .printf(
                            Locale.ROOT,
                            "ceiling: %.0f events a second without logic, of which the last measurement is %.0f%%%n",
                            rate,
                            100 * lastRate / rate);
        }
    }

    private void measure(Cluster cluster) throws IOException {
        List<GeneratedEvents> traffic = IntStream.range(0, materials)
                .mapToObj(index -> new GeneratedEvents("bars-" + index, OPEN_ORDERS, seed + index))
                .toList();
        try (TopicFollower journal =
                        TopicFollower.fromNow(cluster, cluster.topics().journal());
                EventSender sender = new EventSender(cluster)) {
            long began = System.nanoTime();
            send(
                    sender,
                    traffic.stream()
                            .flatMap(material -> material.opening().stream())
                            .toList());
            for (Duration start : starts) {
                load(sender, traffic, journal, start.minusNanos(System.nanoTime() - began));
                long before = journalled;
                pauses.clear();
                report(start, load(sender, traffic, journal, duration), journalled - before);
            }
        }
        spec.commandLine()
                .getOut()
                .println(RunningPlanner.liveHeap() + " MiB of live heap in this process, broker included");
    }

    private void report(Duration start, double seconds, long events) {
        lastRate = (double) events / seconds;
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                Locale.ROOT,
                "from %d s: %.0f events a second over %d materials, and %.0f revisions by the solver",
                start.toSeconds(),
                lastRate,
                materials,
                pauses.size() / seconds);
        if (!pauses.isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "; between a material's revisions a median of %.1f s, and %.1f s at most",
                    RunningPlanner.percentile(pauses, 0.5),
                    RunningPlanner.percentile(pauses, 1));
        }
        out.println();
    }

    /** Keeps the planner busy for this long, and returns the seconds that it took. */
    private double load(EventSender sender, List<GeneratedEvents> traffic, TopicFollower journal, Duration length)
            throws IOException {
        long start = System.nanoTime();
        while (System.nanoTime() - start < length.toNanos()) {
            boolean room = sent - journalled < IN_FLIGHT;
            if (room) {
                long first = sent;
                send(
                        sender,
                        IntStream.range(0, BATCH)
                                .mapToObj(index -> traffic.get((int) ((first + index) % materials))
                                        .next())
                                .toList());
            }
            ConsumerRecords<String, byte[]> records = journal.poll(Duration.ofMillis(room ? 0 : 50));
            records.forEach(record -> count((JournalEntry) Codec.decode(record.value())));
        }
        return (double) (System.nanoTime() - start) / 1e9;
    }

    private void send(EventSender sender, List<Event> events) throws IOException {
        sender.send(events);
        sent += events.size();
    }

    /** Looks only at the text of a fact, so that counting takes little from the cores being measured. */
    private void count(JournalEntry entry) {
        String fact = entry.getFact();
        if (fact.startsWith("{\"fact\":\"Accepted\"")) {
            journalled++;
        } else if (fact.startsWith("{\"fact\":\"Revised\"") && fact.contains("\"solveMillis\"")) {
            Instant before = revisedAt.put(entry.getMaterial(), entry.getAt());
            if (before != null) {
                pauses.add((double) Duration.between(before, entry.getAt()).toMillis() / 1000);
            }
        }
    }
}
