package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ingest.sync.Sendings;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.model.Job;
import dev.recut.model.Machine;
import dev.recut.ops.kafka.EventSender;
import dev.recut.ops.kafka.TopicFollower;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.schemas.avro.Rejection;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.journal.HashChain;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every material as the committed journal has it, kept current by a thread of its own. It needs no planner in its
 * process, so any instance can show any material. Safe for any thread.
 */
public final class ReadModel implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ReadModel.class);
    private static final int REJECTIONS_KEPT = 1000;

    private final Cluster cluster;
    private final TopicFollower tail;
    private final Thread follower = new Thread(this::run, "read-model");
    private final Map<String, FollowedMaterial> materials = new ConcurrentHashMap<>();
    private final FollowedMachines machines = new FollowedMachines();
    private final HistoryStore store;
    private final Deque<Rejection> rejections = new ArrayDeque<>();
    private final Object arrivals = new Object();
    private volatile long batches;
    private final Sendings sendings = new Sendings();
    private final Cutters cutters = new Cutters();
    private volatile boolean caughtUp;
    private volatile boolean damaged;

    private ReadModel(Cluster cluster, Path folder) throws IOException {
        store = new HistoryStore(folder);
        this.cluster = cluster;
        tail = TopicFollower.fromStart(
                cluster, cluster.topics().journal(), cluster.topics().rejections());
    }

    /** Starts following, with an empty folder for the materials' history. */
    public static ReadModel follow(Cluster cluster, Path folder) throws IOException {
        ReadModel model = new ReadModel(cluster, folder);
        model.follower.start();
        return model;
    }

    /**
     * Reads one material from the journal, and follows it for at most this long while an order awaits its plan. Empty
     * if the journal has nothing of it.
     *
     * @param granted hears of each claim's job, with the repeats that were granted
     */
    public static Optional<Snapshot> read(Cluster cluster, String material, Duration patience, Consumer<Job> granted)
            throws IOException {
        FollowedMaterial followed = new FollowedMaterial(material, null, fact -> {});
        Consumer<ConsumerRecord<String, byte[]>> take = record -> {
            if (material.equals(record.key())) {
                followed.grantedBy(followed.accept((JournalEntry) Codec.decode(record.value())))
                        .forEach(granted);
            }
        };
        try (TopicFollower journal = TopicFollower.ofJournal(cluster, material)) {
            journal.catchUp(record -> {
                take.accept(record);
                return true;
            });
            if (followed.head().sequence() == 0 || followed.isRemoved()) {
                return Optional.empty();
            }
            long start = System.nanoTime();
            while (followed.snapshot().awaitsPlan() && System.nanoTime() - start < patience.toNanos()) {
                journal.poll(Duration.ofMillis(100)).forEach(take);
            }
        }
        return Optional.of(followed.snapshot());
    }

    private static Optional<Snapshot> readUpTo(Cluster cluster, String material, long revision) throws IOException {
        FollowedMaterial followed = new FollowedMaterial(material, null, fact -> {});
        try (TopicFollower journal = TopicFollower.ofJournal(cluster, material)) {
            journal.catchUp(record -> !material.equals(record.key())
                    || followed.accept((JournalEntry) Codec.decode(record.value())).stream()
                            .noneMatch(fact -> fact instanceof Fact.Revised revised && revised.revision() == revision));
        }
        return followed.head().sequence() == 0 ? Optional.empty() : Optional.of(followed.snapshot());
    }

    /** Whether it has read all that the journal held at its start. Until then, materials show their past. */
    public boolean hasCaughtUp() {
        return caughtUp;
    }

    /** Whether it has caught up, still follows, and has met no damage. */
    public boolean isCurrent() {
        return caughtUp && !damaged && follower.isAlive();
    }

    /** Whether it has met a journal entry that does not follow from those before it. */
    public boolean isDamaged() {
        return damaged;
    }

    /** Sorted; those that only have waiting or rejected events are among them. */
    public List<String> materials() {
        return materials.keySet().stream()
                .filter(id -> present(id).isPresent())
                .sorted()
                .toList();
    }

    /** Is worked out once for each change, and then shared. */
    public Optional<Snapshot> snapshot(String material) {
        return present(material)
                .map(each -> each.ask((book, history) ->
                        machines.isAheadOf(book) ? each.snapshot().unsettled() : each.snapshot()));
    }

    /** The material just after a revision. This replays its journal, so it takes as long as that does. */
    public Optional<Snapshot> snapshotAt(String material, long revision) throws IOException {
        return readUpTo(cluster, material, revision).filter(snapshot -> snapshot.revision() == revision);
    }

    /** The material's latest revisions, up to 200, oldest first. */
    public List<RevisionSummary> revisions(String material) {
        return followed(material).map(FollowedMaterial::revisions).orElse(List.of());
    }

    /** The material's latest reports of cutting, up to 200, oldest first. */
    public List<ReportedCut> reports(String material) {
        return followed(material).map(FollowedMaterial::reports).orElse(List.of());
    }

    public Optional<MaterialHistory> history(String material) {
        return present(material).map(FollowedMaterial::history);
    }

    /** Answers a question about a material's book, which stands still meanwhile. */
    public <T> Optional<T> ask(String material, Function<Book, T> question) {
        return present(material).map(each -> each.ask((book, history) -> question.apply(book)));
    }

    /** The machines that are defined, by id. */
    public SortedMap<String, Machine> machines() {
        return machines.machines();
    }

    /** Each material that has machines, at one moment of its own. */
    public List<ScheduledMaterial> scheduledMaterials() {
        return materials().stream()
                .flatMap(id -> ask(id, book -> ScheduledMaterial.of(book, book.settled() && !machines.isAheadOf(book)))
                        .flatMap(Function.identity())
                        .stream())
                .toList();
    }

    /** An order in any state, with its {@link OrderProgress}. */
    public Optional<JsonNode> order(String material, String id) {
        return followed(material).flatMap(each -> each.ask((book, history) -> history.order(id)));
    }

    /** The first orders after an id that are in one of the states, by id. */
    public Optional<List<JsonNode>> orders(String material, Set<String> states, String after, int most) {
        return present(material).map(each -> each.ask((book, history) -> history.orders(states, after, most)));
    }

    /** What became of the events whose ids start so. */
    public List<EventOutcome> outcomes(String material, String idStart) {
        return followed(material)
                .map(each -> each.ask((book, history) -> history.outcomes(idStart)))
                .orElse(List.of());
    }

    /** Projects, jobs, labels and offcuts, open or closed. */
    public Histories histories() {
        return new Histories(store, materials);
    }

    public Cutters cutters() {
        return cutters;
    }

    public Sendings sendings() {
        return sendings;
    }

    /** The distinct events handled, of all materials. */
    public long events() {
        return materials.values().stream().mapToLong(FollowedMaterial::events).sum();
    }

    /** When the material's ledger last decided anything; the start of 1970 if it never has. */
    public Instant lastDecision(String material) {
        return followed(material).map(FollowedMaterial::lastDecision).orElse(Instant.EPOCH);
    }

    public Optional<HashChain> head(String material) {
        return followed(material).map(FollowedMaterial::head);
    }

    /** The latest 1,000 rejections of all materials and of none, oldest first. */
    public List<Rejection> rejections() {
        synchronized (rejections) {
            return List.copyOf(rejections);
        }
    }

    /** What became of a valid event, however long ago; empty until the ledger has had it. */
    public Optional<EventOutcome> outcome(Event event) {
        return outcome(event, EventSender.digest(event));
    }

    /**
     * What became of events that were sent. When this returns, snapshots show their effects.
     *
     * @throws TimeoutException if the ledger has not had them all in time
     */
    public List<EventOutcome> awaitOutcomes(List<Event> events, Duration patience) throws TimeoutException {
        long start = System.nanoTime();
        List<String> digests = events.stream().map(EventSender::digest).toList();
        for (int index = 0; index < events.size(); index++) {
            Event event = events.get(index);
            String digest = digests.get(index);
            if (!await(() -> outcome(event, digest).isPresent(), patience.minusNanos(System.nanoTime() - start))) {
                throw new TimeoutException();
            }
        }
        // Read anew, since a later event may have ended an earlier one's wait for its material.
        return IntStream.range(0, events.size())
                .mapToObj(
                        index -> outcome(events.get(index), digests.get(index)).orElseThrow())
                .toList();
    }

    /** Waits until a condition on this model holds, and says whether it does. */
    public boolean await(BooleanSupplier condition, Duration patience) {
        long start = System.nanoTime();
        while (true) {
            long seen = batches;
            long left = patience.toNanos() - (System.nanoTime() - start);
            if (condition.getAsBoolean()) {
                return true;
            } else if (left <= 0 || !awaitBatch(seen, left)) {
                return false;
            }
        }
    }

    /** False if the thread is interrupted. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    private boolean awaitBatch(long seen, long nanos) {
        synchronized (arrivals) {
            try {
                if (batches == seen) {
                    TimeUnit.NANOSECONDS.timedWait(arrivals, nanos);
                }
                return true;
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
    }

    private Optional<EventOutcome> outcome(Event event, String digest) {
        return followed(event.material())
                .flatMap(each -> each.ask((book, history) -> history.outcome(event.eventId(), digest)));
    }

    private Optional<FollowedMaterial> present(String material) {
        return followed(material).filter(each -> !material.equals(Event.MACHINES) && !each.isRemoved());
    }

    private Optional<FollowedMaterial> followed(String material) {
        return Optional.ofNullable(materials.get(material));
    }

    private void run() {
        try (tail) {
            while (true) {
                try {
                    tail.poll(Duration.ofMillis(caughtUp ? 1000 : 20)).forEach(this::take);
                    caughtUp = caughtUp || tail.hasCaughtUp();
                    synchronized (arrivals) {
                        batches++;
                        arrivals.notifyAll();
                    }
                } catch (org.apache.kafka.common.errors.TimeoutException unreachable) {
                    LOG.warn("Kafka is not answering the read model, which keeps trying");
                }
            }
        } catch (WakeupException closed) {
            LOG.debug("The read model stops");
        } catch (RuntimeException failure) {
            LOG.error("The read model failed", failure);
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        try {
            SpecificRecord decoded = Codec.decode(record.value());
            if (decoded instanceof JournalEntry entry) {
                materials
                        .computeIfAbsent(
                                entry.getMaterial(), material -> new FollowedMaterial(material, store, this::note))
                        .accept(entry)
                        .forEach(fact -> sendings.note(fact, entry.getAt()));
            } else if (decoded instanceof Rejection rejection) {
                remember(rejection);
            }
        } catch (RuntimeException failure) {
            if (record.topic().equals(cluster.topics().journal())) {
                damaged = true;
            }
            LOG.error("Cannot follow {}/{}@{}", record.topic(), record.partition(), record.offset(), failure);
        }
    }

    private void note(Fact fact) {
        machines.note(fact);
        cutters.note(fact);
    }

    private void remember(Rejection rejection) {
        synchronized (rejections) {
            rejections.addLast(rejection);
            if (rejections.size() > REJECTIONS_KEPT) {
                rejections.removeFirst();
            }
        }
    }

    @Override
    public void close() {
        tail.wakeUp();
        try {
            follower.join(5_000);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        store.close();
    }
}
