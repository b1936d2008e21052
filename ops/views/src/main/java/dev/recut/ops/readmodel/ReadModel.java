package dev.recut.ops.readmodel;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recut.ingest.sync.Baseline;
import dev.recut.ingest.sync.ChangeSet;
import dev.recut.ingest.sync.ListChanges;
import dev.recut.ingest.sync.Origins;
import dev.recut.ingest.sync.PlannerBooks;
import dev.recut.ingest.sync.SentList;
import dev.recut.ingest.sync.Undo;
import dev.recut.ledger.book.Book;
import dev.recut.ledger.book.MachineTime;
import dev.recut.ledger.book.Snapshot;
import dev.recut.ledger.event.Event;
import dev.recut.model.Fault;
import dev.recut.model.InvalidInputException;
import dev.recut.model.Machine;
import dev.recut.ops.kafka.PlannerNotices;
import dev.recut.schemas.avro.Rejection;
import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.journal.HashChain;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * The materials as the committed journal has them. It needs no planner in its process, so any instance can show any
 * material. A console's is kept current by a thread of its own, and is safe for any thread; a command gets one from its {@link JournalCache}.
 */
public final class ReadModel implements AutoCloseable {
    private final Cluster cluster;
    private final Projection projection;
    private final Feed feed;
    private final Map<String, FollowedMaterial> materials;
    private final PlannerNotices notices;

    ReadModel(Cluster cluster, Projection projection, Feed feed, PlannerNotices notices) {
        this.cluster = cluster;
        this.projection = projection;
        this.feed = feed;
        this.notices = notices;
        materials = projection.materials;
    }

    /** Starts following, from where the projection in the folder has come to, if that is of this journal. */
    public static ReadModel follow(Cluster cluster, Path folder, PlannerNotices notices) throws IOException {
        var projection = Projection.opened(cluster, folder, null, true);
        var feed = new ConsoleFeed(cluster, projection);
        feed.start();
        return new ReadModel(cluster, projection, feed, notices);
    }

    /** Whether it has read all that the journal held at its start. Until then, materials show their past. */
    public boolean hasCaughtUp() {
        return feed.hasCaughtUp();
    }

    /** Whether it has caught up, and has lately heard from every leader of the journal. */
    public boolean isFollowing() {
        return feed.isFollowing();
    }

    /** Whether it follows, and has met no damage. */
    public boolean isCurrent() {
        return isFollowing() && !isDamaged();
    }

    /** Whether it has met a journal entry that does not follow from those before it. */
    public boolean isDamaged() {
        return projection.isDamaged();
    }

    /** Sorted; those that only have waiting or rejected events are among them. */
    public List<String> materials() {
        return materials.keySet().stream()
                .filter(id -> present(id).isPresent())
                .sorted()
                .toList();
    }

    /** Whether an order of the material is below its minimum. This reads no book. */
    public boolean isShort(String material) {
        return present(material).filter(each -> each.outline().isShort()).isPresent();
    }

    /** Is worked out once for each change, and then shared. */
    public Optional<Snapshot> snapshot(String material) {
        return present(material)
                .map(each -> each.ask(
                        history -> lacksChanges(history.book) ? each.snapshot().unsettled() : each.snapshot()));
    }

    /** Whether the material's ledger may have yet to hear of an input, an allotment or a changed machine. */
    public boolean lacksChanges(Book book) {
        MachineTime time = book.state().time();
        return notices.awaitingRegistry() > 0
                || time.named().stream()
                        .anyMatch(id -> time.allotment().round() < lastRound(book.material())
                                || !time.allotment()
                                        .machine(id)
                                        .equals(Optional.ofNullable(machines().get(id))));
    }

    private long lastRound(String material) {
        return projection
                .db
                .first("SELECT round FROM rounds WHERE material = ?", row -> row.getLong(1), material)
                .orElse(0L);
    }

    /** The material just after a revision. */
    public Optional<Snapshot> snapshotAt(String material, long revision) {
        return followed(material)
                .flatMap(each -> each.history().plans.at(revision, cluster, projection.partitionOf(material)));
    }

    /** The material when it had this revision and had handled so many events; empty if it never had both at once. */
    public Optional<PastBook> snapshotAt(String material, long revision, long events) {
        return followed(material)
                .filter(each -> events <= each.events() && revision <= each.ask(history -> history.book.revision()))
                .flatMap(each -> each.history().plans.at(revision, events, cluster, projection.partitionOf(material)));
    }

    /** The material's latest revisions, up to 200, oldest first. */
    public List<RevisionSummary> revisions(String material) {
        return followed(material).map(each -> each.history().plans.latest()).orElse(List.of());
    }

    /** The records of the first revisions after a number, oldest first. */
    public List<JsonNode> revisions(String material, long after, int most) {
        return followed(material)
                .map(each -> each.history().plans.revisions(after, most, cluster, projection.partitionOf(material)))
                .orElse(List.of());
    }

    /** The material's latest reports of cutting, up to 200, oldest first. */
    public List<ReportedCut> reports(String material) {
        return followed(material)
                .map(each -> each.history().jobRecords.reports())
                .orElse(List.of());
    }

    public Optional<MaterialHistory> history(String material) {
        return present(material).map(FollowedMaterial::history);
    }

    /** Answers a question about a material's book, which stands still meanwhile. */
    public <T> Optional<T> ask(String material, Function<Book, T> question) {
        return present(material).map(each -> each.ask(history -> question.apply(history.book)));
    }

    /** The machines that are defined, by id. */
    public SortedMap<String, Machine> machines() {
        return followed(Event.MACHINES)
                .map(each ->
                        each.ask(history -> new TreeMap<>(history.book.state().machines())))
                .orElseGet(TreeMap::new);
    }

    /** Each material that has machines, at one moment of its own. */
    public List<ScheduledMaterial> scheduledMaterials() {
        return materials().stream()
                .flatMap(id -> ask(id, book -> ScheduledMaterial.of(book, book.settled() && !lacksChanges(book)))
                        .flatMap(Function.identity())
                        .stream())
                .toList();
    }

    /** An order in any state. */
    public Optional<OrderProgress> order(String material, String id) {
        return followed(material)
                .flatMap(each -> each.ask(
                        history -> history.orderRecords.line(id).map(line -> OrderProgress.of(line, history.book))));
    }

    /** The first orders after an id that are in one of the states, by id. */
    public Optional<List<OrderProgress>> orders(String material, Set<String> states, String after, int most) {
        return present(material).map(each -> each.ask(history -> history.orderRecords.page(states, after, most)));
    }

    /** What became of the events whose ids start so. */
    public List<EventOutcome> outcomes(String material, String idStart) {
        return followed(material)
                .map(each -> each.ask(history -> history.outcomes.startingWith(idStart)))
                .orElse(List.of());
    }

    /** Projects, jobs, labels and offcuts, open or closed. */
    public Histories histories() {
        return new Histories(projection.db, materials);
    }

    /** What lists are compared with. */
    public PlannerBooks books() {
        return new PlannerBooks() {
            @Override
            public Baseline baseline(String material, Collection<String> names) {
                return followed(material)
                        .map(each -> each.ask(history -> history.baselines.baseline(names)))
                        .orElse(Baseline.NONE);
            }

            @Override
            public Set<String> materials() {
                return Set.copyOf(ReadModel.this.materials());
            }
        };
    }

    /** The events that carry a lot's block over to the materials that have had the lot only since. */
    public List<Event> lackingBlocks() {
        return LotRecords.lackingBlocks(projection.db);
    }

    public Cutters cutters() {
        return new Cutters(projection.db);
    }

    /** The latest 200, newest first. */
    public List<SentList> lists() {
        return ListRecords.latest(projection.db);
    }

    /**
     * The events that take a list back.
     *
     * @param name of the list, or the reference of its delivery
     * @throws InvalidInputException if the journal has no such list
     */
    public ChangeSet undo(String name) {
        for (String list : List.of(name, Origins.deliveryName(name))) {
            List<ListChanges> touched = ListRecords.materialsOf(list, projection.db).stream()
                    .flatMap(material -> followed(material)
                            .flatMap(each ->
                                    each.ask(history -> history.listRecords.log.changesOf(list, history.baselines)))
                            .stream())
                    .toList();
            if (!touched.isEmpty()) {
                return Undo.of(list, touched, Origins.newName());
            }
        }
        throw new InvalidInputException(List.of(new Fault(
                "", "No upload or send is called " + Fault.quote(name) + ". `recut undo` lists the latest.")));
    }

    /** Grows with each decision that it reads, of any material. */
    public long decisions() {
        return projection.decisions.get();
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
        return feed.rejections();
    }

    /** What became of a valid event, however long ago; empty until the ledger has had it. */
    public Optional<EventOutcome> outcome(Event event) {
        return outcome(Sent.of(event));
    }

    /**
     * What became of what was sent, in its order. A repeat has its first outcome. When this returns, the books show the effects.
     *
     * @throws TimeoutException if for this long the ledgers have decided no further one
     */
    public List<EventOutcome> awaitOutcomes(List<Sent> sent, Duration patience) throws TimeoutException {
        List<EventOutcome> outcomes = outcomesSoFar(sent, patience);
        if (outcomes.size() < sent.size()) {
            throw new TimeoutException();
        }
        return outcomes;
    }

    /** The same up to the first that is not decided in time. */
    List<EventOutcome> outcomesSoFar(List<Sent> sent, Duration patience) {
        List<Sent> decided = sent.stream()
                .takeWhile(input -> await(() -> outcome(input).isPresent(), patience))
                .toList();
        // Read anew, since a later event may have ended an earlier one's wait for its material.
        return decided.stream().map(input -> outcome(input).orElseThrow()).toList();
    }

    /** Waits until a condition on this model holds, and says whether it does. */
    public boolean await(BooleanSupplier condition, Duration patience) {
        return feed.await(condition, patience);
    }

    private Optional<EventOutcome> outcome(Sent input) {
        return followed(input.material()).flatMap(each -> each.ask(history -> history.outcomes.of(input)));
    }

    private Optional<FollowedMaterial> present(String material) {
        return followed(material)
                .filter(each ->
                        !material.equals(Event.MACHINES) && !each.outline().removed());
    }

    private Optional<FollowedMaterial> followed(String material) {
        return Optional.ofNullable(materials.get(material));
    }

    @Override
    public void close() {
        try (projection) {
            feed.close();
        }
    }
}
