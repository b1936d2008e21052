package dev.recut.ops.readmodel;

import dev.recut.ingest.sync.Sendings;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.fact.Fact;
import dev.recut.ops.kafka.TopicFollower;
import dev.recut.schemas.Codec;
import dev.recut.schemas.avro.JournalEntry;
import dev.recut.schemas.avro.Rejection;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.journal.HashChain;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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
    /** What the ids of the events from the console's forms start with. Their outcomes are remembered for retries. */
    public static final String FORM_EVENT = "console/";

    private static final Logger LOG = LoggerFactory.getLogger(ReadModel.class);
    private static final int REJECTIONS_KEPT = 1000;

    /** Ends a subscription. */
    public interface Subscription extends AutoCloseable {
        @Override
        void close();
    }

    private record EventKey(String material, String eventId) {}

    private final Cluster cluster;
    private final TopicFollower tail;
    private final Thread follower = new Thread(this::run, "read-model");
    private final Map<String, FollowedMaterial> materials = new ConcurrentHashMap<>();
    private final Map<EventKey, CompletableFuture<EventOutcome>> expected = new ConcurrentHashMap<>();
    private final Deque<Rejection> rejections = new ArrayDeque<>();
    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();
    private final Sendings sendings = new Sendings();
    private volatile boolean caughtUp;
    private volatile boolean damaged;

    private ReadModel(Cluster cluster) {
        this.cluster = cluster;
        tail = TopicFollower.fromStart(
                cluster, cluster.topics().journal(), cluster.topics().rejections());
    }

    public static ReadModel follow(Cluster cluster) {
        ReadModel model = new ReadModel(cluster);
        model.follower.start();
        return model;
    }

    /**
     * Reads one material from the journal, and follows it for at most this long while an order awaits its plan. Empty
     * if the journal has nothing of it.
     */
    public static Optional<Snapshot> read(Cluster cluster, String material, Duration patience) throws IOException {
        FollowedMaterial followed = new FollowedMaterial(material);
        Consumer<ConsumerRecord<String, byte[]>> take = record -> {
            if (material.equals(record.key())) {
                followed.accept((JournalEntry) Codec.decode(record.value()));
            }
        };
        try (TopicFollower journal = TopicFollower.ofJournal(cluster, material)) {
            journal.catchUp(record -> {
                take.accept(record);
                return true;
            });
            if (followed.head().sequence() == 0) {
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
        FollowedMaterial followed = new FollowedMaterial(material);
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
        return materials.keySet().stream().sorted().toList();
    }

    /** Is worked out once for each change, and then shared. */
    public Optional<Snapshot> snapshot(String material) {
        return followed(material).map(FollowedMaterial::snapshot);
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
        return followed(material).map(each -> each.past(RecentPast::reports)).orElse(List.of());
    }

    /** What became of the events whose ids start so, among the material's latest 2,000 from forms. */
    public List<EventOutcome> formOutcomes(String material, String idStart) {
        return followed(material)
                .map(each -> each.past(past -> past.formOutcomes(idStart)))
                .orElse(List.of());
    }

    /** What was cut of an order that has left the book; zero for any other. */
    public BigDecimal cutOfClosedOrder(String material, String order) {
        return followed(material)
                .map(each -> each.past(past -> past.cutOfClosedOrder(order)))
                .orElse(BigDecimal.ZERO);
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

    /**
     * Call this before sending the event. When the future completes, snapshots show the outcome. It fails with a
     * {@link TimeoutException} if none comes in time, as for a repeated event.
     */
    public CompletableFuture<EventOutcome> outcome(Event event, Duration patience) {
        EventKey key = new EventKey(event.material(), event.eventId());
        return expected.computeIfAbsent(key, absent -> new CompletableFuture<>())
                .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((outcome, failure) -> expected.remove(key));
    }

    /**
     * Tells the listener the id of each material that has changed, and "" for a rejection that names none. It is
     * called on the read model's thread, and must not block.
     */
    public Subscription listen(Consumer<String> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    private Optional<FollowedMaterial> followed(String material) {
        return Optional.ofNullable(materials.get(material));
    }

    private void run() {
        try (tail) {
            while (true) {
                try {
                    Set<String> changed = new LinkedHashSet<>();
                    tail.poll(Duration.ofMillis(caughtUp ? 1000 : 20)).forEach(record -> take(record, changed));
                    caughtUp = caughtUp || tail.hasCaughtUp();
                    changed.forEach(this::announce);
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

    private void take(ConsumerRecord<String, byte[]> record, Set<String> changed) {
        try {
            SpecificRecord decoded = Codec.decode(record.value());
            if (decoded instanceof JournalEntry entry) {
                String material = entry.getMaterial();
                materials
                        .computeIfAbsent(material, FollowedMaterial::new)
                        .accept(entry)
                        .forEach(fact -> {
                            sendings.note(fact, entry.getAt());
                            settle(material, fact);
                        });
                changed.add(material);
            } else if (decoded instanceof Rejection rejection) {
                remember(rejection);
                changed.add(Objects.requireNonNullElse(rejection.getMaterial(), ""));
            }
        } catch (RuntimeException failure) {
            if (record.topic().equals(cluster.topics().journal())) {
                damaged = true;
            }
            LOG.error("Cannot follow {}/{}@{}", record.topic(), record.partition(), record.offset(), failure);
        }
    }

    private void remember(Rejection rejection) {
        synchronized (rejections) {
            rejections.addLast(rejection);
            if (rejections.size() > REJECTIONS_KEPT) {
                rejections.removeFirst();
            }
        }
    }

    private void settle(String material, Fact fact) {
        EventOutcome outcome = EventOutcome.of(fact);
        CompletableFuture<EventOutcome> awaited =
                outcome == null ? null : expected.get(new EventKey(material, outcome.eventId()));
        if (awaited != null) {
            awaited.complete(outcome);
        }
    }

    private void announce(String material) {
        for (Consumer<String> listener : listeners) {
            try {
                listener.accept(material);
            } catch (RuntimeException failure) {
                LOG.warn("A listener of the read model failed", failure);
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
    }
}
