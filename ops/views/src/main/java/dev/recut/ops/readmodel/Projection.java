package dev.recut.ops.readmodel;

import static java.util.Objects.requireNonNull;

import dev.recut.stream.cluster.Cluster;
import dev.recut.stream.cluster.TopicCursor;
import dev.recut.stream.cluster.TopicFollower;
import dev.recut.stream.journal.Decision;
import dev.recut.stream.journal.JournalMark;
import dev.recut.stream.journal.JournalReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What has been made of the journal: the open books in memory, and the rest in tables. One thread gives it the decisions, and
 * saves it between two. It goes on from there when it is next opened, if the journal still has the entries that it had come to.
 */
final class Projection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Projection.class);
    private static final String ALL = "*";

    /** Trades the work that a kill loses against that of writing every book that has changed. */
    private static final Duration LONGEST_UNSAVED = Duration.ofSeconds(20);

    final Database db;
    final Map<String, FollowedMaterial> materials = new ConcurrentHashMap<>();

    private final @Nullable Set<String> only;
    private final boolean ofConsole;

    /** By scope, as in the table of marks, and then by partition. */
    private final Map<String, Map<Integer, JournalMark>> marks = new HashMap<>();

    private final Set<String> unsaved = new HashSet<>();
    private long savedAt = System.nanoTime();
    private CompletableFuture<?> writing = CompletableFuture.completedFuture(null);
    private int partitions;
    private volatile boolean damaged;

    /** Since this process opened it. */
    final AtomicLong decisions = new AtomicLong();

    private Projection(Path folder, @Nullable Set<String> only, boolean ofConsole) throws IOException {
        db = new Database(folder);
        this.only = only;
        this.ofConsole = ofConsole;
    }

    /**
     * @param only the materials that it follows; null for all
     * @param ofConsole whether it keeps also what no command shows
     */
    static Projection opened(Cluster cluster, Path folder, @Nullable Set<String> only, boolean ofConsole)
            throws IOException {
        var projection = new Projection(folder, only, ofConsole);
        try {
            projection.open(cluster);
            return projection;
        } catch (IOException | RuntimeException failure) {
            projection.close();
            throw failure;
        }
    }

    /** Goes back to what was last saved, or to nothing if that is damaged or not of this journal. */
    void open(Cluster cluster) throws IOException {
        Map<TopicPartition, Long> ends;
        try (Admin admin = cluster.admin()) {
            ends = TopicCursor.ends(admin, cluster.topics().journal());
        }
        partitions = ends.size();
        try {
            db.open();
            load();
            if (isOf(cluster, ends)) {
                return;
            }
            LOG.warn("The projection is not of this journal, and is made anew");
        } catch (Database.Failure failure) {
            if (!db.isCorrupt()) {
                throw failure;
            }
            LOG.warn("The projection is damaged, and is made anew", failure);
        }
        db.clear();
        load();
    }

    private void load() {
        marks.clear();
        materials.clear();
        unsaved.clear();
        db.query(
                        "SELECT scope, partition, offset, hash FROM marks",
                        row -> Map.entry(
                                row.getString(1), new JournalMark(row.getInt(2), row.getLong(3), row.getString(4))))
                .forEach(mark -> setMark(mark.getKey(), mark.getValue()));
        db
                .query(
                        "SELECT id, removed, short FROM materials",
                        row -> Map.entry(
                                row.getString(1), new FollowedMaterial.Outline(row.getBoolean(2), row.getBoolean(3))))
                .stream()
                .filter(row -> only == null || only.contains(row.getKey()))
                .forEach(row ->
                        materials.put(row.getKey(), new FollowedMaterial(row.getKey(), row.getValue(), db, ofConsole)));
        if (ofConsole) {
            // No page is to wait for a book, nor to find the file damaged.
            materials.values().forEach(FollowedMaterial::history);
        }
    }

    /** The furthest mark of a partition vouches for the others, which were checked when it was made. */
    private boolean isOf(Cluster cluster, Map<TopicPartition, Long> ends) throws IOException {
        for (int partition : starts().keySet()) {
            Optional<JournalMark> furthest = marks.values().stream()
                    .flatMap(ofScope -> Stream.ofNullable(ofScope.get(partition)))
                    .max(Comparator.comparingLong(JournalMark::offset));
            if (furthest.isPresent() && !furthest.get().isIn(cluster, ends)) {
                return false;
            }
        }
        return true;
    }

    private void setMark(String scope, JournalMark mark) {
        marks.computeIfAbsent(scope, absent -> new HashMap<>())
                .merge(mark.partition(), mark, (old, next) -> old.offset() > next.offset() ? old : next);
    }

    private long readTo(String scope, int partition) {
        JournalMark mark = marks.getOrDefault(scope, Map.of()).get(partition);
        return mark == null ? -1 : mark.offset();
    }

    private long readTo(String material) {
        return Math.max(readTo(ALL, partitionOf(material)), readTo("=" + material, partitionOf(material)));
    }

    int partitionOf(String material) {
        return TopicFollower.partitionOf(material, partitions);
    }

    private Map<Integer, Long> starts() {
        return only == null
                ? IntStream.range(0, partitions)
                        .boxed()
                        .collect(Collectors.toMap(partition -> partition, partition -> readTo(ALL, partition) + 1))
                : only.stream()
                        .collect(Collectors.toMap(this::partitionOf, material -> readTo(material) + 1, Math::min));
    }

    /** A reader of the decisions that it lacks. */
    JournalReader reader(Cluster cluster) {
        Map<String, Long> read =
                (only == null ? materials.keySet() : only).stream().collect(Collectors.toMap(id -> id, this::readTo));
        long ofOthers = only == null ? -1 : Long.MAX_VALUE;
        return new JournalReader(
                cluster, starts(), (material, offset) -> offset > read.getOrDefault(material, ofOthers));
    }

    /** @throws Database.Failure after which it must be opened again */
    void take(JournalReader.Page page) {
        page.decisions().forEach(decision -> take(decision, page.behind() > 0));
        decisions.addAndGet(page.decisions().size());
        // Waiting for the last page's rows keeps the queue short. If they have failed, so does the next save.
        writing.handle((done, failure) -> done).join();
        if (page.behind() > 0 && !db.hasFailed()) {
            writing = CompletableFuture.runAsync(db::flush);
        } else {
            db.flush();
        }
        for (JournalMark mark : page.marks()) {
            if (only == null) {
                setMark(ALL, mark);
            } else {
                only.stream().filter(id -> partitionOf(id) == mark.partition()).forEach(id -> setMark("=" + id, mark));
            }
        }
        if (System.nanoTime() - savedAt > LONGEST_UNSAVED.toNanos()) {
            save();
        }
    }

    private void take(Decision decision, boolean catchingUp) {
        unsaved.add(decision.material());
        try {
            materials
                    .computeIfAbsent(
                            decision.material(),
                            id -> new FollowedMaterial(id, FollowedMaterial.Outline.NOTHING, db, ofConsole))
                    .accept(decision, catchingUp);
        } catch (IllegalStateException damage) {
            damaged = true;
            LOG.error("Cannot follow the journal at {}@{}", decision.partition(), decision.offset(), damage);
        }
    }

    /** Whether it has met a journal entry that does not follow from those before it. */
    boolean isDamaged() {
        return damaged;
    }

    /** Nothing is saved of a damaged journal, so that the next start meets the damage again. */
    void save() {
        savedAt = System.nanoTime();
        if (damaged) {
            return;
        }
        for (String id : unsaved) {
            FollowedMaterial material = requireNonNull(materials.get(id));
            db.update(
                    "REPLACE INTO materials VALUES (?, ?, ?, ?)",
                    id,
                    material.outline().removed(),
                    material.outline().isShort(),
                    material.stored());
        }
        unsaved.clear();
        marks.forEach((scope, ofScope) -> ofScope.values()
                .forEach(mark -> db.update(
                        "INSERT INTO marks VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET offset = ?3, hash = ?4 WHERE offset < ?3",
                        scope,
                        mark.partition(),
                        mark.offset(),
                        mark.hash())));
        db.commit();
    }

    @Override
    public void close() {
        db.close();
    }
}
