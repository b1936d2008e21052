package dev.recut.stream.worker;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.recut.ledger.fact.SolveEffort;
import dev.recut.ledger.proposal.SolveRequest;
import dev.recut.ledger.proposal.SolveResult;
import dev.recut.schemas.Topics;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.Rights;
import dev.recut.stream.topology.CommitPolicy;
import dev.recut.stream.topology.LedgerMessage;
import dev.recut.stream.topology.MessageParts;
import dev.recut.stream.topology.PlannerMetrics;
import dev.recut.stream.worker.RequestQueue.Queued;
import dev.recut.stream.worker.RequestQueue.Start;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes solve requests as a member of a consumer group. It keeps only each material's newest request, says that it
 * has started and commits the request before it solves, so that a crash in native code never meets it again.
 */
public final class SolverWorker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SolverWorker.class);
    private static final Duration IDLE_POLL = Duration.ofSeconds(1);
    private static final Duration BUSY_POLL = Duration.ofMillis(5);

    /** The requests that follow others in a batch must end within this time. */
    private static final Duration LONGEST_FOLLOWING = Duration.ofSeconds(2);

    private record Running(Queued queued, AtomicBoolean stop, AtomicBoolean superseded) {}

    private final Topics topics;
    private final int threads;
    private final KafkaConsumer<String, byte[]> consumer;
    private final KafkaProducer<String, byte[]> producer;
    private final ExecutorService solvers;
    private final Thread poller = new Thread(this::run, "solver-requests");
    private final Map<SolveEffort, Timer> solveTimes = new EnumMap<>(SolveEffort.class);
    private final MessageParts messages = new MessageParts();
    private final Map<String, Start> begun = new HashMap<>();
    private final RequestQueue queue = new RequestQueue();
    private final Map<TopicPartition, Long> read = new HashMap<>();
    private final List<Running> running = new CopyOnWriteArrayList<>();
    private volatile int queueLength;
    private volatile boolean joined;
    private volatile boolean closing;
    private volatile String failure = "The solver has failed.";

    private SolverWorker(Cluster cluster, String instance, int threads, MeterRegistry registry) {
        this.topics = cluster.topics();
        this.threads = threads;
        consumer = cluster.consumer(
                Map.of(
                        "group.id",
                        InternalTopics.solvers(topics),
                        "group.instance.id",
                        "solver-" + instance,
                        "session.timeout.ms",
                        "10000",
                        "heartbeat.interval.ms",
                        "3000"),
                Cluster.LONG_FETCHES,
                new StringDeserializer());
        producer = cluster.producer(Map.of("linger.ms", "0"));
        solvers = Executors.newFixedThreadPool(threads, task -> new Thread(task, "solver"));
        for (SolveEffort effort : SolveEffort.values()) {
            solveTimes.put(
                    effort,
                    PlannerMetrics.timer("recut.solve.time", "The time that a solve takes")
                            .tag("effort", effort.name().toLowerCase(Locale.ROOT))
                            .register(registry));
        }
    }

    /** Runs up to {@code threads} solves at once. Thorough ones leave a thread free if there are several. */
    public static SolverWorker start(Cluster cluster, String instance, int threads, MeterRegistry registry) {
        SolverWorker worker = new SolverWorker(cluster, instance, threads, registry);
        Gauge.builder("recut.solve.queue", () -> worker.queueLength)
                .description("Materials that wait for this worker")
                .register(registry);
        worker.poller.start();
        return worker;
    }

    public boolean isWorking() {
        return joined && poller.isAlive();
    }

    /** Why it has stopped for good; empty if it has not. */
    public Optional<String> failure() {
        return Optional.of(failure).filter(any -> !poller.isAlive() && !closing);
    }

    private void run() {
        try (consumer) {
            consumer.subscribe(List.of(topics.solveRequests()), new ConsumerRebalanceListener() {
                @Override
                public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                    queue.drop(partitions);
                    begun.values().removeIf(start -> partitions.contains(start.partition()));
                    read.keySet().removeAll(partitions);
                }

                @Override
                public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                    joined = true;
                }
            });
            while (!closing) {
                try {
                    consumer.poll(queue.size() == 0 ? IDLE_POLL : BUSY_POLL).forEach(this::receive);
                    startWhatFits();
                    queueLength = queue.size();
                } catch (org.apache.kafka.common.errors.TimeoutException | ExecutionException unreachable) {
                    LOG.warn("Kafka is not answering the solver worker, which keeps trying", unreachable);
                }
            }
        } catch (WakeupException | InterruptException | InterruptedException closed) {
            LOG.debug("The solver worker stops");
        } catch (RuntimeException thrown) {
            failure = Rights.explain(thrown, "Read").orElse(failure);
            LOG.error("The solver worker failed", thrown);
        }
    }

    private void receive(ConsumerRecord<String, byte[]> record) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        read.put(partition, record.offset() + 1);
        String material = record.key();
        if (material == null || record.value() == null) {
            return;
        }
        Start start = requireNonNullElse(begun.remove(material), new Start(partition, record.offset()));
        try {
            messages.add(material, record.value(), SolveRequest.class).ifPresent(request -> {
                queue.add(new Queued(material, request, start));
                running.stream()
                        .filter(solve -> solve.queued().material().equals(material))
                        .forEach(solve -> {
                            solve.superseded().set(true);
                            solve.stop().set(true);
                        });
            });
            if (messages.isBegun(material)) {
                begun.put(material, start);
            }
        } catch (RuntimeException unreadable) {
            LOG.warn("Skipped an unreadable solve request at {}@{}", partition, record.offset(), unreadable);
        }
    }

    private void startWhatFits() throws ExecutionException, InterruptedException {
        List<Running> thorough =
                running.stream().filter(solve -> solve.queued().isThorough()).toList();
        // Claims and withdrawals wait for a planner that is behind, so it gets half of the cores that they share.
        int free = Math.max(0, (CommitPolicy.pressed() ? (threads + 1) / 2 : threads) - running.size());
        thorough.stream()
                .limit(Math.max(0, queue.quick().size() - free))
                .forEach(solve -> solve.stop().set(true));
        RequestQueue.Batch batch = queue.next(free, Math.max(0, Math.max(1, threads - 1) - thorough.size()));
        List<Queued> starting = batch.all();
        if (starting.isEmpty()) {
            return;
        }
        List<Future<RecordMetadata>> words = new ArrayList<>();
        starting.forEach(queued -> words.addAll(send(
                queued.material(),
                new SolveResult.Started(queued.request().terms().request()))));
        for (Future<RecordMetadata> word : words) {
            word.get();
        }
        queue.remove(batch);
        commit();
        Queue<Queued> next = new ConcurrentLinkedQueue<>(batch.following());
        for (Queued queued : batch.first()) {
            Running solve = new Running(queued, new AtomicBoolean(), new AtomicBoolean());
            running.add(solve);
            solvers.execute(() -> {
                try {
                    solve(queued, batch.patience(queued), solve.stop()::get, solve.superseded()::get);
                    long end = System.nanoTime() + LONGEST_FOLLOWING.toNanos();
                    for (Queued other = next.poll(); other != null; other = next.poll()) {
                        solve(other, batch.patience(other), () -> System.nanoTime() - end > 0, () -> false);
                    }
                } finally {
                    running.remove(solve);
                }
            });
        }
    }

    /** Commits up to the first request that is not started or not whole, which another worker must still find. */
    private void commit() {
        Map<TopicPartition, Long> offsets = new HashMap<>(read);
        Stream.concat(queue.starts(), begun.values().stream())
                .forEach(start -> offsets.merge(start.partition(), start.offset(), Math::min));
        Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
        offsets.forEach((partition, offset) -> commits.put(partition, new OffsetAndMetadata(offset)));
        try {
            consumer.commitSync(commits, Duration.ofSeconds(5));
        } catch (WakeupException | InterruptException closed) {
            throw closed;
        } catch (KafkaException failure) {
            LOG.info("Could not commit a request, so it may be solved twice: {}", failure.toString());
        }
    }

    /** The ledger would drop the answer to a request that a later one has superseded, so none is sent. */
    private void solve(Queued queued, Duration patience, BooleanSupplier stop, BooleanSupplier superseded) {
        long started = System.nanoTime();
        try {
            SolveResult result = RequestSolver.solve(queued.request(), patience, () -> closing || stop.getAsBoolean());
            if (!superseded.getAsBoolean()) {
                send(queued.material(), result);
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError failure) {
            LOG.error("A solve for {} failed", queued.material(), failure);
            send(
                    queued.material(),
                    new SolveResult.Failed(queued.request().terms().request(), failure.toString()));
        } finally {
            Duration took = Duration.ofNanos(System.nanoTime() - started);
            requireNonNull(solveTimes.get(queued.request().terms().effort())).record(took);
            queue.solved(queued.material(), took);
        }
    }

    /** Under a lock, so that the parts of two results for one material never mingle. */
    private synchronized List<Future<RecordMetadata>> send(String material, SolveResult result) {
        return MessageParts.pack("solver", new LedgerMessage.Solved(result)).stream()
                .map(part -> producer.send(new ProducerRecord<>(topics.solveResults(), material, part)))
                .toList();
    }

    /** Running solves stop, and their best plans so far are sent. */
    @Override
    public void close() {
        closing = true;
        consumer.wakeup();
        try {
            poller.join(5_000);
            poller.interrupt();
            solvers.shutdown();
            solvers.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        producer.close(Duration.ofSeconds(2));
    }
}
