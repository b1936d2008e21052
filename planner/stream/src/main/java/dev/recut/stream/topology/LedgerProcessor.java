package dev.recut.stream.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ledger.book.WindowTiming;
import dev.recut.ledger.decide.BrokenBatch;
import dev.recut.ledger.decide.Ledger;
import dev.recut.ledger.event.Batch;
import dev.recut.ledger.event.BatchRecord;
import dev.recut.ledger.event.Event;
import dev.recut.ledger.event.EventJson;
import dev.recut.ledger.event.InvalidEvent;
import dev.recut.ledger.fact.Publication;
import dev.recut.ledger.fact.StoredJson;
import dev.recut.ledger.proposal.SolveResult;
import dev.recut.model.InvalidInputException;
import dev.recut.schemas.Topics;
import dev.recut.stream.cluster.InternalTopics;
import dev.recut.stream.cluster.SenderHeader;
import dev.recut.stream.cluster.SetAsideNotice;
import dev.recut.stream.journal.HashChain;
import java.nio.ByteBuffer;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the ledgers of one partition, and the allotter if its key falls there.
 * Their open books are held in memory and written through to the store. When a
 * transaction fails, Kafka Streams starts the task anew and {@link #init} reads them back.
 */
final class LedgerProcessor extends ContextualProcessor<String, byte[], String, OutgoingRecord> {
    static final String STORE = "books";

    private static final Logger LOG = LoggerFactory.getLogger(LedgerProcessor.class);

    /** Ticks yield after this long, so that many large windows together cannot outlast a transaction. */
    private static final long LONGEST_TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Topics topics;
    private final WindowTiming timing;
    private final InstantSource clock;
    private final Publishing publishing;
    private final PlannerMetrics meters;
    private final StoreCheck check;
    private final TaskProgress progress;
    private final Map<String, StoredLedger> ledgers = new HashMap<>();
    private final MessageParts parts = new MessageParts();

    /** No ledger has anything to do before this. */
    private long earliestTick;

    private long lastTick;
    private List<Publication> publications = List.of();

    /** The id of the changelog topic. */
    private String changelog = "";

    private boolean markedWhole;

    @SuppressWarnings("NullAway.Init") // It needs the store, which init() gets.
    private SetAside setAside;

    private final SetAside.Trial trial = new SetAside.Trial() {
        @Override
        public boolean tick(String material) {
            return decide(material, each -> each.tick(lastTick));
        }

        @Override
        public boolean handle(String material, Backlog.Input input) {
            return handleEvent(material, input.value().array(), input.origin(), input.sender());
        }
    };

    LedgerProcessor(
            Topics topics,
            WindowTiming timing,
            InstantSource clock,
            Publishing publishing,
            PlannerMetrics meters,
            StoreCheck check,
            TaskProgress progress) {
        this.check = check;
        this.progress = progress;
        this.publishing = publishing;
        this.topics = topics;
        this.timing = timing;
        this.clock = clock;
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<String, OutgoingRecord> context) {
        super.init(context);
        ledgers.clear();
        earliestTick = 0;
        progress.ticked(context.taskId());
        changelog = check.verify(store(), context.taskId().partition());
        markedWhole = store().get(StoreCheck.WHOLE) != null;

        CommitPolicy.stayAwake();
        context.schedule(CommitPolicy.TICK, PunctuationType.WALL_CLOCK_TIME, ignored -> tick(clock.millis()));

        setAside = new SetAside(store());
        StoredBook.materials(store()).forEach(this::reopen);
    }

    @Override
    public void close() {
        progress.closed(context().taskId());
        CommitPolicy.closed();
    }

    @Override
    public void process(Record<String, byte[]> record) {
        Header origin = record.headers().lastHeader(KeyByMaterial.ORIGIN);
        boolean fromSolver = context()
                .recordMetadata()
                .filter(from -> topics.solveResults().equals(from.topic()))
                .isPresent();
        if (!fromSolver) {
            var input = new Backlog.Input(
                    new String(origin.value(), UTF_8),
                    SenderHeader.read(record.headers()),
                    ByteBuffer.wrap(record.value()));
            if (setAside.has(record.key()) || !trial.handle(record.key(), input)) {
                setAside.hold(record.key(), input);
                CommitPolicy.worked(context());
            }
        } else if (record.key() != null && record.value() != null && !setAside.has(record.key())) {
            // What a material misses of these while it is set aside, it asks for again.
            handleMessage(record.key(), record.value());
        }
    }

    private void handleMessage(String material, byte[] bytes) {
        Optional<LedgerMessage> whole;
        try {
            whole = parts.add(material, bytes, LedgerMessage.class);
        } catch (RuntimeException unreadable) {
            LOG.warn("Skipped an unreadable message for {}", material, unreadable);
            return;
        }
        if (ledgers.containsKey(material) || material.equals(Event.MACHINES)) {
            whole.ifPresent(new Delivery(material, clock.millis())::visit);
        }
    }

    private final class Delivery implements LedgerMessageHandler {
        private final String material;
        private final long now;

        Delivery(String material, long now) {
            this.material = material;
            this.now = now;
        }

        @Override
        public void on(LedgerMessage.Solved solved) {
            SolveResult failed =
                    new SolveResult.Failed(solved.result().request(), "the planner failed on the proposal");
            if (!decide(material, each -> each.ledger.handle(solved.result(), now))
                    && !decide(material, each -> each.ledger.handle(failed, now))) {
                setAside.add(material);
            }
        }

        @Override
        public void on(LedgerMessage.Quoted quoted) {
            decide(material, each -> each.ledger.note(quoted.plan()));
        }

        /** One material's request must not set the allotter aside for all. */
        @Override
        public void on(LedgerMessage.TimeWanted wanted) {
            decide(material, each -> ((MachinesLedger) each).handle(wanted));
        }

        @Override
        public void on(LedgerMessage.WorkChanged changed) {
            decide(material, each -> ((MachinesLedger) each).handle(changed));
        }

        @Override
        public void on(LedgerMessage.WorkMissed missed) {
            decide(material, each -> ((MaterialLedger) each).repeatTimeRequest());
        }

        @Override
        public void on(LedgerMessage.TimeAllotted allotted) {
            if (!decide(material, each -> each.ledger.handle(allotted.allotment(), now))) {
                setAside.add(material);
            }
        }
    }

    /** False if the event could be neither handled nor rejected. */
    private boolean handleEvent(String material, byte[] bytes, String origin, @Nullable String sender) {
        long now = clock.millis();
        JsonNode json = InputDecoder.head(bytes);
        String fault = "The planner failed on this event; its log has the cause. Send it again under a new id.";
        BooleanSupplier decision = () -> false;
        try {
            if (BatchRecord.isOne(bytes)) {
                Batch batch = BatchRecord.read(bytes);
                decision = () -> decide(batch, origin, sender, now);
            } else {
                Event event = EventJson.read(json);
                decision = () -> decide(material, each -> each.ledger.handle(event, origin, sender, now));
            }
        } catch (InvalidInputException faults) {
            fault = String.valueOf(faults.getMessage());
        } catch (RuntimeException failure) {
            LOG.error("Reading the record from {} failed", origin, failure);
        }
        if (decision.getAsBoolean()) {
            return true;
        }
        String reason = fault;
        String machine = EventJson.isOfMachine(json) ? InputDecoder.name(json.path("machine"), "id") : null;
        var invalid = new InvalidEvent(
                machine, InputDecoder.name(json, "eventId"), InputDecoder.name(json, "correlationId"), bytes);
        return reject(material, now, ledger -> ledger.reject(invalid, reason, origin, sender, now));
    }

    /** An input is blamed only by a ledger that can let time pass without it. */
    private boolean reject(String material, long now, Consumer<Ledger> rejection) {
        return decide(material, each -> {
            each.tick(now);
            rejection.accept(each.ledger);
        });
    }

    /** A batch that breaks half way is rejected from the book as it was before. */
    private boolean decide(Batch batch, String origin, @Nullable String sender, long now) {
        BrokenBatch cause;
        try {
            if (decide(batch.material(), each -> each.ledger.handle(batch, origin, sender, now))) {
                return true;
            }
            cause = new BrokenBatch(-1, "The planner failed on these events, and booked none; its log has the cause.");
        } catch (BrokenBatch broken) {
            cause = broken;
        }
        BrokenBatch reason = cause;
        return reject(batch.material(), now, ledger -> ledger.reject(batch, reason, origin, sender, now));
    }

    private void tick(long now) {
        progress.ticked(context().taskId());
        CommitPolicy.requestIfDue(context());
        if (earliestTick - now < 2 * CommitPolicy.REST.toMillis()) {
            CommitPolicy.stayAwake();
        }
        boolean clockSetBack = now < lastTick;
        lastTick = now;
        List<Publication> before = publications;
        publications = publishing.wanted(List.of());
        long started = System.nanoTime();
        BooleanSupplier hasTime = () -> System.nanoTime() - started <= LONGEST_TICK_NANOS;
        setAside.retry(trial, now, hasTime);
        setAside.news().ifPresent(notice -> announce(notice, now));
        if (now < earliestTick && !clockSetBack && publications.equals(before)) {
            return;
        }
        List<Map.Entry<String, StoredLedger>> due = working()
                .filter(ledger -> ledger.getValue().nextTick(now) <= now)
                .sorted(Comparator.comparingLong(ledger -> ledger.getValue().nextTick(now)))
                .toList();
        for (Map.Entry<String, StoredLedger> material : due) {
            if (!trial.tick(material.getKey())) {
                setAside.add(material.getKey());
            }
            if (!hasTime.getAsBoolean()) {
                break;
            }
        }
        earliestTick = working()
                .mapToLong(ledger -> ledger.getValue().nextTick(now))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private Stream<Map.Entry<String, StoredLedger>> working() {
        return ledgers.entrySet().stream().filter(ledger -> !setAside.has(ledger.getKey()));
    }

    private void announce(SetAsideNotice notice, long now) {
        var outgoing = new OutgoingRecord(InternalTopics.setAside(topics), StoredJson.bytes(notice));
        context().forward(new Record<>(Integer.toString(context().taskId().partition()), outgoing, now));
        CommitPolicy.worked(context());
    }

    /**
     * Makes a decision and writes it out. If deciding fails, the book is read back as it was and the answer is
     * false: one input must not stop every material of the partition. Kafka's own failures pass through.
     */
    private boolean decide(String material, Consumer<StoredLedger> decision) {
        long now = clock.millis();
        List<KeyValue<String, OutgoingRecord>> records;
        Optional<HashChain> head;
        try {
            StoredLedger ledger = ledgers.computeIfAbsent(material, this::open);
            records = ledger.decide(decision, now);
            earliestTick = Math.min(earliestTick, ledger.nextTick(now));
            head = ledger.commit();
        } catch (KafkaException failure) {
            throw failure;
        } catch (BrokenBatch broken) {
            reopen(material);
            throw broken;
        } catch (RuntimeException | StackOverflowError failure) {
            LOG.error("A decision for {} failed", material, failure);
            reopen(material);
            return false;
        }
        if (!markedWhole) {
            store().put(StoreCheck.WHOLE, changelog.getBytes(UTF_8));
            markedWhole = true;
        }
        head.ifPresent(chain -> store().put(StoreCheck.LAST, chain.hash().getBytes(UTF_8)));
        records.forEach(record -> context().forward(new Record<>(record.key, record.value, now)));
        CommitPolicy.worked(context());
        return true;
    }

    private void reopen(String material) {
        ledgers.remove(material);
        try {
            StoredLedger ledger = open(material);
            ledger.resume();
            ledgers.put(material, ledger);
            earliestTick = 0;
        } catch (KafkaException failure) {
            throw failure;
        } catch (RuntimeException unreadable) {
            LOG.error("A decision for {} failed, since its book cannot be read", material, unreadable);
            setAside.add(material);
        }
    }

    private StoredLedger open(String material) {
        StoredBook stored = new StoredBook(store(), material);
        return material.equals(Event.MACHINES)
                ? new MachinesLedger(stored, stored.load(), topics, timing, meters)
                : new MaterialLedger(material, stored, stored.load(), topics, timing, publishing, meters);
    }

    private KeyValueStore<Bytes, byte[]> store() {
        return context().getStateStore(STORE);
    }
}
