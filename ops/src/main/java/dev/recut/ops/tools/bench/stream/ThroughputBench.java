package dev.recut.ops.tools.bench.stream;

import dev.recut.ledger.event.Event;
import dev.recut.ops.BadInput;
import dev.recut.ops.kafka.TopicFollower;
import dev.recut.ops.runtime.Installation;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.JournalEntry;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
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

    @Spec
    CommandSpec spec;

    @Option(names = "--materials", paramLabel = "N", description = "How many materials (default: 200).")
    int materials = 200;

    @Option(
            names = "--warm-up",
            paramLabel = "TIME",
            description = "Load before the measurement, for the JIT compiler to finish (default: 90s).")
    Duration warmUp = Duration.ofSeconds(90);

    @Option(names = "--duration", paramLabel = "TIME", description = "Length of the measurement (default: 20s).")
    Duration duration = Duration.ofSeconds(20);

    @Option(names = "--seed", paramLabel = "N", description = "Picks the events (default: 1).")
    long seed = 1;

    private final Set<String> solvedFor = new HashSet<>();
    private long sent;
    private long journalled;
    private long revisions;
    private long solved;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (materials < 1 || duration.isZero()) {
            throw new BadInput("--materials and --duration must be above 0.");
        }
        RunningPlanner.measure(this::measure);
        return 0;
    }

    private void measure(Installation installation) throws IOException {
        List<GeneratedEvents> traffic = IntStream.range(0, materials)
                .mapToObj(index -> new GeneratedEvents("bars-" + index, OPEN_ORDERS, seed + index))
                .toList();
        try (TopicFollower journal = TopicFollower.fromNow(
                installation.cluster(), installation.cluster().topics().journal())) {
            send(
                    installation,
                    traffic.stream()
                            .flatMap(material -> material.opening().stream())
                            .toList());
            load(installation, traffic, journal, warmUp);
            long before = journalled;
            revisions = 0;
            solved = 0;
            solvedFor.clear();
            double seconds = load(installation, traffic, journal, duration);
            spec.commandLine()
                    .getOut()
                    .printf(
                            Locale.ROOT,
                            "%.0f events a second through ledger and journal, over %d materials; in those %.0f s, %d revisions, %d of them "
                                    + "from the solver, for %d materials; %d MiB of live heap, broker included%n",
                            (double) (journalled - before) / seconds,
                            materials,
                            seconds,
                            revisions,
                            solved,
                            solvedFor.size(),
                            RunningPlanner.liveHeap());
        }
    }

    /** Keeps the planner busy for this long, and returns the seconds that it took. */
    private double load(
            Installation installation, List<GeneratedEvents> traffic, TopicFollower journal, Duration length)
            throws IOException {
        long start = System.nanoTime();
        while (System.nanoTime() - start < length.toNanos()) {
            boolean room = sent - journalled < IN_FLIGHT;
            if (room) {
                long first = sent;
                send(
                        installation,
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

    private void send(Installation installation, List<Event> events) throws IOException {
        installation.sender().send(events);
        sent += events.size();
    }

    /** Looks only at the text of a fact, so that counting takes little from the cores being measured. */
    private void count(JournalEntry entry) {
        String fact = entry.getFact();
        if (fact.startsWith("{\"fact\":\"Accepted\"")) {
            journalled++;
        } else if (fact.startsWith("{\"fact\":\"Revised\"")) {
            revisions++;
            if (fact.contains("\"solveMillis\"")) {
                solved++;
                solvedFor.add(entry.getMaterial());
            }
        }
    }
}
